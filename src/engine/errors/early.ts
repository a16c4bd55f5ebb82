/**
 * Says which errors come too early. Ticking "I am a company" reveals a VAT number, which is empty
 * and so invalid. Its error holds the tick out of the model, but stays hidden until the user has
 * been in the VAT field, or presses Submit.
 */
import { isEmpty } from '../../data/equality.js'
import type { Draft } from '../edits/drafts.js'
import { fieldOf } from '../fields.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import { isOtherVariant } from '../shapes/variants.js'
import type { Store } from '../store.js'
import { isOnPage } from '../watchers.js'

/**
 * Whether a failure is in a field that another edit has only just revealed. `holder` is the draft of
 * the object or list that the failing value came in with, if it did.
 */
export const isEarly = (store: Store, failure: Failure, holder: Draft | undefined): boolean => {
  // `validate` and Submit show everything, and an error of the whole form has no field to reach.
  if (store.runs.isUrgent || failure.cell.isRoot) return false
  // The user has edited this very field, or the one input in which its whole object is entered.
  if (
    store.drafts.all.hasWithin(failure.cell) ||
    (holder && fieldOf(store, failure.cell) === holder.cell)
  )
    return false
  // Rows are left out here: a new row hides its own errors, and a vetted list shows them all.
  if (holder && (holder.order || Array.isArray(holder.value))) return false

  const value = store.screen.base(failure.cell)
  const isBlank = isEmpty(value) || value === false
  // React has yet to render a field that the edit reveals, be there an old value in it.
  if (isOnPage(failure.cell) === false && (isBlank || (failure.isConditional && !holder)))
    return true
  // A wrong value is worth showing at once. So is an empty list, which may have no input to reach.
  if (!isBlank || Array.isArray(value)) return false
  // The user has begun an object that was null, in another of its fields.
  if (store.screen.missingAbove(failure.cell)) return true
  if (holder) return bringsField(store, holder, failure)
  // Another field has made this one required, through a `when` or a schema. Or its user is still
  // typing in the other, such as a password that this one must confirm.
  return (
    failure.isConditional || isFromSchema(failure) || (!failure.attempt && store.typed.all.size > 0)
  )
}

/** Whether an object that was vetted whole has a field that it did not have before. */
const bringsField = (store: Store, holder: Draft, { cell }: Failure): boolean => {
  if (holder.brings === 'variant' || !store.model.has(cell)) return true
  const object = cell.parent
  // An optional object is given anew as `{}`, while the model still has the old one.
  if (!store.screen.hasKey(cell) && store.types.at(object).startingBlank) return true
  return isOtherVariant(store.model.read(object), (tag) => store.screen.base(object.child(tag)))
}
