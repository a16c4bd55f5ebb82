/** What a failure says about trying again. */
import { isRedirect, retryAfterOf, statusOf } from '../core/index.js'

export interface Failed {
  kind: 'failed'
  error(): { cause: unknown }
  isWorthRetrying: boolean
  isRedirect: boolean
  notBefore: number
}

/** The longest that a server's `Retry-After` is honoured for. */
const MAX_RETRY_AFTER = 5 * 60_000

export function failed(cause: unknown): Failed {
  const status = statusOf(cause) ?? 0
  // A 4xx would only be answered the same way again, but for "too slow" and "too many".
  const isFinal = status >= 400 && status < 500 && status !== 408 && status !== 429
  const wasRedirected = isRedirect(cause)
  return {
    kind: 'failed',
    error: () => ({ cause }),
    isWorthRetrying: !isFinal && !wasRedirected,
    isRedirect: wasRedirected,
    notBefore: Date.now() + Math.min(retryAfterOf(cause), MAX_RETRY_AFTER),
  }
}
