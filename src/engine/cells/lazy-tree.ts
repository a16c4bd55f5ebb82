import { isPlain } from '../../data/equality.js'
import { relative, split } from '../../data/path.js'
import { childOf, hasChild, setIn, type Placement } from '../../data/tree.js'

/**
 * An immutable value that is copied lazily, so that a commit to one of 10,000 attributes does not
 * copy the other 9,999. Until somebody reads a part, writes go into the same copy of it.
 */
export class Tree {
  /** The copies that nobody has read yet. */
  #owned = new WeakSet<object>()
  #root: unknown
  /** Top-level values that are newer than the root's. Whoever asks for the root pays for its copy. */
  readonly #newer = new Map<string, unknown>()

  constructor(root: unknown) {
    this.#root = root
  }

  /** The value, to look at and let go: a later write may change it in place. */
  peek(address = ''): unknown {
    const newer = this.#newer
    if (!address) {
      for (const [key, value] of newer) this.#root = setIn(this.#root, key, value, {}, this.#owned)
      newer.clear()
      return this.#root
    }
    const keys = split(address)
    let value = newer.has(keys[0]!) ? newer.get(keys[0]!) : childOf(this.#root, keys[0]!)
    for (let depth = 1; depth < keys.length; depth++) value = childOf(value, keys[depth]!)
    return value
  }

  /** The value, good only for its kind and its keys. */
  shape(address: string): unknown {
    return address ? this.peek(address) : this.#root
  }

  /** The value, to keep or hand out: it never changes. */
  read(address = ''): unknown {
    const value = this.peek(address)
    if (address) this.#release(value)
    else this.#owned = new WeakSet()
    return value
  }

  #release(value: unknown): void {
    if (typeof value !== 'object' || !this.#owned.delete(value!)) return
    for (const child of Object.values(value!)) this.#release(child)
  }

  write(address: string, value: unknown, placement: Placement = {}): void {
    const top = split(address)[0]
    const owned = this.#owned
    const keepsTop = top && !(placement.removes && top === address)
    if (keepsTop && isPlain(this.#root) && hasChild(this.#root, top)) {
      this.#newer.set(top, setIn(this.peek(top), relative(address, top), value, placement, owned))
    } else this.#root = setIn(this.peek(), address, value, placement, owned)
  }
}

/** The part of a Tree that changes nothing. */
export type TreeReader = Pick<Tree, 'peek' | 'read' | 'shape'>
