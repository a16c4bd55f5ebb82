import { AddressMap, type AddressLookup } from '../cells/cell-map.js'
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

  /**
   * Without failures, not even none, it forgets that the address was tested. An address that fails
   * again keeps its place among the others, or judging the same twice would change the state.
   */
  replace(tested: string, failures: readonly Failure[] | undefined): void {
    const old = this.#byTested.get(tested)
    const stays = old && failures && new Set(failures.map(({ address }) => address))
    for (const failure of old ?? NONE) this.#unlist(failure, stays?.has(failure.address))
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

  #unlist(failure: Failure, keepsPlace?: boolean): void {
    const others = this.at(failure.address).filter((other) => other !== failure)
    if (others.length || keepsPlace) this.#byAddress.set(failure.address, others)
    else this.#byAddress.delete(failure.address)
  }

  clear(): void {
    this.#byTested.clear()
    this.#byAddress.clear()
  }
}

export type FailureLookup = Omit<Failures, 'replace' | 'remove' | 'clear'>
