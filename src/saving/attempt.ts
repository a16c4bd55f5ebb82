/** One request of autosave: its time limit, and what its result means. */
import { covers, Request, type Cell, type Store } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { getIn } from '../data/tree.js'
import type { Save } from './autosave-types.js'
import { failed, type Failed } from './failed.js'
import { drain, reserve, type Share } from './keepalive.js'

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

interface Order {
  parts: readonly Cell[]
  attributes: readonly string[]
  timeout: number
  /** Whether the page may go before the answer comes. */
  mayGo: boolean
}

export function attemptSave<M>(store: Store, save: Save<M>, order: Order): Attempt {
  const { requests, submits } = store
  const { parts, attributes, timeout } = order
  let { mayGo } = order
  overtake(store, parts)
  const request = new Request(store, parts)
  const { model, changes, patch, reject, accept } = request
  let share = mayGo ? reserve(changes) : undefined
  // A `save` that only starts a router's fetcher gets its answer through `lastResult`.
  const awaited = { model, reject }
  if (!submits.awaited || submits.awaited.reject) submits.awaited = awaited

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
    let sendsPatch = requests.sendsPatches
    // A patch may fit where `changes` do not. A copy of this object reads `keepalive` first.
    const context = {
      model,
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
    Promise.resolve(save(changes as never, context as never)).then(resolve, fail)
  })
    .then((result): Ending => {
      if (share) drain(result)
      if (result !== undefined && submits.awaited === awaited) submits.awaited = undefined
      const kind = request.read(result)
      if (kind === 'failed') return failed(result)
      if (kind === 'saved') request.succeed()
      const error = () => request.errors && { cause: request.errors }
      return { kind, error, isNarrowed: isNarrowed(store, request) }
    })
    .catch(failed)
    .finally(() => {
      clearTimeout(timer)
      mayGo = false
      share?.release()
      request.close()
    })
  return { changes, share, ending, abort }
}

/** These parts are about to be sent past a submit that is still open, as by a `flush()` in `onValid`. */
function overtake({ model, requests }: Store, parts: readonly Cell[]): void {
  const resent = new Set(parts)
  for (const [earlier, standing] of requests.opened) {
    standing.parts = standing.parts.filter((part) => !covers(resent, part))
    for (const part of parts)
      if (!isEqual(getIn(earlier.model, part.keys), model.read(part))) standing.overtaken.add(part)
  }
}

/** Whether a refusal has taken something out, so that the rest is news even if it looks the same. */
const isNarrowed = ({ model }: Store, request: Request) =>
  request.isAmended ||
  request.refused.some(
    (cell) => !cell.isRoot && !isEqual(getIn(request.model, cell.keys), model.read(cell)),
  )
