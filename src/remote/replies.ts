/** One request, by a submit or by autosave: what it sends, and what each answer does. */
import { isEqual, isPlain } from '../data/equality.js'
import { misuse, unescapeKey } from '../data/path.js'
import { getIn, setIn } from '../data/tree.js'
import { covers, outermost, type Cell } from '../engine/cells/cell.js'
import { errorsOf, isFailure } from './answers.js'
import { changesOf, returnsToVariant } from './changes.js'
import { sync } from './merge.js'
import { type Patch, type PatchOperation } from './patch.js'
import { bringBack, refuse } from './refusals.js'
import type { Sent } from './requests.js'
import type { RemoteStore } from './store.js'

/** Marks as saved what was sent. Edits made since stay modified. */
export const confirm = (store: RemoteStore, sent: Sent): void => {
  store.requests.confirm(sent)
  for (const part of sent.parts) {
    // A request leaves out the cells whose user has yet to be asked.
    store.conflicts.endWithin(part, store.conflicts.asking)
    store.saved.take(sent.model, part)
  }
}

/** Notes what the server may hold now. The patch is worked out from that when it is asked for. */
export const preparePatch = (
  store: RemoteStore,
  { model, parts: unsaved }: Sent,
): (() => PatchOperation[]) => {
  const { tree } = store.saved
  // An object that was saved as null is set whole.
  const parts = outermost(
    unsaved.map((part) => part.lineage.find((cell) => tree.glance(cell) == null) ?? part),
  )
  const sent = store.requests.sent('unanswered', 'failed')
  // `NaN` stands for a mixture of versions, which equals no value.
  const versions = parts.map((part) => [
    returnsToVariant(store, part) ? NaN : tree.read(part),
    ...sent.flatMap((values) =>
      values.near(part).map((cell) => (cell === part ? values.get(cell) : NaN)),
    ),
  ])
  const finish = store.conflicts.asking?.prepareFrom() ?? ((operations) => operations)
  return () =>
    finish(
      parts.flatMap((one, at) =>
        store.requests.operationsFor(
          one.keys.map(unescapeKey),
          getIn(model, one.keys),
          versions[at]!,
        ),
      ),
    )
}

export class Request implements Sent {
  readonly model: unknown
  readonly parts: readonly Cell[]
  readonly changes: object
  readonly patch: Patch
  /** `saved` as it was when it was sent. */
  readonly before: unknown
  /** The errors that the server has answered with. */
  errors: object | undefined
  /** Nothing while it is open, or if the server has not confirmed it. */
  outcome: 'saved' | 'accepted' | 'abandoned' | undefined
  /** Whether a refusal has taken a cell out of what the next patch names. */
  isAmended = false
  /** Works out the patch, for a caller that only measures it. */
  readonly makePatch: () => PatchOperation[]
  readonly #store: RemoteStore
  readonly #isSubmit: boolean
  /** The parts that an earlier request without an answer has sent too. */
  readonly #doubted: Set<Cell>
  readonly #wasReset: () => boolean
  #operations: PatchOperation[] | undefined

  /** Making one opens it. */
  constructor(store: RemoteStore, sent: Sent, isSubmit = false) {
    const { model, parts } = sent
    this.#store = store
    this.#isSubmit = isSubmit
    this.before = store.saved.tree.read()
    this.#doubted = new Set(parts.filter((part) => store.isInDoubt(part)))
    this.makePatch = preparePatch(store, sent)
    this.#wasReset = store.transactions.watchForReset()
    this.model = model
    this.parts = parts
    this.changes = changesOf(store, sent)
    const readOperations = () => (this.#operations ??= this.makePatch())
    this.patch = {
      // To copy the context is not to send its patch, but to read the operations is.
      get $patch() {
        store.requests.notePatch()
        return readOperations()
      },
    }
    this.#change(() => store.requests.open(this))
  }

  #change(action: () => void): void {
    this.#store.transactions.run(() => (action(), this.#store.transactions.touch()))
  }

  #answer(action: () => void): void {
    if (this.outcome !== 'abandoned' && !this.#wasReset()) this.#change(action)
  }

  #sentAt(cell: Cell): unknown {
    return getIn(this.model, cell.keys)
  }

  readonly reject = (errors: object): void => {
    if (Object.values(errors).flat().some(isPlain)) {
      throw misuse(
        'errors',
        "holds an object. Pass messages by attribute: { 'address.zip': 'Unknown.' }.",
      )
    }
    const store = this.#store
    this.errors = { ...this.errors, ...errors }
    this.#answer(() => {
      if (this.outcome === 'accepted') bringBack(store, this.model, errors, this.#isSubmit)
      else if (this.outcome === 'saved') this.#retract()
      for (const cell of refuse(store, this.model, errors, this.#isSubmit)) {
        // A refused value was not applied, though an earlier request's may have been.
        if (
          covers(this.#doubted, cell) &&
          !isEqual(this.#sentAt(cell), store.saved.tree.read(cell))
        )
          continue
        store.requests.giveUp([cell])
        if (this.#operations) this.#leaveOut(cell)
      }
    })
  }

  /** The errors have come after all had seemed well, as they do through `lastResult`. */
  #retract(): void {
    this.outcome = undefined
    for (const part of this.parts) {
      if (isEqual(this.#store.saved.tree.read(part), this.#sentAt(part)))
        this.#store.saved.take(this.before, part)
    }
  }

  /** The next patch must not name a refused cell again, or it would be refused for ever. */
  #leaveOut(cell: Cell): void {
    const isAsSaved = (at: Cell) =>
      this.#store.requests
        .sentAt(at, 'unanswered')
        .every((sent) => isEqual(sent, this.#store.saved.tree.read(at)))
    if (isAsSaved(cell)) return
    this.#store.requests.amend(cell, () => this.#store.saved.tree.read(cell))
    this.isAmended = true
    for (const part of this.#store.requests
      .sent('unanswered')
      .flatMap((parts) => parts.above(cell))) {
      if (isAsSaved(part)) this.#store.requests.giveUp([part])
    }
  }

  readonly accept = (record: unknown): void => {
    const store = this.#store
    this.#answer(() => {
      const { model, isOutdated } = store.requests.standingOf(this)
      // A record that is older than a later request or a sync must not undo what that has brought.
      const isOld = isOutdated?.(record)
      if (isOld) this.succeed()
      else if (!this.errors && !this.outcome) confirm(store, { model, parts: this.parts })
      if (this.outcome || !this.errors) this.outcome = 'accepted'
      if (!isOld) sync(store, record, { parts: new Set(this.parts), before: this.before })
    })
  }

  succeed(): void {
    if (this.errors || this.outcome) return
    this.outcome = 'saved'
    this.#answer(() => {
      const { model, parts, crossed, overtaken = [] } = this.#store.requests.standingOf(this)
      confirm(this.#store, { model, parts })
      const unsure = [...crossed.keys()].filter((part) => parts.includes(part))
      for (const part of unsure)
        this.#store.saved.take(setIn(this.model, part.keys, { value: crossed.get(part) }), part)
      this.#store.requests.doubt({ model: this.model, parts: [...unsure, ...overtaken] })
    })
  }

  /** Takes in what `save` or `onValid` has returned. It leaves a success for `succeed` to mark. */
  read(result: unknown): 'saved' | 'rejected' | 'failed' {
    const errors = errorsOf(result)
    if (errors) this.reject(errors)
    return this.errors ? 'rejected' : isFailure(result) ? 'failed' : 'saved'
  }

  /** For a caller that will not try again by itself: only what was in doubt before stays in doubt. */
  giveUp(mayBeApplied: boolean): void {
    this.#answer(() => {
      this.#store.requests.giveUp(
        this.#store.requests.standingOf(this).parts.filter((part) => !this.#doubted.has(part)),
        mayBeApplied,
      )
    })
  }

  /** Whatever it answers from now on is ignored. */
  abandon(): void {
    this.outcome = 'abandoned'
    this.close()
  }

  /** Lets the next request go. */
  close(): void {
    this.#change(() => this.#store.requests.close(this))
  }
}
