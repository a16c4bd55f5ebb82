/** What a valid form waits for before it is submitted, if it has an autosave. */
import {
  erringCells,
  toIssue,
  type Store,
  type Submitting,
  type Validation,
} from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { openConflicts } from './confirmations.js'

/** What a submit needs of the autosave that goes ahead of it. */
export interface Ahead {
  /** Sends what is due. */
  goFirst(): void
  /** Resolves once it has taken in the answer to its request. */
  ended(): unknown
  /** Whether its last request has failed in a way that another try may mend. */
  mayYetSucceed(): boolean
}

/** Has a submit wait until no request is open. Resolves to how valid the form is by then. */
export async function waitForTurn(
  store: Store,
  validation: Validation,
  { readAgain, check }: Submitting,
  saver: Ahead,
) {
  const { root, screen, drafts, typed, requests, submits, transactions } = store
  const wasReset = transactions.watchForReset()
  while (validation.isValid && requests.opened.size) {
    const shown = screen.read()
    transactions.run(() => submits.enter('waiting'))
    await transactions.until(() => !requests.opened.size)
    await saver.ended()
    // Meanwhile its user may have gone on, or the server may have refused a value.
    store.page.notice(root)
    const isSame = !typed.unvetted.length && isEqual(shown, screen.read())
    if (!isSame) readAgain()
    if (wasReset()) return { isValid: false }
    if (!isSame || drafts.hasUnsaved || erringCells(store).length) validation = await check()
    if (validation.isValid) saver.goFirst()
  }
  return validation
}

const CONFLICT = {
  code: 'conflict',
  text: 'has been changed by somebody else. Choose which value to keep.',
}

/** A submit sends the whole model, so it would overwrite a value that its user has yet to be asked about. */
export function stopAtConflicts(store: Store): void {
  const [cell] = store.conflicts.asking ? openConflicts(store) : []
  if (!cell) return
  store.page.focus([cell])
  throw new Error(toIssue(store, cell, CONFLICT).message)
}
