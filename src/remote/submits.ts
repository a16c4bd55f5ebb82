import type { Validation } from '../engine/errors/validate.js'
import type { Request } from './replies.js'
import type { RemoteStore } from './store.js'

/** Who waits for `config.lastResult`: a submitted form, or an autosave that has no other answer. */
export interface Awaited {
  readonly model: unknown
  readonly reject?: (errors: object) => void
  /** `onValid` has had no answer. It may have started a form action, which is under way until the result comes. */
  isOpen?: boolean
}

/** A submit checks the form, waits for its turn, calls `onValid` and awaits what that returns. */
export type SubmitPhase = 'checking' | 'waiting' | 'calling' | 'awaiting'

export interface Submitting {
  readonly onValid: { readonly length: number }
  /** Reads the `<form>` again, whose user has gone on meanwhile. */
  readAgain(): void
  /** Validates again. */
  check(): Promise<Validation>
}

/** Owns how far the submit has got, and who the next `lastResult` is for. */
export class Submits {
  readonly #store: RemoteStore
  phase: SubmitPhase | undefined
  error: unknown
  /** How often Submit has been pressed, and whether the last time has succeeded. */
  count = 0
  isSuccessful = false
  /** Whether the last request is a Submit's, and not one of `handleSave`. */
  #isCounted = false
  /** The request of the last submit, and the `<form>` that it came from. */
  request: Request | undefined
  form: HTMLFormElement | undefined
  /** The gesture of the last submit. The second click of a double click is the same one. */
  gesture: object | undefined
  awaited: Awaited | undefined
  /** The next `lastResult` answers a submit of the record that this form showed before. */
  isResultForOldRecord = false
  /** Set by autosave, whose requests a valid form may have to wait for. Nothing, if it need not. */
  waitForTurn:
    | ((valid: Validation, submit: Submitting) => Promise<Validation> | undefined)
    | undefined

  constructor(store: RemoteStore) {
    this.#store = store
  }

  begin(isCounted: boolean): void {
    this.request = undefined
    this.#isCounted = isCounted
    this.count += +isCounted
    this.conclude(false)
    this.enter('checking')
  }

  /** The transaction that ends the request tells of it. */
  conclude(isSuccessful: boolean): void {
    if (this.#isCounted) this.isSuccessful = isSuccessful
  }

  enter(phase: SubmitPhase | undefined, error?: unknown): void {
    this.phase = phase
    this.error = error
    this.#store.transactions.touch()
  }

  /** Whether a `lastResult` is still to come for a submit, be it of this record or the one before. */
  get expectsResult(): boolean {
    return this.isResultForOldRecord || (!!this.awaited && !this.awaited.reject)
  }

  reset(): void {
    // An `onValid` that never ends must not keep the next request waiting.
    this.request?.abandon()
    this.awaited = this.phase = this.error = undefined
    this.count = 0
    this.isSuccessful = false
  }
}
