import type { IncomingMessage, ServerResponse } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { toLanguage } from '../mario/languages'
import { readBody, Refusal } from './http'
import { getMario, patchMario } from './mario'
import { isTaken, placeOrder } from './orders'
import { getPlan, MAX_PATCH_BYTES, patchPlan } from './plan'
import type { RecordFile } from './record-file'

type Files = Record<'mario' | 'plan', RecordFile>

interface Call {
  request: IncomingMessage
  query: URLSearchParams
  files: Files
}

type Route = (call: Call) => Promise<{ ok: boolean }>

const ROUTES: Record<string, Record<string, Route>> = {
  '/mario': {
    GET: ({ files }) => getMario(files.mario),
    PATCH: async ({ request, query, files }) =>
      patchMario(files.mario, await readBody(request), toLanguage(query.get('language'))),
  },
  '/plan': {
    GET: ({ files }) => getPlan(files.plan),
    PATCH: async ({ request, files }) =>
      patchPlan(files.plan, await readBody(request, MAX_PATCH_BYTES)),
  },
  '/username': {
    GET: async ({ query }) => ({ ok: true, isTaken: isTaken(query.get('name') ?? '') }),
  },
  '/orders': {
    POST: async ({ request }) => placeOrder(await readBody(request)),
  },
}

/** Answers with JSON (200, or 422 with `errors`), or with a plain sentence that says what is wrong. */
export async function handle(request: IncomingMessage, response: ServerResponse, files: Files) {
  const [, path = '', search] = /^([^?]*)(.*)/.exec(request.url ?? '')!
  const query = new URLSearchParams(search)
  const faults = query.getAll('fault')

  async function send(status: number, type: string, body: string) {
    // Whatever is left of a refused body is read and dropped.
    request.resume()
    // The reply is late, not the write, so that slow requests still apply in order.
    if (faults.includes('slow')) await sleep(2000)
    const headers = { 'Content-Type': `${type}; charset=utf-8`, 'Cache-Control': 'no-store' }
    response.writeHead(status, headers).end(body)
  }

  try {
    const methods = ROUTES[path]
    if (!methods) throw new Refusal(404, 'The API has no such path.')
    const route = methods[request.method ?? '']
    if (!route) {
      const allowed = Object.keys(methods).join(', ')
      response.setHeader('Allow', allowed)
      throw new Refusal(405, `This path takes only ${allowed}.`)
    }
    if (faults.includes('failing')) throw new Refusal(503, 'The server is switched to fail.')
    const result = await route({ request, query, files })
    await send(result.ok ? 200 : 422, 'application/json', JSON.stringify(result))
  } catch (error) {
    await send(
      error instanceof Refusal ? error.status : 500,
      'text/plain',
      (error as Error).message,
    )
  }
}
