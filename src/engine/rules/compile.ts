/** A config, compiled: its tests, names and formats in a tree of patterns, and its links. */
import { checkedKeys, isIndex, join, misuse, split } from '../../data/path.js'
import { indexOfKey } from '../../data/rows.js'
import type { View } from '../cells/view.js'
import type { Format } from '../../formats/format.js'
import {
  isConditional,
  rulesOf,
  SECTION,
  type Gate,
  type PlacedRule,
  type Rule,
  type Tables,
} from './rule.js'

/** What the config holds for one pattern. */
export interface Entry {
  children?: Map<string, Entry>
  /** Whether a child's key is a number, which in a list means a position. */
  namesRows?: boolean
  rules?: PlacedRule[]
  name?: string
  format?: Format<unknown>
  equals?(a: unknown, b: unknown): unknown
}

export interface Compiled {
  root: Entry
  /** The rules that read other attributes, by the first key of what they read. */
  readers: Map<string, Set<PlacedRule>>
  secret: string[]
  hasFormats?: boolean
  hasSchemas?: boolean
  hasEquals?: boolean
}

type Gates = readonly Gate[]

const NONE: readonly never[] = []
const starsIn = (pattern: string) => split(pattern).filter((key) => key === '*').length

/** `scope` is where the config that holds the rule is included; its links start from there. */
export function placeRule(rule: Rule, id: string, pattern: string, scope = ''): PlacedRule {
  if (!rule.links && !rule.gates) return { ...rule, id, pattern, reads: NONE }
  const links = rule.links?.map((link) => join(scope, link))
  const gates = rule.gates?.map((gate) => placeGate(gate, scope))
  const reads = [...(links ?? []), ...(gates ?? []).flatMap((gate) => gate.attribute ?? [])]
  return { ...rule, id, pattern, links, gates, reads }
}

const placeGate = ({ attribute, opens }: Gate, scope: string): Gate => ({
  attribute: attribute && join(scope, attribute),
  opens,
})

function childEntry(parent: Entry, key: string): Entry {
  const child = parent.children?.get(key) ?? {}
  parent.children = (parent.children ?? new Map()).set(key, child)
  if (isIndex(key)) parent.namesRows = true
  return child
}

export function compile(config: Tables): Compiled {
  const compiled: Compiled = { root: {}, readers: new Map(), secret: [] }

  const entryAt = (pattern: string) => checkedKeys(pattern).reduce(childEntry, compiled.root)

  const add = (entry: Entry, rule: Rule, pattern: string, scope: string, gates: Gates) => {
    const placed = placeRule(rule, `${pattern}#${entry.rules?.length ?? 0}`, pattern, scope)
    if (gates.length) {
      // To a child model's own schema, the `optional` around it is a condition on its own value.
      const around = gates.map((gate) =>
        gate.attribute === pattern ? { opens: gate.opens } : gate,
      )
      placed.gates = [...around, ...(placed.gates ?? [])]
      placed.reads = [...around.flatMap((gate) => gate.attribute ?? []), ...placed.reads]
    }
    entry.rules = entry.rules?.concat([placed]) ?? [placed]
    if (placed.schema) compiled.hasSchemas = true
    if (placed.reads.length) addReader(compiled, placed)
  }

  const include = (tables: Tables, scope: string, gates: Gates) => {
    for (const key of Object.keys(tables.tests ?? {})) {
      const tests = tables.tests![key]
      const pattern = join(scope, key)
      if (tests === undefined) continue
      if (!Array.isArray(tests)) throw misuse(pattern, 'needs a list of tests. Put them in [ ].')
      let entry: Entry | undefined
      for (const test of tests) {
        for (const rule of rulesOf(test, pattern)) {
          // A section that `when` turns off is off as a whole, with its fields that have no tests.
          const own = rule.include ? isConditional(rule) && { ...SECTION, gates: rule.gates } : rule
          if (own) add((entry ??= entryAt(pattern)), own, pattern, scope, gates)
          if (rule.include)
            include(rule.include, pattern, [...gates, ...gatesAround(rule, key, scope)])
        }
      }
    }
    if (tables.schema) {
      if (!tables.schema['~standard']) throw misuse('schema', 'is no Standard Schema. Use tests.')
      add(entryAt(scope), { schema: tables.schema, judgesOnly: true }, scope, scope, gates)
    }
    // After the tests, so that a parent's names and formats win over those it includes.
    for (const [key, name] of Object.entries(tables.names ?? {})) {
      if (name) entryAt(join(scope, key)).name = String(name)
    }
    for (const [key, format] of Object.entries(tables.formats ?? {})) {
      if (!format) continue
      entryAt(join(scope, key)).format = checkedFormat(format, join(scope, key))
      compiled.hasFormats = true
    }
    for (const [key, equals] of Object.entries(tables.equals ?? {})) {
      if (!equals) continue
      if (typeof equals !== 'function')
        throw misuse(join(scope, key), 'needs a function in equals.')
      entryAt(join(scope, key)).equals = equals as Entry['equals']
      compiled.hasEquals = true
    }
    compiled.secret.push(...(tables.secret ?? []).map((key) => join(scope, key)))
  }

  include(config, '', [])
  return compiled
}

/** The conditions on an included config. `optional` has no attribute, and means the one at `key`. */
const gatesAround = ({ gates = [] }: Rule, key: string, scope: string) =>
  gates.map((gate) => placeGate({ ...gate, attribute: gate.attribute ?? key }, scope))

function addReader({ readers }: Compiled, rule: PlacedRule): void {
  for (const read of rule.reads) {
    if (starsIn(read) > starsIn(rule.pattern)) {
      throw misuse(rule.pattern, `links to "${read}", but has no * to say which. Link to the list.`)
    }
    const first = checkedKeys(read)[0] ?? ''
    readers.set(first, (readers.get(first) ?? new Set<PlacedRule>()).add(rule))
  }
}

function checkedFormat(format: Partial<Format<unknown>>, attribute: string): Format<unknown> {
  if (format.parse && format.format) return format as Format<unknown>
  throw misuse(attribute, 'has a format without parse and format. Call it, as in asNumber().')
}

/** The entries one key down, the more exact first. A number in a pattern is a row's position. */
export function entriesBelow(entries: readonly Entry[], key: string, parent: unknown): Entry[] {
  const name = Array.isArray(parent) ? String(indexOfKey(parent, key)) : key
  const below: Entry[] = []
  for (const { children } of entries) {
    const exact = children?.get(name)
    const any = children?.get('*')
    if (exact) below.push(exact)
    if (any) below.push(any)
  }
  return below
}

export const hasRules = (entries: readonly Entry[]): boolean => entries.some((entry) => entry.rules)

export const namesRows = (entries: readonly Entry[]): boolean =>
  entries.some((entry) => entry.namesRows)

/** Whether a pattern names a row by its position, so that moving rows changes what it means. */
export const isPositional = (pattern: string): boolean => split(pattern).some(isIndex)

/** The address that a rule's link means for a tested address: each `*` is its own row. */
export function resolveLink(link: string, rule: PlacedRule, tested: string, view: View) {
  const keys = split(tested)
  // A call's test has no pattern, so its stars are taken from the link itself.
  const pattern = split(rule.pattern || link)
  const stars = pattern
    .map((_, depth) => keys[depth] ?? 'none')
    .filter((_, depth) => pattern[depth] === '*')
  return view.expand(link, stars)[0]
}
