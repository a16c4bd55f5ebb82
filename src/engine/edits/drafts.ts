import type { AddressLookup } from '../cells/cell-map.js'
import type { Layer, Layers } from '../cells/layers.js'
import { parentOf, relative } from '../../data/path.js'
import type { PlacedRule } from '../rules/rule.js'
import type { Reading } from '../shapes/text.js'
import type { Transactions } from '../transaction.js'

/** A value for one address, and how it came about. */
export interface Edit extends Reading, Omit<Layer, 'unreadable'> {
  readonly address: string
  /** The tests of the call that made it. */
  readonly rules?: readonly PlacedRule[] | undefined
  /** The gesture that made it, for tests with `times`. A keystroke has none. */
  readonly attempt?: object | undefined
  /** A new row shows no error until it is edited. */
  readonly isQuiet?: boolean | undefined
  /** It has put another variant of a union on screen, whose fields its user has yet to reach. */
  readonly isNewVariant?: boolean | undefined
  /** It is an object that its user fills field by field, in place of one that they had removed. */
  readonly isBegun?: boolean | undefined
  /** It has passed its own tests before, so only its links are tried again. */
  readonly isProven?: boolean | undefined
  /** A server has refused a part of it, so it goes in only with the edits of its parts. */
  readonly wasRefused?: boolean | undefined
  /** Who made it, for a feature that must tell its own edits from the user's. */
  readonly origin?: unknown
}

/** The origin of the edits of one `vetTextEach`, which are undone together, drafts and all. */
export const BLOCK = 'block'

/** `off` is text without a value, in a field that a condition has since turned off. */
export type Status = 'rejected' | 'pending' | 'held' | 'off'

/** An edit that is not in the model. */
export interface Draft extends Edit {
  readonly status: Status
  /** The addresses whose tests it can change. */
  readonly reach: readonly string[]
  /** For one that is held: the addresses whose values keep it out of the model. */
  readonly waitsFor?: readonly string[] | undefined
  /** The commit that `onCommit` made it in answer to. */
  readonly cause?: object | undefined
  /** For text without a value: whether its field has been on since it was typed. */
  readonly wasOn?: boolean | undefined
  /** The same for whether a test or a schema has known its field. */
  readonly wasTested?: boolean | undefined
  /** Set when it commits: whether that changed the model. */
  readonly didChange?: boolean | undefined
}

/** A row that comes or goes moves every row of its list. */
export const areaOf = ({ address, order }: Edit): string => (order ? parentOf(address) : address)

export const toDraft = (edit: Edit, reach: readonly string[] = [], cause?: object): Draft => ({
  address: edit.address,
  value: edit.value,
  order: edit.order,
  removes: edit.removes,
  text: edit.text,
  inputType: edit.inputType,
  unreadable: edit.unreadable,
  emptied: edit.emptied,
  rules: edit.rules,
  attempt: edit.attempt,
  isQuiet: edit.isQuiet,
  isNewVariant: edit.isNewVariant,
  isBegun: edit.isBegun,
  isProven: edit.isProven,
  origin: edit.origin,
  status: 'held',
  reach,
  waitsFor: undefined,
  cause,
  wasRefused: edit.wasRefused,
  wasOn: false,
  wasTested: false,
  didChange: false,
})

/** Owns the drafts, and the list of addresses whose tests must run again before a change ends. */
export class Drafts {
  readonly #all: Layers<Draft>
  readonly #transactions: Transactions
  readonly #pending = new Set<Draft>()
  readonly #off = new Set<Draft>()
  readonly #withLinks = new Set<Draft>()
  readonly #unsettled = new Set<string>()

  /** `layers` are those of the screen, which only this class writes to. */
  constructor(layers: Layers<Draft>, transactions: Transactions) {
    this.#all = layers
    this.#transactions = transactions
  }

  get all(): AddressLookup<Draft> {
    return this.#all
  }

  get(address: string | undefined): Draft | undefined {
    return this.#all.get(address!)
  }

  at(addresses: readonly string[]): Draft[] {
    return addresses.map((address) => this.#all.get(address)!)
  }

  get pending(): ReadonlySet<Draft> {
    return this.#pending
  }

  /** The drafts whose call brought a link. The config knows nothing of those. */
  get withLinks(): ReadonlySet<Draft> {
    return this.#withLinks
  }

  get hasUnsaved(): boolean {
    return this.#all.size > this.#off.size
  }

  get unsettled(): ReadonlySet<string> {
    return this.#unsettled
  }

  unsettle(address: string): void {
    this.#unsettled.add(address)
  }

  /** Tests have answered. A draft may wait for one beside it, as in an object that is null so far. */
  resume(answered: ReadonlySet<string>): void {
    for (const tested of answered) this.#unsettled.add(tested)
    for (const { address, reach } of this.#pending) {
      if (reach.some((tested) => answered.has(tested))) this.#unsettled.add(address)
    }
  }

  markSettled(): void {
    this.#unsettled.clear()
  }

  put(edit: Edit): Draft {
    const draft = toDraft(edit, undefined, this.#transactions.answeredCause)
    const replaced = this.#all.get(draft.address)
    if (replaced) this.drop(replaced)
    this.#all.set(draft.address, draft)
    if (draft.rules?.some((rule) => rule.reads.length)) this.#withLinks.add(draft)
    this.#unsettled.add(draft.address)
    this.#transactions.touch(areaOf(draft))
    return draft
  }

  drop(draft: Draft): void {
    this.#all.delete(draft.address)
    this.#pending.delete(draft)
    this.#off.delete(draft)
    this.#withLinks.delete(draft)
    this.#unsettled.add(draft.address)
    for (const tested of draft.reach) this.#unsettled.add(tested)
    this.#transactions.touch(areaOf(draft))
  }

  /** Notes something about a draft that changes nothing on screen. */
  note(draft: Draft, notes: Partial<Omit<Draft, keyof Reading | 'order' | 'status'>>): void {
    Object.assign(draft, notes)
  }

  /** Changes what a draft lays on the screen, which its tests must then see. */
  change(draft: Draft, layer: Partial<Reading & Pick<Layer, 'order'>>, at = areaOf(draft)): void {
    this.#all.set(draft.address, Object.assign(draft, layer))
    this.#unsettled.add(draft.address)
    this.#transactions.touch(at)
  }

  setStatus(draft: Draft, status: Status): void {
    if (draft.status === status) return
    Object.assign(draft, { status })
    // An edit that has been taken out of the model for a trial is not on screen.
    if (this.#all.get(draft.address) !== draft) return
    this.#pending[status === 'pending' ? 'add' : 'delete'](draft)
    this.#off[status === 'off' ? 'add' : 'delete'](draft)
    this.#transactions.touch(draft.address)
  }

  setWaitsFor(draft: Draft, waitsFor: readonly string[]): void {
    Object.assign(draft, { waitsFor })
    if (this.#all.get(draft.address) === draft) this.#transactions.touch(draft.address)
  }

  /** Makes the gesture under way an attempt at a draft. */
  retry(draft: Draft): void {
    this.note(draft, { attempt: this.#transactions.change.attempt })
    this.#unsettled.add(draft.address)
  }

  /** The drafts above an address carry a copy of its value, which must not bring an old one back. */
  patchAbove(address: string, patch: (value: unknown, below: string) => unknown): void {
    for (const above of this.#all.above(address)) {
      const draft = this.#all.get(above)!
      if (draft.unreadable) continue
      const value = patch(draft.value, relative(address, above))
      this.change(draft, { value, text: undefined, emptied: undefined }, address)
    }
  }

  reset(): void {
    for (const table of [this.#all, this.#pending, this.#off, this.#withLinks]) table.clear()
  }
}
