import { isContainer } from '../../data/equality.js'
import { keyAt } from '../../data/rows.js'
import { childOf, hasChild } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'
import { isOnPage } from '../watchers.js'

/**
 * Where a schema's issue shows: at its attribute, or else at the nearest one above. `below` is its
 * path in `value`, which counts rows as the schema was given them.
 */
export const placeIssue = (
  store: Store,
  tested: Cell,
  below: readonly string[],
  value: unknown,
): Cell => {
  let cell = tested
  for (const name of below) {
    const list = Array.isArray(value) ? value : undefined
    if (list && !(+name < list.length)) break
    const next = cell.child(list ? keyAt(list, +name) : name)
    if (!list && !hasChild(value, name) && !isAttribute(store, next, value)) break
    cell = next
    value = childOf(value, next.key)
  }
  return cell
}

/** Whether a key that an object lacks is an attribute all the same, such as an optional one. */
const isAttribute = (store: Store, cell: Cell, object: unknown): boolean => {
  const isShown = isOnPage(cell)
  if (isShown) return true
  if (!isContainer(object) || cell.key === '__proto__') return false
  const { isDeclared, isOfOtherVariant, plan } = store.types.shapeAt(cell)
  // A field may be about to mount, so only a validation goes by its not being on the page.
  const isKnown = isDeclared ?? !(store.runs.validations && isShown === false)
  return isKnown || isOfOtherVariant || plan.entries.length > 0
}
