/** Decides what the response to a request of `saveTo` means. */
import { isContainer, isPlain, type Plain } from '../data/equality.js'
import {
  conflictsIn,
  errorsOf,
  isConflictStatus,
  isFailure,
  isMarkup,
  isProblem,
  isRecord,
  type Theirs,
} from '../core/index.js'
import { messagesIn, summaryOf } from './error-formats.js'
import { readErrors } from './read-errors.js'

type Errors = Record<string, string[]>

export type Verdict =
  | { kind: 'saved'; json: unknown }
  | { kind: 'rejected'; errors: Errors }
  | { kind: 'conflict'; conflict: Theirs & { errors?: Errors } }
  | { kind: 'failed'; message: string; json: unknown }

interface Sent {
  model: unknown
  record?(json: unknown): unknown
}

/** Longer text is a stack trace or a dump, and no sentence for a user. */
const MAX_SENTENCE = 300

export function readResponse(response: Response, text: string, sent: Sent): Verdict {
  const { ok, status, redirected, headers } = response
  const type = headers.get('content-type') ?? ''
  const json = parse(text)
  const fail = (message: string): Verdict => ({ kind: 'failed', message, json })

  // The type alone proves nothing: Rails' `head :ok` and Express' `send('OK')` say HTML too.
  const isPage = /html/i.test(type)
    ? redirected || isMarkup(text)
    : /^\s*<(!doctype )?html/i.test(text)
  if (isPage && (ok || redirected)) {
    return fail('The server answered with a web page. You may have to sign in again.')
  }
  const isCutOff = json === undefined && /json/i.test(type) && !!text.trim()
  if (ok && isCutOff) return fail("The server's answer could not be read.")
  if (ok && !isRefusal(json, sent.model)) return { kind: 'saved', json }

  // The status may stand in for `ok: false`, but `conflicts` beside an `id` is a record's column.
  const conflict = conflictsIn(isPlain(json) && { ok: 'id' in json, ...json, status })
  const record = isConflictStatus(status) && !/problem/i.test(type) && recordIn(json, sent)
  const errors = errorsIn(json, status, sent.model)
  if (conflict) {
    const hasErrors = errors && isPlain(json) && json.errors
    return { kind: 'conflict', conflict: hasErrors ? { ...conflict, errors } : conflict }
  }
  if (record) return { kind: 'conflict', conflict: { record } }
  if (errors) return { kind: 'rejected', errors }

  return fail(sentenceFor(response, json ?? (/^text\/plain/i.test(type) && text)))
}

/** Says what went wrong, with the server's own words if it has any that a user can read. */
function sentenceFor({ ok, status }: Response, body: unknown): string {
  const [first] = isPlain(body) ? messagesIn({ errors: body.errors }) : []
  const reason = summaryOf(body) ?? summaryOf(first?.text)
  const start = ok ? 'The server did not save this' : `The server answered ${status}`
  return reason && reason.length <= MAX_SENTENCE ? `${start}: ${reason}` : `${start}.`
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** A failure in the body of a 200. The saved record is none, even with a column named `ok`. */
function isRefusal(json: unknown, model: unknown): boolean {
  if (!isPlain(json) || !isFailure(json)) return false
  const isOwnColumn = (key: string) => isPlain(model) && Object.hasOwn(model, key)
  const hasVerdict = isPlain(json.errors) && !isOwnColumn('errors')
  return hasVerdict || !['ok', 'error'].some((key) => key in json && isOwnColumn(key))
}

/** The record in the body of a 409 or 412. */
function recordIn(json: unknown, { model, record = (whole) => whole }: Sent): Plain | undefined {
  if (!isContainer(json) || (isPlain(json) && (isProblem(json) || errorsOf(json)))) return undefined
  try {
    const picked = record(json)
    return isRecord(picked, model) ? picked : undefined
  } catch {
    // `record` was written for a record, and this body is something else.
    return undefined
  }
}

/** The errors by attribute, if the body is an answer of validation. */
function errorsIn(json: unknown, status: number, model: unknown): Errors | undefined {
  // `vetInput` names attributes as the form does, also optional ones that the model lacks.
  if (isPlain(json) && isPlain(json.drafts)) return errorsOf(json) as Errors | undefined
  if (!isContainer(json) || !isValidation(json, status)) return undefined
  const errors = readErrors(json, model)
  return Object.keys(errors).length ? errors : undefined
}

function isValidation(json: Plain | unknown[], status: number): boolean {
  if (status === 422 || errorsOf(json)) return true
  if (!messagesIn(json).length) return false
  const isWrapped = isPlain(json) && isContainer(json.errors)
  // Text under a name may be a column of a record here, so messages must come in lists.
  if (isConflictStatus(status)) return isWrapped || Object.values(json).every(isContainer)
  return status === 400 || (status < 300 && isWrapped && json.ok === false)
}
