import { CellMap } from '../engine/cells/cell-map.js'
import type { Cell } from '../engine/cells/cell.js'
import type { Edit } from '../engine/edits/drafts.js'
import type { PatchOperation } from './patch.js'
import type { RemoteStore } from './store.js'

export interface Conflict {
  /** The server's value. */
  readonly value: unknown
}

/** What autosave adds with `onConflict: 'ask'`. */
export interface Asking {
  /** Whether its user has yet to answer the conflict at a cell. */
  isOpen(conflict: Cell): boolean
  /** Whether an edit near a conflict is its user's answer to it. */
  isAnswer(edit: Edit, conflict: Cell): boolean
  /** Whether a value in the answer to a request is somebody else's work. `before` is `saved` as it was then. */
  isBeside(cell: Cell, before: unknown, theirs: unknown): boolean
  /** For a conflict at a list with ids: the rows that it is about. */
  rowsIn(list: Cell): readonly Cell[] | undefined
  /** Notes what the server may hold now. What it returns writes that into a patch's operations. */
  prepareFrom(): (operations: PatchOperation[]) => PatchOperation[]
}

/** Owns the cells that both the user and the server have changed. */
export class Conflicts {
  readonly #store: RemoteStore
  readonly all = new CellMap<Conflict>()
  asking: Asking | undefined

  constructor(store: RemoteStore) {
    this.#store = store
  }

  add(cell: Cell, value: unknown): void {
    this.all.set(cell, { value })
    this.#store.transactions.touch()
  }

  end(cell: Cell): void {
    this.all.delete(cell)
    this.#store.transactions.touch()
  }

  /** With `asking`, those stay that wait for their user. */
  endWithin(cell: Cell, asking?: Asking): void {
    for (const below of this.all.within(cell)) if (!asking?.isOpen(below)) this.all.delete(below)
  }

  /** A conflict is over once the user has nothing of their own left at its cell. */
  endUnedited(touched: Iterable<Cell>): void {
    if (!this.all.size) return
    for (const near of new Set([...touched].flatMap((cell) => this.all.near(cell))))
      if (!this.#store.isEdited(near)) this.end(near)
  }
}
