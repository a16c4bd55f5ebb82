/** A config, compiled: its tests, names and formats in a tree of patterns, and its links. */
import { remembered } from '../../data/collections.js'
import { checkedKeys, join, misuse } from '../../data/path.js'
import type { Format } from '../../formats/format.js'
import type { Links } from './linking.js'
import { Plan, type Entry } from './plan.js'
import { rulesOf, STANDARD_SCHEMA, type Rule, type Tables } from './rule.js'

export interface Compiled {
  /** The plan of the model itself, which leads to all the others. */
  plan: Plan
  links?: Links
  secret: string[]
  features: Set<NonNullable<Rule['feature']>>
  hasFormats?: boolean
  hasSchemas?: boolean
  hasEquals?: boolean
}

type AddRule = (pattern: string, rule: Rule) => void

/** A config while it is compiled. */
export interface Compiler {
  compiled: Compiled
  /** Lists a rule at its pattern. */
  put: AddRule
  /** The same, along with what the rule links to or includes. */
  add: AddRule
  /** Takes a config whose attributes start at a pattern, and hands each of its rules to `add`. */
  addTables(tables: Tables, at: string, add: AddRule): void
}

export const compile = (config: Tables): Compiled => {
  const root: Entry = { pattern: '' }
  const compiled = { secret: [], features: new Set() } as unknown as Compiled
  const entryAt = (pattern: string) => checkedKeys(pattern).reduce(childEntry, root)

  const put = (pattern: string, rule: Rule): void => {
    const entry = entryAt(pattern)
    entry.rules = entry.rules?.concat(rule) ?? [rule]
    if (rule.schema) compiled.hasSchemas = true
    if (rule.feature) compiled.features.add(rule.feature)
  }

  const addTables = (tables: Tables, at: string, add: AddRule): void => {
    const each = (table: Tables['tests'] = {}) =>
      Object.entries(table ?? {}).map(([key, given]) => [join(at, key), given] as const)

    for (const [pattern, tests = []] of each(tables.tests)) {
      if (!Array.isArray(tests)) throw misuse(pattern, 'needs a list of tests. Put them in [ ].')
      for (const test of tests) for (const rule of rulesOf(test, pattern)) add(pattern, rule)
    }
    if (tables.schema) {
      if (!tables.schema['~standard']) throw misuse('schema', `is no ${STANDARD_SCHEMA}`)
      add(at, { schema: tables.schema, judgesOnly: true })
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
    compiled.secret.push(...(tables.secret ?? []).map((key) => join(at, key)))
  }

  const add: AddRule = (pattern, rule) =>
    rule.linking
      ? rule.linking.add({ compiled, put, add, addTables }, pattern, rule)
      : put(pattern, rule)

  addTables(config, '', add)
  compiled.plan = new Plan([root])
  return compiled
}

const childEntry = (parent: Entry, key: string): Entry =>
  remembered((parent.children ??= new Map()), key, () => ({
    pattern: join(parent.pattern, key),
    rules: undefined,
  }))

const checkedFormat = (format: Partial<Format<unknown>>, attribute: string): Format<unknown> => {
  if (format.parse && format.format) return format as Format<unknown>
  throw misuse(attribute, 'has a format without parse and format. Call it, as in asNumber().')
}
