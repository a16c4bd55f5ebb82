/** Puts a child model's config under an attribute, as `includeTests` asks. */
import { isConditional, type Compiler, type Gate, type Rule } from '../core/index.js'
import { join } from '../data/path.js'

/** Where a config is included, which is where its attributes start, and under which conditions. */
interface Scope {
  at: string
  gates: readonly Gate[]
}

/** Stands at an object for the config that is included there. It passes, and only carries the gates. */
const SECTION: Rule = { check: () => true, params: {}, isSection: true }

export function include(
  compiler: Compiler,
  pattern: string,
  rule: Rule,
  outer: Scope = { at: '', gates: [] },
): void {
  const { gates, linking } = rule
  const add = (at: string, inner: Rule, scope: Scope) =>
    compiler.add(at, inScope({ ...inner, linking }, at, scope))

  // A section that `when` turns off is off as a whole, with its fields that have no tests.
  if (isConditional(rule)) add(pattern, { ...SECTION, gates }, outer)
  const scope = scopeOf(rule, pattern, outer)
  compiler.addTables(rule.include!, pattern, (at, inner) =>
    inner.include ? include(compiler, at, inner, scope) : add(at, inner, scope),
  )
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
