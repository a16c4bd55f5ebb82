import { AddressMap, type AddressLookup } from './cells/cell-map.js'
import { isContainer } from '../data/equality.js'
import { Tree, type TreeReader } from './cells/lazy-tree.js'
import { differences, getIn, hasIn, isAlike } from '../data/tree.js'
import type { Commit, Transactions } from './transaction.js'

/** Owns what was last saved, and the list of attributes in which the model differs from it. */
export class Saved {
  readonly #model: TreeReader
  readonly #transactions: Transactions
  readonly #tree: Tree
  /** As they were vetted, in the order first changed. */
  readonly #modified = new AddressMap<true>()
  /** Where something else than a commit has changed either side in this transaction. */
  readonly #moved = new Set<string>()

  constructor(initial: unknown, model: TreeReader, transactions: Transactions) {
    this.#tree = new Tree(initial)
    this.#model = model
    this.#transactions = transactions
  }

  get tree(): TreeReader {
    return this.#tree
  }

  get modified(): AddressLookup<true> {
    return this.#modified
  }

  isModified(address: string): boolean {
    return !isAlike(this.#model.peek(address), this.#tree.peek(address))
  }

  /** Takes what a record holds at an address, be that nothing. */
  take(record: unknown, address = ''): void {
    const value = getIn(record, address)
    for (const changed of differences(this.#tree.peek(address), value, address)) {
      this.#moved.add(changed)
      this.#transactions.touch(changed)
    }
    this.#tree.write(address, value, { removes: !hasIn(record, address) })
    this.#transactions.touch()
  }

  noteMoved(address: string): void {
    this.#moved.add(address)
  }

  /** Brings the modified attributes up to date. It looks only where something has changed. */
  recount(commits: readonly Commit[]): void {
    if (!commits.length && !this.#moved.size) return
    const modified = this.#modified
    const entryOf = (address: string) => modified.above(address)[0] ?? address
    let last: string | undefined
    for (const { address } of commits) {
      const entry = entryOf(address)
      // The cells of a list that is listed whole need only one look at it.
      if (entry !== last) this.#list((last = entry))
    }

    for (const entry of new Set(Array.from(this.#moved, entryOf))) {
      for (const at of modified.within(entry)) if (!this.isModified(at)) modified.delete(at)
      if (modified.has(entry)) continue
      for (const at of differences(this.#tree.peek(entry), this.#model.peek(entry), entry)) {
        if (entryOf(at) === at && !modified.has(at)) this.#list(at)
      }
    }
    this.#moved.clear()
  }

  /** Lists an attribute in place of its parts, if it is modified. */
  #list(address: string): void {
    const modified = this.#modified
    for (const below of modified.below(address)) modified.delete(below)
    if (this.isModified(address)) return void modified.set(address, true)
    modified.delete(address)
    // Equal lists may differ in their rows' keys, and later edits are compared by key.
    const value = this.#model.read(address)
    if (isContainer(value)) this.#tree.write(address, value)
  }

  reset(record: unknown): void {
    this.#tree.write('', record)
    this.#modified.clear()
    this.#moved.clear()
  }
}
