import { NONE } from '../../data/collections.js'
import { CellMap } from '../cells/cell-map.js'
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
  readonly all = new CellMap<Typed>()

  constructor(store: Store) {
    this.#store = store
  }

  get(cell: Cell): Typed | undefined {
    return this.all.get(cell)
  }

  /** The cells whose text has yet to be vetted. */
  get unvetted(): readonly Cell[] {
    return this.all.size ? [...this.all.keys()].filter((cell) => !this.get(cell)!.isVetted) : NONE
  }

  set(cell: Cell, { text, inputType, parsed }: Entered): void {
    // The first keystroke makes an attribute dirty, which is part of the public state.
    this.#store.transactions[this.get(cell)?.isVetted === false ? 'touchText' : 'touch'](cell)
    this.all.set(cell, { text, inputType, parsed, isVetted: false })
  }

  /** Changes what nothing shows, which needs no transaction. */
  amend(typed: Typed, change: Partial<Typed>): void {
    Object.assign(typed, change)
  }

  end(cell: Cell): void {
    if (!this.all.delete(cell)) return
    this.#store.transactions.touch(cell)
    this.#store.errors.unmute(cell)
  }

  reset(): void {
    this.all.clear()
  }
}
