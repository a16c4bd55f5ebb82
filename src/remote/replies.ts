/** One request, by a submit or by autosave: what it sends, and what each answer does. */
import { isEqual, isPlain } from '../data/equality.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { covers, lineage, misuse, outermost, split, unescapeKey } from '../data/path.js'
import { getIn, setIn } from '../data/tree.js'
import { viewOf } from '../engine/cells/view.js'
import type { Transactions } from '../engine/transaction.js'
import type { Conflicts } from './conflicts.js'
import type { Merge } from './merge.js'
import { operationsFor, type Patch, type PatchOperation } from './patch.js'
import type { Refusals } from './refusals.js'
import type { Requests, Sent } from './requests.js'
import type { Saved } from '../engine/saved.js'
import type { Unsaved } from './unsaved.js'

export interface Request extends Sent {
  readonly changes: object
  readonly patch: Patch
  /** The patch's operations, for a caller that only measures them. */
  peekPatch(): PatchOperation[]
  /** The errors that the server has answered with. */
  readonly errors: object | undefined
  /** Whether a refusal has taken something out, so that the rest is news even if it looks the same. */
  isNarrowed(): boolean
  /** Nothing while it is open, or if the server has not confirmed it. */
  outcome(): 'saved' | 'accepted' | 'abandoned' | undefined
  reject(errors: object): void
  accept(record: unknown): void
  succeed(): void
  /** Takes in what `save` or `onValid` has returned. It leaves a success for `succeed` to mark. */
  read(result: unknown): 'saved' | 'rejected' | 'failed'
  /** For a caller that will not try again by itself: only what was in doubt before stays in doubt. */
  giveUp(mayBeApplied: boolean): void
  /** Whatever it answers from now on is ignored. */
  abandon(): void
  /** Lets the next request go. */
  close(): void
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] }

export type Replies = ReturnType<typeof createReplies>

export function createReplies(
  tree: TreeReader,
  saved: Saved,
  conflicts: Conflicts,
  requests: Requests,
  transactions: Transactions,
  unsaved: Unsaved,
  refusals: Refusals,
  { sync }: Merge,
) {
  /** Marks as saved what was sent. Edits made since stay modified. */
  function confirm(sent: Sent): void {
    requests.confirm(sent)
    for (const part of sent.parts) {
      conflicts.endWithin(part)
      saved.take(sent.model, part)
    }
  }

  /** What the server may hold at a part. `NaN` stands for a mixture, which equals no value. */
  function heldAt(part: string, lastSaved: unknown): unknown[] {
    const others = [requests.inDoubt, requests.toRepeat].flatMap((table) =>
      table.overlapping(part).flatMap((at) => (at === part ? table.get(at)! : NaN)),
    )
    return [lastSaved, ...others]
  }

  /** Notes what the server may hold now. The patch is worked out from that when it is asked for. */
  function preparePatch(unsavedParts: readonly string[]): () => PatchOperation[] {
    const [model, before] = [tree.read(), saved.tree.read()]
    const newObjectOf = (part: string) => lineage(part).find((at) => getIn(before, at) == null)
    const parts = outermost(unsavedParts.map((part) => newObjectOf(part) ?? part))
    const versions = parts.map((part) =>
      heldAt(part, unsaved.returnsToVariant(part) ? NaN : getIn(before, part)),
    )
    return () =>
      parts.flatMap((part, at) =>
        operationsFor(split(part).map(unescapeKey), getIn(model, part), versions[at]!),
      )
  }

  function open(parts: readonly string[], isSubmit = false): Request {
    const model = tree.read()
    const before = saved.tree.read()
    const doubted = new Set(parts.filter((part) => requests.inDoubt.overlaps(part)))
    const makePatch = preparePatch(parts)
    let operations: PatchOperation[] | undefined
    const wasReset = transactions.watchForReset()
    const refused: string[] = []
    let isAmended = false
    let outcome: ReturnType<Request['outcome']>
    const change = (action: () => void) => transactions.run(() => (action(), transactions.touch()))
    const answer = (action: () => void) => outcome === 'abandoned' || wasReset() || change(action)

    const request: Writable<Request> = {
      model,
      parts,
      changes: unsaved.changes([...parts]),
      errors: undefined,
      isNarrowed: () =>
        isAmended || refused.some((address) => !isEqual(getIn(model, address), tree.peek(address))),
      outcome: () => outcome,

      reject(errors: object): void {
        if (Object.values(errors).flat().some(isPlain)) {
          throw misuse(
            'errors',
            "holds an object. Pass messages by attribute: { 'address.zip': 'Unknown.' }.",
          )
        }
        request.errors = { ...request.errors, ...errors }
        answer(() => {
          if (outcome === 'accepted') refusals.bringBack(viewOf(model), errors, isSubmit)
          else if (outcome === 'saved') retract()
          for (const address of refusals.refuse(viewOf(model), errors, isSubmit)) {
            if (address) refused.push(address)
            // A refused value was not applied, though an earlier request's may have been.
            const isAsSaved = isEqual(getIn(model, address), saved.tree.peek(address))
            if (covers(doubted, address) && !isAsSaved) continue
            requests.endDoubt(address)
            if (operations) leaveOut(address)
          }
        })
      },

      peekPatch: () => operations ?? makePatch(),

      patch: {
        // To copy the context is not to send its patch, but to read the operations is.
        get $patch() {
          requests.notePatch()
          return (operations ??= makePatch())
        },
      },

      accept(record: unknown): void {
        answer(() => {
          // A record that is older than a later request must not undo what that has saved.
          const isOld = [...requests.overtakenIn(request)].some(
            (part) => parts.includes(part) || isEqual(getIn(record, part), getIn(model, part)),
          )
          if (isOld) request.succeed()
          else if (!request.errors && !outcome) confirm({ model: requests.modelOf(request), parts })
          if (outcome || !request.errors) outcome = 'accepted'
          if (!isOld) sync(record, { parts, before })
        })
      },

      succeed(): void {
        if (request.errors || outcome) return
        outcome = 'saved'
        answer(() => {
          const own = requests.ownPartsOf(request)
          confirm({ model: requests.modelOf(request), parts: own })
          for (const [part, value] of requests.crossedIn(request)) {
            if (!own.includes(part)) continue
            saved.take(setIn(model, part, value), part)
            requests.doubt(part, getIn(model, part))
          }
          for (const part of requests.overtakenIn(request)) requests.doubt(part, getIn(model, part))
        })
      },

      read(result: unknown) {
        const errors = isFailure(result) && errorsOf(result)
        if (errors) request.reject(errors)
        return request.errors ? 'rejected' : isFailure(result) ? 'failed' : 'saved'
      },

      giveUp(mayBeApplied: boolean): void {
        answer(() => {
          for (const part of requests.ownPartsOf(request)) {
            if (!doubted.has(part)) requests.endDoubt(part, mayBeApplied)
          }
        })
      },

      abandon(): void {
        outcome = 'abandoned'
        request.close()
      },

      close: () => change(() => requests.close(request)),
    }

    /** The next patch must not name a refused cell again, or it would be refused for ever. */
    function leaveOut(address: string): void {
      const value = saved.tree.read(address)
      if (requests.sentAt(address).every((sent) => isEqual(sent, value))) return
      requests.amend(address, () => value)
      isAmended = true
      for (const part of requests.inDoubt.above(address)) {
        const isAsSaved = (sent: unknown) => isEqual(sent, saved.tree.peek(part))
        if (requests.sentAt(part).every(isAsSaved)) requests.endDoubt(part)
      }
    }

    /** The errors have come after all had seemed well, as they do through `lastResult`. */
    function retract(): void {
      outcome = undefined
      for (const part of parts) {
        if (isEqual(saved.tree.peek(part), getIn(model, part))) saved.take(before, part)
      }
    }

    change(() => requests.open(request))
    return request
  }

  return { confirm, open, preparePatch }
}

/** A Response, or what `vetInput` returns, that tells of a failure. */
function isFailure(result: unknown): result is { errors?: unknown } {
  return (result as { ok?: unknown } | null | undefined)?.ok === false || isRedirectToPage(result)
}

/** `fetch` follows a redirect to a login page, and calls the page `ok`. */
export function isRedirectToPage(result: unknown): boolean {
  const { redirected, headers } = (result ?? {}) as Partial<Response>
  return !!redirected && /html/i.test(headers?.get?.('content-type') ?? '')
}

/** Next.js ends the call of a Server Action that has redirected by throwing this. */
export const isActionRedirect = (error: unknown): boolean =>
  /^NEXT_REDIRECT\b/.test(String((error as { digest?: unknown } | null | undefined)?.digest))

/** The errors of a failure, if it has some and all are messages. Any others could not be shown. */
function errorsOf({ errors }: { errors?: unknown }): object | undefined {
  const messages = isPlain(errors) ? Object.values(errors).flatMap((some) => some ?? []) : []
  const isText = messages.length > 0 && messages.every((message) => typeof message === 'string')
  return isText ? (errors as object) : undefined
}
