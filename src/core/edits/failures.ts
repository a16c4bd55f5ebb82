import { AddressMap, type AddressLookup } from '../../data/address-map.js'
import type { Failure } from '../rules/failure.js'

const NONE: readonly Failure[] = []

/** Failures, replaced by the address that was tested and looked up by the one that shows them. */
export class Failures {
  readonly #byTested = new AddressMap<Set<Failure>>()
  readonly #byAddress = new AddressMap<readonly Failure[]>()

  /** The addresses that have been tested, be there no failure. */
  get tested(): AddressLookup<unknown> {
    return this.#byTested
  }

  get addresses(): AddressLookup<unknown> {
    return this.#byAddress
  }

  at(address: string): readonly Failure[] {
    return this.#byAddress.get(address) ?? NONE
  }

  of(tested: string): readonly Failure[] {
    const failures = this.#byTested.get(tested)
    return failures ? [...failures] : NONE
  }

  /** Without failures, not even none, it forgets that the address was tested. */
  replace(tested: string, failures: readonly Failure[] | undefined): void {
    for (const failure of this.#byTested.get(tested) ?? NONE) this.#unlist(failure)
    if (!failures) return void this.#byTested.delete(tested)
    this.#byTested.set(tested, new Set(failures))
    for (const failure of failures) {
      this.#byAddress.set(failure.address, [...this.at(failure.address), failure])
    }
  }

  remove(failure: Failure): void {
    const others = this.#byTested.get(failure.tested)!
    this.#unlist(failure)
    if (others.delete(failure) && !others.size) this.#byTested.delete(failure.tested)
  }

  #unlist(failure: Failure): void {
    const others = this.at(failure.address).filter((other) => other !== failure)
    if (others.length) this.#byAddress.set(failure.address, others)
    else this.#byAddress.delete(failure.address)
  }

  clear(): void {
    this.#byTested.clear()
    this.#byAddress.clear()
  }
}

export type FailureLookup = Omit<Failures, 'replace' | 'remove' | 'clear'>
