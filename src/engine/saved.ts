import { isContainer } from '../data/equality.js'
import { heldIn, isAlike } from '../data/tree.js'
import { CellMap } from './cells/cell-map.js'
import type { Cell } from './cells/cell.js'
import { differences } from './cells/differences.js'
import { Tree } from './cells/lazy-tree.js'
import type { Store } from './store.js'
import type { Commit } from './transaction.js'

/** Owns what was last saved, and the list of cells in which the model differs from it. */
export class Saved {
  readonly #store: Store
  readonly tree: Tree
  /** As they were vetted, in the order first changed. */
  readonly modified = new CellMap<true>()
  /** Where something other than a commit has changed either side in this transaction. */
  readonly #moved = new Set<Cell>()

  constructor(store: Store) {
    this.#store = store
    this.tree = new Tree(store.root, store.initial)
  }

  isModified(cell: Cell): boolean {
    return !isAlike(this.#store.model.read(cell), this.tree.read(cell))
  }

  /** The innermost cells at or below this one in which the model differs. */
  editsWithin(cell: Cell): Cell[] {
    return differences(this.tree.read(cell), this.#store.model.read(cell), cell)
  }

  /** Takes what a record holds at a cell, be that nothing. */
  take(record: unknown, cell = this.#store.root): void {
    const write = heldIn(record, cell.keys)
    for (const changed of differences(this.tree.read(cell), write.value, cell)) {
      this.#moved.add(changed)
      this.#store.transactions.touch(changed)
    }
    this.tree.write(cell, write)
    this.#store.transactions.touch()
  }

  noteMoved(cell: Cell): void {
    this.#moved.add(cell)
  }

  /** Brings the modified cells up to date. It looks only where something has changed. */
  recount(commits: readonly Commit[]): void {
    const modified = this.modified
    const entryOf = (cell: Cell) => modified.above(cell)[0] ?? cell
    let last: Cell | undefined
    for (const { cell } of commits) {
      const entry = entryOf(cell)
      // The cells of a list that is listed whole need only one look at it.
      if (entry !== last) this.#list((last = entry))
    }
    if (!this.#moved.size) return

    for (const entry of new Set(Array.from(this.#moved, entryOf))) {
      for (const cell of modified.within(entry)) if (!this.isModified(cell)) modified.delete(cell)
      if (modified.has(entry)) continue
      for (const cell of this.editsWithin(entry)) {
        if (entryOf(cell) === cell && !modified.has(cell)) this.#list(cell)
      }
    }
    this.#moved.clear()
  }

  /** Lists a cell in place of those below it, if it is modified. */
  #list(cell: Cell): void {
    const modified = this.modified
    for (const below of modified.below(cell)) modified.delete(below)
    if (this.isModified(cell)) return void modified.set(cell, true)
    modified.delete(cell)
    // Equal lists may differ in their rows' keys, and later edits are compared by key.
    const value = this.#store.model.read(cell)
    if (isContainer(value)) this.tree.write(cell, { value })
  }

  reset(record: unknown): void {
    this.tree.write(this.#store.root, { value: record })
    this.modified.clear()
    this.#moved.clear()
  }
}
