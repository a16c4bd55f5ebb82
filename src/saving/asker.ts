/** `onConflict: 'ask'`: says which values wait for their user to choose, and what counts as that choice. */
import {
  cellSet,
  differences,
  unsavedParts,
  type Asking,
  type Cell,
  type Conflict,
  type Edit,
  type Sent,
  type Store,
} from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { rowsById } from '../data/match-rows.js'
import { alignRows, movesRows } from '../data/rows.js'
import { childKeys, childOf, getIn, hasChild, hasIn, heldIn, setIn } from '../data/tree.js'
import { isOpen, openConflicts } from './confirmations.js'
import { linkedTo } from './due.js'
import { prepareFrom } from './patch-from.js'
import { secretsOf } from './secrets.js'

export class Asker implements Asking {
  readonly #store: Store
  readonly #passwords: Iterable<Cell>
  readonly #seen = new WeakSet<Conflict>()
  /** The conflicts that came while their user was typing there. Finishing the word is no answer. */
  readonly #midWord = new Set<Cell>()
  /** By list: the rows that one side has removed and the other has changed. */
  readonly #rows = new Map<Cell, Set<Cell>>()
  /** `saved` as it was before the latest change. */
  #saved: unknown

  constructor(store: Store, passwords: Iterable<Cell>) {
    this.#store = store
    this.#passwords = passwords
    this.#saved = store.saved.tree.read()
  }

  prepareFrom() {
    return prepareFrom(this.#store, secretsOf(this.#store, this.#passwords))
  }

  isAnswer(edit: Edit, conflict: Cell): boolean {
    const { cell, value } = edit
    if (!conflict.isWithin(cell) || ('text' in edit && this.#midWord.has(conflict))) return false
    // Adding, removing or moving a row says nothing of the other rows.
    const shown = this.#store.screen.read(cell)
    const isListWithIds = !!rowsById(value) && !!rowsById(shown)
    return !isListWithIds || (!edit.isRearranging && !movesRows(alignRows(value, shown), shown))
  }

  /** Our patch changes only the cells that it names, so any other change in its answer is a colleague's. */
  isBeside(cell: Cell, before: unknown, theirs: unknown): boolean {
    const { tree } = this.#store.saved
    const isUnsent = (at: Cell) => isEqual(getIn(before, at.keys), tree.read(at))
    // A row that its user has removed meanwhile is merged whole, though the request sent one cell of it.
    const changed = hasIn(before, cell.keys) ? differences(tree.read(cell), theirs, cell) : []
    return isUnsent(cell) || changed.some(isUnsent)
  }

  rowsIn(list: Cell): readonly Cell[] | undefined {
    const { model, saved } = this.#store
    const rows = this.#rows.get(list)
    return rows && [...rows].filter((row) => model.has(row) !== saved.tree.has(row))
  }

  /** To be called after each change of the store. */
  look(): void {
    const { screen, typed, saved, conflicts, transactions } = this.#store
    const before = this.#saved
    this.#saved = saved.tree.read()
    for (const cell of this.#midWord) if (!typed.all.hasNear(cell)) this.#midWord.delete(cell)
    for (const list of this.#rows.keys()) if (!this.isOpen(list)) this.#rows.delete(list)

    for (const [cell, conflict] of conflicts.all) {
      // Its user has removed the row, with both values in it.
      if (cell.lineage.some((row) => screen.isRow(row) && !screen.has(row)))
        transactions.run(() => conflicts.end(cell))
      if (!this.isOpen(cell) || this.#seen.has(conflict)) continue
      this.#seen.add(conflict)
      if (typed.all.hasNear(cell)) this.#midWord.add(cell)
      this.#noteRows(cell, getIn(before, cell.keys))
    }
    // Its user has taken the server's side, row by row.
    for (const list of this.#rows.keys()) {
      if (this.rowsIn(list)!.length) continue
      this.#rows.delete(list)
      transactions.run(() => conflicts.end(list))
    }
  }

  isOpen(cell: Cell): boolean {
    return isOpen(this.#store, cell)
  }

  #noteRows(list: Cell, old: unknown): void {
    const { model, saved } = this.#store
    const [mine, theirs] = [model.read(list), saved.tree.read(list)]
    if (!rowsById(mine) || !rowsById(theirs)) return void this.#rows.delete(list)
    const differing = [...childKeys(mine), ...childKeys(theirs)].filter(
      (key) => hasChild(mine, key) !== hasChild(theirs, key),
    )
    const changed = differing.filter((key) => !isEqual(childOf(old, key), childOf(theirs, key)))
    // A stored edit that has come back does not tell which of the rows the server has changed.
    const keys = changed.length || this.#rows.has(list) ? changed : differing
    const rows = [...(this.#rows.get(list) ?? []), ...keys.map((key) => list.child(key))]
    if (rows.length) this.#rows.set(list, new Set(rows))
  }

  /** The cells of the open conflicts, and the edits that were tested together with those. */
  get waiting(): Cell[] {
    const store = this.#store
    const open = openConflicts(store)
    const cells = new Set(open.flatMap((cell) => this.rowsIn(cell) ?? cell))
    for (const cell of cells) {
      // A test of a whole list must not keep its other rows from being saved.
      const isListAbove = (one: Cell) =>
        cell.isWithin(one) && Array.isArray(store.model.glance(one))
      for (const linked of linkedTo(store, cell)) {
        if (linked.isWithin(cell) || isListAbove(linked)) continue
        for (const edited of store.saved.editsWithin(linked)) cells.add(edited)
      }
    }
    return [...cells]
  }

  /** These parts of the model, with the server's own values in the cells that wait. */
  withhold(parts = unsavedParts(this.#store)): Sent {
    const store = this.#store
    const saved = store.saved.tree.read()
    const waiting = cellSet(this.waiting)
    const copies = new Set()
    let model = store.model.read()
    for (const { keys, parent } of waiting.keys()) {
      const list = getIn(saved, parent.keys)
      const order = Array.isArray(list) ? childKeys(list) : undefined
      model = setIn(model, keys, { ...heldIn(saved, keys), order }, copies)
    }
    const isDue = (part: Cell) =>
      !waiting.hasNear(part) ||
      (!waiting.has(part) &&
        !waiting.above(part).length &&
        (store.isInDoubt(part) || !isEqual(getIn(model, part.keys), getIn(saved, part.keys))))
    return { model, parts: parts.filter(isDue) }
  }
}
