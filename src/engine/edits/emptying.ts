/** Puts an optional object back to its blank, when an edit empties the last of its fields. */
import { isContainer, isEmpty, isPlain } from '../../data/equality.js'
import { isWithin, join, lastKey, lineage, parentOf, relative } from '../../data/path.js'
import { childKeys, setIn } from '../../data/tree.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import type { View } from '../cells/view.js'
import type { AttributeTypes } from '../shapes/types.js'
import type { Reading } from '../shapes/text.js'
import type { Bounds } from './bounds.js'
import type { Drafts, Edit } from './drafts.js'
import type { Fields } from '../fields.js'
import type { TypedTexts } from './typed-texts.js'

export type Emptying = ReturnType<typeof createEmptying>

export function createEmptying(
  screen: View,
  drafts: Drafts,
  typed: TypedTexts,
  saved: TreeReader,
  types: AttributeTypes,
  fields: Fields,
  bounds: Bounds,
) {
  /** The edit of an object, if one is due in place of this edit of its field. */
  function blankedObject(given: Edit): Edit | undefined {
    const { address, value, text, emptied, unreadable, attempt, origin } = given
    const isUnticked =
      value === false && !text && screen.base(address) === true && !fields.isChoice(address)
    if (!emptied && (unreadable || !(isEmpty(value) || isUnticked))) return undefined
    for (const object of lineage(parentOf(address))) {
      const blank = blankOf(object, address)
      const reading = blank && emptiedTo(blank, object, given, isUnticked)
      if (reading && mayGo(object)) return { ...reading, address: object, attempt, origin }
    }
  }

  function blankOf(object: string, field: string): Reading | undefined {
    const type = types.at(object)
    if (screen.isRow(object) || types.at(parentOf(object)).isDictionary) return undefined
    // Once a required object is in the model, the error belongs to the field that is emptied.
    if (type.isRequired && !screen.missingAbove(field)) return undefined
    const { startingBlank, declaredBlank } = type
    if (!startingBlank || !declaredBlank) return startingBlank ?? declaredBlank
    // As for a field, a schema that refuses the one blank may take the other.
    return { ...startingBlank, emptied: { ...startingBlank, others: [declaredBlank] } }
  }

  function emptiedTo(blank: Reading, object: string, given: Edit, isUnticked: boolean) {
    const { address, attempt } = given
    if (object === parentOf(address) && !isUnticked && isNoVariant(address)) return blank
    const parts = emptyParts(object, given)
    if (!parts) return undefined

    // A `false` that has been saved says something, and so does one that came with its object.
    const old = saved.peek(object)
    const isGiven = old != null || (!!attempt && drafts.get(object)?.attempt === attempt)
    const isSaid = (isGiven && parts.includes(false)) || (old != null && isHollow(old))
    if (!isSaid) return blank
    const emptiedBefore = drafts.at(drafts.all.below(object)).filter((draft) => draft.emptied)
    if (old == null || (isUnticked && !emptiedBefore.length)) return undefined
    if (!types.at(object).hasSchema) return blank
    // So the object goes only if its schema will not have it like this.
    const value = [...emptiedBefore, given].reduce(
      (shown, edit) => setIn(shown, relative(edit.address, object), edit.value, edit),
      screen.read(object),
    )
    return { value, emptied: { value, others: [blank] } }
  }

  /** Whether it is the tag of a union, and a blank there names no variant. */
  function isNoVariant(address: string): boolean {
    const [union, key] = [types.at(parentOf(address)), lastKey(address)]
    return union.tags.includes(key) && !union.below({ key }).declared.some(isEmpty)
  }

  /** The values of the fields at and below an address, if nothing is entered in any of them. */
  function emptyParts(address: string, edit: Edit): unknown[] | undefined {
    if (address === edit.address) return [edit.value]
    const draft = drafts.get(address)
    if (typed.all.get(address)?.isVetted === false) return undefined
    if (draft?.emptied || draft?.unreadable) return draft.emptied && [undefined]
    const value = screen.shape(address)
    if (value != null && !isPlain(value)) {
      if (isContainer(value) && isWithin(edit.address, address)) return undefined
      return isEmpty(value) || (value === false && !fields.isChoice(address)) ? [value] : undefined
    }
    const edited = [...drafts.all.below(address), ...typed.all.below(address)]
    const found: unknown[] = []
    for (const part of [...childKeys(value).map((key) => join(address, key)), ...edited]) {
      const values = emptyParts(part, edit)
      if (!values) return undefined
      found.push(...values)
    }
    return found
  }

  function mayGo(address: string): boolean {
    if (bounds.allows(address)) return true
    const value = screen.read(address)
    return isPlain(value) && childKeys(value).every((key) => mayGo(join(address, key)))
  }

  return blankedObject
}

/** Whether none of its fields holds anything. */
const isHollow = (value: unknown): boolean =>
  isPlain(value) ? Object.values(value).every(isHollow) : isEmpty(value)
