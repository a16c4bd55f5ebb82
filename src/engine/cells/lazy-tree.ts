import { isPlain } from '../../data/equality.js'
import { childOf, copyOf, hasChild, putChild, setIn, type Write } from '../../data/tree.js'
import type { Cell } from './cell.js'

interface Written {
  value: unknown
  removes?: boolean | undefined
  /** The children that have been written since, of which `value` knows nothing yet. */
  newer?: Cell[] | undefined
}

/**
 * A record that is read and written by cell. A write copies nothing: it marks its cell as newer in
 * each cell above, and reading an object or a list copies that once. So a paste of 10,000 cells
 * copies their list one time, and no value that has been handed out ever changes.
 */
export class Tree {
  readonly root: Cell
  readonly #written = new Map<Cell, Written>()

  constructor(root: Cell, value: unknown) {
    this.root = root
    this.#written.set(root, { value })
  }

  /** The value, without the copying: good only for its kind, and for a list's row keys. */
  glance(cell: Cell): unknown {
    const written = this.#written.get(cell)
    return written ? written.value : childOf(this.glance(cell.parent), cell.key)
  }

  read(cell = this.root): unknown {
    const written = this.#written.get(cell)
    if (!written) return childOf(this.glance(cell.parent), cell.key)
    if (written.newer) {
      const copy = copyOf(written.value as never)
      for (const child of written.newer) {
        this.read(child)
        putChild(copy, child.key, this.#written.get(child)!)
        this.#written.delete(child)
      }
      written.value = copy
      written.newer = undefined
    }
    return written.value
  }

  /** Whether the key or row is there, be its value `undefined`. */
  has(cell: Cell): boolean {
    const written = this.#written.get(cell)
    return written ? !written.removes : hasChild(this.glance(cell.parent), cell.key)
  }

  write(cell: Cell, write: Write): void {
    const { value, removes } = write
    if (removes && !this.has(cell)) return
    // A key that comes back is its object's last, so its removal has to be carried out first.
    if (this.#written.get(cell)?.removes) this.read(cell.parent)
    const holder = this.glance(cell.parent)
    if (cell.isRoot || isPlain(holder) || (!removes && hasChild(holder, cell.key))) {
      this.#forgetBelow(cell)
      const written = this.#entryAt(cell)
      written.value = value
      written.removes = removes
      written.newer = undefined
    } else {
      // A row comes or goes, or there is no object yet to hold the key.
      this.write(cell.parent, { value: setIn(this.read(cell.parent), [cell.key], write) })
    }
  }

  #forgetBelow(cell: Cell): void {
    for (const child of this.#written.get(cell)?.newer ?? []) {
      this.#forgetBelow(child)
      this.#written.delete(child)
    }
  }

  /** What has been written at a cell. If nothing has, it is listed as newer in the cell above. */
  #entryAt(cell: Cell): Written {
    let written = this.#written.get(cell)
    if (!written) {
      const above = this.#entryAt(cell.parent)
      if (!above.newer?.push(cell)) above.newer = [cell]
      written = { value: childOf(above.value, cell.key), removes: false, newer: undefined }
      this.#written.set(cell, written)
    }
    return written
  }
}

/** The part of a Tree that changes nothing. */
export type TreeReader = Omit<Tree, 'write'>
