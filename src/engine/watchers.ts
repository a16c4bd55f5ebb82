/** Subscriptions to single cells, which is what keeps an edit from waking the rest of the form. */
import { NONE } from '../data/collections.js'
import type { Cell } from './cells/cell.js'

/** Wakes when anything at, above or below its cell changes. */
export interface Watcher {
  wake(): void
  /** It shows typed text, so it wakes for every keystroke at its cell. */
  readonly showsText?: boolean
  /** The input that it stands for, if any. */
  readonly element?: unknown
  /** That input is a radio button or a select. */
  readonly isChoice?: boolean
  /** Looks for text that has come into that input without an event. */
  notice?(isValidating?: boolean): void
}

/** By root: how many of a store's watchers stand for an input. */
const inputCounts = /* @__PURE__ */ new WeakMap<Cell, number>()

export const watch = (cell: Cell, watcher: Watcher): void => {
  cell.watchers = watchersAt(cell).concat(watcher)
  count(cell, watcher, 1)
}

export const unwatch = (cell: Cell, watcher: Watcher): void => {
  cell.watchers = watchersAt(cell).filter((other) => other !== watcher)
  count(cell, watcher, -1)
}

const count = (cell: Cell, watcher: Watcher, by: number): void => {
  cell.watched += by
  if (!cell.isRoot) count(cell.parent, watcher, by)
  else if (watcher.element) inputCounts.set(cell, (inputCounts.get(cell) ?? 0) + by)
}

export const watchersAt = (cell: Cell): readonly Watcher[] => cell.watchers ?? NONE

export const watchersWithin = (cell: Cell): readonly Watcher[] => {
  const own = watchersAt(cell)
  return cell.watched > own.length ? [...own, ...cell.children.flatMap(watchersWithin)] : own
}

/** Those at, above and below these cells, each once. */
export const watchersNear = (cells: Iterable<Cell>): Set<Watcher> => {
  const watchers = new Set<Watcher>()
  const addAbove = (cell: Cell) => {
    if (cell.isRoot) return
    addAbove(cell.parent)
    for (const watcher of watchersAt(cell.parent)) watchers.add(watcher)
  }
  for (const cell of cells) {
    addAbove(cell)
    for (const watcher of watchersWithin(cell)) watchers.add(watcher)
  }
  return watchers
}

/** Whether a field is on the page, at or below a cell. Unknown while no input at all is bound. */
export const isOnPage = (cell: Cell): boolean | undefined => {
  let root = cell
  while (!root.isRoot) root = root.parent
  return inputCounts.get(root) ? cell.watched > 0 : undefined
}
