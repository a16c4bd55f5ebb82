import { isEqual, isPlain } from '../../data/equality.js'
import { haveSameKeys, keysOf } from '../../data/rows.js'
import { childKeys, childOf } from '../../data/tree.js'
import type { Cell } from './cell.js'

/** The innermost cells at which two values of a cell differ. A list with other rows differs whole. */
export const differences = (a: unknown, b: unknown, cell: Cell, found: Cell[] = []): Cell[] => {
  if (a === b) return found
  if (Array.isArray(a) && Array.isArray(b) && haveSameKeys(a, b)) {
    keysOf(a).forEach((key, at) => {
      if (!isEqual(a[at], b[at])) differences(a[at], b[at], cell.child(key), found)
    })
  } else if (isPlain(a) && isPlain(b)) {
    for (const key of new Set([...childKeys(a), ...childKeys(b)])) {
      const one = childOf(a, key)
      const other = childOf(b, key)
      if (one !== other) differences(one, other, cell.child(key), found)
    }
  } else if (!isEqual(a, b)) found.push(cell)
  return found
}
