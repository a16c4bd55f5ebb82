/**
 * Reads an answer: what `save` or `onValid` has returned or thrown. Submit needs only `isFailure`,
 * `errorsOf` and `isActionRedirect`, so nothing that they call may use the rest.
 */
import { isPlain, type Plain } from '../data/equality.js'

/** The keys under which clients report. An answer may be anything, so each may be missing. */
interface Answer {
  ok?: unknown
  success?: unknown
  status?: unknown
  statusCode?: unknown
  originalStatus?: unknown
  httpStatus?: unknown
  statusText?: unknown
  type?: unknown
  redirected?: unknown
  headers?: { get?(name: string): unknown; 'retry-after'?: unknown }
  digest?: unknown
  message?: unknown
  conflicts?: unknown
  record?: unknown
  serverError?: unknown
  validationErrors?: unknown
  errors?: unknown
  graphQLErrors?: unknown
  data?: Answer
  error?: Answer
  cause?: Answer
  networkError?: Answer
  response?: Answer
  meta?: Answer
}

const read = (answer: unknown) => (answer ?? {}) as Answer

/** The response of `fetch` or axios, or that in `{ response }`. No record's column holds a function. */
const responseOf = (answer: Answer) =>
  [answer, answer.response].find((one) => typeof one?.headers?.get === 'function')

/** What the server has sent, where the client hands it over beside the response. */
const bodyOf = (answer: Answer) =>
  (answer.ok !== false && responseOf(answer) && (answer.data ?? answer.error)) || answer

/** Whether a result tells of a failure, though it was not thrown. */
export const isFailure = (result: unknown): boolean => {
  const answer = read(result)
  const response = responseOf(answer)
  const body = bodyOf(answer)
  if (answer.ok === false || [answer, answer.error].some((one) => one instanceof Error)) return true
  if (!response) return isFailedEnvelope(answer)
  // `vetInput` refuses with `ok: false` and `errors`, whatever status carries them.
  const isRefusal = body.ok === false && isPlain(body.errors)
  return response.ok === false || Number(response.status) > 299 || isPage(answer) || isRefusal
}

const ENVELOPE_KEY =
  /^(data|errors?|status(Text)?|count|success|extensions|headers|config|request|serverError|validationErrors)$/

/**
 * An envelope is the plain object in which a client wraps an answer. A record may have a column
 * named `error` too, but any other key, such as `id`, shows that it is a record.
 */
const isFailedEnvelope = (answer: Answer): boolean => {
  if (typeof answer !== 'object' || typeof answer.status === 'string') return false
  if (!Object.keys(answer).every((key) => ENVELOPE_KEY.test(key))) return false
  return !!(
    // `data` goes with an error in Supabase's, GraphQL's and old axios' results.
    ('data' in answer &&
      (isPlain(answer.error) ||
        Number(answer.status) > 299 ||
        (answer.errors as Answer[] | undefined)?.[0]?.message)) ||
    // The others are `{ success: false }`, RTK Query's and next-safe-action's.
    (answer.error && (answer.success === false || answer.error.status)) ||
    answer.serverError ||
    answer.validationErrors
  )
}

/** Whether a text is the source of a page, or of a part of one. */
export const isMarkup = (text: unknown): boolean => typeof text === 'string' && /^\s*</.test(text)

/**
 * `fetch` follows a redirect to a login page, and calls the page `ok`. axios does not tell of the
 * redirect, so there the page in `data` is the sign.
 */
const isPage = (answer: Answer): boolean => {
  const response = responseOf(answer)
  const isHtml = /html/i.test(String(response?.headers?.get?.('content-type')))
  return isHtml && (!!response?.redirected || isMarkup(answer.data))
}

/** Next.js ends the call of a Server Action that has redirected by throwing this. */
export const isActionRedirect = (error: unknown): boolean =>
  /^NEXT_REDIRECT\b/.test(String(read(error).digest))

/** A guess: this is how `fetch` fails when it is offline or aborted, which is no fault in anybody's code. */
export const isConnectionLost = (error: unknown): boolean =>
  /^(Abort|Timeout)Error|\bfetch\b|(Load|request) failed$/.test(String(error))

/** The errors of a failure, if it has some and all are messages. Any others could not be shown. */
export const errorsOf = (result: unknown): object | undefined => {
  const { ok, errors } = bodyOf(read(result))
  const messages = isPlain(errors) ? Object.values(errors).flatMap((some) => some ?? []) : []
  const isText = messages.length > 0 && messages.every((message) => typeof message === 'string')
  return ok === false && isText ? (errors as object) : undefined
}

/** A failure, the errors that it wraps, and the response of each. The outermost come first. */
const layersOf = (failure: unknown): Answer[] => {
  const answer = read(failure)
  return [answer, answer.error]
    .flatMap((one) => [one, one?.cause, one?.networkError])
    .flatMap((one) => [one, one?.response, one?.meta?.response])
    .map(read)
}

/** A GraphQL server answers 200, and says what is wrong in an error's `extensions.code`. */
const graphqlStatusOf = ({ errors, graphQLErrors = errors }: Answer): number | undefined => {
  const [first] = Array.isArray(graphQLErrors) ? graphQLErrors : []
  const code = String(first?.extensions?.code)
  if (code === 'UNAUTHENTICATED') return 401
  if (code === 'FORBIDDEN') return 403
  return /^(BAD_USER_INPUT|GRAPHQL_(PARSE|VALIDATION)_FAILED)$/.test(code) ? 400 : undefined
}

/** The HTTP status of a failure, if it has one of 300 or above. */
export const statusOf = (failure: unknown): number | undefined =>
  layersOf(failure)
    .flatMap((one) => [
      one.status,
      one.statusCode,
      one.originalStatus,
      one.data?.httpStatus,
      graphqlStatusOf(one),
      one.validationErrors && 422,
    ])
    .map(Number)
    .find((status) => status >= 300)

/** How many milliseconds the server has asked for. `Retry-After` holds seconds or a date. */
export const retryAfterOf = (failure: unknown): number => {
  const header = layersOf(failure)
    .map(({ headers }) =>
      typeof headers?.get === 'function' ? headers.get('retry-after') : headers?.['retry-after'],
    )
    .find(Boolean)
  const text = String(header ?? '').trim()
  return (/^[\d.]*$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0
}

/** Whether a failure is a redirect, as to a login page, which the same request would meet again. */
export const isRedirect = (failure: unknown): boolean => {
  const status = statusOf(failure)
  const layers = layersOf(failure)
  // A proxy's page for a 502 is markup too, and that is worth another try.
  const isPageForSuccess =
    !status && (isPage(read(failure)) || isMarkup(read(failure).error?.message))
  return (
    isActionRedirect(failure) ||
    isPageForSuccess ||
    Number(status) < 400 ||
    layers.some((one) => one.type === 'opaqueredirect' || (!!one.redirected && isPage(one)))
  )
}

/** The server's values by attribute, or its whole record. */
export type Theirs = { conflicts: Plain } | { record: Plain }

export const isConflictStatus = (status: unknown): boolean => status === 409 || status === 412

/** What a failure says that the server holds. `model` helps to tell a record from an error's body. */
export const conflictsIn = (failure: unknown, model?: unknown): Theirs | undefined => {
  const answer = read(failure)
  // axios and ofetch throw it, axios and openapi-fetch return it, and RTK Query wraps it.
  const body = responseOf(answer)
    ? (answer.response?.data ?? answer.data ?? answer.error)
    : answer.error?.status
      ? answer.error.data
      : undefined
  const hasConflictStatus = isConflictStatus(statusOf(failure))
  for (const { ok, conflicts, record } of [answer, read(body)]) {
    if (ok !== false) continue
    if (isPlain(conflicts) && Object.keys(conflicts).length) return { conflicts }
    if (hasConflictStatus && isPlain(record)) return { record }
  }
  return hasConflictStatus && isRecord(body, model) ? { record: body } : undefined
}

/** A problem document (RFC 9457), or a framework's like it, which repeats the HTTP status. */
export const isProblem = (body: Plain): boolean => {
  const hasStatus = [body.status, body.statusCode].some((status) => Number(status) >= 400)
  const hasTypeUri = typeof body.type === 'string' && /^(\w+:|\/)/.test(body.type)
  const hasText = [body.title, body.detail, body.message, body.error].some(
    (text) => typeof text === 'string',
  )
  return !('id' in body) && hasText && (hasStatus || hasTypeUri)
}

const ERROR_KEY = /^(ok|success|errors?|message|details?|title|type|code|hint|status|instance)$/

/**
 * Tells a record from the body of an error, which no format marks. This is a guess: a record has
 * a column that errors do not have, and holds more than lists of messages.
 */
export const isRecord = (body: unknown, model?: unknown): body is Plain => {
  if (!isPlain(body) || isProblem(body)) return false
  const keys = Object.keys(body).filter((key) => body[key] !== undefined)
  const known = isPlain(model) ? model : undefined
  const isColumn = (key: string) => !known || Object.hasOwn(known, key)
  if (keys.includes('id') && !isMessages(body.id)) return keys.some(isColumn)
  const hasEveryColumn = known && Object.keys(known).every((key) => keys.includes(key))
  if (hasEveryColumn && keys.some(isColumn)) {
    return !keys.some((key) => isColumn(key) && isMessages(body[key]) && !isListed(known[key]))
  }
  const columns = keys.filter((key) => isColumn(key) && !ERROR_KEY.test(key))
  return !body.errors && !body.error && columns.some((key) => !isMessages(body[key]))
}

/** The values at the ends of an object's branches. A list is one value, unless it holds objects. */
const leavesOf = (value: unknown): unknown[] => {
  const isBranch = isPlain(value) || (Array.isArray(value) && value.some(isPlain))
  return isBranch ? Object.values(value).flatMap(leavesOf) : [value]
}

/** Whether a value holds nothing but lists, as a list of tags does. */
const isListed = (value: unknown) => leavesOf(value).every(Array.isArray)

/** `['is taken']`, or `{ zip: ['is unknown'] }`. */
const isMessages = (value: unknown): boolean => {
  const texts = leavesOf(value).flat()
  return isListed(value) && texts.length > 0 && texts.every((text) => typeof text === 'string')
}
