/**
 * An optional object goes when its user empties the last of its fields. If `address` may be null,
 * then clearing the street of `{ street: 'Pipe Lane', city: '' }` makes `address` null again, so the
 * user is not told to fill in an address that they no longer want.
 */
import { isContainer, isEmpty, isPlain } from '../../data/equality.js'
import { childKeys, setIn } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import { isChoice } from '../fields.js'
import type { Reading } from '../shapes/text.js'
import { isTag } from '../shapes/variants.js'
import type { Store } from '../store.js'
import type { Edit } from './drafts.js'

/** The edit of the outermost object that this edit of a field empties, if there is one. */
export const emptiedObject = (store: Store, edit: Edit): Edit | undefined => {
  if (!edit.emptied && (edit.unreadable || !(isEmpty(edit.value) || unticks(store, edit))))
    return undefined
  for (const object of edit.cell.parent.lineage) {
    const blank = blankOf(store, object, edit.cell)
    const reading = blank && afterEdit(store, object, edit, blank)
    if (reading && (store.bounds?.mayEmpty(object) ?? true))
      return { ...reading, cell: object, attempt: edit.attempt, origin: edit.origin }
  }
}

const unticks = (store: Store, { cell, value, text }: Edit) =>
  value === false && !text && store.screen.base(cell) === true && !isChoice(cell)

/** What stands in place of an object that has gone, such as `null`. Nothing, if it cannot go. */
const blankOf = (store: Store, object: Cell, field: Cell): Reading | undefined => {
  // Emptying its fields removes no row of a list, and no entry of a dictionary.
  if (store.screen.isRow(object) || store.types.shapeAt(object.parent).isDictionary)
    return undefined
  const { shape, startingBlank } = store.types.at(object)
  // Once a required object is on screen, the error belongs to the field that is emptied.
  if (shape.isRequired && !store.screen.missingAbove(field)) return undefined
  if (!startingBlank || !shape.blank) return startingBlank ?? shape.blank
  // It may have started as `null` under a schema that takes only `undefined`. Then both are tried.
  return { ...startingBlank, emptied: { ...startingBlank, others: [shape.blank] } }
}

/** What the object becomes with the edit. Nothing, if it stays and only its field is edited. */
const afterEdit = (store: Store, object: Cell, edit: Edit, blank: Reading): Reading | undefined => {
  const isUnticking = unticks(store, edit)
  if (object === edit.cell.parent && !isUnticking && unpicksVariant(store, edit.cell)) return blank
  const values = valuesIfAllEmpty(store, object, edit)
  if (!values) return undefined

  // An unticked checkbox is an answer if its object was saved, or was vetted whole in this same
  // attempt: `{ byMail: false }` is not empty then. Nor is an object that was saved with no values.
  const lastSaved = store.saved.tree.read(object)
  const wasSaved = lastSaved != null
  const wasJustVetted = !!edit.attempt && store.drafts.get(object)?.attempt === edit.attempt
  const holdsAnswer = (wasSaved || wasJustVetted) && values.includes(false)
  const wasSavedEmpty = wasSaved && holdsNothing(lastSaved)
  if (!holdsAnswer && !wasSavedEmpty) return blank

  // Unticking alone never removes such an object. Clearing its text may.
  const cleared = store.drafts.at(store.drafts.all.below(object)).filter((draft) => draft.emptied)
  if (!wasSaved || (isUnticking && !cleared.length)) return undefined
  if (!store.types.shapeAt(object).hasSchema) return blank
  // It is tried with its fields empty first, and goes only if its schema refuses that.
  const value = [...cleared, edit].reduce(
    (shown, each) => setIn(shown, each.cell.keysFrom(object), each),
    store.screen.read(object),
  )
  return { value, emptied: { value, others: [blank] } }
}

/** Emptying the select that picks a union's variant removes the object, unless '' is a variant too. */
const unpicksVariant = (store: Store, cell: Cell) =>
  isTag(store, cell) &&
  !store.types.shapeAt(cell.parent).below({ key: cell.key }).examples.some(isEmpty)

/** The values of all the fields at and below a cell after the edit. Nothing, if one is filled in. */
const valuesIfAllEmpty = (store: Store, cell: Cell, edit: Edit): unknown[] | undefined => {
  if (cell === edit.cell) return [edit.value]
  const draft = store.drafts.get(cell)
  if (store.typed.get(cell)?.isVetted === false) return undefined
  if (draft?.emptied) return [undefined]
  if (draft?.unreadable) return undefined

  const value = store.screen.glance(cell)
  if (value != null && !isPlain(value)) {
    // A list that holds the edited field has at least that row.
    if (isContainer(value) && edit.cell.isWithin(cell)) return undefined
    return isEmpty(value) || (value === false && !isChoice(cell)) ? [value] : undefined
  }
  const fields = childKeys(store.screen.base(cell)).map((key) => cell.child(key))
  const found: unknown[] = []
  for (const field of [
    ...fields,
    ...store.drafts.all.below(cell),
    ...store.typed.all.below(cell),
  ]) {
    const values = valuesIfAllEmpty(store, field, edit)
    if (!values) return undefined
    found.push(...values)
  }
  return found
}

const holdsNothing = (value: unknown): boolean =>
  isPlain(value) ? Object.values(value).every(holdsNothing) : isEmpty(value)
