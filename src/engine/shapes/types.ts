import { indexOfKey } from '../../data/rows.js'
import { CellMap } from '../cells/cell-map.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'
import { ValueType } from './value-type.js'
import { changesVariant } from './variants.js'
import { createShape, type Blank, type Shape, type Step } from './shape.js'

const kindOf = (value: unknown) => (value === null || value === '' ? value : typeof value)

/** Finds the shape and the type of each cell on screen. Owns the memory of what edits have replaced. */
export class Types {
  readonly #store: Store
  /** By cell, one of each kind of value that it has held, the latest first. */
  readonly #held = new CellMap<unknown[]>()
  #shape: Shape | undefined
  /** The values that a strict variant has made go, for when their user comes back to the one before. */
  readonly setAside = new Map<Cell, Blank>()

  constructor(store: Store) {
    this.#store = store
  }

  shapeAt(cell: Cell): Shape {
    if (!cell.isRoot) return this.shapeAt(cell.parent).below(this.#stepTo(cell))
    const { plan } = this.#store.rules.compiled
    return this.#shape?.plan === plan ? this.#shape : (this.#shape = createShape(plan))
  }

  /** The type of the model itself, from which to walk down beside some other record. */
  ofModel(...newer: unknown[]): ValueType {
    return new ValueType(this.shapeAt(this.#store.root), [
      ...new Set([...newer, this.#store.saved.tree.read(), this.#store.initial]),
    ])
  }

  at(cell: Cell): ValueType {
    const shown = this.#store.screen.glance(cell)
    const entered = this.#store.tester.inputOf(cell, shown) ?? shown
    return cell.lineage.reduce((type, step) => {
      const held = this.#held.get(step) ?? []
      return type.below({ ...this.#stepTo(step), held: step === cell ? [entered, ...held] : held })
    }, this.ofModel())
  }

  #stepTo({ parent, key }: Cell): Step {
    const holder = this.#store.screen.glance(parent)
    const index = Array.isArray(holder) ? indexOfKey(holder, key) : undefined
    return { key, index, read: (tag) => this.#store.screen.glance(parent.child(tag)) }
  }

  /** Notes that a value is about to be replaced. It may be the last that shows the type or blank. */
  noteReplaced(cell: Cell, old: unknown, value: unknown): void {
    if (changesVariant(old, value))
      for (const below of this.#held.below(cell)) this.#held.delete(below)
    if (kindOf(old) === kindOf(value)) return
    const held = this.#held.get(cell) ?? []
    if (!held.some((one) => kindOf(one) === kindOf(old))) this.#held.set(cell, [old, ...held])
  }

  reset(): void {
    this.#held.clear()
    this.setAside.clear()
  }
}
