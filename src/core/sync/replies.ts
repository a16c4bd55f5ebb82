/** One request, by a submit or by autosave: what it sends, and what each answer does. */
import { isEqual, isPlain } from '../../data/equality.js'
import type { TreeReader } from '../../data/lazy-tree.js'
import { covers } from '../../data/path.js'
import { getIn } from '../../data/tree.js'
import { viewOf } from '../../data/view.js'
import type { Transactions } from '../edits/transaction.js'
import type { Conflicts } from './conflicts.js'
import type { Merge } from './merge.js'
import type { Refusals } from './refusals.js'
import type { Requests, Sent } from './requests.js'
import type { Saved } from './saved.js'
import type { Unsaved } from './unsaved.js'

export interface Request extends Sent {
  readonly changes: object
  /** The errors that the server has answered with. */
  readonly errors: object | undefined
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

  function open(parts: readonly string[]): Request {
    const model = tree.read()
    const before = saved.tree.read()
    const doubted = new Set(parts.filter((part) => requests.inDoubt.overlaps(part)))
    const wasReset = transactions.watchForReset()
    let outcome: 'saved' | 'accepted' | 'abandoned' | undefined
    const change = (action: () => void) => transactions.run(() => (action(), transactions.touch()))
    const answer = (action: () => void) => outcome === 'abandoned' || wasReset() || change(action)

    const request = {
      model,
      parts,
      changes: unsaved.changes([...parts]),
      errors: undefined as object | undefined,

      reject(errors: object): void {
        request.errors = { ...request.errors, ...errors }
        answer(() => {
          if (outcome === 'accepted') refusals.bringBack(viewOf(model), errors)
          else if (outcome === 'saved') retract()
          for (const address of refusals.refuse(viewOf(model), errors)) {
            // A refused value was not applied, though an earlier request's may have been.
            const isAsSaved = isEqual(getIn(model, address), saved.tree.peek(address))
            if (!doubted.has(address) || isAsSaved) requests.endDoubt(address)
          }
        })
      },

      accept(record: unknown): void {
        answer(() => {
          // A record that is older than a later request must not undo what that has saved.
          const isOld = requests.overtakenIn(request).size > 0
          request.succeed()
          if (outcome) outcome = 'accepted'
          if (!isOld) sync(record, parts)
        })
      },

      succeed(): void {
        if (request.errors || outcome) return
        outcome = 'saved'
        answer(() => {
          const overtaken = requests.overtakenIn(request)
          confirm({ model, parts: parts.filter((part) => !covers(overtaken, part)) })
          for (const part of overtaken) requests.doubt(part, getIn(model, part))
        })
      },

      read(result: unknown) {
        const errors = isFailure(result) && errorsOf(result)
        if (errors) request.reject(errors)
        return request.errors ? 'rejected' : isFailure(result) ? 'failed' : 'saved'
      },

      giveUp(mayBeApplied: boolean): void {
        answer(() => {
          const overtaken = requests.overtakenIn(request)
          for (const part of parts) {
            if (!doubted.has(part) && !overtaken.has(part)) requests.endDoubt(part, mayBeApplied)
          }
        })
      },

      abandon(): void {
        outcome = 'abandoned'
        request.close()
      },

      close: () => change(() => requests.close(request)),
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

  return { confirm, open }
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
