import { AddressMap } from './cell-map.js'
import { lastKey, parentOf } from '../../data/path.js'
import { insertRows } from '../../data/rows.js'
import type { Placement } from '../../data/tree.js'

/** A value laid over the model. */
export interface Layer extends Placement {
  readonly value: unknown
  /** Set for text that has no value, which lays nothing over the model. */
  readonly unreadable?: unknown
}

interface NewRows {
  addresses: Set<string>
  /** The list that they were last put into, and what came of it. */
  last?: [base: unknown[], withRows: unknown[]] | undefined
}

/** Layers by address. It knows which are new rows, so a list's keys cost no look at its cells. */
export class Layers<T extends Layer> extends AddressMap<T> {
  #newRows: Map<string, NewRows> | undefined

  override set(address: string, layer: T): this {
    this.#forgetRow(address, !layer.order)
    if (layer.order) {
      const lists = (this.#newRows ??= new Map())
      const list = parentOf(address)
      if (!lists.get(list)?.addresses.add(address))
        lists.set(list, { addresses: new Set([address]) })
    }
    return super.set(address, layer)
  }

  override delete(address: string): boolean {
    this.#forgetRow(address, true)
    return super.delete(address)
  }

  override clear(): void {
    this.#newRows = undefined
    super.clear()
  }

  #forgetRow(address: string, isGone: boolean): void {
    const rows = this.#newRows?.get(parentOf(address))
    if (rows) rows.last = undefined
    if (isGone && rows?.addresses.delete(address) && !rows.addresses.size) {
      this.#newRows!.delete(parentOf(address))
    }
  }

  withNewRows(address: string, list: unknown[]): unknown[] {
    const rows = this.#newRows?.get(address)
    if (!rows) return list
    if (rows.last?.[0] !== list) {
      const added = [...rows.addresses].flatMap((row) => {
        const { value, order, unreadable } = this.get(row)!
        return unreadable ? [] : { key: lastKey(row), value, order: order! }
      })
      rows.last = [list, insertRows(list, added)]
    }
    return rows.last[1]
  }
}
