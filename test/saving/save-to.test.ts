import { createAutosave, createVet, isNotEqualToValue, saveTo, vetInput } from 'use-vet/core'
import { afterEach, describe, expect, test, vi } from 'vitest'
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

afterEach(() => void vi.restoreAllMocks())

const to = async (reply, options?) => saveTo((await serve(reply)).url, options)

describe('the request', () => {
  test('is a PATCH with the changes in autosave, and with the model in a submit', async () => {
    const { url, requests } = await serve([204])
    for (const [, send] of WAYS) await send(saveTo(url))
    const headers = { 'content-type': 'application/json', accept: 'application/json' }
    expect(requests).toMatchObject([
      { method: 'PATCH', headers, body: '{"firstName":"Luigi"}' },
      { method: 'PATCH', headers, body: '{"firstName":"Luigi","lives":3}' },
    ])
  })

  test.each(WAYS)('takes its method, headers and body from the options, in %s', async (_, send) => {
    const { url, requests } = await serve([204])
    const headers = () => ({ 'Content-Type': 'application/vnd.api+json' })
    const body = ({ model, changes, output, patch }) => ({ model, changes, output, patch })
    await send(saveTo(url, { method: 'put', headers, body }))
    const model = { ...player, firstName: 'Luigi' }
    expect(requests).toMatchObject([
      { method: 'PUT', headers: { 'content-type': 'application/vnd.api+json' } },
    ])
    expect(JSON.parse(requests[0].body)).toEqual({
      model,
      output: model,
      changes: { firstName: 'Luigi' },
      patch: { $patch: [expect.objectContaining({ value: 'Luigi' })] },
    })
  })

  test('loses no value that JSON has no form for', async () => {
    const { url, requests } = await serve([204])
    const body = () => ({ note: undefined, tags: new Set(['a']), map: new Map([['a', 1n]]) })
    await submitWith(saveTo(url, { body }))
    expect(requests[0].body).toBe('{"note":null,"tags":["a"],"map":{"a":"1"}}')
  })

  test('sends a file in a FormData, and refuses to drop one from JSON', async () => {
    const { url, requests } = await serve([204])
    const photo = new File(['pixels'], 'mario.png')
    const { error } = await submitWith(saveTo(url, { body: () => ({ photo }) }))
    expect(error.message).toMatch(/"photo" is a file/)
    await submitWith(
      saveTo(url, { body: ({ formData }) => (formData.set('photo', photo), formData) }),
    )
    expect(requests).toMatchObject([
      {
        headers: { 'content-type': expect.stringMatching(/^multipart/) },
        body: expect.stringContaining('pixels'),
      },
    ])
  })

  test('is aborted by a time-out', async () => {
    let onClose
    const closed = new Promise((resolve) => (onClose = resolve))
    const url = await listen((_, response) => response.on('close', onClose))
    const store = createVet(player)
    const autosave = createAutosave(store, saveTo(url), { timeout: 500, retries: 0 })
    store.vet('lives', 4)
    await Promise.all([autosave.flush(), closed])
    expect(autosave.getState().error).toMatchObject({ name: 'TimeoutError' })
  })

  test('has keepalive when asked, unless its body is too large for that', async () => {
    const save = await to([204])
    const sent = vi.spyOn(globalThis, 'fetch')
    for (const size of [10, 70_000]) await save('x'.repeat(size), { keepalive: true })
    expect(sent.mock.calls.map(([, { keepalive }]) => keepalive)).toEqual([true, false])
  })
})

describe.each(WAYS)('in %s', (_, send) => {
  test.each([
    ['a 204', [204]],
    ["Rails' head :ok", [200, { 'content-type': 'text/html' }]],
    ['a record with a column named error', json(200, { id: 1, error: { message: 'Fell' } })],
  ])('%s is a save', async (_, reply) => {
    const state = await send(await to(reply))
    expect(state).toMatchObject({ error: undefined, isDirty: false })
    expect(state.model).toEqual({ ...player, firstName: 'Luigi' })
  })

  test('record picks what to accept', async () => {
    const data = { firstName: 'LUIGI', lives: 9 }
    const save = await to(json(200, { data }), { record: (body) => body.data })
    expect(await send(save)).toMatchObject({ model: data, isDirty: false })
  })

  test.each([400, 409, 422])("a %d with a field's errors shows them", async (status) => {
    const state = await send(await to(json(status, { first_name: ['Taken.'] })))
    expect(state).toMatchObject({
      model: player,
      values: { firstName: 'Luigi' },
      submitError: undefined,
    })
    expect(state.vetErrors).toEqual({ firstName: ['Taken.'] })
  })

  test.each([200, 400, 403, 409, 422, 500])(
    "vetInput's refusal shows under a %d",
    async (status) => {
      const config = { tests: { firstName: [isNotEqualToValue('Luigi')] } }
      const save = await to(async (body) =>
        json(
          status,
          await vetInput(player, JSON.parse(body), config, { permit: ['firstName', 'lives'] }),
        ),
      )
      const { model, vetErrors } = await send(save)
      expect([model, Object.keys(vetErrors)]).toEqual([player, ['firstName']])
    },
  )

  test.each([
    [toLogin, 'The server answered with a web page. You may have to sign in again.'],
    [page(200), 'The server answered with a web page. You may have to sign in again.'],
    [page(502), 'The server answered 502.'],
    [[422], 'The server answered 422.'],
    [json(403, { detail: 'Not yours.' }), 'The server answered 403: Not yours.'],
    [json(404, { errors: [{ title: 'Gone.' }] }), 'The server answered 404: Gone.'],
    [json(500, { message: '<h1>Oops</h1>' }), 'The server answered 500.'],
    [[503, { 'content-type': 'text/plain' }, 'Back soon.'], 'The server answered 503: Back soon.'],
    [json(200, { ok: false, error: 'Locked.' }), 'The server did not save this: Locked.'],
    [
      [200, { 'content-type': 'application/json' }, '{"ok":fa'],
      "The server's answer could not be read.",
    ],
  ])('failure %# is a sentence', async (reply, message) => {
    const { error, isDirty } = await send(await to(reply))
    expect([error.message, isDirty]).toEqual([message, true])
  })

  test('a lost connection is a sentence', async () => {
    const { error } = await send(saveTo(await listen(({ socket }) => socket.destroy())))
    expect(error.message).toBe('The server could not be reached.')
  })
})

test.each([
  ['a 403', json(403, {}), false],
  ['a redirect to a login page', toLogin, false],
  ['a 502', page(502), true],
])('only a failure that may pass is retried: %s', async (_, reply, isRetried) => {
  expect((await autosaveWith(await to(reply))).retriesIn !== undefined).toBe(isRetried)
})

test('Retry-After is honoured', async () => {
  const { retriesIn } = await autosaveWith(await to(json(503, {}, { 'retry-after': '20' })))
  expect(retriesIn).toBeGreaterThan(19_000)
})

test('a saved record may have a column named ok', async () => {
  const store = createVet({ ok: true })
  store.vet('ok', false)
  await store.handleSubmit(await to(json(200, { id: 1, ok: false })))()
  expect(store.getState()).toMatchObject({ submitError: undefined, isDirty: false })
})

describe('conflicts', () => {
  const theirs = { firstName: 'Peach', lives: 3 }
  const conflicts = { firstName: 'Peach' }
  const resultOf = async (reply, options?) => (await autosaveWith(await to(reply, options))).result

  test.each([200, 409, 422])('in the body of a %d are returned', async (status) => {
    const body = { ok: false, model: theirs, changes: {}, errors: {}, drafts: {}, conflicts }
    expect(await resultOf(json(status, body))).toStrictEqual({ ok: false, status, conflicts })
  })

  test('need no ok: false under a status of failure', async () => {
    expect(await resultOf(json(409, { conflicts }))).toEqual({ ok: false, status: 409, conflicts })
  })

  test('come with the errors of other attributes', async () => {
    const body = { ok: false, conflicts, errors: { lives: ['Too many.'] } }
    expect(await resultOf(json(409, body))).toEqual({ ...body, status: 409 })
  })

  test.each([
    [409, theirs],
    [412, theirs],
    [
      409,
      { id: 1, firstName: 'Peach', title: 'Princess', status: 'away', error: 'Fell', tags: ['a'] },
    ],
  ])('a %d with the record %j returns it', async (status, record) => {
    expect(await resultOf(json(status, record))).toEqual({ ok: false, status, record })
  })

  test('the record comes through the record option', async () => {
    const result = await resultOf(json(409, { data: theirs }), { record: (body) => body.data })
    expect(result).toEqual({ ok: false, status: 409, record: theirs })
  })

  test.each([
    [{ type: 'about:blank', title: 'Conflict', status: 409, lives: 3 }],
    [{ message: 'Somebody was quicker.' }],
    [{ code: '23505', details: null, hint: null, message: 'duplicate key' }],
    [{ firstName: ['Taken.'], lives: ['Too many.'] }],
    [{ errors: { firstName: ['Taken.'] } }],
    [{ version: 7 }],
    [{}],
  ])('a 409 with %j has no record', async (body) => {
    const pickers = [undefined, ({ firstName }) => ({ firstName }), ({ data }) => data.player]
    for (const record of pickers) {
      const { result, status } = await autosaveWith(await to(json(409, body), { record }))
      expect([result?.record, status]).toEqual([undefined, 'error'])
    }
  })
})
