/** Which errors the user sees, and at which field. */
import { NONE } from '../../data/collections.js'
import type { Cell } from '../cells/cell.js'
import { fieldOf, hasNoInput, isOneField } from '../fields.js'
import { UNREADABLE, type Failure } from '../rules/failure.js'
import { toIssue } from '../rules/messages.js'
import type { Issue } from '../rules/test-types.js'
import type { Store } from '../store.js'

/** What a cell's field shows: its own errors, and those of the parts that have no field but this one. */
export const shownAt = (store: Store, cell: Cell): readonly Failure[] => {
  if (!store.errors.hasWithin(cell)) return NONE
  const failures = ownAt(store, cell).concat(
    erringParts(store, cell).flatMap((part) => ownAt(store, part)),
  )
  const allowed = store.errors.muted.get(cell)
  return allowed ? failures.filter((one) => allowed.has(one.id)) : failures
}

/** For a list or an object that is entered in one input: its parts that have an error. */
const erringParts = (store: Store, cell: Cell): readonly Cell[] => {
  if (!store.errors.all.some((one) => one.cells.hasBelow(cell)) || !isOneField(store, cell))
    return NONE
  const parts = new Set(store.errors.all.flatMap((one) => one.cells.below(cell)))
  return [...parts].filter((part) => fieldOf(store, part) === cell && store.screen.has(part))
}

const ownAt = (store: Store, cell: Cell): readonly Failure[] => {
  const outside = store.errors.outside.at(cell)
  if (store.errors.isQuiet) return outside
  const found = [
    ...store.errors.onScreen.at(cell).filter((one) => one.early !== 'hidden'),
    // Where a draft has had the tests run on screen, that verdict is the one to show.
    ...store.errors.inModel.at(cell).filter((one) => !store.errors.onScreen.tested.has(one.tested)),
  ]
  const draft = store.drafts.get(cell)
  if (!draft?.unreadable || draft.status === 'off') return [...outside, ...found]
  // The tests have seen the model's value there, and not the text that is on screen.
  return outside.length ? outside : found.filter((one) => one.id === UNREADABLE)
}

/** The errors that show at a cell, in words, each message once. */
export const issuesAt = (store: Store, cell: Cell): Issue[] => {
  const seen = new Set<string>()
  return shownAt(store, cell)
    .map((failure) => toIssue(store, cell, failure))
    .filter((one) => seen.size < seen.add(one.message).size)
}

export const messagesAt = (store: Store, cell: Cell): string[] =>
  issuesAt(store, cell).map((one) => one.message)

/** The cells that show an error of their own. A row that a draft has taken off the screen shows none. */
export const erringCells = (store: Store): Cell[] =>
  [...new Set(store.errors.all.flatMap((one) => [...one.cells.keys()]))].filter(
    (cell) =>
      shownAt(store, cell).length &&
      (store.errors.outside.cells.has(cell) || store.screen.has(cell)),
  )

/** The same, and the fields that show an error on behalf of a part. */
export const erringFields = (store: Store): Cell[] => {
  const cells = new Set(erringCells(store))
  for (const cell of cells) {
    const field = fieldOf(store, cell)
    if (!cells.has(field) && shownAt(store, field).length) cells.add(field)
  }
  return [...cells]
}

/** Whether no edit could end a server's error at a cell, such as a captcha's, so that Submit must. */
export const isOutOfReach = (store: Store, cell: Cell): boolean => {
  if (!store.screen.hasKey(cell)) return true
  return !!store.errors.outside.at(cell)[0]?.answersSubmit && hasNoInput(store, cell)
}
