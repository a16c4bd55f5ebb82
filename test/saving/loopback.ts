/** A real HTTP server for one test, and the two ways in which a form sends to it. */
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { createAutosave, createVet } from 'use-vet/core'
import { onTestFinished, vi } from 'vitest'

export const LOGIN_PAGE = '<!doctype html><html><body><h1>Sign in</h1></body></html>'

export type Reply = [status: number, headers?: Record<string, string>, body?: string]

export const json = (status: number, body: unknown, headers = {}): Reply => [
  status,
  { 'content-type': 'application/json', ...headers },
  JSON.stringify(body),
]

export const page = (status: number): Reply => [status, { 'content-type': 'text/html' }, LOGIN_PAGE]

export const toLogin: Reply = [302, { location: '/login' }]

/** Resolves to the server's URL. */
export async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener)
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

/** Answers every request alike, except that `/login` is a page. */
export async function serve(reply: Reply | ((body: string) => Reply | Promise<Reply>)) {
  const requests: { method?: string; headers: IncomingHttpHeaders; body: string }[] = []
  const url = await listen(async (request, response) => {
    const body = await text(request)
    const isLogin = request.url === '/login'
    if (!isLogin) requests.push({ method: request.method, headers: request.headers, body })
    const answer = isLogin ? page(200) : typeof reply === 'function' ? await reply(body) : reply
    response.writeHead(answer[0], answer[1]).end(answer[2])
  })
  return { url, requests }
}

export const player = { firstName: 'Mario', lives: 3 }

export type Send = (content: never, context: never) => PromiseLike<unknown>

/** Autosaves one edit. `retriesIn` is how long autosave would wait to send it again, if it would. */
export async function autosaveWith(save: Send) {
  const store = createVet(player)
  let isFirst = true
  let result: unknown
  const once = async (changes: never, context: never) => {
    if (!isFirst) return new Promise(() => {})
    isFirst = false
    try {
      return (result = await save(changes, context))
    } finally {
      // The client needs real timers, but the wait for a retry does not.
      vi.useFakeTimers()
    }
  }
  const autosave = createAutosave(store, once as never)
  store.vet('firstName', 'Luigi')
  try {
    await autosave.flush()
    const { status, error } = autosave.getState()
    const state = store.getState()
    const start = Date.now()
    let retriesIn: number | undefined
    autosave.subscribe(() => {
      if (autosave.getState().status === 'saving') retriesIn ??= Date.now() - start
    })
    await vi.advanceTimersByTimeAsync(25_000)
    return { ...state, status, error, result, retriesIn }
  } finally {
    vi.useRealTimers()
  }
}

/** Submits one edit. */
export async function submitWith(onValid: Send) {
  const store = createVet(player)
  store.vet('firstName', 'Luigi')
  await store.handleSubmit(onValid as never)()
  const state = store.getState()
  return { ...state, error: state.submitError }
}

export const WAYS = [
  ['autosave', autosaveWith],
  ['Submit', submitWith],
] as const
