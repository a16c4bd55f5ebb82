/** A config, compiled: its tests, names and formats in a tree of patterns, and its links. */
import { checkedKeys, join, misuse, split } from '../../data/path.js'
import type { Format } from '../../formats/format.js'
import { addTo } from '../cells/cell-map.js'
import { Plan, type Entry } from './plan.js'
import {
  isConditional,
  readsOf,
  rulesOf,
  SECTION,
  type Gate,
  type Rule,
  type Tables,
} from './rule.js'

/** The tests at `pattern` read the attribute at `reads`. */
export interface Link {
  readonly pattern: string
  readonly reads: string
}

export interface Compiled {
  /** The plan of the model itself, which leads to all the others. */
  plan: Plan
  /** By the first key of what they read. */
  links: Map<string, Link[]>
  secret: string[]
  hasFormats?: boolean
  hasSchemas?: boolean
  hasEquals?: boolean
}

/** Where a config is included, which is where its attributes start, and under which conditions. */
interface Scope {
  at: string
  gates: readonly Gate[]
}

export function compile(config: Tables): Compiled {
  const root: Entry = { pattern: '' }
  const compiled = { links: new Map(), secret: [] } as unknown as Compiled

  const entryAt = (pattern: string) => checkedKeys(pattern).reduce(childEntry, root)

  function add(pattern: string, given: Rule, scope: Scope): void {
    const entry = entryAt(pattern)
    const rule = inScope(given, pattern, scope)
    entry.rules = entry.rules?.concat(rule) ?? [rule]
    if (rule.schema) compiled.hasSchemas = true
    for (const reads of readsOf(rule)) {
      if (starsIn(reads) > starsIn(pattern)) {
        throw misuse(pattern, `links to "${reads}", but has no * to say which. Link to the list.`)
      }
      addTo(compiled.links, checkedKeys(reads)[0] ?? '', { pattern, reads })
    }
  }

  function include(tables: Tables, scope: Scope): void {
    const each = (table: Tables['tests'] = {}) =>
      Object.entries(table ?? {}).map(([key, given]) => [join(scope.at, key), given] as const)

    for (const [pattern, tests = []] of each(tables.tests)) {
      if (!Array.isArray(tests)) throw misuse(pattern, 'needs a list of tests. Put them in [ ].')
      for (const test of tests) {
        for (const rule of rulesOf(test, pattern)) {
          if (!rule.include) add(pattern, rule, scope)
          else {
            // A section that `when` turns off is off as a whole, with its fields that have no tests.
            if (isConditional(rule)) add(pattern, { ...SECTION, gates: rule.gates }, scope)
            include(rule.include, scopeOf(rule, pattern, scope))
          }
        }
      }
    }
    if (tables.schema) {
      if (!tables.schema['~standard']) throw misuse('schema', 'is no Standard Schema. Use tests.')
      add(scope.at, { schema: tables.schema, judgesOnly: true }, scope)
    }
    // After the tests, so that a parent's names and formats win over those it includes.
    for (const [pattern, name] of each(tables.names)) if (name) entryAt(pattern).name = String(name)
    for (const [pattern, format] of each(tables.formats)) {
      if (!format) continue
      entryAt(pattern).format = checkedFormat(format, pattern)
      compiled.hasFormats = true
    }
    for (const [pattern, equals] of each(tables.equals)) {
      if (!equals) continue
      if (typeof equals !== 'function') throw misuse(pattern, 'needs a function in equals.')
      entryAt(pattern).equals = equals as Entry['equals']
      compiled.hasEquals = true
    }
    compiled.secret.push(...(tables.secret ?? []).map((key) => join(scope.at, key)))
  }

  include(config, { at: '', gates: [] })
  compiled.plan = new Plan([root])
  return compiled
}

const starsIn = (pattern: string) => split(pattern).filter((key) => key === '*').length

function childEntry(parent: Entry, key: string): Entry {
  const children = (parent.children ??= new Map())
  if (!children.has(key))
    children.set(key, { pattern: join(parent.pattern, key), rules: undefined })
  return children.get(key)!
}

/** The rule with its links spelt from the root, and with the conditions of its scope. */
function inScope(rule: Rule, pattern: string, { at, gates }: Scope): Rule {
  if (!at) return rule
  // To a child model's own schema, the `optional` around it is a condition on its own value.
  const around = gates.map((gate) => (gate.attribute === pattern ? { opens: gate.opens } : gate))
  const own = rule.gates?.map(({ attribute, opens }) => ({
    attribute: attribute && join(at, attribute),
    opens,
  }))
  const links = rule.links?.map((link) => join(at, link))
  return { ...rule, links, gates: around.length ? [...around, ...(own ?? [])] : own }
}

/** The scope of a config that is included at a pattern. An `optional` around it is about that pattern. */
function scopeOf({ gates = [] }: Rule, pattern: string, outer: Scope): Scope {
  const own = gates.map(({ attribute, opens }) => ({
    attribute: attribute ? join(outer.at, attribute) : pattern,
    opens,
  }))
  return { at: pattern, gates: [...outer.gates, ...own] }
}

function checkedFormat(format: Partial<Format<unknown>>, attribute: string): Format<unknown> {
  if (format.parse && format.format) return format as Format<unknown>
  throw misuse(attribute, 'has a format without parse and format. Call it, as in asNumber().')
}
