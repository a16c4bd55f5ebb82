/** Judges the drafts and errors again under a new config, so that none outlives its cause. */
import { remembered } from '../data/collections.js'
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

export const createReview = (store: Store) => {
  /** For each error from outside: the tests that its cell had under the config before. */
  const testsBefore = new Map<Cell, unknown>()
  let reviews = 0

  const testsAt = (cell: Cell) => [
    store.rules.rulesAt(store.screen, cell).map(outlineOf),
    store.rules.compiled.hasSchemas && outline(store.types.shapeAt(cell).schemas.map(limitsOf)),
  ]
  const allIssues = () => erringCells(store).map((cell) => issuesAt(store, cell))

  const noteTests = (): void => {
    for (const cell of store.errors.outside.cells.keys())
      remembered(testsBefore, cell, () => testsAt(cell))
  }

  const run = (old: Config): void => {
    const { config } = store.rules
    const isChanged = !haveSameTables(old, config) || old.locale !== config.locale
    store.runs.forgetReplaced()
    const hasAny = store.drafts.all.size + store.errors.inModel.tested.size + testsBefore.size > 0
    if (isChanged && hasAny && reviews < MAX_REVIEWS_AT_ONCE) {
      const before = allIssues()
      store.transactions.run(() => store.rules.quietly(() => judgeAgain(old)))
      reviews = isEqual(before, allIssues()) ? 0 : reviews + 1
      void Promise.resolve().then(() => (reviews = 0))
    }
    testsBefore.clear()
  }

  function judgeAgain(old: Config): void {
    for (const [cell, tests] of testsBefore)
      if (!isEqual(tests, testsAt(cell))) store.errors.setOutside(cell)
    for (const draft of store.drafts.all.values()) {
      const { cell, text, inputType, unreadable } = draft
      store.drafts.unsettle(cell)
      // Half a date has no text to read again.
      if (unreadable && (text || draft.emptied)) {
        store.drafts.change(draft, {
          unreadable: undefined,
          emptied: undefined,
          ...readText(store, cell, { text, inputType }),
        })
      } else if (!unreadable && old.locale !== store.rules.config.locale) {
        // In German, `1,500` would be another number than the one that it stands for.
        store.drafts.change(draft, { text: undefined })
      }
    }
    for (const tested of store.errors.inModel.tested.keys()) store.errors.markStale(tested)
    settle(store)
  }

  return { noteTests, run }
}
