/** Decides when to save: after a commit, one request at a time, and again after a failure. */
import {
  cellSet,
  changesOf,
  engineOf,
  flush,
  preparePatch,
  unsavedParts,
  type Cell,
  type CellLookup,
  type Change,
  type Sent,
  type Store,
  type VetForm,
} from '../core/index.js'
import { remembered } from '../data/collections.js'
import { misuse } from '../data/path.js'
import { isEqual } from '../data/equality.js'
import { activityOf } from './activity.js'
import { Asker } from './asker.js'
import { attemptSave, type Attempt, type Ending } from './attempt.js'
import type { Autosave, AutosaveOptions, AutosaveState, Save } from './autosave-types.js'
import { BesideSubmit } from './beside-submit.js'
import { followConfirmations } from './confirmations.js'
import { attributesIn, withoutConflicts } from './due.js'
import { fitsInstead } from './keepalive.js'
import { LastRequest } from './last-request.js'
import { Observable } from './observable.js'
import { isHidden, onPageLife } from './page-life.js'
import { quickOperationsFor } from './rows-in-step.js'

class Saver<M> extends Observable<AutosaveState<M>> {
  readonly #store: Store
  readonly #submit: BesideSubmit
  #save!: Save<M>
  #options: AutosaveOptions = {}
  #asker: Asker | undefined
  #attempt: Attempt | undefined
  #isStarting = false
  #timer: ReturnType<typeof setTimeout> | undefined
  /** When the oldest commit that waits for `delay` was made. */
  #waitingSince: number | undefined
  readonly #last = new LastRequest()
  /** Where the server has objected to no attribute of the model, and no save has succeeded since. */
  #formErrors: Cell[] = []
  #users = 0
  /** Once stopped: the edits that it still owes the server. Later ones are not its business. */
  #leftOver: CellLookup<true> | undefined
  #stopListening: (() => void) | undefined

  constructor(store: Store) {
    super({ status: 'idle', error: undefined, savingAttributes: [] })
    this.#store = store
    store.requests.operationsFor = quickOperationsFor
    followConfirmations(store)
    this.#submit = new BesideSubmit(store, {
      goFirst: () => this.#goFirst(),
      ended: () => this.#attempt?.ending,
      mayYetSucceed: () => this.#users > 0 && this.#last.mayYetSucceed,
    })
  }

  configure(save: Save<M>, options: AutosaveOptions = {}, passwords: Iterable<Cell> = []): void {
    if (typeof save !== 'function')
      throw misuse('save', 'is no function. Pass one that sends changes.')
    this.#save = save
    this.#options = options
    const asks = options.onConflict === 'ask'
    this.#asker = asks ? (this.#asker ?? new Asker(this.#store, passwords)) : undefined
    this.#store.conflicts.asking = this.#asker
  }

  /** Returns a function that saves what is left and stops. */
  start(): () => void {
    this.#users++
    this.#leftOver = undefined
    if (!this.#stopListening) this.#listen()
    let isStopped = false
    return () => {
      if (isStopped) return
      isStopped = true
      flush(this.#store)
      if (!--this.#users) {
        this.#leftOver = cellSet([...unsavedParts(this.#store), ...this.#store.drafts.all.keys()])
      }
      if (this.#mayRepeat()) this.#send()
      else this.#publish()
    }
  }

  #listen(): void {
    if (this.#last.ending?.kind === 'failed' && this.#mayRepeat()) this.#last.forget()
    const tryAgain = () =>
      this.#last.ending?.kind === 'failed' && this.#mayRepeat() && void this.retry()
    const stopPage = onPageLife({
      hide: () => this.#leavePage(false),
      close: () => this.#leavePage(true),
      online: tryAgain,
      focus: tryAgain,
    })
    const stopStore = this.#store.transactions.listen(this.#hear)
    this.#stopListening = () => {
      stopPage()
      stopStore()
    }
    this.#asker?.look()
    this.#plan()
  }

  readonly flush = async (): Promise<boolean> => {
    const { pending } = this.#store.drafts
    const isInSubmit = this.#submit.isCalling
    flush(this.#store)
    if (pending.size) {
      this.#send({ passesSubmit: isInSubmit })
      await this.#store.transactions.until(() => !pending.size)
    }
    return this.#saveNow(isInSubmit)
  }

  readonly retry = (): Promise<boolean> => this.#saveNow(this.#submit.isCalling)

  async #saveNow(isInSubmit: boolean): Promise<boolean> {
    if (!isInSubmit && this.#submit.hasTurn) await this.#submit.end()
    this.#last.resetFailures()
    const wasUnderWay = !!this.#attempt
    if (this.#stopListening) this.#send({ passesSubmit: true })
    while (this.#attempt) await this.#attempt.ending
    // A submit has taken the turn in which the newer commits, or another try, would have gone.
    const isOwed = this.#last.isFailing || this.#hasNews()
    if (wasUnderWay && this.#submit.hasTurn && isOwed) return this.#saveNow(isInSubmit)
    return !unsavedParts(this.#store).length
  }

  readonly #hear = (change: Change): void => {
    this.#asker?.look()
    if (change.isReset) {
      this.#leftOver &&= cellSet([])
      this.#last.forget()
      this.#last.resetFailures()
    }
    const hasCommits = change.committed.length > 0
    // A refused value that its user commits again is a new question to the server.
    if (hasCommits && !this.#attempt && this.#last.ending?.kind === 'rejected') {
      this.#last.forget()
    }
    if (change.confirmed.length) this.#last.allowRepeat()
    const isServerBack = change.merged.length > 0 && !this.#attempt && this.#last.hearFromServer()
    const isTimedAnew = this.#submit.look() || hasCommits
    if ((isTimedAnew && !this.#last.isFailing) || change.isReset || isServerBack)
      this.#cancelTimer()
    if (change.isStateChanged || change.confirmed.length) this.#plan()
  }

  #due(): Sent {
    const leftOver = this.#leftOver
    const all = unsavedParts(this.#store)
    const parts = leftOver ? all.filter((part) => leftOver.hasNear(part)) : all
    if (this.#asker) return this.#asker.withhold(parts)
    const waits = this.#options.onConflict === 'wait'
    return {
      model: this.#store.model.read(),
      parts: waits ? withoutConflicts(this.#store, parts) : parts,
    }
  }

  /** Whether there is something to send that the server has not just turned down. */
  #hasNews(): boolean {
    const due = this.#due()
    return due.parts.length > 0 && !this.#last.isRepeatedBy(() => changesOf(this.#store, due))
  }

  /** Sends what is due ahead of a submit, which may be a Publish by id that carries no fields. */
  #goFirst(): void {
    const isDue = this.#users && !this.#attempt && !this.#last.quiet && !this.#submit.quiet
    if (isDue && this.#hasNews()) this.#send({ passesSubmit: true })
  }

  /** Whether a chance such as a hidden page may be taken to send what has failed once more. */
  #mayRepeat(): boolean {
    const { ending, quiet } = this.#last
    return ending?.kind !== 'failed' || (!quiet && (!ending.isRedirect || this.#hasNews()))
  }

  #plan(): void {
    if (this.#isStarting) return
    if (!this.#attempt && !this.#timer && !this.#submit.hasTurn && this.#hasNews()) {
      this.#last.resetFailures()
      const { delay = 0, maxDelay = Infinity } = this.#options
      const left = (this.#waitingSince ??= Date.now()) + maxDelay - Date.now()
      this.#sendIn(!this.#users || isHidden() ? 0 : Math.min(delay, left))
    }
    this.#publish()
  }

  #sendIn(milliseconds: number): void {
    const send = () => (this.#submit.quiet ? this.#sendIn(0) : this.#send())
    this.#timer = setTimeout(send, Math.max(milliseconds, this.#last.quiet, this.#submit.quiet))
  }

  #cancelTimer(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
  }

  #send({ mayGo = isHidden(), passesSubmit = false } = {}): void {
    if (this.#isStarting) return
    this.#cancelTimer()
    this.#waitingSince = undefined
    const due = this.#due()
    if (this.#submit.hasTurn && !passesSubmit) this.#last.allowRepeat()
    else if (!this.#attempt && due.parts.length) this.#start(due, mayGo)
    this.#publish()
  }

  #start(sent: Sent, mayGo: boolean): void {
    const { timeout = 30_000 } = this.#options
    const attributes = attributesIn(this.#store, sent)
    const wasReset = this.#store.transactions.watchForReset()
    this.#submit.noteSent()
    this.#isStarting = true
    const attempt = attemptSave(this.#store, this.#save, { sent, attributes, timeout, mayGo })
    this.#isStarting = false
    this.#attempt = attempt
    this.#last.begin(attempt.changes)
    // This request carries all that was owed, unless a test has yet to answer.
    const paid = this.#store.drafts.pending.size ? undefined : this.#leftOver
    void attempt.ending.then((ending) => {
      if (ending.kind === 'saved' && paid === this.#leftOver) this.#leftOver &&= cellSet([])
      if (attempt === this.#attempt) this.#end(wasReset() ? undefined : ending)
    })
  }

  #end(ending: Ending | undefined): void {
    this.#attempt = undefined
    const wait = this.#last.end(ending, this.#options.retries ?? 5)
    if (ending) this.#followFormError(ending)
    if (wait !== undefined) {
      this.#cancelTimer()
      this.#sendIn(wait)
    } else if (this.#last.quiet || this.#submit.quiet) this.#plan()
    else if (this.#hasNews()) this.#send()
    this.#publish()
  }

  /** No edit need follow an error such as "locked", so a save that succeeds must end it. */
  #followFormError({ kind }: Ending): void {
    const { errors, screen } = this.#store
    if (kind === 'rejected') {
      this.#formErrors = [...errors.outside.cells.keys()].filter((at) => !screen.hasKey(at))
    } else if (kind === 'saved' && this.#formErrors.length) {
      this.#store.transactions.run(() =>
        this.#formErrors.splice(0).forEach((at) => errors.setOutside(at)),
      )
    }
  }

  /** A closing page cannot wait its turn, so its request replaces the one under way. */
  #leavePage(isClosing: boolean): void {
    flush(this.#store, 'away')
    const attempt = this.#attempt
    if (attempt && isClosing) {
      const store = this.#store
      const changes = changesOf(store, this.#due())
      const body = store.requests.sendsPatches ? preparePatch(store, this.#due())() : changes
      const { share } = attempt
      if (!share || (!isEqual(attempt.changes, changes) && fitsInstead(body, share))) {
        attempt.abort()
        this.#attempt = undefined
      }
    }
    const isRefused =
      this.#last.ending?.kind === 'rejected' && attempt === this.#attempt && !this.#hasNews()
    if (isRefused || !(this.#mayRepeat() || (isClosing && this.#last.quiet))) return
    this.#send({ mayGo: true, passesSubmit: isClosing })
  }

  #publish(): void {
    const last = this.#last.ending
    const due = this.#due()
    const { parts } = due
    if (!parts.length) this.#waitingSince = undefined
    // The answer is being taken in, and its end will tell how it went.
    if (this.#attempt && !parts.length) return
    const isWaiting =
      parts.length > 0 && ((this.#timer && !this.#last.isFailing) || this.#submit.hasTurn)
    const isBusy = !!this.#attempt || isWaiting
    // An error is over once nothing that it was about is left.
    const error = last?.error()
    const isUnsolved = parts.length > 0 || this.#store.errors.outside.cells.size > 0
    const hasFailed = !isBusy && isUnsolved && !!error
    const isSaved = last?.kind === 'saved' && !error && !this.#asker?.waiting.length
    activityOf(this.#store).set(isBusy)
    this.setState({
      status: isBusy ? 'saving' : hasFailed ? 'error' : isSaved ? 'saved' : 'idle',
      error: hasFailed ? error.cause : undefined,
      savingAttributes: (isBusy ? attributesIn(this.#store, due) : []) as never,
    })

    if (!this.#users && !isBusy && !this.#timer && !this.#store.drafts.pending.size) {
      this.#stopListening?.()
      this.#stopListening = undefined
    }
  }
}

const savers = /* @__PURE__ */ new WeakMap<object, unknown>()

/** A store has one saver, so that a component that mounts again waits for its own last request. */
export function saverOf<M>(form: VetForm<M>): Saver<M> {
  const store = engineOf(form)
  return remembered(savers, store, () => new Saver(store)) as Saver<M>
}

/** `useAutosave` without React. Call `stop` when the store is done with. */
export function createAutosave<M>(
  store: VetForm<M>,
  save: NoInfer<Save<M>>,
  options?: AutosaveOptions,
): Autosave<M> {
  const saver = saverOf(store)
  saver.configure(save, options)
  const { getState, subscribe, flush, retry } = saver
  return { getState, subscribe, flush, retry, stop: saver.start() }
}
