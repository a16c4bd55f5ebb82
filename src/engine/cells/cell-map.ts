import { parentOf } from '../../data/path.js'

const NONE: readonly string[] = []

/** A Map by path that also finds what lies above and below a path, without a scan. */
export class AddressMap<T> extends Map<string, T> {
  #descendants: Map<string, Set<string>> | undefined

  override set(address: string, value: T): this {
    if (this.has(address)) return super.set(address, value)
    for (let above = parentOf(address); above; above = parentOf(above)) {
      const descendants = (this.#descendants ??= new Map())
      if (!descendants.get(above)?.add(address)) descendants.set(above, new Set().add(address))
    }
    return super.set(address, value)
  }

  override delete(address: string): boolean {
    if (!super.delete(address)) return false
    for (let above = parentOf(address); above; above = parentOf(above)) {
      const below = this.#descendants!.get(above)!
      if (below.delete(address) && !below.size) this.#descendants!.delete(above)
    }
    return true
  }

  override clear(): void {
    this.#descendants = undefined
    super.clear()
  }

  /** The addresses held strictly above this one, outermost first. */
  above(address: string): readonly string[] {
    let found = NONE
    for (let above = address; above && this.size;) {
      above = parentOf(above)
      if (this.has(above)) found = [above, ...found]
    }
    return found
  }

  /** The addresses held strictly below this one. */
  below(address: string): readonly string[] {
    if (!address) return [...this.keys()].filter(Boolean)
    const below = this.#descendants?.get(address)
    return below ? [...below] : NONE
  }

  hasBelow(address: string): boolean {
    return address ? !!this.#descendants?.has(address) : this.size > +this.has('')
  }

  within(address: string): readonly string[] {
    return this.has(address) ? [address, ...this.below(address)] : this.below(address)
  }

  /** Whether anything is held at, above or below the address. */
  overlaps(address: string): boolean {
    return this.has(address) || this.hasBelow(address) || this.above(address).length > 0
  }

  overlapping(address: string): readonly string[] {
    const above = this.above(address)
    return above.length ? above.concat(this.within(address)) : this.within(address)
  }
}

/** The part of an AddressMap that changes nothing. */
export type AddressLookup<T> = Omit<AddressMap<T>, 'set' | 'delete' | 'clear'>

/** Addresses, for asking what lies above and below them. */
export function addressSet(addresses: Iterable<string>): AddressMap<true> {
  const set = new AddressMap<true>()
  for (const address of addresses) set.set(address, true)
  return set
}
