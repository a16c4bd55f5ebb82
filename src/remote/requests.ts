import { AddressMap, type AddressLookup } from '../engine/cells/cell-map.js'
import { isEqual } from '../data/equality.js'
import { covers, isWithin, lineage, parentOf, relative } from '../data/path.js'
import { getIn, hasIn, setIn } from '../data/tree.js'
import type { Transactions } from '../engine/transaction.js'

/** What one request carries. */
export interface Sent {
  readonly model: unknown
  readonly parts: readonly string[]
}

/** Who waits for `config.lastResult`: a submitted form, or an autosave that has no other answer. */
export interface Awaited {
  readonly model: unknown
  readonly reject?: (errors: object) => void
  /** When `onValid` handed it to a form action, which is under way until the result comes. */
  readonly sentAt?: number | undefined
}

/** A submit checks the form, waits for its turn, calls `onValid` and awaits what that returns. */
export type SubmitPhase = 'checking' | 'waiting' | 'calling' | 'awaiting'

interface Open {
  /** The parts that a later request has sent another value for. */
  overtaken: Set<string>
  /** All the parts of later requests, whose answers say what becomes of them. */
  takenOver: Set<string>
  /** What the server will hold once it has applied the request. */
  model: unknown
  /** By part, what it holds instead if somebody else's rows came after the request. */
  crossed: Map<string, unknown>
}

/** After this long, a value that this store once saved counts as somebody's new edit. */
const ECHO_LIFETIME = 60_000

/** Owns all that is known of a store's requests, and so of what the server may hold. */
export class Requests {
  readonly #transactions: Transactions
  readonly #open = new Map<Sent, Open>()
  /** By part, the values sent without a confirmation so far. The server may hold any of them. */
  readonly #inDoubt = new AddressMap<unknown[]>()
  /** What a failed submit may have applied. It is sent again even if it is back at `saved`. */
  readonly #toRepeat = new AddressMap<unknown[]>()
  /** Values saved lately, which a stale cache may yet send back. */
  #recent: { address: string; value: unknown; time: number }[] = []
  #awaited: Awaited | undefined
  /** The next `lastResult` answers a submit of a record that is no longer this store's. */
  #isOwedElsewhere = false
  #phase: SubmitPhase | undefined
  #submitError: unknown
  #sendsPatches = false

  constructor(transactions: Transactions) {
    this.#transactions = transactions
  }

  get inDoubt(): AddressLookup<unknown[]> {
    return this.#inDoubt
  }

  get toRepeat(): AddressLookup<unknown[]> {
    return this.#toRepeat
  }

  get hasOpen(): boolean {
    return this.#open.size > 0
  }

  get opened(): Iterable<Sent> {
    return this.#open.keys()
  }

  get submitPhase(): SubmitPhase | undefined {
    return this.#phase
  }

  get submitError(): unknown {
    return this.#submitError
  }

  setSubmit(phase: SubmitPhase | undefined, error?: unknown): void {
    this.#phase = phase
    this.#submitError = error
    this.#transactions.touch()
  }

  open(sent: Sent): void {
    for (const [earlier, { overtaken, takenOver }] of this.#open) {
      for (const part of sent.parts) {
        takenOver.add(part)
        if (!isEqual(getIn(earlier.model, part), getIn(sent.model, part))) overtaken.add(part)
      }
    }
    this.#open.set(sent, {
      overtaken: new Set(),
      takenOver: new Set(),
      model: sent.model,
      crossed: new Map(),
    })
    for (const part of sent.parts) this.doubt(part, getIn(sent.model, part))
  }

  close(sent: Sent): void {
    this.#open.delete(sent)
  }

  /** Where a later request has passed this one, either may have been the last to arrive. */
  overtakenIn(sent: Sent): ReadonlySet<string> {
    return this.#open.get(sent)?.overtaken ?? new Set()
  }

  /** The parts that no later request has sent too, as a `flush()` in `onValid` does. */
  ownPartsOf(sent: Sent): readonly string[] {
    const takenOver = this.#open.get(sent)?.takenOver
    return takenOver ? sent.parts.filter((part) => !covers(takenOver, part)) : sent.parts
  }

  modelOf(sent: Sent): unknown {
    return this.#open.get(sent)?.model ?? sent.model
  }

  get sendsPatches(): boolean {
    return this.#sendsPatches
  }

  /** A request has taken its `patch`, and so leaves alone what others have changed in its lists. */
  notePatch(): void {
    this.#sendsPatches = true
  }

  /** Somebody else has changed a value within a sent part, which will outlast the patch. */
  followChange(address: string, change: (old: unknown) => unknown): void {
    if (!this.#sendsPatches) return
    for (const open of this.#open.values()) {
      open.model = setIn(open.model, address, change(getIn(open.model, address)))
    }
    this.amend(address, change)
  }

  /** Somebody else has added or removed rows. A request with the whole list may have come before that, or after. */
  followRows(list: string, change: (old: unknown) => unknown): void {
    if (this.#sendsPatches) return this.followChange(list, change)
    for (const [{ model, parts }, { crossed }] of this.#open) {
      const part = parts.find((one) => isWithin(list, one))
      if (part === undefined) continue
      const [old, below] = [crossed.get(part) ?? getIn(model, part), relative(list, part)]
      const rows = change(getIn(old, below))
      if (!isEqual(rows, getIn(old, below))) crossed.set(part, setIn(old, below, rows))
    }
  }

  crossedIn(sent: Sent): ReadonlyMap<string, unknown> {
    return this.#open.get(sent)?.crossed ?? new Map()
  }

  /** Whichever request the server has applied, it holds this within that request's part. */
  amend(address: string, change: (old: unknown) => unknown): void {
    for (const table of [this.#inDoubt, this.#toRepeat]) {
      for (const part of [...table.above(address), address].filter((one) => table.has(one))) {
        const at = relative(address, part)
        const amended = (value: unknown) => setIn(value, at, change(getIn(value, at)))
        table.set(part, table.get(part)!.map(amended))
      }
    }
  }

  /** The values that unanswered requests have sent for an address. One without its row sent none. */
  sentAt(address: string): unknown[] {
    return valuesAt(this.#inDoubt, address)
  }

  /** The same, after those of failed submits: all that the server may hold besides `saved`. */
  everSentAt(address: string): unknown[] {
    return [...valuesAt(this.#toRepeat, address), ...this.sentAt(address)]
  }

  doubt(part: string, value: unknown): void {
    this.#inDoubt.set(part, [...(this.#inDoubt.get(part) ?? []), value])
  }

  /** The server has not applied this. With `repeats` it may have, but that is not worth showing. */
  endDoubt(part: string, repeats?: boolean): void {
    const values = [...(this.#toRepeat.get(part) ?? []), ...(this.#inDoubt.get(part) ?? [])]
    if (this.#inDoubt.delete(part) && repeats) this.#toRepeat.set(part, values)
    else if (!repeats) this.#toRepeat.delete(part)
  }

  /** The server holds what was sent. */
  confirm({ model, parts }: Sent): void {
    // A first render may confirm nothing, and must not read the clock.
    if (!parts.length) return
    const time = Date.now()
    this.#recent = this.#recent.filter((one) => time - one.time <= ECHO_LIFETIME)
    for (const address of parts) {
      this.#recent.push({ address, value: getIn(model, address), time })
      for (const table of [this.#inDoubt, this.#toRepeat]) {
        for (const below of table.within(address)) table.delete(below)
      }
    }
  }

  /** The parts in which a record brings back what this store has saved. Each save echoes once. */
  takeEchoes(record: unknown, previous: unknown): Set<string> {
    const echoed = new Set<string>()
    this.#recent = this.#recent.filter(({ address, value, time }) => {
      if (Date.now() - time > ECHO_LIFETIME) return false
      const arrived = getIn(record, address)
      const isEcho =
        !echoed.has(address) &&
        isEqual(arrived, value) &&
        !isEqual(arrived, getIn(previous, address))
      if (isEcho) echoed.add(address)
      return !isEcho
    })
    return echoed
  }

  get awaited(): Awaited | undefined {
    return this.#awaited
  }

  awaitResult(awaited: Awaited | undefined): void {
    this.#awaited = awaited
  }

  /** Whether a `lastResult` is still to come for a submit, be it this store's or one before it. */
  get expectsResult(): boolean {
    return this.#isOwedElsewhere || (!!this.#awaited && !this.#awaited.reject)
  }

  disownNextResult(): void {
    this.#isOwedElsewhere = true
  }

  /** Takes note of a `lastResult`. Returns whether it may be this store's. */
  claimResult(): boolean {
    const isOwn = !this.#isOwedElsewhere || !!this.#awaited
    this.#isOwedElsewhere = false
    return isOwn
  }

  /** Open requests stay open: their answers no longer count, but the next must wait its turn. */
  reset(): void {
    this.#inDoubt.clear()
    this.#toRepeat.clear()
    this.#recent = []
    this.#awaited = this.#phase = this.#submitError = undefined
  }
}

const valuesAt = (table: AddressLookup<unknown[]>, address: string) =>
  [...table.above(address), address].flatMap((part) => {
    const below = relative(address, part)
    const sent = (table.get(part) ?? []).filter((value) => !lacksRow(value, below))
    return sent.map((value) => getIn(value, below))
  })

const lacksRow = (value: unknown, address: string) =>
  lineage(parentOf(address)).some(
    (step) => Array.isArray(getIn(value, parentOf(step))) && !hasIn(value, step),
  )
