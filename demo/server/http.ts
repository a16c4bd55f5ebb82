import type { IncomingMessage } from 'node:http'

const MAX_BYTES = 64 * 1024

/** An error that becomes a reply: its status, and its message as plain text. */
export class Refusal extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

/** Parses JSON that must be an object. */
export function parseObject(text: string): Record<string, unknown> {
  const value: unknown = JSON.parse(text)
  if (value && typeof value === 'object' && !Array.isArray(value)) return { ...value }
  throw new TypeError('Found another kind of value.')
}

/** The JSON object in a request's body. Anything else is refused. */
export async function readBody(
  request: IncomingMessage,
  maxBytes = MAX_BYTES,
): Promise<Record<string, unknown>> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? '')) {
    throw new Refusal(415, 'Send the body as application/json.')
  }

  const chunks: Buffer[] = []
  let size = 0
  // The connection must outlive an early exit from this loop, to carry the refusal.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length
    if (size > maxBytes) throw new Refusal(413, `The body is larger than ${maxBytes} bytes.`)
    chunks.push(chunk)
  }

  try {
    return parseObject(new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks)))
  } catch (error) {
    throw new Refusal(400, `The body must be a JSON object. ${(error as Error).message}`)
  }
}
