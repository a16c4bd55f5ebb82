import { createAutosave, createVet } from 'use-vet/core'
import { afterEach, expect, test, vi } from 'vitest'
import { autosaveWith, submitWith } from './loopback'

afterEach(() => void vi.useRealTimers())

test.each([
  ['Supabase', { data: null, error: { code: '42501', message: 'Not allowed' }, status: 403 }],
  [
    'openapi-fetch',
    { error: { message: 'Broken' }, response: new Response(null, { status: 500 }) },
  ],
])('a failure that %s returns, and does not throw, is no save', async (_, answer) => {
  const store = createVet({ lives: 3 })
  const autosave = createAutosave(store, async () => answer, { retries: 0 })
  store.vet('lives', 4)
  await autosave.flush()
  expect([autosave.getState().status, store.getState().isDirty]).toEqual(['error', true])
})

test("tRPC's FORBIDDEN is not tried again, like any other 403", async () => {
  vi.useFakeTimers()
  const save = vi.fn(() =>
    Promise.reject(Object.assign(new Error('No'), { data: { httpStatus: 403 } })),
  )
  const store = createVet({ lives: 3 })
  createAutosave(store, save)
  store.vet('lives', 4)
  await vi.advanceTimersByTimeAsync(120_000)
  expect(save).toHaveBeenCalledTimes(1)
})

const errorWith = (more) => Object.assign(new Error('No'), more)
const forbidden = [{ message: 'No', extensions: { code: 'FORBIDDEN' } }]

test.each([
  ['an Error', new Error('No'), true],
  ["ky's HTTPError", errorWith({ response: new Response(null, { status: 403 }) }), false],
  ["ofetch's FetchError", errorWith({ statusCode: 404, data: {} }), false],
  ['urql', { operation: {}, stale: false, error: errorWith({ graphQLErrors: forbidden }) }, false],
  ['Apollo 3', { data: null, errors: forbidden }, false],
  ['RTK Query, for a 403', { error: { status: 403, data: null } }, false],
  ['RTK Query, when offline', { error: { status: 'FETCH_ERROR', error: 'Failed' } }, true],
  ['axios 0.x', { data: '', status: 403, statusText: '', headers: {}, config: {} }, false],
  ["next-safe-action's serverError", { serverError: 'Broken' }, true],
  ["next-safe-action's validationErrors", { validationErrors: { _errors: ['No'] } }, false],
  ['success: false', { success: false, error: 'No' }, true],
])('a result in the shape of %s is a failure', async (_, answer, isRetried) => {
  const { status, error, retriesIn } = await autosaveWith(async () => answer)
  expect([status, error, retriesIn !== undefined]).toEqual(['error', answer, isRetried])
  expect(await submitWith(async () => answer)).toMatchObject({ isDirty: true, error: answer })
})

test.each([
  [{ error: 'Paper jam' }],
  [{ error: { message: 'Paper jam' } }],
  [{ lives: 4, error: { status: 500, data: null } }],
  [{ id: 1, data: null, error: { message: 'Paper jam' }, status: 500 }],
  [{ data: null, error: { message: 'Paper jam' }, status: 'failed' }],
  [{ id: 1, data: {}, errors: [{ message: 'Paper jam' }] }],
  [{ errors: { firstName: ['Paper jam'] } }],
  [{ status: 404 }],
  [{ id: 1, success: false, error: 'Paper jam' }],
  [{ id: 1, error: 'Gone', response: { ok: false, status: 410, headers: { get: 'x' } } }],
  [{ data: { error: 'Paper jam' }, error: null, status: 200 }],
  [''],
  [0],
  [true],
  [null],
  [[]],
])('the result %j is a save', async (answer) => {
  expect(await autosaveWith(async () => answer)).toMatchObject({ status: 'saved', isDirty: false })
  expect(await submitWith(async () => answer)).toMatchObject({ error: undefined, isDirty: false })
})
