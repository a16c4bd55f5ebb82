import { isConditional, type Cell, type Rule, type Store } from '../core/index.js'

/** A schema is, and so is a section: a child's config in `includeTests`, or an `onlyWhen`. */
const isAboutAllFields = (rule: Rule) => !!rule.schema || !!rule.isSection

/**
 * Whether a field is on. Its own `when`s decide, or else those of the nearest object around it that
 * has some that count: any one that holds will do. Undefined if there is none.
 */
export function isOn({ rules, screen }: Store, field: Cell, countsAll: boolean) {
  const counts = (rule: Rule) => countsAll || isAboutAllFields(rule)
  for (const cell of field.lineage.reverse()) {
    // Any value that is not empty gets past an `optional` beside the `when`.
    const value = screen.base(cell) ?? 0
    const conditions = rules
      .rulesAt(screen, cell)
      .filter((rule) => isConditional(rule) && !rule.warning && (cell === field || counts(rule)))
      .map((rule) => rules.guard(() => !!rule.linking!.othersOf(screen, cell, rule, value)) ?? true)
    if (conditions.length) return conditions.includes(true)
  }
}
