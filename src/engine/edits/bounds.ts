/** Owns the limit on what the store may change of its own accord, as by a fill or an emptied object. */
export class Bounds {
  #allows: (address: string) => boolean = () => true

  allows(address: string): boolean {
    return this.#allows(address)
  }

  /** For a server, where a request may change only what it is permitted to. */
  confine(allows: (address: string) => boolean): void {
    this.#allows = allows
  }
}
