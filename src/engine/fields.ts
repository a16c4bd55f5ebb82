/** Which field shows a cell. A list or an object may be entered in one input, as with `asList`. */
import type { Cell } from './cells/cell.js'
import type { Store } from './store.js'
import { isOnPage, watchersAt, watchersWithin, type Watcher } from './watchers.js'

const hasInput = (watcher: Watcher) => !!watcher.element

/** Whether the cell's whole value is entered in one input. */
export const isOneField = (store: Store, cell: Cell): boolean =>
  watchersAt(cell).some(hasInput) || !!store.rules.formatAt(store.screen, cell)

/** The cell itself, unless only a value around it has a field: `tags` for `tags.2`. */
export const fieldOf = (store: Store, cell: Cell): Cell => {
  if (isOnPage(cell)) return cell
  for (let above = cell.parent; !above.isRoot; above = above.parent) {
    if (isOneField(store, above)) return above
  }
  return cell
}

/** Whether the page has inputs, and none of them is for this cell. */
export const hasNoInput = (store: Store, cell: Cell): boolean =>
  isOnPage(cell) !== undefined && !watchersWithin(fieldOf(store, cell)).some(hasInput)

/** Whether its `false` is a "No" that the user has picked, and not a checkbox left unticked. */
export const isChoice = (cell: Cell): boolean =>
  watchersAt(cell).some((watcher) => watcher.isChoice)
