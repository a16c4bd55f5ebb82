import { verbatim } from '../rules/messages.js'
import type { Cell } from '../cells/cell.js'
import { addTo, NONE } from '../../data/collections.js'
import { failureAt, type Failure } from '../rules/failure.js'
import type { Store } from '../store.js'
import { shownAt } from './shown.js'
import { Findings } from './findings.js'

/** Owns the errors, which come from three places. `shown.ts` says which of them the user sees. */
export class Errors {
  readonly #store: Store
  /** From `setErrors` and from servers. */
  readonly outside = new Findings()
  /** What `validate` has found in the model's own values. */
  readonly inModel = new Findings()
  /** What the drafts cause. */
  readonly onScreen = new Findings()
  /** The cells in `inModel` whose tests must run again, as a value that they read has changed. */
  readonly stale = new Set<Cell>()
  /** While its user types, a cell gets no new error. It shows only those with these ids. */
  readonly muted = new Map<Cell, Set<string>>()
  /** By the input that its user is in: the cells that are muted until it is left. */
  readonly #mutedFor = new Map<Cell, Cell[]>()

  readonly all = [this.outside, this.inModel, this.onScreen]

  #wasValidated = false

  constructor(store: Store) {
    this.#store = store
  }

  /** With `showErrors: 'submit'`, no test's error shows before the first validation. */
  get isQuiet(): boolean {
    return !this.#wasValidated && this.#store.rules.config.showErrors === 'submit'
  }

  endQuiet(): void {
    if (this.isQuiet) this.#store.transactions.touch(this.#store.root)
    this.#wasValidated = true
  }

  /** Whether there is any error at or below a cell, shown or not. */
  hasWithin(cell: Cell): boolean {
    return this.all.some((one) => one.cells.hasWithin(cell))
  }

  /** Shows messages as written. Without any, clears those that are there. */
  setOutside(cell: Cell, messages?: unknown, answersSubmit?: boolean): void {
    const texts = messages == null ? NONE : [messages].flat().map(String)
    if (!texts.length && !this.outside.tested.has(cell)) return
    const failures = texts.map((text) =>
      failureAt(cell, { code: 'outside', text: verbatim(text), answersSubmit }, `outside ${text}`),
    )
    this.#replace(this.outside, cell, texts.length ? failures : undefined)
    this.#store.drafts.unsettle(cell)
  }

  /**
   * Records what the drafts cause at a tested cell, or that none reaches it. A new failure that
   * `isEarly` stays hidden until `reveal`.
   */
  setOnScreen(tested: Cell, failures?: Failure[], isEarly?: (failure: Failure) => boolean): void {
    if (!failures && !this.onScreen.tested.has(tested)) return
    for (const failure of failures ?? NONE) {
      const old = this.onScreen.find(failure) ?? this.inModel.find(failure)
      if (old) failure.early = old.early
      else if (isEarly?.(failure)) failure.early = 'hidden'
    }
    this.#replace(this.onScreen, tested, failures)
    this.#touch(this.inModel.of(tested))
  }

  setInModel(tested: Cell, failures: readonly Failure[]): void {
    const old = this.inModel.of(tested)
    this.stale.delete(tested)
    // The id of a schema's issue holds its message, so the same ids are the same errors.
    if (
      old[0] &&
      old.length === failures.length &&
      old.every((one, at) => one.below && one.id === failures[at]!.id)
    )
      return
    this.#replace(this.inModel, tested, failures.length ? failures : undefined)
  }

  clearInModel(cell: Cell): void {
    this.#store.transactions.touch(cell)
    this.inModel.removeAt(cell)
  }

  markStale(tested: Cell): void {
    if (this.inModel.tested.has(tested)) this.stale.add(tested)
  }

  #replace(findings: Findings, tested: Cell, failures: readonly Failure[] | undefined): void {
    this.#touch(findings.of(tested))
    findings.replace(tested, failures)
    this.#touch(failures ?? NONE)
  }

  #touch(failures: readonly Failure[]): void {
    for (const { cell } of failures) this.#store.transactions.touch(cell)
  }

  /** Keeps new errors at a cell out of sight until its user has left `input`, and old ones unless `keeps`. */
  mute(cell: Cell, input: Cell, keeps?: (failure: Failure) => boolean): void {
    const shown = shownAt(this.#store, cell)
    const kept = keeps ? shown.filter(keeps) : shown
    this.muted.set(cell, new Set(kept.map((one) => one.id)))
    if (!this.#mutedFor.get(input)?.includes(cell)) addTo(this.#mutedFor, input, cell)
    if (kept.length < shown.length) this.#store.transactions.touch(cell)
  }

  unmute(input: Cell): void {
    for (const cell of this.#mutedFor.get(input) ?? NONE) {
      if (this.muted.delete(cell) && this.hasWithin(cell)) this.#store.transactions.touch(cell)
    }
    this.#mutedFor.delete(input)
  }

  unmuteAll(): void {
    for (const input of this.#mutedFor.keys()) this.unmute(input)
  }

  /** Whether leaving an input would let an error show. */
  waitsFor(input: Cell): boolean {
    return this.#mutedFor.has(input) || this.onScreen.at(input).some(isHidden)
  }

  /** Its user has reached a cell, so the errors that came too early there now show. */
  reveal(cell: Cell): void {
    for (const failure of this.onScreen.at(cell)) {
      if (!isHidden(failure)) continue
      failure.early = 'shown'
      this.#store.transactions.touch(cell)
    }
  }

  reset(): void {
    this.#wasValidated = false
    for (const table of [...this.all, this.stale, this.muted, this.#mutedFor]) table.clear()
  }
}

const isHidden = (failure: Failure) => failure.early === 'hidden'
