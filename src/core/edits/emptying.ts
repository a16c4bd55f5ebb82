/** Puts an optional object back to its blank, when an edit empties the last of its fields. */
import { isContainer, isEmpty, isPlain } from '../../data/equality.js'
import { isWithin, join, lastKey, lineage, parentOf, relative } from '../../data/path.js'
import { childKeys, setIn } from '../../data/tree.js'
import type { View } from '../../data/view.js'
import type { AttributeTypes } from '../values/attribute-types.js'
import type { Drafts, Edit } from './drafts.js'
import type { TypedTexts } from './typed-texts.js'

export function createEmptying(
  screen: View,
  drafts: Drafts,
  typed: TypedTexts,
  types: AttributeTypes,
  readSaved: (address: string) => unknown,
) {
  /** The edit of the object, if one is due in place of this edit of its field. */
  function blankedObject(given: Edit): Edit | undefined {
    const { address, value, emptied, unreadable, attempt, origin } = given
    const isUnticked = value === false && screen.base(address) === true
    if (!emptied && (unreadable || !(isEmpty(value) || isUnticked))) return undefined
    for (const above of lineage(parentOf(address))) {
      const type = types.at(above)
      const blank = type.startingBlank ?? type.declaredBlank
      if (!blank || screen.isRow(above) || types.at(parentOf(above)).isDictionary) continue
      const edit = { address: above, attempt, origin }
      const isTag = above === parentOf(address) && type.tags.includes(lastKey(address))
      if (isTag && !isUnticked) return { ...edit, ...blank }
      const parts = emptyParts(above, given)
      if (!parts) continue

      const saved = readSaved(above)
      if (saved == null || (!parts.includes(false) && !isHollow(saved)))
        return { ...edit, ...blank }
      // To untick the boxes of a saved object is to say something, as it is to save it without text.
      const hasEmptied = drafts.at(drafts.all.below(above)).some((draft) => draft.emptied)
      if (isUnticked && !hasEmptied) continue
      if (!type.hasSchema) return { ...edit, ...blank }
      // So it goes only if its schema will not have it like this.
      const own = { value: setIn(screen.read(above), relative(address, above), value, given) }
      return { ...edit, ...own, emptied: { ...own, others: [blank] } }
    }
  }

  /** The values of the fields at and below an address, if nothing is entered in any of them. */
  function emptyParts(address: string, edit: Edit): unknown[] | undefined {
    if (address === edit.address) return [edit.value]
    const draft = drafts.get(address)
    if (typed.all.get(address)?.isVetted === false) return undefined
    if (draft?.emptied || draft?.unreadable) return draft.emptied && [undefined]
    const value = screen.shape(address)
    if (value != null && !isPlain(value)) {
      const isHoldingIt = isContainer(value) && isWithin(edit.address, address)
      return !isHoldingIt && (isEmpty(value) || value === false) ? [value] : undefined
    }
    const edited = [...drafts.all.below(address), ...typed.all.below(address)]
    const parts = [...childKeys(value).map((key) => join(address, key)), ...edited]
    const found: unknown[] = []
    for (const part of parts) {
      const values = emptyParts(part, edit)
      if (!values) return undefined
      found.push(...values)
    }
    return found
  }

  return blankedObject
}

/** Whether none of its fields holds anything. */
const isHollow = (value: unknown): boolean =>
  isPlain(value) ? Object.values(value).every(isHollow) : isEmpty(value)
