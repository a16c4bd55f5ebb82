/** Reads what `save` or `onValid` has returned or thrown. */
import { isPlain } from '../data/equality.js'

/** A Response, or what `vetInput` returns, that tells of a failure. */
export function isFailure(result: unknown): result is { errors?: unknown } {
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
export function errorsOf({ errors }: { errors?: unknown }): object | undefined {
  const messages = isPlain(errors) ? Object.values(errors).flatMap((some) => some ?? []) : []
  const isText = messages.length > 0 && messages.every((message) => typeof message === 'string')
  return isText ? (errors as object) : undefined
}
