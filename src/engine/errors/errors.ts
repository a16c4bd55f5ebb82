import type { View } from '../cells/view.js'
import { failureAt, UNREADABLE, type Failure, type Reason } from '../rules/failure.js'
import { toIssue, verbatim } from '../rules/messages.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Issue } from '../rules/test-types.js'
import type { Drafts } from '../edits/drafts.js'
import { Failures, type FailureLookup } from './findings.js'
import type { Fields } from '../fields.js'
import type { Transactions } from '../transaction.js'

const NONE: readonly never[] = []

/** Owns the errors, and decides which of them show. They come from three places. */
export class Errors {
  readonly #rules: Rulebook
  readonly #screen: View
  readonly #drafts: Drafts
  readonly #fields: Fields
  readonly #transactions: Transactions
  readonly #outside = new Failures()
  readonly #onScreen = new Failures()
  readonly #inModel = new Failures()
  readonly #tables = [this.#outside, this.#inModel, this.#onScreen]
  /** Tested addresses with errors in the model to check again, as a value they read has changed. */
  readonly #stale = new Set<string>()
  /** While an address is here, it shows only the errors with these ids. */
  readonly #muted = new Map<string, Set<string>>()
  /** By the input that its user is in: the addresses that are muted until it is left. */
  readonly #mutedFor = new Map<string, Set<string>>()
  /** Failures in fields that their user has not reached, and whether they have since. */
  readonly #early = new WeakMap<Failure, { isDue: boolean }>()

  constructor(
    rules: Rulebook,
    screen: View,
    drafts: Drafts,
    fields: Fields,
    transactions: Transactions,
  ) {
    this.#rules = rules
    this.#screen = screen
    this.#drafts = drafts
    this.#fields = fields
    this.#transactions = transactions
  }

  /** From `setErrors` and from servers. */
  get outside(): FailureLookup {
    return this.#outside
  }

  /** What the drafts cause. */
  get onScreen(): FailureLookup {
    return this.#onScreen
  }

  /** What `validate` has found in the model's own values. */
  get inModel(): FailureLookup {
    return this.#inModel
  }

  get stale(): ReadonlySet<string> {
    return this.#stale
  }

  mayShowAt(address: string): boolean {
    for (const { addresses } of this.#tables) {
      if (addresses.has(address) || addresses.hasBelow(address)) return true
    }
    return false
  }

  /** What its field shows: its own errors, and those of the parts that have no field but this one. */
  shownAt(address: string): readonly Failure[] {
    if (!this.mayShowAt(address)) return NONE
    const failures = this.#ownAt(address)
    for (const part of this.#erringParts(address)) failures.push(...this.#ownAt(part))
    const allowed = this.#muted.get(address)
    return allowed ? failures.filter(({ id }) => allowed.has(id)) : failures
  }

  #erringParts(address: string): readonly string[] {
    const hasAny = this.#tables.some(({ addresses }) => addresses.hasBelow(address))
    if (!hasAny || !this.#fields.isOneField(address)) return NONE
    const parts = new Set(this.#tables.flatMap(({ addresses }) => addresses.below(address)))
    return [...parts].filter((part) => this.#fields.of(part) === address && this.#screen.has(part))
  }

  #ownAt(address: string): Failure[] {
    const outside = this.#outside.at(address)
    let failures = [
      ...outside,
      ...this.#onScreen.at(address).filter((one) => this.#early.get(one)?.isDue !== false),
      // Where a draft has had the tests run on screen, that verdict is the one to show.
      ...this.#inModel.at(address).filter(({ tested }) => !this.#onScreen.tested.has(tested)),
    ]
    // The tests have seen the model's value there, and not the text that is on screen.
    const draft = this.#drafts.get(address)
    if (draft?.unreadable && draft.status !== 'off') {
      failures = outside.length ? [...outside] : failures.filter(({ id }) => id === UNREADABLE)
    }
    return failures
  }

  word(address: string, reason: Reason): Issue {
    return toIssue(this.#rules, this.#screen, address, reason)
  }

  /** The issues that show at an address, each message once. */
  issuesAt(address: string): Issue[] {
    return this.shownAt(address)
      .map((failure) => this.word(address, failure))
      .filter((issue, at, all) => all.findIndex(({ message }) => message === issue.message) === at)
  }

  messagesAt(address: string): string[] {
    return this.issuesAt(address).map((issue) => issue.message)
  }

  /** The addresses that show an error. A row that a draft has taken off the screen shows none. */
  addresses(): string[] {
    return [...new Set(this.#tables.flatMap((table) => [...table.addresses.keys()]))].filter(
      (address) =>
        this.shownAt(address).length &&
        (this.#outside.addresses.has(address) || this.#screen.has(address)),
    )
  }

  /** The same, with the fields that show an error on behalf of a part, and which those parts are. */
  places(): { all: string[]; parts: Set<string> } {
    const all = new Set(this.addresses())
    const parts = new Set<string>()
    for (const address of all) {
      const field = this.#fields.of(address)
      if (field === address) continue
      parts.add(address)
      if (!all.has(field) && this.shownAt(field).length) all.add(field)
    }
    return { all: [...all], parts }
  }

  /** Whether no edit could end the error from outside at an address, so that a new Submit does. */
  isOutOfReach(address: string): boolean {
    if (!address || !this.#screen.hasKey(address)) return true
    return !!this.#outside.at(address)[0]?.answersSubmit && this.#fields.isHidden(address)
  }

  /** Shows messages as written. Without any, clears those that are there. */
  setOutside(address: string, messages?: unknown, more?: Pick<Reason, 'answersSubmit'>): void {
    const texts = messages == null ? NONE : [messages].flat().map(String)
    if (!texts.length && !this.#outside.tested.has(address)) return
    const failures = texts.map((text) =>
      failureAt(address, { code: 'outside', text: verbatim(text), ...more }, `outside ${text}`),
    )
    this.#replace(this.#outside, address, texts.length ? failures : undefined)
    this.#drafts.unsettle(address)
  }

  /**
   * Records what the drafts cause at a tested address, or that none reaches it. A new failure that
   * `isEarly` stays out of sight until `reveal`.
   */
  setOnScreen(tested: string, failures?: Failure[], isEarly?: (failure: Failure) => boolean): void {
    if (!failures && !this.#onScreen.tested.has(tested)) return
    for (const failure of failures ?? NONE) {
      const { id, address } = failure
      const known = [...this.#onScreen.at(address), ...this.#inModel.at(address)]
      const old = known.find((one) => one.id === id)
      const early = old ? this.#early.get(old) : isEarly?.(failure) && { isDue: false }
      if (early) this.#early.set(failure, early)
    }
    this.#replace(this.#onScreen, tested, failures)
    for (const { address } of this.#inModel.of(tested)) this.#transactions.touch(address)
  }

  wasEarly(failure: Failure): boolean {
    return this.#early.has(failure)
  }

  setInModel(tested: string, failures: readonly Failure[]): void {
    this.#stale.delete(tested)
    this.#replace(this.#inModel, tested, failures.length ? failures : undefined)
  }

  /** An error that `validate` has found goes with its value. */
  clearInModel(address: string): void {
    for (const failure of this.#inModel.at(address)) this.#inModel.remove(failure)
    this.#transactions.touch(address)
  }

  markStale(tested: string): void {
    if (this.#inModel.tested.has(tested)) this.#stale.add(tested)
  }

  #replace(table: Failures, tested: string, failures: readonly Failure[] | undefined): void {
    for (const { address } of table.of(tested)) this.#transactions.touch(address)
    for (const { address } of failures ?? NONE) this.#transactions.touch(address)
    table.replace(tested, failures)
  }

  /** Keeps new errors at an address out of sight, until its user has left `input`. */
  mute(address: string, input: string, keeps?: (failure: Failure) => boolean): void {
    const shown = this.shownAt(address)
    const kept = keeps ? shown.filter(keeps) : shown
    this.#muted.set(address, new Set(kept.map(({ id }) => id)))
    this.#mutedFor.set(input, (this.#mutedFor.get(input) ?? new Set<string>()).add(address))
    if (kept.length < shown.length) this.#transactions.touch(address)
  }

  unmute(input: string): void {
    for (const address of this.#mutedFor.get(input) ?? NONE) this.unmuteAt(address)
    this.#mutedFor.delete(input)
  }

  unmuteAt(address: string): void {
    if (this.#muted.delete(address) && this.mayShowAt(address)) this.#transactions.touch(address)
  }

  /** Whether leaving an input would let an error show. */
  waitsFor(input: string): boolean {
    const isWaiting = (one: Failure) => this.#early.get(one)?.isDue === false
    return this.#mutedFor.has(input) || this.#onScreen.at(input).some(isWaiting)
  }

  /** Its user has reached an address, so the errors that were too early there are now due. */
  reveal(address: string): void {
    for (const failure of this.#onScreen.at(address)) {
      const early = this.#early.get(failure)
      if (early?.isDue !== false) continue
      early.isDue = true
      this.#transactions.touch(address)
    }
  }

  unmuteAll(): void {
    for (const input of this.#mutedFor.keys()) this.unmute(input)
  }

  reset(): void {
    for (const table of [...this.#tables, this.#stale, this.#muted, this.#mutedFor]) table.clear()
  }
}
