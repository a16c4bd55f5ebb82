/** One request of autosave: its time limit, and what its result means. */
import {
  differences,
  nearestCell,
  covers,
  Request,
  viewOf,
  type Cell,
  type Sent,
  type Store,
} from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { rowsById } from '../data/match-rows.js'
import { copyDeep, getIn } from '../data/tree.js'
import type { Save } from './autosave-types.js'
import { failed, type Failed } from './failed.js'
import { drain, reserve, type Share } from './keepalive.js'
import { takeTheirs } from './take-theirs.js'

export type Ending = {
  /** What went wrong. A `lastResult` may yet bring errors for a request that seemed saved. */
  error(): { cause: unknown } | undefined
} & ({ kind: 'saved' | 'rejected'; isNarrowed: boolean } | Failed)

export interface Attempt {
  changes: unknown
  /** Its part of the keepalive limit, if it outlives the page. */
  share: Share | undefined
  /** Never rejects. */
  ending: Promise<Ending>
  abort(): void
}

/** Somebody else has been quicker. That is no error: what is in no conflict goes again. */
const OVERTAKEN: Ending = { kind: 'rejected', isNarrowed: true, error: () => undefined }

interface Order {
  sent: Sent
  attributes: readonly string[]
  timeout: number
  /** Whether the page may go before the answer comes. */
  mayGo: boolean
}

export function attemptSave<M>(store: Store, save: Save<M>, order: Order): Attempt {
  const { requests, submits } = store
  const { sent, attributes, timeout } = order
  let { mayGo } = order
  const wasReset = store.transactions.watchForReset()
  const oldErrors = new Set(store.errors.outside.cells.keys())
  overtake(store, sent)
  const request = new Request(store, sent)
  const { model, changes, patch, reject, accept } = request
  const standing = requests.standingOf(request)
  standing.isOutdated = (record) => lacksRowsSince(store, request, standing, record)
  let share = mayGo ? reserve(changes) : undefined
  // A `save` that only starts a router's fetcher gets its answer through `lastResult`.
  const awaited = { model, reject }
  if (!submits.awaited || submits.awaited.reject) submits.awaited = awaited

  const hearsOfOthers = (failure: unknown) =>
    !!store.conflicts.asking &&
    !wasReset() &&
    !!store.rules.guard(() => takeTheirs(store, request, failure))

  const controller = new AbortController()
  let stop: (reason?: Error) => void
  const abort = (reason?: Error) => {
    request.abandon()
    share?.release()
    // Not through the signal, which has no `reason` in React Native.
    stop(reason)
    controller.abort(reason)
  }
  const late = Object.assign(new Error(`No answer within ${timeout} ms.`), { name: 'TimeoutError' })
  const timer = timeout < 2 ** 31 ? setTimeout(abort, timeout, late) : undefined

  const ending = new Promise((resolve, fail) => {
    stop = fail
    const { signal } = controller
    // `save` may change what it is given, which must not reach the form.
    let copy: unknown
    let sendsPatch = requests.sendsPatches
    // A patch may fit where `changes` do not. A copy of this object reads `keepalive` first.
    const context = {
      get model() {
        return (copy ??= copyDeep(model))
      },
      attributes,
      signal,
      reject,
      accept,
      get keepalive() {
        return !!(share ??= mayGo && sendsPatch ? reserve(request.makePatch()) : undefined)
      },
      get patch() {
        sendsPatch = true
        return patch
      },
    }
    Promise.resolve(
      save((sendsPatch ? changes : copyDeep(changes)) as never, context as never),
    ).then(resolve, fail)
  })
    .then((result): Ending => {
      if (share) drain(result)
      if (result !== undefined && submits.awaited === awaited) submits.awaited = undefined
      if (!wasReset()) rejectIfErrorsWereSet(store, request, oldErrors)
      const kind = request.read(result)
      const hasNews = hearsOfOthers(result)
      if (kind === 'failed') return hasNews ? OVERTAKEN : failed(result)
      if (kind === 'saved') request.succeed()
      const error = () => request.errors && { cause: request.errors }
      return { kind, error, isNarrowed: hasNews || isNarrowed(store, request) }
    })
    .catch((cause) => (hearsOfOthers(cause) ? OVERTAKEN : failed(cause)))
    .finally(() => {
      clearTimeout(timer)
      mayGo = false
      share?.release()
      request.close()
    })
  return { changes, share, ending, abort }
}

/** These parts are about to be sent past a submit that is still open, as by a `flush()` in `onValid`. */
function overtake({ requests }: Store, { model, parts }: Sent): void {
  const resent = new Set(parts)
  for (const [earlier, standing] of requests.opened) {
    standing.parts = standing.parts.filter((part) => !covers(resent, part))
    const overtaken = (standing.overtaken ??= new Set())
    standing.isOutdated = (record) =>
      [...overtaken].some(
        (part) =>
          earlier.parts.includes(part) ||
          isEqual(getIn(record, part.keys), getIn(earlier.model, part.keys)),
      )
    for (const part of parts)
      if (!isEqual(getIn(earlier.model, part.keys), getIn(model, part.keys))) overtaken.add(part)
  }
}

/**
 * Whether the record in an answer lacks a row that a sync has brought since the request was sent. It
 * is then older than that sync, and would make the row seem removed.
 */
function lacksRowsSince({ root }: Store, sent: Sent, now: Sent, record: unknown): boolean {
  return differences(sent.model, now.model, root).some(({ keys }) => {
    const [before, synced, theirs] = [sent.model, now.model, record].map((one) =>
      rowsById(getIn(one, keys)),
    )
    return (
      before &&
      theirs &&
      [...(synced?.keys() ?? [])].some((id) => !before.has(id) && !theirs.has(id))
    )
  })
}

/** Whether a refusal has taken something out, so that the rest is news even if it looks the same. */
function isNarrowed({ root, model }: Store, request: Request): boolean {
  const sent = viewOf(root, request.model)
  const refused = Object.keys(request.errors ?? {}).map((attribute) => nearestCell(sent, attribute))
  return (
    request.isAmended ||
    refused.some((cell) => !cell.isRoot && !isEqual(sent.read(cell), model.read(cell)))
  )
}

/** A `save` that has shown errors at its own values with `setErrors` has not saved them. */
function rejectIfErrorsWereSet({ root, errors }: Store, request: Request, old: Set<Cell>): void {
  if (request.errors || request.outcome) return
  const parts = new Set(request.parts)
  const fresh = [...errors.outside.cells.keys()].filter(
    (cell) => !old.has(cell) && covers(parts, cell),
  )
  const sent = viewOf(root, request.model)
  const named = fresh.map((cell) => [
    sent.attributeOf(cell),
    errors.outside.at(cell).map(({ text }) => (typeof text === 'string' ? text : text.verbatim)),
  ])
  if (named.length) request.reject(Object.fromEntries(named))
}
