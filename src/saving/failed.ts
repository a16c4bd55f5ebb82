/** What a failure says about trying again. */
import { isActionRedirect, isRedirectToPage } from '../core/index.js'

export interface Failed {
  kind: 'failed'
  error(): { cause: unknown }
  isWorthRetrying: boolean
  isRedirect: boolean
  notBefore: number
}

/** A Response, or an HTTP client's error that has a `status` or a `response`. */
interface Failure {
  status?: unknown
  type?: unknown
  headers?: { get?(name: string): unknown; 'retry-after'?: unknown }
  response?: Failure
}

/** The longest that a server's `Retry-After` is honoured for. */
const MAX_RETRY_AFTER = 5 * 60_000

export function failed(cause: unknown): Failed {
  const failure = (cause ?? {}) as Failure
  const status = Number(failure.status ?? failure.response?.status)
  // A 4xx would only be answered the same way again, but for "too slow" and "too many".
  const isFinal = status >= 400 && status < 500 && status !== 408 && status !== 429
  const isRedirect =
    isActionRedirect(cause) || isRedirectToPage(cause) || failure.type === 'opaqueredirect'
  return {
    kind: 'failed',
    error: () => ({ cause }),
    isWorthRetrying: !isFinal && !isRedirect,
    isRedirect,
    notBefore: Date.now() + Math.min(retryAfter(failure), MAX_RETRY_AFTER),
  }
}

/** In milliseconds. The header holds seconds or a date. */
function retryAfter({ headers: own, response }: Failure): number {
  const headers = own ?? response?.headers
  const text = String(headers?.get?.('retry-after') ?? headers?.['retry-after'] ?? '').trim()
  return (/^[\d.]*$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0
}
