import { isEqual } from '../data/equality.js'
import { getIn } from '../data/tree.js'
import { outermost, type Cell } from './cells/cell.js'
import { settle } from './edits/settle.js'
import type { Scope } from './errors/scope.js'
import type { Store } from './store.js'
import { watchersNear } from './watchers.js'

export interface Commit {
  readonly cell: Cell
  /** Who made the edit, for a feature that must tell its own from the user's. */
  readonly origin?: unknown
  readonly cause: object
}

/** What one transaction has done so far. */
class OpenChange {
  /** The model before it. Kept only if somebody follows the store. */
  previous: unknown
  /** The same for all that one gesture does, such as a blur and its click. */
  attempt!: object
  /** The same for a commit and for all that `onCommit` vets in answer to it. */
  cause!: object
  committed: Commit[] = []
  /** Where an edit has been made or discarded, whatever has become of it. */
  edited: Cell[] = []
  reverted: Cell[] = []
  /** Where a server's record has been merged in, and where the model has taken somebody else's value. */
  merged: Cell[] = []
  synced: Cell[] = []
  /** Where an edit has settled a conflict. */
  confirmed: Cell[] = []
  /** Where anything has changed, typed text included. */
  touched = new Set<Cell>()
  /** What a validation that has begun is about. */
  validated: Scope | undefined
  isStateChanged = false
  isReset = false
}

export type Change = Readonly<OpenChange>

/** Hears of every transaction. In `begin` and `settled` it may still add to it. */
export interface Follower {
  begin?(): void
  settled?(change: Change): void
  ended?(change: Change): void
}

/** Every action runs in a transaction: change, settle, then tell everybody once. Owns its record. */
export class Transactions {
  readonly #store: Store
  readonly #followers = new Set<Follower>()
  readonly #listeners = new Set<(change: Change) => void>()
  #change: OpenChange | undefined
  /** The commit that `onCommit` is answering at this moment, if any. */
  answeredCause: object | undefined
  /** Goes up with every change. It is the one number that caches compare. */
  version = 0
  /** Goes up whenever the errors that show may have changed. To list thousands of them takes long. */
  errorsVersion = 0
  #resets = 0

  constructor(store: Store) {
    this.#store = store
  }

  get isFollowed(): boolean {
    return this.#followers.size > 0
  }

  /** Within a transaction that is under way, the action becomes a part of that one. */
  run<T>(action: (change: Change) => T): T {
    if (this.#change) return action(this.#change)
    const change = (this.#change = new OpenChange())
    change.attempt = this.#store.page.gesture() ?? {}
    change.cause = this.answeredCause ?? {}
    try {
      // Reading the model copies what the last commit has changed, so it is done only on demand.
      if (this.isFollowed || this.#store.rules.config.onCommit) {
        for (const follower of this.#followers) follower.begin?.()
        change.previous = this.#store.model.read()
      }
      return action(change)
    } finally {
      this.#finish(change)
      this.#announce(change)
    }
  }

  #finish(change: Change): void {
    const store = this.#store
    try {
      settle(store)
      for (const follower of this.#followers) follower.settled?.(change)
      store.saved.recount(change.committed)
      store.afterSettling(change)
    } finally {
      this.#change = undefined
    }
  }

  #announce(change: Change): void {
    const store = this.#store
    // These are worked out first, as whoever hears of this transaction may start the next.
    const attributes = store.rules.config.onCommit && attributesChanged(store, change)
    const commit = attributes?.length && {
      model: store.model.read(),
      previous: change.previous,
      attributes,
    }
    const watchers = store.root.watched ? watchersNear(change.touched) : []

    for (const follower of this.#followers) store.rules.guard(() => follower.ended?.(change))
    for (const watcher of watchers) store.rules.guard(() => watcher.wake())
    for (const listener of this.#listeners) store.rules.guard(() => listener(change))
    if (!commit) return
    const outer = this.answeredCause
    this.answeredCause = change.committed.at(-1)!.cause
    store.rules.guard(() => store.rules.config.onCommit?.(commit), attributes[0])
    this.answeredCause = outer
  }

  /** Notes that the state has changed. The watchers near the cell wake when the change ends. */
  touch(cell?: Cell): void {
    this.#change!.isStateChanged = true
    this.touchText(cell)
  }

  /** The same for typed text, which is no part of the public state. */
  touchText(cell?: Cell): void {
    this.version++
    if (!cell) return
    this.#change!.touched.add(cell)
    if (cell.isRoot || this.#store.errors.hasWithin(cell)) this.errorsVersion++
  }

  noteCommit(cell: Cell, { origin, cause = this.#change!.cause }: Partial<Commit>): void {
    this.#change!.committed.push({ cell, origin, cause })
  }

  note(what: 'edited' | 'reverted' | 'merged' | 'synced' | 'confirmed', cell: Cell): void {
    this.#change![what].push(cell)
  }

  noteValidation(scope: Scope): void {
    this.#change!.validated = scope
  }

  reset(): void {
    this.#resets++
    this.#change!.isReset = true
    this.touch(this.#store.root)
  }

  /** For work that takes time: says whether the store has been reset since this call. */
  watchForReset(): () => boolean {
    const resets = this.#resets
    return () => resets !== this.#resets
  }

  /** Returns a function that stops following. */
  follow(follower: Follower): () => void {
    this.#followers.add(follower)
    return () => void this.#followers.delete(follower)
  }

  /** Like `follow`, for those who need neither `previous` nor every keystroke. */
  listen(listener: (change: Change) => void): () => void {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  /** Resolves as soon as the condition holds, now or after a transaction. */
  until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const check = () => condition() && (stop(), resolve())
      const stop = this.listen(check)
      check()
    })
  }
}

type Commits = Pick<Change, 'committed' | 'previous'>

/** The outermost cells at which some commits have left the model other than it was. */
export const cellsChanged = (store: Store, { committed, previous }: Commits): Cell[] =>
  outermost(committed.map((one) => one.cell)).filter(
    (cell) => !previous || !isEqual(getIn(previous, cell.keys), store.model.read(cell)),
  )

export const attributesChanged = (store: Store, change: Commits): string[] =>
  cellsChanged(store, change).map((cell) => store.screen.attributeOf(cell))
