import { isContainer } from '../../data/equality.js'
import { Layers, type Layer } from './layers.js'
import { Tree, type TreeReader } from './lazy-tree.js'
import {
  byDepth,
  checkedKeys,
  isIndex,
  join,
  lastKey,
  lineage,
  misuse,
  parentOf,
  relative,
  split,
  toDotted,
} from '../../data/path.js'
import { indexOfKey, keyAt } from '../../data/rows.js'
import { childKeys, getIn, hasChild, setIn } from '../../data/tree.js'

/** Starts the key of a row that is not there. No escaped key can start so. */
const MISSING_ROW = '~?'

/**
 * The model as it would be with some drafts in it. With all of them it is the screen; with a few
 * it is a candidate for a commit. Nothing is copied until an object is read.
 */
export class View {
  readonly #model: TreeReader
  readonly #layers: Layers<Layer>

  constructor(model: TreeReader, layers = new Layers<Layer>()) {
    this.#model = model
    this.#layers = layers
  }

  /** The address of the innermost layer at or above this one. */
  cover(address: string): string | undefined {
    if (!this.#layers.size) return undefined
    for (let above = address; above; above = parentOf(above)) {
      const layer = this.#layers.get(above)
      if (layer && !layer.unreadable) return above
    }
  }

  /** The value without the layers below it. */
  base(address: string, how: 'read' | 'shape' = 'read'): unknown {
    const cover = this.cover(address)
    if (!cover) return this.#model[how](address)
    return getIn(this.#layers.get(cover)!.value, relative(address, cover))
  }

  read(address = ''): unknown {
    const base = this.base(address)
    if (!this.#layers.hasBelow(address)) return base
    const owned = new WeakSet<object>()
    return [...this.#layers.below(address)].sort(byDepth).reduce((value, below) => {
      const layer = this.#layers.get(below)!
      if (layer.unreadable) return value
      return setIn(value, relative(below, address), layer.value, layer, owned)
    }, base)
  }

  /** The value, good only for its kind and its rows' keys. Cheap to ask for again and again. */
  shape(address: string): unknown {
    const base = this.base(address, 'shape')
    return Array.isArray(base) ? this.#layers.withNewRows(address, base) : base
  }

  isRow(address: string): boolean {
    return address.includes('.') && Array.isArray(this.base(parentOf(address), 'shape'))
  }

  /** Whether the address has a place: its row is there, or the object that holds it. */
  has(address: string): boolean {
    if (!address) return true
    const layers = this.#layers
    const above = parentOf(address)
    const parent = this.base(above, 'shape')
    if (Array.isArray(parent)) {
      return !!layers.get(address)?.order || hasChild(parent, lastKey(address))
    }
    if (isContainer(parent) || layers.has(address) || layers.hasBelow(address)) return true
    // A value laid below a null makes an object of it.
    return layers.below(above).some((below) => !layers.get(below)!.unreadable)
  }

  /** Whether the key itself is there, be its value `undefined`. */
  hasKey(address: string): boolean {
    return this.#layers.has(address) || hasChild(this.shape(parentOf(address)), lastKey(address))
  }

  /** The outermost object that a write to the address would have to make, if any. */
  missingAbove(address: string): string | undefined {
    let missing: string | undefined
    for (let above = parentOf(address); above; above = parentOf(above)) {
      if (this.base(above, 'shape') != null) break
      missing = above
    }
    return missing
  }

  /** The address of an attribute. A row that is not there gets an address that holds nothing. */
  addressOf(attribute: string): string {
    const keys = checkedKeys(attribute)
    if (keys.length === 1) return keys[0]!
    let address = ''
    for (const key of keys) {
      const list = address && isIndex(key) && this.shape(address)
      if (!Array.isArray(list)) address = join(address, key)
      else address = join(address, +key < list.length ? keyAt(list, +key) : MISSING_ROW + key)
    }
    // The caller's own string, where it will do, spares each field a copy.
    return address === attribute ? attribute : address
  }

  /** Where an error from outside shows: at its attribute, or at the nearest value that holds it. */
  nearestAddress(attribute: string): string {
    try {
      const written = this.addressOf(attribute)
      const address = this.hasKey(written) ? written : this.addressOf(toDotted(attribute))
      const gap = this.#gapIn(address)
      return gap ? parentOf(gap) : address
    } catch {
      // A name that is no path is still an error to show, so it goes to the form.
      return ''
    }
  }

  /** The address of an attribute that is about to be written. Throws if it has no place. */
  locate(attribute: string): string {
    const address = this.addressOf(attribute)
    if (!address) throw misuse(attribute, 'is not an attribute. To replace the model, use reset.')
    const gap = this.#gapIn(address, split(attribute))
    if (!gap) return address
    const parent = this.shape(parentOf(gap))
    throw misuse(
      attribute,
      Array.isArray(parent)
        ? `names no row of a list of ${parent.length}. Add the row first.`
        : 'goes into a value that is no plain object. Vet that value whole.',
    )
  }

  /** The first step of an address that names no row, or goes into a value that has no keys. */
  #gapIn(address: string, written?: readonly string[]): string | undefined {
    return lineage(address).find((step, depth) => {
      const parent = depth ? this.base(parentOf(step), 'shape') : undefined
      if (!Array.isArray(parent)) return parent != null && !isContainer(parent)
      return !this.has(step) || (written && !isIndex(written[depth]!))
    })
  }

  attributeOf(address: string): string {
    if (!address.includes('.')) return address
    let attribute = ''
    let above = ''
    for (const key of split(address)) {
      const parent = above && this.shape(above)
      const index = Array.isArray(parent) ? indexOfKey(parent, key) : -1
      attribute = join(attribute, index < 0 ? key.replace(MISSING_ROW, '') : String(index))
      above = join(above, key)
    }
    return attribute
  }

  /** The addresses that a pattern stands for. A key in `stars` fixes the `*` of the same rank. */
  expand(pattern: string, stars: readonly (string | undefined)[] = []): string[] {
    let addresses = ['']
    let rank = 0
    for (const key of split(pattern)) {
      const fixed = key === '*' ? stars[rank++] : undefined
      const next: string[] = []
      for (const address of addresses) {
        for (const one of fixed ? [fixed] : this.#keysFor(key, address))
          next.push(join(address, one))
      }
      addresses = next
    }
    return addresses
  }

  /** The keys below an address that one step of a pattern stands for. */
  #keysFor(step: string, address: string): readonly string[] {
    const parent = this.shape(address)
    if (step === '*') return childKeys(Array.isArray(parent) ? parent : this.read(address))
    if (!Array.isArray(parent)) return [step]
    return +step < parent.length ? [keyAt(parent, +step)] : []
  }
}

/** A view of a finished value, such as the model that was sent to a server. */
export const viewOf = (value: unknown): View => new View(new Tree(value))
