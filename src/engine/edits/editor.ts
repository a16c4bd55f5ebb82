/** Turns an edit into a draft, for settling to decide on, and drops the drafts that it replaces. */
import { isEqual } from '../../data/equality.js'
import { alignRows, movesRows } from '../../data/rows.js'
import { childKeys, getIn, hasIn, heldIn, REMOVAL, setIn } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import { endOutdatedErrors } from '../errors/outdated.js'
import { preferKnown } from '../shapes/known.js'
import { changesVariant } from '../shapes/variants.js'
import type { Store } from '../store.js'
import type { Draft, Edit } from './drafts.js'
import { emptiedObject } from './emptying.js'

export interface EditOptions {
  /** For a list: says which drafts, texts and errors below it stay. By default, those of unchanged rows. */
  keeps?: (store: Store, below: Cell, list: Cell, value: unknown) => boolean
  /** The user is still in the input, so its text stays as it is. */
  keepsTyping?: boolean
}

/** Returns the draft, or nothing where the model already holds the value. */
export const edit = (store: Store, given: Edit, options?: EditOptions): Draft | undefined => {
  const prepared = prepare(store, given, options)
  return prepared && store.drafts.put(prepared)
}

/** Clears the way for an edit. Returns it as it is to be tested, or nothing if it changes nothing. */
export const prepare = (store: Store, asGiven: Edit, options?: EditOptions): Edit | undefined => {
  const ofField = withBlank(store, asGiven)
  const ofObject = (ofField.emptied || !ofField.value) && emptiedObject(store, ofField)
  const given = ofObject || ofField
  const order = given.order ?? store.drafts.get(given.cell)?.order

  if (!options?.keepsTyping) store.typed.end(given.cell)
  noteAttempt(store, given)
  const object = store.screen.missingAbove(given.cell)
  if (object) beginObject(store, object)
  const replaced = store.screen.base(given.cell)
  if (!order) store.types.noteReplaced(given.cell, replaced, given.value)
  if (given.unreadable) return { ...given, order }

  const current = store.model.read(given.cell)
  let value = clearBelow(store, given, options?.keeps)
  if (store.rules.compiled.hasEquals) {
    value = preferKnown(store.rules, store.rules.planAt(store.screen, given.cell), value, [
      current,
      store.saved.tree.read(given.cell),
    ])
  }
  // The model may hold a blank that its schema refuses, such as the '' of an optional email.
  const mayGetOtherBlank =
    given.emptied &&
    (ofObject || given.text === '' || value === '') &&
    store.types.shapeAt(given.cell).hasSchema
  const isNew = order || (store.drafts.all.above(given.cell).length && !store.model.has(given.cell))
  if (isNew || mayGetOtherBlank || !isEqual(value, current) || movesRows(value, current)) {
    const brings = changesVariant(replaced, value) ? 'variant' : given.brings
    const isAsGiven = value === given.value && order === given.order && brings === given.brings
    return isAsGiven ? given : { ...given, value, order, brings }
  }
  store.drafts.drop(given.cell)
  store.drafts.writeAbove(given.cell, { value })
}

/** `undefined` takes the key away again where there was none, or where a schema wants none. */
const withBlank = (store: Store, given: Edit): Edit => {
  if (given.value !== undefined || given.emptied || given.unreadable || given.removes) return given
  const blank = { value: undefined, removes: store.types.at(given.cell).startingBlank?.removes }
  return { ...given, ...blank, emptied: { ...blank, others: [REMOVAL] } }
}

/** What follows from the user's having been at a cell, whatever becomes of their value. */
const noteAttempt = (store: Store, given: Edit): void => {
  store.startFeatures()
  store.transactions.note('edited', given.cell)
  store.errors.reveal(given.cell)
  store.beforeEdit?.(given)
  if (store.errors.outside.cells.size) {
    if (!given.unreadable) endOutdatedErrors(store, given.cell, given.value)
    for (const answered of [...store.errors.outside.cells.above(given.cell), given.cell])
      store.errors.setOutside(answered)
  }
  for (const above of store.drafts.at(store.drafts.all.above(given.cell))) {
    store.drafts.endQuiet(above)
    // An object whose blank is not decided yet is empty no longer.
    if (above.emptied && above.value) store.drafts.change(above, { emptied: undefined })
  }
  // A verdict that is in belongs to an earlier attempt. One that is open may still be wanted.
  if (given.attempt) store.runs.forget(given.cell, (run) => !run.outcome)
}

/** Where the object's removal is itself a draft, that becomes the draft of a new object. */
const beginObject = (store: Store, cell: Cell): void => {
  store.types.noteReplaced(cell, store.screen.base(cell), {})
  const removal = store.drafts.get(cell)
  if (removal && !removal.unreadable)
    store.drafts.put({ cell, value: {}, order: removal.order, brings: 'object' })
}

/**
 * Drops the drafts, typing and errors below a cell that a new value replaces. In a list they stay
 * with each row that the value only moves. Returns the value without the drafts that stay.
 */
const clearBelow = (
  store: Store,
  { cell, value: given }: Edit,
  keeps: EditOptions['keeps'],
): unknown => {
  if (typeof given !== 'object') {
    discardBelow(store, cell)
    return given
  }
  const current = store.model.read(cell)
  const base = store.screen.base(cell)
  const shown = store.screen.read(cell)
  // The model, `saved` or a request may hold a row that is off screen. A new row is not that row.
  const mayHaveLostRows =
    (store.drafts.all.hasNear(cell) ||
      store.saved.modified.hasNear(cell) ||
      store.isInDoubt(cell)) &&
    !isEqual(given, current)
  const aligned = alignRows(given, shown, !mayHaveLostRows)

  /** The lists against which a row counts as only moved. */
  const oldLists = (): unknown[] => {
    if (!Array.isArray(aligned)) return []
    if (!isEqual(aligned, current)) return [base, shown]
    // The model's own list takes back every draft, unless it is what is left when a new row is removed.
    return given !== current && movesRows(aligned, shown) ? [shown] : []
  }

  const olds = oldLists()
  const copies = new Set()
  let value = aligned
  discardBelow(store, cell, (below) => {
    if (keeps) return keeps(store, below, cell, aligned)
    const keys = below.keysFrom(cell)
    const draft = store.drafts.get(below)
    if (
      !hasIn(aligned, keys) ||
      !olds.some((old) => isEqual(getIn(aligned, keys), getIn(old, keys)))
    )
      return false
    if (draft?.order)
      store.drafts.change(draft, { order: childKeys(getIn(aligned, keys.slice(0, -1))) })
    if (draft) value = setIn(value, keys, draft.order ? REMOVAL : heldIn(base, keys), copies)
    return true
  })
  return value
}

const discardBelow = (store: Store, cell: Cell, stays?: (below: Cell) => boolean): void => {
  const tables = [store.drafts.all, store.typed.all, store.errors.outside.cells]
  if (!tables.some((table) => table.hasBelow(cell))) return
  for (const below of new Set(tables.flatMap((table) => table.below(cell)))) {
    if (stays?.(below)) continue
    store.typed.end(below)
    store.drafts.drop(below)
    store.errors.setOutside(below)
  }
}

/** Drops every edit at and below a cell that is not in the model, with its errors. */
export const discard = (store: Store, cell: Cell): void => {
  for (const erring of store.errors.outside.cells.within(cell)) {
    if (store.drafts.get(erring) || store.screen.cover(erring)) store.errors.setOutside(erring)
  }
  for (const below of [...store.drafts.all.within(cell), ...store.typed.all.within(cell)]) {
    store.typed.end(below)
    store.drafts.drop(below)
  }
  if (store.model.has(cell)) store.drafts.writeAbove(cell, { value: store.model.read(cell) })
}
