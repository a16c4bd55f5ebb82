import { erringCells, validate, type Store, type Validation } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { failed } from './failed.js'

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
  #error: unknown
  #notBefore = 0
  #actionSentAt: number | undefined

  constructor(store: Store) {
    this.#store = store
    store.submits.waitForTurn = (valid, readForm) =>
      store.requests.opened.size ? waitForTurn(store, valid, readForm) : undefined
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

  /** Looks at the submit after a change. Returns whether its action has just answered. */
  look(): boolean {
    const { error: submitError, awaited } = this.#store.submits
    if (submitError && submitError !== this.#error) this.#notBefore = failed(submitError).notBefore
    this.#error = submitError
    const wasAwaited = this.#actionSentAt !== undefined
    this.#actionSentAt = submitError ? undefined : awaited?.sentAt
    return wasAwaited && this.#actionSentAt === undefined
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

/** Has a submit wait until no request is open. Resolves to how valid the form is by then. */
async function waitForTurn(store: Store, validation: Validation, readForm: () => void) {
  const { root, screen, drafts, typed, requests, submits, transactions } = store
  const wasReset = transactions.watchForReset()
  while (validation.isValid && requests.opened.size) {
    const shown = screen.read()
    transactions.run(() => submits.enter('waiting'))
    await transactions.until(() => !requests.opened.size)
    // Meanwhile its user may have gone on, or the server may have refused a value.
    store.page.notice(root)
    const isSame = !typed.hasUnvetted && isEqual(shown, screen.read())
    if (!isSame) readForm()
    if (wasReset()) return { isValid: false }
    if (!isSame || drafts.hasUnsaved || erringCells(store).length)
      validation = await validate(store)
  }
  return validation
}
