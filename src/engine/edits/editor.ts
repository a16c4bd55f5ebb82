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
export function edit(store: Store, given: Edit, options?: EditOptions): Draft | undefined {
  const prepared = prepare(store, given, options)
  return prepared && store.drafts.put(prepared)
}

/** Clears the way for an edit. Returns it as it is to be tested, or nothing if it changes nothing. */
export function prepare(store: Store, asGiven: Edit, options?: EditOptions): Edit | undefined {
  const { model, screen, drafts, saved, rules, types } = store
  const ofField = withBlank(store, asGiven)
  const ofObject = (ofField.emptied || !ofField.value) && emptiedObject(store, ofField)
  const given = ofObject || ofField
  const { cell } = given
  const order = given.order ?? drafts.get(cell)?.order

  if (!options?.keepsTyping) store.typed.end(cell)
  noteAttempt(store, given)
  const object = screen.missingAbove(cell)
  if (object) beginObject(store, object)
  const replaced = screen.base(cell)
  if (!order) types.noteReplaced(cell, replaced, given.value)
  if (given.unreadable) return { ...given, order }

  const current = model.read(cell)
  let value = clearBelow(store, given, options?.keeps)
  if (rules.compiled.hasEquals) {
    value = preferKnown(rules, rules.planAt(screen, cell), value, [current, saved.tree.read(cell)])
  }
  // The model may hold a blank that its schema refuses, such as the '' of an optional email.
  const mayGetOtherBlank =
    given.emptied &&
    (ofObject || given.text === '' || value === '') &&
    types.shapeAt(cell).hasSchema
  const isNew = order || (drafts.all.above(cell).length && !model.has(cell))
  if (isNew || mayGetOtherBlank || !isEqual(value, current) || movesRows(value, current)) {
    const brings = changesVariant(replaced, value) ? 'variant' : given.brings
    const isAsGiven = value === given.value && order === given.order && brings === given.brings
    return isAsGiven ? given : { ...given, value, order, brings }
  }
  drafts.drop(cell)
  drafts.writeAbove(cell, { value })
}

/** `undefined` takes the key away again where there was none, or where a schema wants none. */
function withBlank({ types }: Store, given: Edit): Edit {
  if (given.value !== undefined || given.emptied || given.unreadable || given.removes) return given
  const blank = { value: undefined, removes: types.at(given.cell).startingBlank?.removes }
  return { ...given, ...blank, emptied: { ...blank, others: [REMOVAL] } }
}

/** What follows from the user's having been at a cell, whatever becomes of their value. */
function noteAttempt(store: Store, { cell, value, unreadable, attempt }: Edit): void {
  const { drafts, errors, runs } = store
  errors.reveal(cell)
  store.afterEdit(cell)
  if (errors.outside.cells.size) {
    if (!unreadable) endOutdatedErrors(store, cell, value)
    for (const answered of [...errors.outside.cells.above(cell), cell]) errors.setOutside(answered)
  }
  for (const above of drafts.at(drafts.all.above(cell))) {
    drafts.endQuiet(above)
    // An object whose blank is not decided yet is empty no longer.
    if (above.emptied && above.value) drafts.change(above, { emptied: undefined })
  }
  // A verdict that is in belongs to an earlier attempt. One that is open may still be wanted.
  if (attempt) runs.forget(cell, (run) => !run.outcome)
}

/** Where the object's removal is itself a draft, that becomes the draft of a new object. */
function beginObject({ screen, drafts, types }: Store, cell: Cell): void {
  types.noteReplaced(cell, screen.base(cell), {})
  const removal = drafts.get(cell)
  if (removal && !removal.unreadable)
    drafts.put({ cell, value: {}, order: removal.order, brings: 'object' })
}

/**
 * Drops the drafts, typing and errors below a cell that a new value replaces. In a list they stay
 * with each row that the value only moves. Returns the value without the drafts that stay.
 */
function clearBelow(
  store: Store,
  { cell, value: given }: Edit,
  keeps: EditOptions['keeps'],
): unknown {
  const { model, screen, drafts, saved } = store
  if (typeof given !== 'object') {
    discardBelow(store, cell)
    return given
  }
  const [current, base, shown] = [model.read(cell), screen.base(cell), screen.read(cell)]
  // The model, `saved` or a request may hold a row that is off screen. A new row is not that row.
  const mayHaveLostRows =
    (drafts.all.hasNear(cell) || saved.modified.hasNear(cell) || store.isInDoubt(cell)) &&
    !isEqual(given, current)
  const aligned = alignRows(given, shown, !mayHaveLostRows)

  /** The lists against which a row counts as only moved. */
  function oldLists(): unknown[] {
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
    const draft = drafts.get(below)
    if (
      !hasIn(aligned, keys) ||
      !olds.some((old) => isEqual(getIn(aligned, keys), getIn(old, keys)))
    )
      return false
    if (draft?.order) drafts.change(draft, { order: childKeys(getIn(aligned, keys.slice(0, -1))) })
    if (draft) value = setIn(value, keys, draft.order ? REMOVAL : heldIn(base, keys), copies)
    return true
  })
  return value
}

function discardBelow(store: Store, cell: Cell, stays?: (below: Cell) => boolean): void {
  const { drafts, typed, errors } = store
  const tables = [drafts.all, typed.all, errors.outside.cells]
  if (!tables.some((table) => table.hasBelow(cell))) return
  for (const below of new Set(tables.flatMap((table) => table.below(cell)))) {
    if (stays?.(below)) continue
    typed.end(below)
    drafts.drop(below)
    errors.setOutside(below)
  }
}

/** Drops every edit at and below a cell that is not in the model, with its errors. */
export function discard({ model, screen, drafts, typed, errors }: Store, cell: Cell): void {
  for (const erring of errors.outside.cells.within(cell)) {
    if (drafts.get(erring) || screen.cover(erring)) errors.setOutside(erring)
  }
  for (const below of [...drafts.all.within(cell), ...typed.all.within(cell)]) {
    typed.end(below)
    drafts.drop(below)
  }
  if (model.has(cell)) drafts.writeAbove(cell, { value: model.read(cell) })
}
