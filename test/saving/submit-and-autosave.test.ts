/** A store's requests go one at a time, and each answer does what it says. */
import { once } from 'node:events'
import { createServer } from 'node:http'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { createAutosave, createUndo, createVet, isNotEmpty } from 'use-vet/core'

afterEach(() => void vi.useRealTimers())

const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))

describe('Submit beside autosave', () => {
  function editor() {
    vi.useFakeTimers()
    const log = []
    const request =
      (name, takes) =>
      async ({ title }) => {
        log.push(`${name} ${title} starts`)
        await wait(takes)
        log.push(`${name} ${title} ends`)
      }
    const store = createVet({ title: 'Old' })
    return { store, log, request, autosave: createAutosave(store, request('draft', 60)) }
  }
  const inTurn = (...requests) => requests.flatMap((one) => [`${one} starts`, `${one} ends`])

  test('waits for its turn, and autosave does not repeat what it has saved', async () => {
    const { store, log, request } = editor()
    store.vet('title', 'One')
    await vi.advanceTimersByTimeAsync(10)
    store.vet('title', 'Two')
    void store.handleSubmit(request('publish', 5))()
    await vi.runAllTimersAsync()
    expect([log, store.getState().isDirty]).toEqual([
      inTurn('draft One', 'draft Two', 'publish Two'),
      false,
    ])
  })

  test.each([false, true])('has a later edit wait (with flush: %s)', async (flushes) => {
    const { store, log, request, autosave } = editor()
    void store.handleSubmit(request('publish', 100))()
    await vi.advanceTimersByTimeAsync(10)
    store.vet('title', 'One')
    if (flushes) void autosave.flush()
    await vi.runAllTimersAsync()
    expect(log).toEqual(inTurn('publish Old', 'draft One'))
  })

  test.each([0, 20])('ends although onValid awaits flush after %i ms', async (pause) => {
    const { store, autosave } = editor()
    let isSaved
    store.vet('title', 'One')
    void store.handleSubmit(async () => {
      if (pause) await wait(pause)
      isSaved = await autosave.flush()
    })()
    await vi.runAllTimersAsync()
    expect([isSaved, store.getState()]).toMatchObject([
      true,
      { isSubmitting: false, isDirty: false },
    ])
  })

  test('has autosave send again what it may have overwritten', async () => {
    const { store, log, request, autosave } = editor()
    store.vet('title', 'One')
    void store.handleSubmit(async (model) => {
      store.vet('title', 'Two')
      await autosave.flush()
      await request('publish', 5)(model)
    })()
    await vi.runAllTimersAsync()
    expect(log).toEqual(inTurn('draft One', 'draft Two', 'publish One', 'draft Two'))
  })
})

test('a redirect to a login page is no save, for autosave or Submit', async () => {
  const server = createServer(({ url }, response) => {
    if (url === '/login') response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Log in')
    else if (url === '/v2')
      response.writeHead(200, { 'content-type': 'application/json' }).end('{}')
    else response.writeHead(303, { location: url === '/v1' ? '/v2' : '/login' }).end()
  }).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  const patch = (path) => () =>
    fetch(`http://127.0.0.1:${server.address().port}${path}`, { method: 'PATCH' })

  const store = createVet({ lives: 3 })
  const autosave = createAutosave(store, patch('/player'), { delay: 1e6 })
  store.vet('lives', 4)
  expect([await autosave.flush(), store.getState().isDirty]).toEqual([false, true])
  await store.handleSubmit(patch('/player'))()
  expect(store.getState()).toMatchObject({ isDirty: true, submitError: { redirected: true } })
  await store.handleSubmit(patch('/v1'))()
  expect(store.getState().isDirty).toBe(false)
})

test.each([
  ['seconds', () => '20', 20_000, 5],
  ['a date', () => new Date(Date.now() + 20_000).toUTCString(), 20_000, 5],
  ['more than the limit', () => '86400', 300_000, 5],
  ['seconds, with no retries left', () => '20', 20_000, 0],
])('nothing is sent before Retry-After has passed (%s)', async (_, header, pause, retries) => {
  vi.useFakeTimers({ now: 0 })
  const save = vi.fn(
    async () => new Response(null, { status: 429, headers: { 'retry-after': header() } }),
  )
  const store = createVet({ lives: 3 })
  createAutosave(store, save, { retries })
  store.vet('lives', 4)
  await vi.advanceTimersByTimeAsync(1000)
  store.vet('lives', 5)
  await vi.advanceTimersByTimeAsync(pause - 1100)
  expect(save).toHaveBeenCalledTimes(1)
  await vi.advanceTimersByTimeAsync(200)
  expect(save).toHaveBeenCalledTimes(2)
})

test('a time-out is an Error where signals have no reason, as in React Native', async () => {
  vi.useFakeTimers()
  const reason = vi.spyOn(AbortSignal.prototype, 'reason', 'get').mockReturnValue(undefined)
  onTestFinished(() => reason.mockRestore())
  const store = createVet({ lives: 3 })
  const autosave = createAutosave(store, () => new Promise(() => {}), { retries: 0, timeout: 50 })
  store.vet('lives', 4)
  await vi.runAllTimersAsync()
  expect(autosave.getState().error).toMatchObject({ name: 'TimeoutError' })
})

test.each(['wait', 'overwrite'])('"keep mine" after a 409 is saved (%s)', async (onConflict) => {
  vi.useFakeTimers()
  const server = { title: 'Theirs', revision: 2 }
  const store = createVet({ title: 'Base', revision: 1 })
  const save = async (changes, { model, accept }) => {
    if (model.revision === server.revision) return accept({ ...Object.assign(server, changes) })
    store.sync({ ...server })
    return { ok: false, status: 409 }
  }
  createAutosave(store, save, { onConflict })
  store.vet('title', 'Mine')
  await vi.runAllTimersAsync()
  expect(store.getState().conflicts).toEqual({ title: 'Theirs' })
  store.vet('title', 'Mine')
  await vi.runAllTimersAsync()
  expect(server.title).toBe('Mine')
})

test.each([
  ['after', 1, [1, 2]],
  ['before', 0, [2, 1]],
])('an edit in a copy %s its original stays in the copy', async (_, at, ids) => {
  const original = { id: 1, name: 'First' }
  const store = createVet({ rows: [original] })
  store.vet('rows', [original].toSpliced(at, 0, { ...original }))
  await store.handleSubmit((_, { accept }) => {
    store.vet(`rows.${at}.name`, 'Copy')
    accept({ rows: ids.map((id) => ({ id, name: 'First' })) })
  })()
  expect(store.getState().model.rows).toEqual([original].toSpliced(at, 0, { id: 2, name: 'Copy' }))
})

describe('what onCommit works out from an edit', () => {
  test.each([[[]], [[async () => true]]])('is undone and redone with it (%#)', async (total) => {
    const onCommit = ({ model }) => void store.vet('total', model.amount * 10)
    const store = createVet({ amount: 2, total: 20 }, { onCommit, tests: { total } })
    const history = createUndo(store)
    const after = async (action) => {
      action()
      await store.validate()
      return [store.getState().model, history.canUndo, history.canRedo]
    }
    await after(() => store.vet('amount', 5))
    expect(await after(history.undo)).toEqual([{ amount: 2, total: 20 }, false, true])
    expect(await after(history.redo)).toEqual([{ amount: 5, total: 50 }, true, false])
  })
})

test('a refused value in a new object leaves the model although a draft lies over it', async () => {
  vi.useFakeTimers()
  const server = { seats: 1, bank: null }
  const tests = { 'bank.iban': [isNotEmpty()], 'bank.bic': [isNotEmpty()] }
  const store = createVet({ ...server }, { tests })
  const save = async (changes) =>
    changes.bank?.iban === 'banned'
      ? { ok: false, errors: { 'bank.iban': 'Refused.' } }
      : void Object.assign(server, changes)
  createAutosave(store, save, { delay: 5 })
  store.vetText('bank.bic', 'BIC')
  store.vetText('bank.iban', 'banned')
  store.vetText('bank.iban', '')
  store.vet('seats', 2)
  await vi.runAllTimersAsync()
  expect([server, store.getState().model]).toEqual([{ seats: 2, bank: null }, server])
})
