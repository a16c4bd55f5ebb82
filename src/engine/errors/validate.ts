/** Tests the values that nobody has edited, too. */
import type { Draft } from '../edits/drafts.js'
import { flush } from '../edits/typing.js'
import { failureAt, INVALID, UNCHECKED } from '../rules/failure.js'
import type { Store } from '../store.js'
import { scopeOf, type Scope } from './scope.js'
import { erringCells, isOutOfReach } from './shown.js'
import { testUntilAnswered, type Validation } from './test-model.js'

export type { Validation }

/** By default it validates all. Rows may move while it waits, so it asks for its scope each time. */
export const validate = (store: Store, findScope = () => scopeOf(store)): Promise<Validation> =>
  testUntilAnswered(store, findScope, begin, conclude)

/** Vets what is typed, shows the hidden errors, and makes this an attempt at every draft in scope. */
const begin = (store: Store, scope: Scope, attempt: object): void => {
  store.startFeatures()
  store.transactions.noteValidation(scope)
  flush(store, 'validation')
  store.errors.endQuiet()
  store.errors.unmuteAll()
  for (const cell of store.errors.onScreen.cells.keys())
    if (scope.has(cell)) store.errors.reveal(cell)
  for (const cell of store.errors.outside.cells.keys()) {
    // A step of a wizard must not end the errors of the steps that are not shown.
    if (scope.has(store.root) ? isOutOfReach(store, cell) : !store.screen.hasKey(cell))
      store.errors.setOutside(cell)
  }
  store.runs.forgetAll((run, tested) => {
    if (!run.outcome || !scope.reaches(tested)) return true
    // An inline schema may have closed over a prop that has changed since.
    const { schema } = run.rule
    const isReplaced =
      schema && !store.rules.rulesAt(store.screen, tested).some((one) => one.schema === schema)
    // An answer about a draft still stands, unless the test threw.
    return (
      store.errors.onScreen.tested.has(tested) &&
      !isReplaced &&
      !run.outcome.reasons.includes(UNCHECKED)
    )
  })
  for (const draft of store.drafts.all.values()) {
    if (!scope.reaches(draft.cell)) continue
    store.drafts.endQuiet(draft)
    store.drafts.retry(draft, attempt)
  }
}

/** Says whether the scope is valid, and sees to it that the form says why if it is not. */
const conclude = (store: Store, scope: Scope): boolean => {
  if (erringCells(store).some(scope.has)) return false
  // A draft that only a later step holds must not keep its user from that step.
  const stops = (draft: Draft) =>
    scope.has(draft.cell) &&
    (draft.status === 'rejected' || (draft.status === 'held' && !scope.isStep))
  const stopping = [...store.drafts.all.values()].filter(stops)
  if (!stopping.length) return true

  const unlessErrorShows = (explain: (draft: Draft) => void) =>
    erringCells(store).length || store.transactions.run(() => stopping.forEach(explain))
  // A row that was added while the validation waited has kept its errors to itself.
  unlessErrorShows((draft) => {
    if (draft.brings === 'row') store.drafts.retry(draft)
    store.drafts.endQuiet(draft)
  })
  unlessErrorShows((one) => store.errors.setOnScreen(one.cell, [failureAt(one.cell, INVALID)]))
  return false
}
