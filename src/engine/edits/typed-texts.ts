import { CellMap, type CellLookup } from '../cells/cell-map.js'
import type { Cell } from '../cells/cell.js'
import type { Entered } from '../shapes/text.js'
import type { Store } from '../store.js'

/** What is in an input that has not been left yet. */
export interface Typed extends Entered {
  /** It has been vetted after a pause, while its user stays in the input. */
  readonly isVetted: boolean
}

/** Owns the text that is being typed. */
export class TypedTexts {
  readonly #store: Store
  readonly #all = new CellMap<Typed>()
  readonly all: CellLookup<Typed> = this.#all

  constructor(store: Store) {
    this.#store = store
  }

  get(cell: Cell): Typed | undefined {
    return this.#all.get(cell)
  }

  get hasUnvetted(): boolean {
    return this.#all.size > 0 && [...this.#all.values()].some(({ isVetted }) => !isVetted)
  }

  set(cell: Cell, { text, inputType, parsed }: Entered): void {
    this.#all.set(cell, { text, inputType, parsed, isVetted: false })
    this.#store.transactions.touchText(cell)
  }

  /** Changes what nothing shows, which needs no transaction. */
  amend(typed: Typed, change: Partial<Typed>): void {
    Object.assign(typed, change)
  }

  end(cell: Cell): void {
    if (!this.#all.delete(cell)) return
    this.#store.transactions.touchText(cell)
    this.#store.errors.unmute(cell)
  }

  reset(): void {
    this.#all.clear()
  }
}
