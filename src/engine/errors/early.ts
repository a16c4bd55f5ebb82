/**
 * Says which errors come too early. Ticking "I am a company" reveals a VAT number, which is empty
 * and so invalid. Its error keeps the tick out of the model, but is marked as early and not shown.
 * `Errors.reveal` shows it once the user has left the VAT field, or presses Submit.
 */
import { isEmpty } from '../../data/equality.js'
import type { Draft } from '../edits/drafts.js'
import { fieldOf } from '../fields.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import { isOtherVariant } from '../shapes/variants.js'
import type { Store } from '../store.js'
import { isOnPage } from '../watchers.js'

/**
 * Whether a failure is in a field that another edit has only just revealed. If the failing value came
 * in as a part of an object or a list that was set whole, `whole` is the draft of that.
 */
export const isEarly = (store: Store, failure: Failure, whole: Draft | undefined): boolean => {
  // `validate` and Submit show everything, and an error of the whole form has no field to reach.
  if (store.runs.validations || failure.cell.isRoot) return false
  // The user has edited this very field, or the one input in which its whole object is entered.
  if (
    store.drafts.all.hasWithin(failure.cell) ||
    (whole && fieldOf(store, failure.cell) === whole.cell)
  )
    return false
  // A list that is set whole shows all its errors. Those of a new row, which is a draft with an
  // `order`, never get here while they are too early: settle.ts drops them.
  if (whole && (whole.order || Array.isArray(whole.value))) return false

  const value = store.screen.base(failure.cell)
  const isBlank = isEmpty(value) || value === false
  // React has yet to render the field that the edit reveals. One that a `when` has just turned on
  // is early even with an old value in it. (`isOnPage` is undefined in a form without inputs.)
  if (isOnPage(failure.cell) === false && (isBlank || (failure.isConditional && !whole)))
    return true
  // A wrong value is worth showing at once. So is an empty list, which may have no input to reach.
  if (!isBlank || Array.isArray(value)) return false
  // The user has begun an object that was null, in another of its fields.
  if (store.screen.missingAbove(failure.cell)) return true
  if (whole) return bringsField(store, whole, failure)
  // Another field has made this one required, through a `when` or a schema.
  if (failure.isConditional || isFromSchema(failure)) return true
  // A keystroke elsewhere has caused it, as in a password that this field must confirm. Unlike a blur
  // or a click, a keystroke is no `attempt`.
  return !failure.attempt && store.typed.all.size > 0
}

/** Whether an object that was set whole has a field that it did not have before. */
const bringsField = (store: Store, whole: Draft, { cell }: Failure): boolean => {
  if (whole.brings === 'variant' || !store.model.has(cell)) return true
  const object = cell.parent
  // An optional object is given anew as `{}`, while the model still has the old one.
  if (!store.screen.hasKey(cell) && store.types.at(object).startingBlank) return true
  // `brings` tells of the object itself. A union deeper inside it may have changed its variant too.
  return isOtherVariant(store.model.read(object), (tag) => store.screen.base(object.child(tag)))
}
