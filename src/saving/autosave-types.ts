import type { Attribute, Changes } from '../data/path-types.js'
import type { Reply } from '../core/index.js'

export interface SaveContext<M> extends Reply<M> {
  model: M
  attributes: Attribute<M>[]
  /** Aborts on a time-out. */
  signal: AbortSignal
  /** The page may go. Pass it to `fetch`, so that the request outlives the page. */
  keepalive: boolean
}

/** Sends changes. It fails by throwing, or with a result whose `ok` is false. */
export type Save<M> = (changes: Changes<M>, context: SaveContext<M>) => PromiseLike<unknown>

export interface AutosaveOptions {
  /** Milliseconds to wait after a commit for more. 0 by default. */
  delay?: number | undefined
  /** The longest that `delay` may keep a commit waiting, however many follow. No limit by default. */
  maxDelay?: number | undefined
  /** How often a failed request is tried again by itself. 5 by default. */
  retries?: number | undefined
  /** Milliseconds until a request counts as failed. 30,000 by default. */
  timeout?: number | undefined
  /**
   * `'wait'` skips an attribute in `conflicts` until it is vetted again. `'ask'` also has the server
   * report conflicts, through `patch` or a 409. `'overwrite'` by default.
   */
  onConflict?: 'overwrite' | 'wait' | 'ask' | undefined
}

export interface AutosaveState<M> {
  status: 'idle' | 'saving' | 'saved' | 'error'
  /** What the last request threw or answered, while `status` is `'error'`. */
  error: unknown
  /** The attributes in the request under way, and those waiting for the next. */
  savingAttributes: readonly Attribute<M>[]
}

export interface AutosaveActions {
  /** Vets what is typed and saves now. Resolves to whether every commit is saved. */
  flush(): Promise<boolean>
  /** Sends again now, after a failure. */
  retry(): Promise<boolean>
}

export interface Autosave<M> extends AutosaveActions {
  getState(): AutosaveState<M>
  subscribe(listener: () => void): () => void
  /** Saves what is left, and then nothing more. */
  stop(): void
}
