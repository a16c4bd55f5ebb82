import type { TreeReader } from './cells/lazy-tree.js'
import type { Rulebook } from './rules/rulebook.js'
import type { Watchers } from './watchers.js'

export interface Commit {
  readonly address: string
  /** Who made the edit, for a feature that must tell its own from the user's. */
  readonly origin?: unknown
  readonly cause: object
}

/** What one transaction did. */
export interface Change {
  /** The model before it. Kept only if somebody follows the store. */
  readonly previous: unknown
  /** The same for all that one gesture does, such as a blur and its click. */
  readonly attempt: object
  /** The same for a commit and for all that `onCommit` vets in answer to it. */
  readonly cause: object
  readonly committed: readonly Commit[]
  readonly reverted: readonly string[]
  /** Where the model has taken somebody else's value. */
  readonly synced: readonly string[]
  /** Where an edit has settled a conflict. */
  readonly confirmed: readonly string[]
  /** Where anything has changed, typed text included. */
  readonly touched: ReadonlySet<string>
  readonly isStateChanged: boolean
  readonly isReset: boolean
}

/** Hears of every transaction. In `begin` and `settled` it may still add to it. */
export interface Follower {
  begin?(): void
  settled?(change: Change): void
  ended?(change: Change): void
}

/** What the store itself does around each transaction. */
export interface Stages {
  gesture(): object | undefined
  settle(): void
  /** Brings up to date what follows from the model. */
  close(change: Change): void
  /** Prepares the call of `onCommit`, if one is due. */
  commitCall(change: Change): (() => void) | undefined
}

interface OpenChange extends Change {
  previous: unknown
  committed: Commit[]
  reverted: string[]
  synced: string[]
  confirmed: string[]
  touched: Set<string>
  isStateChanged: boolean
  isReset: boolean
}

/** Every action runs in a transaction: change, settle, then tell everybody once. Owns its record. */
export class Transactions {
  readonly #rules: Rulebook
  readonly #model: TreeReader
  readonly #watchers: Watchers
  readonly #stages: Stages
  readonly #followers = new Set<Follower>()
  readonly #listeners = new Set<(change: Change) => void>()
  #change: OpenChange | undefined
  #cause: object | undefined
  #version = 0
  #resets = 0

  constructor(rules: Rulebook, model: TreeReader, watchers: Watchers, stages: Stages) {
    this.#rules = rules
    this.#model = model
    this.#watchers = watchers
    this.#stages = stages
  }

  /** Goes up with every change. It is the one number that caches compare. */
  get version(): number {
    return this.#version
  }

  get isFollowed(): boolean {
    return this.#followers.size > 0
  }

  /** The transaction under way. */
  get change(): Change {
    return this.#change!
  }

  /** The commit that `onCommit` is answering at this moment, if any. */
  get answeredCause(): object | undefined {
    return this.#cause
  }

  run<T>(action: (change: Change) => T): T {
    if (this.#change) return action(this.#change)
    const change: OpenChange = (this.#change = {
      previous: undefined,
      attempt: this.#stages.gesture() ?? {},
      cause: this.#cause ?? {},
      committed: [],
      reverted: [],
      synced: [],
      confirmed: [],
      touched: new Set(),
      isStateChanged: false,
      isReset: false,
    })
    try {
      // Holding on to the model costs a copy at the next commit, so it is done only on demand.
      if (this.isFollowed || this.#rules.config.onCommit) {
        for (const follower of this.#followers) follower.begin?.()
        change.previous = this.#model.read()
      }
      return action(change)
    } finally {
      this.#finish(change)
      this.#announce(change)
    }
  }

  #finish(change: Change): void {
    try {
      this.#stages.settle()
      if (this.isFollowed) for (const follower of this.#followers) follower.settled?.(change)
      this.#stages.close(change)
    } finally {
      this.#change = undefined
    }
  }

  #announce(change: Change): void {
    const rules = this.#rules
    // Both are worked out first, as whoever hears of this transaction may start the next.
    const callOnCommit = this.#stages.commitCall(change)
    const watchers = this.#watchers.near(change.touched)
    if (this.isFollowed) for (const one of this.#followers) rules.guard(() => one.ended?.(change))
    for (const watcher of watchers) rules.guard(() => watcher.wake())
    for (const listener of this.#listeners) rules.guard(() => listener(change))
    if (!callOnCommit) return
    const outer = this.#cause
    this.#cause = change.committed.at(-1)!.cause
    callOnCommit()
    this.#cause = outer
  }

  /** Notes that the state has changed. The watchers near the address wake when the change ends. */
  touch(address?: string): void {
    this.#change!.isStateChanged = true
    this.touchText(address)
  }

  /** The same for typed text, which is no part of the public state. */
  touchText(address?: string): void {
    this.#version++
    if (address !== undefined) this.#change!.touched.add(address)
  }

  noteCommit(address: string, origin: unknown, cause = this.#change!.cause): void {
    this.#change!.committed.push({ address, origin, cause })
  }

  note(what: 'reverted' | 'synced' | 'confirmed', address: string): void {
    this.#change![what].push(address)
  }

  noteReset(): void {
    this.#resets++
    this.#change!.isReset = true
    this.touch('')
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

  /** Resolves once none of the items is open any more. Each is looked at until it has closed. */
  untilClosed<T>(items: readonly T[], isOpen: (item: T) => boolean): Promise<void> {
    let next = 0
    return this.until(() => {
      while (next < items.length && !isOpen(items[next]!)) next++
      return next === items.length
    })
  }
}
