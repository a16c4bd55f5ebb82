/** Judges the drafts and errors again under a new config, so that none outlives its cause. */
import { isEqual } from '../data/equality.js'
import type { View } from '../engine/cells/view.js'
import type { Drafts } from '../engine/edits/drafts.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Settle } from '../engine/edits/settle.js'
import type { Transactions } from '../engine/transaction.js'
import { outline, outlineOf } from '../engine/rules/rule.js'
import { haveSameTables, type Config, type Rulebook } from '../engine/rules/rulebook.js'
import type { Runs } from '../engine/rules/runs.js'
import type { AttributeTypes } from '../engine/shapes/types.js'
import type { Texts } from '../engine/shapes/text.js'

/** An inline test that reads the clock has a new error in each render, which causes the next. */
const MAX_REVIEWS_AT_ONCE = 10

export type Review = ReturnType<typeof createReview>

export function createReview(
  rules: Rulebook,
  runs: Runs,
  screen: View,
  drafts: Drafts,
  errors: Errors,
  transactions: Transactions,
  types: AttributeTypes,
  texts: Texts,
  settle: Settle,
) {
  /** For each error from outside: its attribute's tests under the config before. */
  const testsBefore = new Map<string, unknown>()
  let reviews = 0

  const testsAt = (address: string) => [
    rules.rulesAt(screen, address).map(outlineOf),
    rules.compiled.hasSchemas && outline(types.at(address).limits),
  ]

  function noteTests(): void {
    for (const address of errors.outside.addresses.keys()) {
      if (!testsBefore.has(address)) testsBefore.set(address, testsAt(address))
    }
  }

  function run(old: Config): void {
    const { config } = rules
    const isChanged = !haveSameTables(old, config) || old.locale !== config.locale
    runs.forgetReplaced()
    const hasAny = drafts.all.size + errors.inModel.tested.size + testsBefore.size > 0
    if (isChanged && hasAny && reviews < MAX_REVIEWS_AT_ONCE) {
      const before = errors.addresses().map((address) => errors.issuesAt(address))
      transactions.run(() => rules.quietly(judgeAgain))
      const isSame = isEqual(
        before,
        errors.addresses().map((address) => errors.issuesAt(address)),
      )
      reviews = isSame ? 0 : reviews + 1
      void Promise.resolve().then(() => (reviews = 0))
    }
    testsBefore.clear()
  }

  function judgeAgain(): void {
    for (const [address, tests] of testsBefore) {
      if (!isEqual(tests, testsAt(address))) errors.setOutside(address)
    }
    for (const draft of drafts.all.values()) {
      const { address, text, inputType, unreadable } = draft
      drafts.unsettle(address)
      // Half a date has no text to read again.
      if (unreadable && (text || draft.emptied)) {
        const reading = texts.read(address, { text, inputType })
        drafts.change(draft, { unreadable: undefined, emptied: undefined, ...reading })
      }
    }
    for (const tested of errors.inModel.tested.keys()) errors.markStale(tested)
    settle()
  }

  return { noteTests, run }
}
