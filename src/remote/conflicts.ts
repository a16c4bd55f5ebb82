import { CellMap, type CellLookup } from '../engine/cells/cell-map.js'
import type { Cell } from '../engine/cells/cell.js'
import type { RemoteStore } from './store.js'

export interface Conflict {
  /** The server's value. */
  readonly value: unknown
  /** The user has vetted the attribute since, and so confirmed their own. */
  readonly isSettled: boolean
}

/** Owns the cells that both the user and the server have changed. */
export class Conflicts {
  readonly #store: RemoteStore
  readonly #all = new CellMap<Conflict>()
  readonly all: CellLookup<Conflict> = this.#all

  constructor(store: RemoteStore) {
    this.#store = store
  }

  add(cell: Cell, value: unknown): void {
    this.#all.set(cell, { value, isSettled: false })
    this.#store.transactions.touch()
  }

  settleNear(cell: Cell): void {
    for (const near of this.#all.near(cell)) {
      this.#all.set(near, { ...this.#all.get(near)!, isSettled: true })
      this.#store.transactions.note('confirmed', near)
    }
  }

  endWithin(cell: Cell): void {
    for (const below of this.#all.within(cell)) this.#all.delete(below)
  }

  /** A conflict is over once the user has nothing of their own left at its cell. */
  endUnedited(touched: Iterable<Cell>): void {
    if (!this.#all.size) return
    for (const near of new Set([...touched].flatMap((cell) => this.#all.near(cell)))) {
      if (this.#store.isEdited(near)) continue
      this.#all.delete(near)
      this.#store.transactions.touch()
    }
  }
}
