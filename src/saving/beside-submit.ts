import {
  unsavedParts,
  type Sent,
  type Store,
  type Submitting,
  type Validation,
} from '../core/index.js'
import { failed } from './failed.js'
import { stopAtConflicts, waitForTurn, type Ahead } from './submit-turn.js'
import { takeTheirs } from './take-theirs.js'

/**
 * How long `flush` waits for a submit that is under way. Its `onValid` may be what is waiting for
 * `flush`, which nothing else can tell.
 */
const FLUSH_PATIENCE = 500

/** How long a form action has to answer. One that throws, or was never called, brings no result. */
const ACTION_PATIENCE = 10_000

/** Tells autosave when a submit has the turn, and for how long after it the server needs quiet. */
export class BesideSubmit {
  readonly #store: Store
  readonly #saver: Ahead
  #error: unknown
  #notBefore = 0
  /** What the server may still hold after the submit under way, even if that succeeds. */
  #owed: Sent | undefined
  #action: object | undefined
  #actionSentAt: number | undefined

  constructor(store: Store, saver: Ahead) {
    this.#store = store
    this.#saver = saver
    store.submits.waitForTurn = (valid, submit) => {
      saver.goFirst()
      if (!store.requests.opened.size) return void this.#begin(valid, submit)
      return waitForTurn(store, valid, submit, saver).then((now) => this.#begin(now, submit))
    }
  }

  #begin(validation: Validation, { onValid }: Submitting): Validation {
    const store = this.#store
    if (!validation.isValid) return validation
    stopAtConflicts(store)
    // An `onValid` without parameters is given no fields, so it saves none that autosave has failed on.
    const parts = !onValid.length && this.#saver.mayYetSucceed() ? unsavedParts(store) : []
    this.#owed = parts.length ? { model: store.saved.tree.read(), parts } : undefined
    return validation
  }

  get hasTurn(): boolean {
    const phase = this.#store.submits.phase
    return !!phase && phase !== 'checking'
  }

  /** Whether `onValid` is on the stack. */
  get isCalling(): boolean {
    return this.#store.submits.phase === 'calling'
  }

  /** The milliseconds that are left of its `Retry-After`, or of the wait for its action. */
  get quiet(): number {
    const actionEnd = this.#actionSentAt === undefined ? 0 : this.#actionSentAt + ACTION_PATIENCE
    return Math.max(Math.max(this.#notBefore, actionEnd) - Date.now(), 0)
  }

  /** Autosave sends during the submit after all, and that request's answer tells what is saved. */
  noteSent(): void {
    this.#owed = undefined
  }

  /** Looks at the submit after a change. Returns whether its action has just answered. */
  look(): boolean {
    const { error: submitError, awaited, request, phase } = this.#store.submits
    if (!phase && this.#owed) this.#doubt(this.#owed)
    const isNew = submitError && submitError !== this.#error
    this.#error = submitError
    if (isNew) this.#notBefore = failed(submitError).notBefore
    if (isNew && request && this.#store.conflicts.asking)
      takeTheirs(this.#store, request, submitError)
    const wasAwaited = this.#actionSentAt !== undefined
    const isAction = !submitError && awaited?.isOpen && 'lastResult' in this.#store.rules.config
    if (!isAction) this.#actionSentAt = undefined
    else if (awaited !== this.#action) this.#actionSentAt = Date.now()
    this.#action = awaited
    return wasAwaited && this.#actionSentAt === undefined
  }

  #doubt(owed: Sent): void {
    const { requests, submits, transactions } = this.#store
    this.#owed = undefined
    if (submits.request?.outcome !== 'saved') return
    transactions.run(() => (requests.doubt(owed), transactions.touch()))
  }

  /** For `flush`: resolves when the submit has ended, or has had its time. */
  async end(): Promise<void> {
    await this.#store.transactions.until(() => this.#store.submits.phase !== 'waiting')
    let timer: ReturnType<typeof setTimeout> | undefined
    const patience = new Promise((resolve) => (timer = setTimeout(resolve, FLUSH_PATIENCE)))
    await Promise.race([patience, this.#store.transactions.until(() => !this.hasTurn)])
    clearTimeout(timer)
  }
}
