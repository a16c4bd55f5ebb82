/**
 * An optional object goes when its user empties the last of its fields. If `address` may be null,
 * then clearing the street of `{ street: 'Pipe Lane', city: '' }` makes `address` null again, so the
 * user is not told to fill in an address that they no longer want.
 *
 * An edit that empties a value has `emptied`: the blank to try first, and the `others` to try if a
 * schema refuses that one. blanks.ts picks among them.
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
  // From the outermost object inwards. On a server, `bounds` keeps to what a request may change.
  for (const object of edit.cell.parent.lineage) {
    const blank = blankOf(store, object, edit.cell)
    const reading =
      blank && store.bounds?.mayEmpty(object) !== false && afterEdit(store, object, edit, blank)
    if (reading) return { ...reading, cell: object, attempt: edit.attempt, origin: edit.origin }
  }
}

/** The `false` of a checkbox, and not that of a Yes/No choice or of the text "false". */
const unticks = (store: Store, { cell, value, text }: Edit) =>
  value === false && !text && store.screen.base(cell) === true && !isChoice(cell)

/** What stands in place of an object that has gone, such as `null`. Undefined if it cannot go. */
const blankOf = (store: Store, object: Cell, field: Cell): Reading | undefined => {
  // Emptying its fields removes no row of a list, and no entry of a dictionary.
  if (store.screen.isRow(object) || store.types.shapeAt(object.parent).isDictionary)
    return undefined
  const { shape, startingBlank } = store.types.at(object)
  // A required object stays, and the error shows at the emptied field. But one that is still null
  // is not made just to hold an empty field.
  if (shape.isRequired && !store.screen.missingAbove(field)) return undefined
  if (!startingBlank || !shape.blank) return startingBlank ?? shape.blank
  // It may have started as `null` under a schema that takes only `undefined`. Then both are tried.
  return { ...startingBlank, emptied: { ...startingBlank, others: [shape.blank] } }
}

/** What the object becomes with the edit. Undefined if it stays, and only its field is edited. */
const afterEdit = (store: Store, object: Cell, edit: Edit, blank: Reading): Reading | undefined => {
  const isUnticking = unticks(store, edit)
  if (object === edit.cell.parent && !isUnticking && unpicksVariant(store, edit.cell)) return blank
  const values = valuesIfAllEmpty(store, object, edit)
  if (!values) return undefined

  // An unticked checkbox is an answer if its object was saved, or has just been set whole, as by
  // `vetEach({ notify: { byMail: false }, 'notify.note': '' })`. Then `{ byMail: false }` is not
  // empty. Nor is an object that was saved with no values, since the server has taken it so.
  const lastSaved = store.saved.tree.read(object)
  const wasSaved = lastSaved != null
  const wasJustVetted = !!edit.attempt && store.drafts.get(object)?.attempt === edit.attempt
  const holdsAnswer = (wasSaved || wasJustVetted) && values.includes(false)
  const wasSavedEmpty = wasSaved && holdsNothing(lastSaved)
  if (!holdsAnswer && !wasSavedEmpty) return blank

  // An object that has just been set stays as it was given, and unticking alone removes none.
  const cleared = store.drafts.at(store.drafts.all.below(object)).filter((draft) => draft.emptied)
  if (!wasSaved || (isUnticking && !cleared.length)) return undefined
  // The user has cleared the last text of a saved object. If there is a schema to ask, the object
  // goes only where that refuses it with its fields empty. Without one it goes.
  if (!store.types.shapeAt(object).hasSchema) return blank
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

/** The values of all the fields at and below a cell after the edit. Undefined if one is filled in. */
const valuesIfAllEmpty = (store: Store, cell: Cell, edit: Edit): unknown[] | undefined => {
  if (cell === edit.cell) return [edit.value]
  const draft = store.drafts.get(cell)
  if (store.typed.get(cell)?.isVetted === false) return undefined
  if (draft?.emptied) return [undefined]
  if (draft?.unreadable) return undefined

  // `glance` and `base` leave out the drafts below a cell, which are visited one by one here.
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
