import { NONE } from '../../data/collections.js'
import { covers, type Cell } from './cell.js'

/** A Map by cell that also finds what lies above and below a cell, without a scan. */
export class CellMap<T> extends Map<Cell, T> {
  /** By each cell above its own. It is made when first needed, which after plain edits is never. */
  #below: Map<Cell, Set<Cell>> | undefined

  override set(cell: Cell, value: T): this {
    if (this.#below && !this.has(cell)) this.#index(cell)
    return super.set(cell, value)
  }

  #index(cell: Cell): void {
    const below = this.#below!
    for (let above = cell.parent; !above.isRoot; above = above.parent)
      if (!below.get(above)?.add(cell)) below.set(above, new Set<Cell>().add(cell))
  }

  override delete(cell: Cell): boolean {
    if (!super.delete(cell)) return false
    for (let above = cell.parent; this.#below && !above.isRoot; above = above.parent) {
      const below = this.#below.get(above)!
      if (below.delete(cell) && !below.size) this.#below.delete(above)
    }
    return true
  }

  override clear(): void {
    this.#below = undefined
    super.clear()
  }

  /** Its cells strictly above this one, outermost first. */
  above({ parent, isRoot }: Cell): readonly Cell[] {
    if (isRoot || !this.size) return NONE
    return this.has(parent) ? [...this.above(parent), parent] : this.above(parent)
  }

  /** Its cells strictly below this one. */
  below(cell: Cell): readonly Cell[] {
    if (!this.hasBelow(cell)) return NONE
    return [...(this.#below?.get(cell) ?? this.keys())].filter((one) => one !== cell)
  }

  hasBelow(cell: Cell): boolean {
    if (!this.size || cell.isLeaf) return false
    if (cell.isRoot) return this.size > +this.has(cell)
    if (!this.#below) {
      this.#below = new Map()
      for (const each of this.keys()) this.#index(each)
    }
    return this.#below.has(cell)
  }

  within(cell: Cell): readonly Cell[] {
    return this.has(cell) ? [cell, ...this.below(cell)] : this.below(cell)
  }

  hasWithin(cell: Cell): boolean {
    return this.has(cell) || this.hasBelow(cell)
  }

  /** Its cells at, above and below this one. */
  near(cell: Cell): readonly Cell[] {
    return this.size ? [...this.above(cell), ...this.within(cell)] : NONE
  }

  hasNear(cell: Cell): boolean {
    return this.size > 0 && (this.hasBelow(cell) || covers(this, cell))
  }
}

/** The part of a CellMap that changes nothing. */
export type CellLookup<T> = Omit<CellMap<T>, 'set' | 'delete' | 'clear'>

export const cellSet = (cells: Iterable<Cell>): CellMap<true> => {
  const set = new CellMap<true>()
  for (const cell of cells) set.set(cell, true)
  return set
}
