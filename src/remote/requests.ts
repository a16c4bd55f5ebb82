import { isEqual } from '../data/equality.js'
import { NONE } from '../data/collections.js'
import { getIn, hasChild, setIn } from '../data/tree.js'
import { CellMap, type CellLookup } from '../engine/cells/cell-map.js'
import type { Cell } from '../engine/cells/cell.js'
import { operationsFor } from './patch.js'

/** What one request carries. A *part* is what is sent for an edit: a value, or the list that holds it. */
export interface Sent {
  readonly model: unknown
  readonly parts: readonly Cell[]
}

/**
 * How a request has ended for some of its parts. The server may hold what is `unanswered`, and what
 * a submit has sent that `failed`. Only the first makes a form dirty, but both are sent again.
 */
export type Fate = 'unanswered' | 'failed' | 'saved'

/** One line of the log. */
interface Entry {
  readonly fate: Fate
  /** By part, what the server holds if it has applied it. A part goes once a later answer tells more. */
  readonly values: CellMap<unknown>
  /** When it was saved. */
  readonly time?: number | undefined
}

/** What has happened since an open request was sent, which its answer must allow for. */
export interface Standing extends Sent {
  /** What the server will hold once it has applied the request. */
  model: unknown
  /** Its parts that no later request has sent too. The later one's answer decides on the others. */
  parts: readonly Cell[]
  /** Where a later one has sent another value. Either may have been the last to arrive. */
  overtaken?: Set<Cell>
  /** Whether a record in its answer is older than such a request, or than a sync. */
  isOutdated?(record: unknown): boolean
  /** By part, what the server holds instead if somebody else's rows came after the request. */
  readonly crossed: Map<Cell, unknown>
}

/** After this long, a value that this store once saved counts as somebody's new edit. */
const ECHO_LIFETIME = 60_000

/** Owns the log of a store's requests, from which it works out what the server may hold. */
export class Requests {
  #log: Entry[] = []
  sendsPatches = false
  /** The requests that have not ended. A reset leaves them open, so the next still waits its turn. */
  readonly opened = new Map<Sent, Standing>()
  /** Autosave puts a quicker one here. */
  operationsFor = operationsFor

  #add(fate: Fate, { model, parts }: Sent, time?: number): void {
    const values = new CellMap<unknown>()
    for (const part of parts) values.set(part, getIn(model, part.keys))
    this.#log = this.#log.filter((entry) => entry.values.size).concat({ fate, values, time })
  }

  #tables(...fates: Fate[]): CellMap<unknown>[] {
    return fates.flatMap((fate) =>
      this.#log.flatMap((entry) => (entry.fate === fate && entry.values.size ? entry.values : [])),
    )
  }

  /** What the requests with these fates have sent, by part: one table for each, oldest first. */
  sent(...fates: Fate[]): readonly CellLookup<unknown>[] {
    return this.#log.length ? this.#tables(...fates) : NONE
  }

  /** The values that those requests have sent for a cell. One without the cell's row has sent none. */
  sentAt(cell: Cell, ...fates: Fate[]): unknown[] {
    return this.sent(...fates).flatMap((values) =>
      [...values.above(cell), cell].flatMap((part) =>
        values.has(part) && hasRowsOf(values.get(part), part, cell.parent)
          ? [getIn(values.get(part), cell.keysFrom(part))]
          : [],
      ),
    )
  }

  open(request: Sent): void {
    this.doubt(request)
    this.opened.set(request, this.standingOf(request))
  }

  close(request: Sent): void {
    this.opened.delete(request)
  }

  standingOf(request: Sent): Standing {
    return (
      this.opened.get(request) ?? { model: request.model, parts: request.parts, crossed: new Map() }
    )
  }

  /** The server may hold this, or may not. */
  doubt(sent: Sent): void {
    this.#add('unanswered', sent)
  }

  /** The server has not applied what was sent for these parts. With `mayBeApplied`, a submit has failed. */
  giveUp(parts: readonly Cell[], mayBeApplied?: boolean): void {
    for (const values of mayBeApplied
      ? this.#tables('unanswered')
      : this.#tables('unanswered', 'failed')) {
      const failed = new CellMap<unknown>()
      for (const part of parts) {
        if (mayBeApplied && values.has(part)) failed.set(part, values.get(part))
        values.delete(part)
      }
      if (failed.size) this.#log.push({ fate: 'failed', values: failed })
    }
  }

  /** The server holds what was sent. */
  confirm(sent: Sent): void {
    // A first render may confirm nothing, and must not read the clock.
    if (!sent.parts.length) return
    for (const values of this.#tables('unanswered', 'failed')) {
      for (const part of sent.parts) for (const below of values.within(part)) values.delete(below)
    }
    this.#forgetOldSaves()
    this.#add('saved', sent, Date.now())
  }

  #forgetOldSaves(): void {
    this.#log = this.#log.filter(
      (one) => one.time === undefined || Date.now() - one.time <= ECHO_LIFETIME,
    )
  }

  /** The parts in which a stale cache brings back what this store has saved. Each save echoes once. */
  takeEchoes(record: unknown, previous: unknown): Set<Cell> {
    this.#forgetOldSaves()
    const echoed = new Set<Cell>()
    for (const values of this.#tables('saved')) {
      for (const [part, value] of values) {
        const arrived = getIn(record, part.keys)
        if (
          echoed.has(part) ||
          !isEqual(arrived, value) ||
          isEqual(arrived, getIn(previous, part.keys))
        )
          continue
        echoed.add(part)
        values.delete(part)
      }
    }
    return echoed
  }

  /**
   * A guess: an app that reads the operations of a `patch` sends them, in place of `changes`. Its
   * requests then leave alone what others have changed in the same lists.
   */
  notePatch(): void {
    this.sendsPatches = true
  }

  /** Whichever request the server has applied, it holds this at a cell within that request's part. */
  amend(cell: Cell, change: (old: unknown) => unknown): void {
    for (const values of this.#tables('unanswered', 'failed')) {
      for (const part of [...values.above(cell), cell]) {
        if (values.has(part))
          values.set(part, changeIn(values.get(part), cell.keysFrom(part), change))
      }
    }
  }

  /** Somebody else has changed a value within a sent part, which will outlast a patch. */
  followChange(cell: Cell, change: (old: unknown) => unknown): void {
    if (!this.sendsPatches) return
    for (const open of this.opened.values()) open.model = changeIn(open.model, cell.keys, change)
    this.amend(cell, change)
  }

  /** Somebody else has added or removed rows. A request with the whole list may come before that, or after. */
  followRows(list: Cell, change: (old: unknown) => unknown): void {
    if (this.sendsPatches) return this.followChange(list, change)
    for (const [request, open] of this.opened) {
      const part = request.parts.find((one) => list.isWithin(one))
      if (!part) continue
      const old = open.crossed.get(part) ?? getIn(request.model, part.keys)
      const changed = changeIn(old, list.keysFrom(part), change)
      if (!isEqual(changed, old)) open.crossed.set(part, changed)
    }
  }

  reset(): void {
    this.#log = []
  }
}

const changeIn = (value: unknown, keys: readonly string[], change: (old: unknown) => unknown) =>
  setIn(value, keys, { value: change(getIn(value, keys)) })

/** Whether the value of a part has every row on the way to a cell. */
const hasRowsOf = (value: unknown, part: Cell, cell: Cell): boolean => {
  if (cell.depth <= part.depth) return true
  const holder = getIn(value, cell.parent.keysFrom(part))
  return (
    (!Array.isArray(holder) || hasChild(holder, cell.key)) && hasRowsOf(value, part, cell.parent)
  )
}
