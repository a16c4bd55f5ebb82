import { AddressMap, type AddressLookup } from '../cells/cell-map.js'
import type { Entered } from '../shapes/text.js'
import type { Errors } from '../errors/errors.js'
import type { Transactions } from '../transaction.js'

/** What is in an input that has not been left yet. */
export interface Typed extends Entered {
  /** It has been vetted after a pause, while its user stays in the input. */
  readonly isVetted: boolean
}

/** Owns the text that is being typed. */
export class TypedTexts {
  readonly #all = new AddressMap<Typed>()
  readonly #errors: Errors
  readonly #transactions: Transactions

  constructor(errors: Errors, transactions: Transactions) {
    this.#errors = errors
    this.#transactions = transactions
  }

  get all(): AddressLookup<Typed> {
    return this.#all
  }

  get hasUnvetted(): boolean {
    if (this.#all.size) for (const { isVetted } of this.#all.values()) if (!isVetted) return true
    return false
  }

  set(address: string, { text, inputType, parsed }: Entered): void {
    this.#all.set(address, { text, inputType, parsed, isVetted: false })
    this.#transactions.touchText(address)
  }

  /** Changes text that nothing shows, which needs no transaction. */
  retype(typed: Typed, text: string): void {
    Object.assign(typed, { text })
  }

  markVetted(typed: Typed): void {
    Object.assign(typed, { isVetted: true })
  }

  end(address: string): void {
    if (!this.#all.delete(address)) return
    this.#transactions.touchText(address)
    this.#errors.unmute(address)
  }

  reset(): void {
    this.#all.clear()
  }
}
