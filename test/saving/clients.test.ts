/** The recipes of docs/answers.md, with the real clients and a real server. */
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client'
import { PostgrestClient } from '@supabase/postgrest-js'
import { createTRPCClient, httpBatchLink, httpLink } from '@trpc/client'
import { initTRPC, TRPCError } from '@trpc/server'
import { createHTTPHandler } from '@trpc/server/adapters/standalone'
import axios from 'axios'
import createClient from 'openapi-fetch'
import { readErrors } from 'use-vet/core'
import { describe, expect, test } from 'vitest'
import {
  autosaveWith,
  json,
  listen,
  page,
  player,
  serve,
  submitWith,
  toLogin,
  WAYS,
} from './loopback'

const supabase = (url) => (changes) =>
  new PostgrestClient(url).from('players').update(changes).eq('id', 1).select().single()

const openapi =
  (baseUrl, options?) =>
  (body, { signal }) =>
    createClient({ baseUrl, ...options }).PATCH('/player', { body, signal })

const axiosWith =
  (options) =>
  (url) =>
  (changes, { signal }) =>
    axios.patch(url, changes, { signal, proxy: false, ...options })

const trpc =
  (url, link = httpLink, options?) =>
  (changes, { signal }) =>
    createTRPCClient({ links: [link({ url, ...options })] }).update.mutate(changes, { signal })

const mutation = gql`
  mutation Update($changes: PlayerInput!) {
    update(changes: $changes)
  }
`
const apolloWith = (errorPolicy) => (uri) => (changes) =>
  new ApolloClient({ link: new HttpLink({ uri }), cache: new InMemoryCache() }).mutate({
    mutation,
    variables: { changes },
    errorPolicy,
  })

const fetchOrThrow: typeof fetch = async (...request) => {
  const response = await fetch(...request)
  if (response.redirected) throw response
  return response
}

async function expectSaved(save) {
  expect(await autosaveWith(save)).toMatchObject({ status: 'saved', isDirty: false })
  expect(await submitWith(save)).toMatchObject({ submitError: undefined, isDirty: false })
}

async function expectFailed(save, { isRetried }) {
  const { status, isDirty, retriesIn } = await autosaveWith(save)
  expect([status, isDirty, retriesIn !== undefined]).toEqual(['error', true, isRetried])
  expect(await submitWith(save)).toMatchObject({ submitError: expect.anything(), isDirty: true })
}

const record = { id: 1, ...player, error: { message: 'Fell' }, errors: ['Fell'], status: 500 }
const graphql = json(200, { data: { update: true } })

describe.each([
  { name: 'Supabase', client: supabase, success: json(200, record) },
  {
    name: 'openapi-fetch',
    client: (url) => openapi(url, { fetch: fetchOrThrow }),
    success: json(200, record),
  },
  { name: 'axios', client: axiosWith({}), success: json(200, record) },
  {
    name: 'axios with validateStatus',
    client: axiosWith({ validateStatus: () => true }),
    success: json(200, record),
  },
  { name: 'Apollo', client: apolloWith('none'), success: graphql },
  { name: "Apollo with errorPolicy 'all'", client: apolloWith('all'), success: graphql },
])('$name', ({ name, client, success }) => {
  const to = async (reply) => client((await serve(reply)).url)

  test('a success is saved', async () => expectSaved(await to(success)))

  test('a 403 fails, and is not retried', async () =>
    expectFailed(await to(json(403, { message: 'Not allowed' })), { isRetried: false }))

  test.each([
    ['a 500', json(500, { message: 'Broken' })],
    ['a 500 with no body', [500, { 'content-length': '0' }]],
    ["a proxy's page for a 502", page(502)],
  ])('%s fails, and is retried', async (_, reply) =>
    expectFailed(await to(reply), { isRetried: true }),
  )

  test('a lost connection fails, and is retried', async () =>
    expectFailed(client(await listen(({ socket }) => socket.destroy())), { isRetried: true }))

  test('a redirect to a login page fails, and is not retried', async () =>
    expectFailed(await to(toLogin), { isRetried: false }))

  // Supabase hands over no headers.
  const wait = name === 'Supabase' ? [250, 500] : [19_000, 20_000]
  test(`a 429 with Retry-After: 20 is retried within ${wait[1]} ms`, async () => {
    const { retriesIn } = await autosaveWith(await to(json(429, {}, { 'retry-after': '20' })))
    expect(retriesIn).toBeGreaterThanOrEqual(wait[0])
    expect(retriesIn).toBeLessThanOrEqual(wait[1])
  })
})

describe.each([
  ['openapi-fetch', openapi],
  ['axios', axiosWith({ validateStatus: () => true })],
])('a refusal of vetInput through %s', (_, client) => {
  const errors = { firstName: ['Taken.'] }
  test.each([200, 422])('shows its errors under a %d', async (status) => {
    const { url } = await serve(json(status, { ok: false, errors }))
    for (const [, send] of WAYS) {
      expect(await send(client(url))).toMatchObject({ model: player, vetErrors: errors })
    }
  })
})

describe('openapi-fetch', () => {
  test('fails on a login page with its own fetch too, but cannot tell why', async () =>
    expectFailed(openapi((await serve(toLogin)).url), { isRetried: true }))

  test("does not retry a redirect under redirect: 'manual'", async () =>
    expectFailed(openapi((await serve(toLogin)).url, { redirect: 'manual' }), { isRetried: false }))

  test('takes a 204 for a save', async () => expectSaved(openapi((await serve([204])).url)))
})

describe('axios', () => {
  test.each(['', 'OK'])('takes %j for a save, though its type is HTML', async (body) =>
    expectSaved(axiosWith({})((await serve([200, { 'content-type': 'text/html' }, body])).url)),
  )

  test.each(WAYS)("shows a server's errors through readErrors, in %s", async (_, send) => {
    const { url } = await serve(json(422, { errors: { first_name: ['Taken.'] } }))
    const { vetErrors } = await send(async (changes, context) => {
      const response = await axiosWith({ validateStatus: () => true })(url)(changes, context)
      if (response.status === 422) context.reject(readErrors(response.data, player))
      return response
    })
    expect(vetErrors).toEqual({ firstName: ['Taken.'] })
  })
})

describe.each(['none', 'all'])('a GraphQL error, with errorPolicy %s', (policy) => {
  test.each([
    ['FORBIDDEN', false],
    ['BAD_USER_INPUT', false],
    ['INTERNAL_SERVER_ERROR', true],
  ])('%s fails. Retried: %s', async (code, isRetried) => {
    const errors = [{ message: 'No', extensions: { code } }]
    const { url } = await serve(json(200, { data: { update: null }, errors }))
    await expectFailed(apolloWith(policy)(url), { isRetried })
  })
})

describe.each([
  ['httpLink', httpLink],
  ['httpBatchLink', httpBatchLink],
])('tRPC with %s', (_, link) => {
  async function to(code?, headers = {}) {
    const { router, procedure } = initTRPC.create()
    const update = procedure
      .input((input) => input)
      .mutation(() => {
        if (code) throw new TRPCError({ code })
        return record
      })
    const responseMeta = () => ({ headers: new Headers(headers) })
    return trpc(await listen(createHTTPHandler({ router: router({ update }), responseMeta })), link)
  }

  test('a success is saved', async () => expectSaved(await to()))

  test.each([
    ['FORBIDDEN', false],
    ['INTERNAL_SERVER_ERROR', true],
  ])('%s fails. Retried: %s', async (code, isRetried) =>
    expectFailed(await to(code), { isRetried }),
  )

  test('Retry-After is honoured', async () => {
    const { retriesIn } = await autosaveWith(await to('TOO_MANY_REQUESTS', { 'retry-after': '20' }))
    expect(retriesIn).toBeGreaterThan(19_000)
  })

  test('a login page fails, and is not retried if fetch tells of the redirect', async () => {
    const { url } = await serve(toLogin)
    await expectFailed(trpc(url, link), { isRetried: true })
    await expectFailed(trpc(url, link, { fetch: fetchOrThrow }), { isRetried: false })
  })
})
