import { split } from '../../data/path.js'
import { isMadeKey } from '../../data/rows.js'
import type { Watcher } from '../watchers.js'

/** Has no keys, not even `constructor` or `__proto__`, for objects to inherit. */
const NO_KEYS: Record<string, never> = /* @__PURE__ */ Object.create(null)

/** How many rows may be added before the next sweep. It grows with the list, so sweeping stays linear. */
let untilSweep = 0

/**
 * One attribute of one store, made when it is first asked for. A row's cell hangs under the row's
 * key and not its position, so whatever is kept by cell follows the row when it moves.
 */
export class Cell {
  /** The root stands for the model itself, and is its own parent. */
  readonly parent: Cell
  /** Escaped, as in a path. */
  readonly key: string
  readonly depth: number
  /** Every field has some, so `Watchers` keeps them here, which takes less room than a table. */
  watchers: readonly Watcher[] | undefined
  /** How many watchers it has, with those below it. */
  watched = 0
  /** An object, as the rows of a list then share one layout, where each would need a Map of its own. */
  #children: Record<string, Cell | WeakRef<Cell>> | undefined

  constructor(parent?: Cell, key = '') {
    this.parent = parent ?? this
    this.key = key
    this.depth = parent ? parent.depth + 1 : 0
  }

  get isRoot(): boolean {
    return !this.depth
  }

  /** Whether no cell has been made below it. */
  get isLeaf(): boolean {
    return !this.#children
  }

  child(key: string): Cell {
    return alive(this.#children?.[key]) ?? this.#add(key)
  }

  /** Rows come and go without end, so the cell of an added row lasts only while it is in use. */
  #add(key: string): Cell {
    const children = (this.#children ??= Object.create(NO_KEYS))
    const cell = (children[key] = new Cell(this, key))
    if (isMadeKey(key) && typeof WeakRef !== 'undefined') {
      children[key] = new WeakRef(cell)
      if (!untilSweep--) {
        untilSweep = 0
        for (const each in children) {
          if (alive(children[each])) untilSweep++
          else delete children[each]
        }
      }
    }
    return cell
  }

  /** The children that have been made. */
  get children(): Cell[] {
    return Object.values(this.#children ?? NO_KEYS).flatMap((child) => alive(child) ?? [])
  }

  /** The cells from the top down to this one, without the root. */
  get lineage(): Cell[] {
    return this.isRoot ? [] : [...this.parent.lineage, this]
  }

  /** The keys that lead to it from a cell above it. */
  keysFrom(outer: { depth: number }): string[] {
    return this.depth > outer.depth ? [...this.parent.keysFrom(outer), this.key] : []
  }

  get keys(): string[] {
    return this.keysFrom({ depth: 0 })
  }

  /** Its keys as text: like an attribute, but with row keys in place of positions. */
  get address(): string {
    return this.depth > 1 ? `${this.parent.address}.${this.key}` : this.key
  }

  /** Whether it is this cell or below it. */
  isWithin(outer: Cell): boolean {
    return this.depth > outer.depth ? this.parent.isWithin(outer) : this === outer
  }

  overlaps(other: Cell): boolean {
    return this.isWithin(other) || other.isWithin(this)
  }
}

const alive = (child: Cell | WeakRef<Cell> | undefined) =>
  child instanceof Cell ? child : child?.deref()

/** The cell that a dotted list of keys leads to. For an attribute, use a view's `cellOf`. */
export const cellAt = (root: Cell, address: string): Cell =>
  split(address).reduce((cell, key) => cell.child(key), root)

/** Sorts outer cells before inner ones. */
export const byDepth = (a: Cell, b: Cell): number => a.depth - b.depth

/** Whether a set holds a cell, or one above it. */
export const covers = (cells: { has(cell: Cell): boolean }, cell: Cell): boolean =>
  cells.has(cell) || (!cell.isRoot && covers(cells, cell.parent))

/** The cells that lie within no other, each once. */
export const outermost = (cells: Iterable<Cell>): Cell[] => {
  const all = new Set(cells)
  return [...all].filter((cell) => cell.isRoot || !covers(all, cell.parent))
}
