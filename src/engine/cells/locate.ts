/** Finds the cell for an attribute that a caller or a server has written, which may have no place. */
import { isContainer } from '../../data/equality.js'
import { misuse, toDotted } from '../../data/path.js'
import type { Cell } from './cell.js'
import type { View } from './view.js'

/** The first step to a cell that names no row, or goes into a value that has no keys. */
const gapAbove = (view: View, cell: Cell): Cell | undefined => {
  if (cell.depth < 2) return undefined
  const holder = view.glance(cell.parent)
  const isGap = Array.isArray(holder) ? !view.has(cell) : holder != null && !isContainer(holder)
  return gapAbove(view, cell.parent) ?? (isGap ? cell : undefined)
}

/** The cell of an attribute that is about to be written. Throws if it has no place. */
export const cellToWrite = (view: View, attribute: string, cell = view.cellOf(attribute)): Cell => {
  if (cell.isRoot) throw misuse(attribute, 'is not an attribute. To replace the model, use reset.')
  const gap = gapAbove(view, cell)
  if (!gap) return cell
  const holder = view.glance(gap.parent)
  throw misuse(
    attribute,
    Array.isArray(holder)
      ? `names no row of a list of ${holder.length}. Add the row first.`
      : 'goes into a value that is no plain object. Vet that value whole.',
  )
}

/** Where a server's error shows: at its attribute, or at the nearest value that holds it. */
export const nearestCell = (view: View, attribute: string): Cell => {
  try {
    const asWritten = view.cellOf(attribute)
    const cell = view.hasKey(asWritten) ? asWritten : view.cellOf(toDotted(attribute))
    return gapAbove(view, cell)?.parent ?? cell
  } catch {
    // A name that is no path is still an error to show, so it goes to the form.
    return view.cellOf('')
  }
}
