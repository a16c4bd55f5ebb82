/**
 * Says when unreadable text stops blocking the form. A user types "abc" for the number of seats, and
 * then unticks "I have a car", which turns that field off. The text is kept for when the field comes
 * back, but meanwhile it shows no error and does not stop Submit.
 */
import type { Cell } from '../cells/cell.js'
import type { Draft } from '../edits/drafts.js'
import { isConditional, type Rule } from '../rules/rule.js'
import type { Store } from '../store.js'
import { isOnPage } from '../watchers.js'

/** What has been true of a field at any time since its text was typed. */
export interface FieldHistory {
  /** A test or a schema has known it. */
  readonly wasTested: boolean
  /** No condition had turned it off. */
  readonly wasOn: boolean
}

/** The draft's history, with what is true now added to it. */
export const historyOf = (store: Store, { cell, history }: Draft): FieldHistory => {
  const wasTested = !!history?.wasTested || isTested(store, cell)
  const isOnNow = () => !hasLeftConfig(store, cell, wasTested) && isOn(store, cell, () => true)
  return { wasTested, wasOn: !!history?.wasOn || isOnNow() }
}

/** Whether a `when`, another variant or a new config has turned the field of unreadable text off. */
export const isOff = (store: Store, { cell, history }: Draft): boolean => {
  const { wasTested, wasOn } = history!
  if (hasLeftConfig(store, cell, wasTested)) return true
  const isOffPage = isOnPage(cell) === false
  // A `when` on the object around it may only make that object required. So it counts if it is
  // about all of the object's fields, or else once this field has left the page.
  if (isOn(store, cell, (rule) => !!rule.schema || !!rule.isSection || isOffPage)) return false

  const hasOnlyConditionalTests = store.rules.rulesAt(store.screen, cell).every(isConditional)
  if (isOffPage) return wasOn || hasOnlyConditionalTests
  // The user can still see the text. It is wrong if they typed it while the field was off already,
  // or if the field has a test that always runs.
  return wasOn && hasOnlyConditionalTests
}

const isTested = (store: Store, cell: Cell) =>
  store.rules.rulesAt(store.screen, cell).length > 0 || !!store.types.shapeAt(cell).isDeclared

/** A render has taken away both the field's tests and its input. */
const hasLeftConfig = (store: Store, cell: Cell, wasTested: boolean) =>
  wasTested && !isTested(store, cell) && !isOnPage(cell)

/** Its `when`s decide. Without any, a field is on unless its variant is not the chosen one. */
const isOn = (store: Store, field: Cell, counts: (rule: Rule) => boolean): boolean =>
  store.rules.compiled.links?.isOn(store, field, counts) ??
  !store.types.shapeAt(field).isOfOtherVariant
