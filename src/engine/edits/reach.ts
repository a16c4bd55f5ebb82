/** Which tests a change can affect, and which values a test reads. */
import { isEqual } from '../../data/equality.js'
import { childKeys, childOf, hasChild, setIn } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import type { View } from '../cells/view.js'
import type { Plan } from '../rules/plan.js'
import type { PlacedRule } from '../rules/rule.js'
import type { Store } from '../store.js'

/**
 * The cells whose verdict may differ if the model held `value` at a cell: that cell itself, the
 * tested ones above and below it, and those that link to it.
 */
export const reachOf = (store: Store, cell: Cell, value: unknown): Cell[] => {
  const reached = new Set<Cell>().add(cell)
  const walk = walker((tested) => reached.add(tested))
  // A field of an object that is null so far brings that whole object, with all of its tests.
  const place = store.screen.missingAbove(cell) ?? cell
  reached.add(place)

  let { plan, links } = store.rules.compiled
  for (const { parent, key } of place.lineage) {
    if (plan.rules.length) reached.add(parent)
    const holder = plan.namesRows && store.screen.glance(parent)
    // A row that comes or goes moves the others, whose tests may go by their position.
    if (parent === place.parent && Array.isArray(holder)) walk(plan, parent, holder)
    plan = plan.below(key, holder)
  }
  walk(plan, place, setIn({}, cell.keysFrom(place), { value }), store.model.read(place))

  // A row that leaves takes its tests along, and they may be holding another draft.
  if (links && place === cell) walk(plan, cell, store.model.read(cell), value)
  for (const some of [links, store.linksOfCalls])
    for (const reader of some?.readersOf(store, cell, value) ?? []) reached.add(reader)
  return [...reached]
}

/** The cells that the tests of a cell read, itself included. */
export const inputsOf = (store: Store, tested: Cell): Cell[] =>
  (store.rules.compiled.links ?? store.linksOfCalls)?.inputsOf(store, tested) ?? [tested]

/** A cell, and all below it that have a test. */
export const testedWithin = (store: Store, view: View, cell: Cell): Cell[] => {
  const all = [cell]
  walker((tested) => all.push(tested))(store.rules.planAt(view, cell), cell, view.read(cell))
  return all
}

/** Gets a tested cell and its value. Where the plan alone tells which tests run there, it gets those too. */
type Visit = (tested: Cell, value?: unknown, rules?: readonly PlacedRule[]) => unknown

/** The walk visits the tested cells below a value, but not those in rows that are the same in `old`. */
export const walker = (visit: Visit) =>
  function walk(plan: Plan, cell: Cell, value: unknown, old?: unknown): void {
    if (typeof value !== 'object' || !value || !plan.keys.size) return
    const isList = Array.isArray(value)
    const goesByPosition = isList && plan.namesRows
    const keys = childKeys(value) as string[]
    // An object's own keys in their order, and then those that only the config names.
    if (!isList) for (const key of plan.keys) if (!hasChild(value, key)) keys.push(key)
    for (const key of keys) {
      const below = goesByPosition ? plan.anyRow : plan.below(key)
      if (key === '*' || !below.entries.length) continue
      const child = childOf(value, key)
      if (isList && !goesByPosition && hasChild(old, key) && isEqual(child, childOf(old, key)))
        continue
      if (below.rules.length)
        visit(
          cell.child(key),
          child,
          below.standsAlone && child !== undefined ? below.due : undefined,
        )
      if (typeof child === 'object') walk(below, cell.child(key), child, childOf(old, key))
    }
  }
