import { setIn, type Write } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import type { Layers } from '../cells/layers.js'
import type { FieldHistory } from '../errors/turned-off.js'
import type { PlacedRule } from '../rules/rule.js'
import type { Reading } from '../shapes/text.js'
import type { Store } from '../store.js'

/** A value for one cell, and how it came about. */
export interface Edit extends Reading, Write {
  readonly cell: Cell
  /** The tests of the call that made it. */
  readonly rules?: readonly PlacedRule[] | undefined
  /** The gesture that made it, for tests with `times`. A keystroke has none. */
  readonly attempt?: object | undefined
  /** Who made it, for a feature that must tell its own edits from the user's. */
  readonly origin?: unknown
  /**
   * It brings fields that its user has yet to fill in: a new row, which shows no error until it is
   * edited, another variant of a union, or an object in place of one that they had removed.
   */
  readonly brings?: 'row' | 'variant' | 'object' | undefined
  /** It only adds, removes or moves rows of the list at its cell. */
  readonly isRearranging?: boolean
  /** It has passed its own tests before, so only its links are tried again. */
  readonly isProven?: boolean | undefined
  /** A server has refused a part of it, so it goes in only with the edits of its parts. */
  readonly wasRefused?: boolean | undefined
}

/** The origin of the edits of one `vetTextEach`, which are undone together, drafts and all. */
export const BLOCK = 'block'

/** `off` is text without a value, in a field that has since been turned off. It blocks nothing. */
export type Status = 'rejected' | 'pending' | 'held' | 'off'

/** What settling has found out about a draft, which changes nothing on screen. */
interface Notes {
  /** The cells whose tests it can change. */
  readonly reach: readonly Cell[]
  /** For text without a value. */
  readonly history?: FieldHistory
}

/** An edit that is not in the model. Once it has changed the model, its status is `committed`. */
export interface Draft extends Edit, Notes {
  readonly status: Status | 'committed'
  /** For one that is held: the cells whose values keep it out of the model. */
  readonly waitsFor?: readonly Cell[] | undefined
  /** The commit that `onCommit` made it in answer to. */
  readonly cause?: object | undefined
}

/** A row that comes or goes moves every row of its list. */
export const areaOf = (edit: Edit): Cell => (edit.order ? edit.cell.parent : edit.cell)

export const toDraft = (edit: Edit, reach: readonly Cell[] = [], cause?: object): Draft => {
  const start = { status: 'held', reach, history: undefined, waitsFor: undefined, cause } as const
  // To add keys after a spread would take a quarter of the time of a rejected edit.
  return Object.assign({}, edit, start)
}

/** Owns the drafts, and the list of cells whose tests must run again before a transaction ends. */
export class Drafts {
  readonly #store: Store
  readonly all: Layers<Draft>
  readonly pending = new Set<Draft>()
  readonly unsettled = new Set<Cell>()
  /**
   * The objects and lists that `writeAbove` has copied since the last `seal`, and may change in place.
   * So a paste of 10,000 cells into a list that is a draft copies that list once.
   */
  readonly #copies = new Set()

  /** `layers` are those of the screen, which only this class writes to. */
  constructor(store: Store, layers: Layers<Draft>) {
    this.#store = store
    this.all = layers
  }

  get(cell: Cell | undefined): Draft | undefined {
    return this.all.get(cell!)
  }

  at(cells: readonly Cell[]): Draft[] {
    return cells.map((cell) => this.all.get(cell)!)
  }

  get hasUnsaved(): boolean {
    for (const draft of this.all.values()) if (draft.status !== 'off') return true
    return false
  }

  unsettle(cell: Cell): void {
    this.unsettled.add(cell)
  }

  /** These cells' tests have answered, or have gone, so the drafts that reach them are settled again. */
  resume(answered: ReadonlySet<Cell>, among: Iterable<Draft> = this.pending): void {
    for (const tested of answered) this.unsettle(tested)
    for (const { cell, reach } of among) {
      if (reach.some((tested) => answered.has(tested))) this.unsettle(cell)
    }
  }

  markSettled(): void {
    this.unsettled.clear()
    this.seal()
  }

  /** The drafts' values are about to be tested, committed or shown, and must not change in place after that. */
  seal(): void {
    this.#copies.clear()
  }

  put(edit: Edit): Draft {
    const draft = toDraft(edit, undefined, this.#store.transactions.answeredCause)
    this.drop(draft.cell)
    for (const rule of draft.rules ?? []) rule.linking?.noteCall(this.#store, draft)
    this.change(draft, {})
    return draft
  }

  drop(cell: Cell): void {
    const draft = this.get(cell)
    if (!draft) return
    this.all.delete(cell)
    this.pending.delete(draft)
    this.unsettle(cell)
    for (const tested of draft.reach) this.unsettle(tested)
    this.#store.transactions.touch(areaOf(draft))
  }

  /** Changes what a draft lays on the screen, which its tests must then see. */
  change(draft: Draft, layer: Partial<Reading & Write>, at = areaOf(draft)): void {
    this.all.set(draft.cell, Object.assign(draft, layer))
    this.unsettle(draft.cell)
    this.#store.transactions.touch(at)
  }

  note(draft: Draft, notes: Partial<Notes & Pick<Edit, 'wasRefused'>>): void {
    Object.assign(draft, notes)
  }

  setStatus(draft: Draft, status: Draft['status']): void {
    if (draft.status === status) return
    Object.assign(draft, { status })
    // An edit that has been taken out of the model for a trial is not on screen.
    if (this.get(draft.cell) !== draft) return
    this.pending[status === 'pending' ? 'add' : 'delete'](draft)
    this.#store.transactions.touch(draft.cell)
  }

  setWaitsFor(draft: Draft, waitsFor: readonly Cell[]): void {
    Object.assign(draft, { waitsFor })
    if (this.get(draft.cell) === draft) this.#store.transactions.touch(draft.cell)
  }

  /** Lets a new row show its errors. */
  endQuiet(draft: Draft): void {
    if (draft.brings === 'row') Object.assign(draft, { brings: undefined })
  }

  /** Has a draft tested again, as another attempt by its user. */
  retry(draft: Draft, attempt = draft.attempt): void {
    Object.assign(draft, { attempt })
    this.unsettle(draft.cell)
  }

  /**
   * The drafts above a cell carry a copy of its value, which must not bring an old one back. So this
   * writes the new one into them, or into those that `isDue` picks.
   */
  writeAbove(cell: Cell, write: Write, isDue?: (draft: Draft) => boolean): void {
    for (const draft of this.at(this.all.above(cell))) {
      if (draft.unreadable) continue
      const value =
        isDue?.(draft) === false
          ? draft.value
          : setIn(draft.value, cell.keysFrom(draft.cell), write, this.#copies)
      this.change(draft, { value, text: undefined, emptied: undefined }, cell)
    }
  }

  reset(): void {
    for (const cell of this.all.keys()) this.all.delete(cell)
    this.pending.clear()
  }
}
