/** Judges the drafts and errors again under a new config, so that none outlives its cause. */
import { isEqual } from '../data/equality.js'
import type { Cell } from '../engine/cells/cell.js'
import { settle } from '../engine/edits/settle.js'
import { erringCells, issuesAt } from '../engine/errors/shown.js'
import { outline, outlineOf } from '../engine/rules/rule.js'
import { haveSameTables, type Config } from '../engine/rules/rulebook.js'
import { limitsOf } from '../engine/shapes/json-schema.js'
import { readText } from '../engine/shapes/text.js'
import type { Store } from '../engine/store.js'

/** An inline test that reads the clock has a new error in each render, which causes the next. */
const MAX_REVIEWS_AT_ONCE = 10

export function createReview(store: Store) {
  const { rules, screen, drafts, errors, runs, types, transactions } = store
  /** For each error from outside: the tests that its cell had under the config before. */
  const testsBefore = new Map<Cell, unknown>()
  let reviews = 0

  const testsAt = (cell: Cell) => [
    rules.rulesAt(screen, cell).map(outlineOf),
    rules.compiled.hasSchemas && outline(types.shapeAt(cell).schemas.map(limitsOf)),
  ]
  const allIssues = () => erringCells(store).map((cell) => issuesAt(store, cell))

  function noteTests(): void {
    for (const cell of errors.outside.cells.keys())
      if (!testsBefore.has(cell)) testsBefore.set(cell, testsAt(cell))
  }

  function run(old: Config): void {
    const { config } = rules
    const isChanged = !haveSameTables(old, config) || old.locale !== config.locale
    runs.forgetReplaced()
    const hasAny = drafts.all.size + errors.inModel.tested.size + testsBefore.size > 0
    if (isChanged && hasAny && reviews < MAX_REVIEWS_AT_ONCE) {
      const before = allIssues()
      transactions.run(() => rules.quietly(judgeAgain))
      reviews = isEqual(before, allIssues()) ? 0 : reviews + 1
      void Promise.resolve().then(() => (reviews = 0))
    }
    testsBefore.clear()
  }

  function judgeAgain(): void {
    for (const [cell, tests] of testsBefore)
      if (!isEqual(tests, testsAt(cell))) errors.setOutside(cell)
    for (const draft of drafts.all.values()) {
      const { cell, text, inputType, unreadable } = draft
      drafts.unsettle(cell)
      // Half a date has no text to read again.
      if (unreadable && (text || draft.emptied)) {
        drafts.change(draft, {
          unreadable: undefined,
          emptied: undefined,
          ...readText(store, cell, { text, inputType }),
        })
      }
    }
    for (const tested of errors.inModel.tested.keys()) errors.markStale(tested)
    settle(store)
  }

  return { noteTests, run }
}
