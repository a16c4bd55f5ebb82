import { insertRows } from '../../data/rows.js'
import { setIn, type Write } from '../../data/tree.js'
import { CellMap } from './cell-map.js'
import { byDepth, type Cell } from './cell.js'

/** A value laid over the model. */
export interface Layer extends Write {
  /** Set for text that has no value, which lays nothing over the model. */
  readonly unreadable?: unknown
}

/** Layers by cell. It knows which are new rows, so a list's keys cost no look at its other layers. */
export class Layers<T extends Layer = Layer> extends CellMap<T> {
  #newRows: CellMap<true> | undefined
  /** By list: the rows that the new ones were last put among, and what came of it. */
  #lists: Map<Cell, [rows: unknown[], withNew: unknown[]]> | undefined
  /** The last list that the layers were laid over, as every row's test may read the same one. */
  #last: [cell: Cell, base: unknown, value: unknown] | undefined

  override set(cell: Cell, layer: T): this {
    this.#last = undefined
    this.#lists?.delete(cell.parent)
    if (layer.order) (this.#newRows ??= new CellMap()).set(cell, true)
    else this.#newRows?.delete(cell)
    return super.set(cell, layer)
  }

  override delete(cell: Cell): boolean {
    this.#last = undefined
    if (this.#newRows?.delete(cell)) this.#lists?.delete(cell.parent)
    return super.delete(cell)
  }

  /** A cell's value with the layers below that cell in it. */
  over(cell: Cell, base: unknown): unknown {
    if (!this.hasBelow(cell)) return base
    if (this.#last?.[0] !== cell || this.#last[1] !== base) {
      const copies = new Set()
      let value = base
      for (const below of [...this.below(cell)].sort(byDepth)) {
        const layer = this.get(below)!
        if (!layer.unreadable) value = setIn(value, below.keysFrom(cell), layer, copies)
      }
      if (!Array.isArray(value)) return value
      this.#last = [cell, base, value]
    }
    return this.#last[2]
  }

  withNewRows(list: Cell, rows: unknown[]): unknown[] {
    if (!this.#newRows?.hasBelow(list)) return rows
    const lists = (this.#lists ??= new Map())
    if (lists.get(list)?.[0] !== rows) {
      const added = this.#newRows.below(list).flatMap((row) => {
        const { value, order, unreadable } = this.get(row)!
        return unreadable || row.parent !== list ? [] : { key: row.key, value, order: order! }
      })
      lists.set(list, [rows, insertRows(rows, added)])
    }
    return lists.get(list)![1]
  }
}

export const layersOf = (entries: Iterable<readonly [Cell, Layer]>): Layers => {
  const layers = new Layers()
  for (const [cell, layer] of entries) layers.set(cell, layer)
  return layers
}
