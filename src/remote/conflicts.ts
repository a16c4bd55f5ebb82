import { AddressMap, type AddressLookup } from '../engine/cells/cell-map.js'
import type { Transactions } from '../engine/transaction.js'

export interface Conflict {
  /** The server's value. */
  readonly value: unknown
  /** The user has vetted the attribute since, and so confirmed their own. */
  readonly isSettled: boolean
}

/** Owns the attributes that both the user and the server have changed. */
export class Conflicts {
  readonly #all = new AddressMap<Conflict>()
  readonly #transactions: Transactions

  constructor(transactions: Transactions) {
    this.#transactions = transactions
  }

  get all(): AddressLookup<Conflict> {
    return this.#all
  }

  add(address: string, value: unknown): void {
    this.#all.set(address, { value, isSettled: false })
    this.#transactions.touch()
  }

  settleNear(address: string): void {
    for (const near of this.#all.overlapping(address)) {
      this.#all.set(near, { value: this.#all.get(near)!.value, isSettled: true })
      this.#transactions.note('confirmed', near)
    }
  }

  endWithin(address: string): void {
    for (const below of this.#all.within(address)) this.#all.delete(below)
  }

  /** A conflict is over once the user has nothing of their own left at its address. */
  endUnless(isEdited: (address: string) => boolean, touched: Iterable<string>): void {
    if (!this.#all.size) return
    for (const near of new Set([...touched].flatMap((at) => this.#all.overlapping(at)))) {
      if (isEdited(near)) continue
      this.#all.delete(near)
      this.#transactions.touch()
    }
  }
}
