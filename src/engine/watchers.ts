import { AddressMap } from './cells/cell-map.js'

/** Wakes when anything at, above or below its address changes. */
export interface Watcher {
  wake(): void
  /** It shows typed text, so it wakes for every keystroke at its address. */
  readonly showsText?: boolean
  /** The input that it stands for, if any. */
  readonly element?: unknown
  /** That input is a radio button or a select. */
  readonly isChoice?: boolean
}

const NONE: readonly Watcher[] = []

/** Owns the subscriptions to single addresses, which is what keeps an edit from waking the rest. */
export class Watchers {
  readonly #byAddress = new AddressMap<readonly Watcher[]>()
  #inputs = 0

  add(address: string, watcher: Watcher): void {
    if (watcher.element) this.#inputs++
    this.#byAddress.set(address, this.at(address).concat(watcher))
  }

  delete(address: string, watcher: Watcher): void {
    if (watcher.element) this.#inputs--
    const others = this.at(address).filter((other) => other !== watcher)
    if (others.length) this.#byAddress.set(address, others)
    else this.#byAddress.delete(address)
  }

  at(address: string): readonly Watcher[] {
    return this.#byAddress.get(address) ?? NONE
  }

  /** Whether a field is shown at or below an address. Nothing, while no input is bound. */
  shows(address: string): boolean | undefined {
    const all = this.#byAddress
    return this.#inputs ? all.has(address) || all.hasBelow(address) : undefined
  }

  within(address: string): Watcher[] {
    return this.#byAddress.within(address).flatMap((below) => this.at(below))
  }

  /** Those at, above and below these addresses, each once. */
  near(addresses: Iterable<string>): Set<Watcher> {
    const watchers = new Set<Watcher>()
    if (!this.#byAddress.size) return watchers
    for (const address of addresses) {
      for (const near of this.#byAddress.overlapping(address)) {
        for (const watcher of this.at(near)) watchers.add(watcher)
      }
    }
    return watchers
  }
}
