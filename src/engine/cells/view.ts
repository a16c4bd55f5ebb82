import { isContainer } from '../../data/equality.js'
import { checkedKeys, isIndex } from '../../data/path.js'
import { indexOfKey, isMadeKey, keyAt } from '../../data/rows.js'
import { childKeys, getIn, hasChild } from '../../data/tree.js'
import type { Cell } from './cell.js'
import { Layers } from './layers.js'
import { Tree, type TreeReader } from './lazy-tree.js'

/** Starts the key of a row that is not there. No escaped key can start so. */
const MISSING_ROW = '~?'

/**
 * The model as it would be with some drafts in it. With all of them it is the screen; with a few
 * it is a candidate for a commit. Nothing is copied until an object is read.
 */
export class View {
  readonly #model: TreeReader
  readonly #layers: Layers

  constructor(model: TreeReader, layers = new Layers()) {
    this.#model = model
    this.#layers = layers
  }

  /** The cell of the innermost layer at or above this one. */
  cover(cell: Cell): Cell | undefined {
    if (!this.#layers.size || cell.isRoot) return undefined
    const layer = this.#layers.get(cell)
    return layer && !layer.unreadable ? cell : this.cover(cell.parent)
  }

  /** The value without the layers below it. */
  base(cell: Cell): unknown {
    const cover = this.cover(cell)
    return cover
      ? getIn(this.#layers.get(cover)!.value, cell.keysFrom(cover))
      : this.#model.read(cell)
  }

  /** The same, good only for its kind. */
  #kindOf(cell: Cell): unknown {
    return this.cover(cell) ? this.base(cell) : this.#model.glance(cell)
  }

  read(cell = this.#model.root): unknown {
    return this.#layers.over(cell, this.base(cell))
  }

  /** The value, good only for its kind and its rows' keys. Cheap to ask for again and again. */
  glance(cell: Cell): unknown {
    const value = this.#kindOf(cell)
    return Array.isArray(value) ? this.#layers.withNewRows(cell, value) : value
  }

  isRow(cell: Cell): boolean {
    return Array.isArray(this.#kindOf(cell.parent))
  }

  /** Whether the cell has a place: its row is there, or the object that holds it. */
  has(cell: Cell): boolean {
    const layers = this.#layers
    const holder = this.#kindOf(cell.parent)
    if (Array.isArray(holder)) return !!layers.get(cell)?.order || hasChild(holder, cell.key)
    if (isContainer(holder) || layers.hasWithin(cell)) return true
    // A value laid below a null makes an object of it.
    return layers.below(cell.parent).some((below) => !layers.get(below)!.unreadable)
  }

  /** Whether the key itself is there, be its value `undefined`. */
  hasKey(cell: Cell): boolean {
    if (this.#layers.has(cell)) return true
    if (this.cover(cell.parent)) return hasChild(this.base(cell.parent), cell.key)
    return !cell.isRoot && this.#model.has(cell)
  }

  /** The outermost object that a write to the cell would have to make, if any. */
  missingAbove({ parent }: Cell): Cell | undefined {
    return this.#kindOf(parent) == null ? (this.missingAbove(parent) ?? parent) : undefined
  }

  /** The cell of an attribute. A row that is not there gets a cell that holds nothing. */
  cellOf(attribute: string): Cell {
    let cell = this.#model.root
    for (const key of checkedKeys(attribute)) {
      // An attribute names a row by its position, and never by its key.
      const list = (isIndex(key) || isMadeKey(key)) && this.glance(cell)
      if (!Array.isArray(list)) cell = cell.child(key)
      else cell = cell.child(+key < list.length ? keyAt(list, +key) : MISSING_ROW + key)
    }
    return cell
  }

  attributeOf({ parent, key }: Cell): string {
    if (parent.isRoot) return key
    const list = this.glance(parent)
    const index = Array.isArray(list) ? indexOfKey(list, key) : -1
    return `${this.attributeOf(parent)}.${index < 0 ? key.replace(MISSING_ROW, '') : index}`
  }

  /** The cells that the keys of a pattern stand for. */
  expand(pattern: readonly string[]): Cell[] {
    return pattern.reduce(
      (cells, step) =>
        cells.flatMap((cell) => this.keysFor(step, cell).map((key) => cell.child(key))),
      [this.#model.root],
    )
  }

  /** The keys below a cell that one step of a pattern stands for. */
  keysFor(step: string, cell: Cell): readonly string[] {
    const holder = this.glance(cell)
    if (step === '*') return childKeys(Array.isArray(holder) ? holder : this.read(cell))
    if (!Array.isArray(holder)) return [step]
    return +step < holder.length ? [keyAt(holder, +step)] : []
  }
}

/** A view of a finished record, such as the model that was sent to a server. */
export const viewOf = (root: Cell, record: unknown): View => new View(new Tree(root, record))
