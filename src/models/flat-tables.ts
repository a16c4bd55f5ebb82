/** Moves a part's tests, names and formats to the flat model's attributes. */
import { testOf } from '../built-ins/define.js'
import { misuse, split } from '../data/path.js'
import { rulesOf, type Rule } from '../core/index.js'
import { rekey, type Part } from './parts.js'

/** A pattern in the flat model. A `*` at its start means the part's own attributes, and no others. */
export function spread(part: Part, pattern: string): string[] {
  if (split(pattern)[0] !== '*') return [rekey(pattern, part.flatKeys)]
  return [...part.flatKeys.values()].map((key) => key + pattern.slice(1))
}

/** Patterns that start with `*` come first, so that a more exact one replaces them. */
export function flatTable<T>(part: Part, table: Readonly<Record<string, T>> = {}) {
  return Object.entries(table)
    .sort(([a], [b]) => +b.startsWith('*') - +a.startsWith('*'))
    .flatMap(([pattern, value]) => spread(part, pattern).map((flat) => [flat, value] as const))
}

export function flatTests(part: Part): [string, unknown[]][] {
  const table = new Map<string, unknown[]>()
  for (const [pattern, tests = []] of flatTable(part, part.config.tests)) {
    if (!Array.isArray(tests)) throw misuse(pattern, 'needs a list of tests. Put them in [ ].')
    const keys = new Map(part.flatKeys).set('*', split(pattern)[0]!)
    const flat = tests.map((test) => {
      const rules = rulesOf(test, pattern)
      const isLinked = rules.some((rule) => rule.links || rule.gates)
      return isLinked ? testOf(rules.map((rule) => relink(rule, keys))) : test
    })
    table.set(pattern, [...(table.get(pattern) ?? []), ...flat])
  }
  return [...table]
}

function relink(rule: Rule, keys: Map<string, string>): Rule {
  const links = rule.links?.map((link) => rekey(link, keys))
  const gates = rule.gates?.map(({ attribute, opens }) => ({
    attribute: attribute && rekey(attribute, keys),
    opens,
  }))
  const namesLink = links && rule.params?.attribute === rule.links![0]
  const params = namesLink && { params: { ...rule.params, attribute: links[0] } }
  return { ...rule, ...params, links, gates }
}
