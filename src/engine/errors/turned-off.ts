/**
 * Says when unreadable text stops blocking the form. A user types "abc" for the number of seats, and
 * then unticks "I have a car", which turns that field off. The text is kept for when the field comes
 * back, but meanwhile it shows no error and does not stop Submit.
 */
import type { Cell } from '../cells/cell.js'
import type { Draft } from '../edits/drafts.js'
import { isConditional } from '../rules/rule.js'
import type { Store } from '../store.js'
import { isOnPage } from '../watchers.js'

/** What has been true of a field at least once since its text was typed. */
export interface FieldHistory {
  /** The config had a test for it, or a schema named it. */
  readonly wasInConfig: boolean
  /** It was turned on. */
  readonly wasOn: boolean
}

/** The draft's history, with what is true now added to it. */
export const historyOf = (store: Store, { cell, history }: Draft): FieldHistory => {
  const wasInConfig = !!history?.wasInConfig || isInConfig(store, cell)
  const isOnNow = () => !hasLeftConfig(store, cell, wasInConfig) && isOn(store, cell, true)
  return { wasInConfig, wasOn: !!history?.wasOn || isOnNow() }
}

/** Whether a `when`, another variant or a new config has turned the field of unreadable text off. */
export const isOff = (store: Store, { cell, history }: Draft): boolean => {
  const { wasInConfig, wasOn } = history!
  if (hasLeftConfig(store, cell, wasInConfig)) return true
  // Not `!isOnPage`: that is undefined in a form without bound inputs, where nothing has left a page.
  const isOffPage = isOnPage(cell) === false
  // A `when` on the object around it may only make that object required. So it turns the field off
  // only if it is about all of the object's fields, or once this field has left the page.
  if (isOn(store, cell, isOffPage)) return false

  // Text that was typed while the field was on, and that no test would look at now, is let go.
  // Either reason is enough once the input has gone. While the user can see it, it takes both. A
  // warning blocks nothing, and so does not count as a test here.
  const hasOnlyConditionalTests = store.rules
    .rulesAt(store.screen, cell)
    .every((rule) => isConditional(rule) || rule.warning)
  return isOffPage ? wasOn || hasOnlyConditionalTests : wasOn && hasOnlyConditionalTests
}

const isInConfig = (store: Store, cell: Cell) =>
  store.rules.rulesAt(store.screen, cell).length > 0 || !!store.types.shapeAt(cell).isDeclared

/** A render has taken away the field's tests, and it has no input. */
const hasLeftConfig = (store: Store, cell: Cell, wasInConfig: boolean) =>
  wasInConfig && !isInConfig(store, cell) && !isOnPage(cell)

/**
 * Its own `when`s decide, or else those of the objects around it: all of them with `countsAll`, and
 * otherwise those on a schema or on a whole section. Without any, a field is on unless its variant is
 * not the chosen one.
 */
const isOn = (store: Store, field: Cell, countsAll: boolean): boolean =>
  store.rules.compiled.links?.isOn(store, field, countsAll) ??
  !store.types.shapeAt(field).isOfOtherVariant
