/** A ready `save` and `onValid`, which sends JSON with `fetch`. */
import type { Patch } from '../core/index.js'
import type { Changes } from '../data/path-types.js'
import { readResponse } from './read-response.js'
import { toBody } from './request-body.js'

/** What `body` may pick from. */
interface BodyContext<M> {
  model: M
  changes: Changes<M>
  patch: Patch
  /** In a submit, what `config.schema` makes of the model. In autosave, the model. */
  output: unknown
  /** Only in a submit. */
  formData?: FormData
}

export interface SaveToOptions<M = unknown> {
  /** `'PATCH'` by default. */
  method?: string | undefined
  /** A function is called for each request, as for a token that changes. */
  headers?: HeadersInit | (() => HeadersInit) | undefined
  /** Picks what to send. By default autosave sends the changes, and a submit the model. */
  body?(context: BodyContext<M>): unknown
  /** Picks the server's record from its JSON, to `accept`. By default nothing is accepted. */
  record?(json: unknown): unknown
}

/** What the contexts of `save` and `onValid` both fit. */
interface Context<M> {
  /** A submit has it as its first argument instead. */
  model?: M
  signal?: AbortSignal
  keepalive?: boolean
  reject(errors: Record<string, string[]>): void
  accept(record: never): void
}

interface Result {
  ok: boolean
  status: number
  /** The parsed body of a success. */
  json?: unknown
}

/** `fetch` refuses a keepalive body above this. Autosave has measured only its changes or patch. */
const KEEPALIVE_LIMIT = 64 * 1024

/**
 * Makes a function that serves as autosave's `save` and as `handleSubmit`'s `onValid`.
 *
 * @example useAutosave(form, saveTo('/api/player'))
 */
export function saveTo<M = unknown>(
  url: string | URL,
  options: SaveToOptions<M> = {},
): (content: M | Changes<M>, context: Context<M>) => Promise<Result> {
  return async (content, context) => {
    const { model = content } = context
    const defaults = { model, changes: content, output: model }
    const picked = options.body ? options.body(bodyContext(defaults, context)) : content
    const { response, text } = await send(url, requestFor(toBody(picked), options, context))
    const { status } = response
    const verdict = readResponse(response, text, { model, record: options.record })

    if (verdict.kind === 'conflict') return { ok: false, status, ...verdict.conflict }
    if (verdict.kind === 'failed') {
      throw Object.assign(new Error(verdict.message), { status, response, json: verdict.json })
    }
    if (verdict.kind === 'rejected') {
      context.reject(verdict.errors)
      return { ok: false, status }
    }
    const { json } = verdict
    const record = json == null ? undefined : options.record?.(json)
    if (record != null) context.accept(record as never)
    return { ok: true, status, json }
  }
}

/** Copies getters without calling them, since autosave takes a read of `patch` to mean it is sent. */
const bodyContext = <M>(defaults: object, context: Context<M>) =>
  Object.defineProperties(defaults, Object.getOwnPropertyDescriptors(context)) as BodyContext<M>

function requestFor<M>(
  body: string | FormData,
  { method = 'PATCH', headers: given }: SaveToOptions<M>,
  { signal, keepalive = false }: Context<M>,
): RequestInit {
  const isJson = typeof body === 'string'
  const headers = new Headers(typeof given === 'function' ? given() : given)
  // Without it, Rails and Laravel answer a validation error with a page or a redirect.
  if (!headers.has('accept')) headers.set('accept', 'application/json')
  if (isJson && !headers.has('content-type')) headers.set('content-type', 'application/json')
  const isTooLarge = keepalive && isJson && new Blob([body]).size > KEEPALIVE_LIMIT
  // `fetch` does not capitalise `patch`, and servers do not know it in small letters.
  return {
    method: method.toUpperCase(),
    headers,
    body,
    signal,
    keepalive: keepalive && !isTooLarge,
  }
}

async function send(url: string | URL, request: RequestInit) {
  try {
    const response = await fetch(url, request)
    return { response, text: await response.text() }
  } catch (cause) {
    throw request.signal?.aborted ? cause : new Error('The server could not be reached.', { cause })
  }
}
