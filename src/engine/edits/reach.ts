/** Which tests a change can affect, and which values a test reads. */
import { isEqual } from '../../data/equality.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import { isWithin, join, overlaps, relative, split } from '../../data/path.js'
import { childKeys, childOf, getIn, hasChild, setIn } from '../../data/tree.js'
import { View } from '../cells/view.js'
import {
  entriesBelow,
  hasRules,
  isPositional,
  namesRows,
  resolveLink,
  type Entry,
} from '../rules/compile.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Drafts } from './drafts.js'

export type Reach = ReturnType<typeof createReach>

export function createReach(rules: Rulebook, model: TreeReader, screen: View, drafts: Drafts) {
  /** A held draft may have removed a row from the screen that the model still has. */
  const views = [screen, new View(model)]

  /**
   * The addresses whose verdict may differ if the model held `value` at the address: the address
   * itself, the tested ones above and below it, and those that link to it.
   */
  function of(address: string, value: unknown): string[] {
    const { root, readers } = rules.compiled
    const reached = new Set<string>().add(address)
    const add = (tested: string) => void reached.add(tested)
    // A cell of an object that is null so far brings that whole object, with all of its tests.
    const place = screen.missingAbove(address) ?? address
    const placed = place === address ? value : setIn({}, relative(address, place), value)
    add(place)

    let entries: readonly Entry[] = [root]
    let above = ''
    for (const key of split(place)) {
      if (hasRules(entries)) add(above)
      const parent = namesRows(entries) && screen.shape(above)
      const next = join(above, key)
      if (next === place && Array.isArray(parent)) walk(entries, above, parent, undefined, add)
      entries = entriesBelow(entries, key, parent)
      above = next
    }
    if (typeof placed === 'object') walk(entries, place, placed, model.peek(place), add)

    if (readers.size) {
      // A row that leaves takes its tests along, and they may be holding another draft.
      if (place === address) walk(entries, address, model.peek(address), value, add)
      readersOf(address, value).forEach(add)
    }
    for (const { address: linked } of drafts.withLinks) {
      if (inputsOf(linked).some((input) => overlaps(input, address))) add(linked)
    }
    return [...reached]
  }

  /** The tested addresses with a link to a value that the change alters. */
  function readersOf(address: string, value: unknown): string[] {
    const { readers } = rules.compiled
    const found: string[] = []
    const first = split(address)[0]!
    for (const rule of [...(readers.get(first) ?? []), ...(readers.get('*') ?? [])]) {
      for (const link of rule.reads) {
        const stars = starsOf(screen, link, address)
        if (!stars) continue
        for (const view of views) {
          for (const tested of view.expand(rule.pattern, stars)) {
            const target = resolveLink(link, rule, tested, view) ?? address
            const isSpared =
              isWithin(target, address) &&
              !isPositional(link) &&
              isEqual(getIn(value, relative(target, address)), model.peek(target))
            if (!isSpared) found.push(tested)
          }
        }
      }
    }
    return found
  }

  /** The addresses that the tests of an address read, its own included. */
  function inputsOf(tested: string): string[] {
    const call = drafts.get(tested)?.rules
    if (!rules.compiled.readers.size && !call) return [tested]
    const inputs = new Set<string>().add(tested)
    for (const view of views) {
      for (const rule of rules.rulesAt(view, tested, call)) {
        for (const link of rule.reads) inputs.add(resolveLink(link, rule, tested, view) ?? tested)
      }
    }
    return [...inputs]
  }

  /** The address, and all below it that have a test. */
  function testedWithin(view: View, address: string): string[] {
    const all = [address]
    walk(rules.entriesAt(view, address), address, view.read(address), undefined, (one) =>
      all.push(one),
    )
    return all
  }

  return { of, readersOf, inputsOf, testedWithin }
}

/** Visits the tested addresses below a value, but not those in rows that are the same in `old`. */
function walk(
  entries: readonly Entry[],
  address: string,
  value: unknown,
  old: unknown,
  visit: (tested: string) => void,
): void {
  if (typeof value !== 'object' || !value || !entries.some((entry) => entry.children)) return
  const isList = Array.isArray(value)
  const named = entries.flatMap((entry) => [...(entry.children?.keys() ?? [])])
  const keys = isList ? childKeys(value) : new Set([...childKeys(value), ...named])
  // Where rules name rows by position, any row may come to stand under any of them.
  const anyRow = isList && namesRows(entries)
  const all = anyRow ? entries.flatMap((entry) => [...(entry.children?.values() ?? [])]) : []

  for (const key of keys) {
    if (key === '*') continue
    const child = childOf(value, key)
    if (isList && !anyRow && hasChild(old, key) && isEqual(child, childOf(old, key))) continue
    const below = anyRow ? all : entriesBelow(entries, key, value)
    if (hasRules(below)) visit(join(address, key))
    if (typeof child === 'object') walk(below, join(address, key), child, childOf(old, key), visit)
  }
}

/** If the link can overlap the address: the keys that its stars stand for there. */
function starsOf(view: View, link: string, address: string): string[] | undefined {
  const keys = split(address)
  const stars: string[] = []
  for (const [depth, key] of split(link).slice(0, keys.length).entries()) {
    if (key === '*') stars.push(keys[depth]!)
    else if (key !== keys[depth] && !view.isRow(keys.slice(0, depth + 1).join('.')))
      return undefined
  }
  return stars
}
