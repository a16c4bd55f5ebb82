/** Edits that could be lost, or be called saved when they are not. */
import { act, fireEvent, render, renderHook, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import {
  createAutosave,
  createUndo,
  createVet,
  isInRange,
  useAutosave,
  useDraftStorage,
  useVet,
} from 'use-vet'
import { afterEach, expect, test, vi } from 'vitest'

afterEach(() => void vi.useRealTimers())

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const settle = () => act(() => new Promise((done) => setTimeout(done, 10)))

function storageOf(quota = Infinity) {
  const items = new Map()
  return {
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => void items.delete(key),
    setItem(key, text) {
      if (text.length > quota) throw new DOMException('Storage is full.', 'QuotaExceededError')
      items.set(key, text)
    },
  }
}

test('a submit whose handler calls setErrors is not saved', async () => {
  const store = createVet({ name: '', city: '' })
  store.vetEach({ name: 'Toad', city: 'Pipeton' })
  await store.handleSubmit(() => store.setErrors({ name: 'That name is taken.' }))()
  store.vet('name', 'Toadette')
  expect(store.getState().changes).toEqual({ name: 'Toadette', city: 'Pipeton' })
})

test('the last edit before a Publish by id is saved, as at 7a684c0', async () => {
  const server = { title: 'First', isPublished: false }
  function Post() {
    const form = useVet({ title: 'First' })
    useAutosave(form, async (changes) => void Object.assign(server, changes))
    return (
      <form
        aria-label="Post"
        onSubmit={form.handleSubmit(async () => void (server.isPublished = true))}
      >
        <input {...form.inputProps('title')} />
      </form>
    )
  }
  render(<Post />)
  fireEvent.input(screen.getByRole('textbox'), { target: { value: 'Last' } })
  fireEvent.submit(screen.getByRole('form'))
  await settle()
  expect(server).toEqual({ title: 'Last', isPublished: true })
})

test('a handler that changes its argument does not change the form', async () => {
  const initial = { price: { sum: 5 } }
  const store = createVet(initial, { tests: { 'price.sum': [isInRange(0, 10)] } })
  await store.handleSubmit((model) => void (model.price.sum *= 100))()
  expect([store.getState().model.price.sum, initial.price.sum]).toEqual([5, 5])
})

test('what a submit handler throws reaches a given onError too', async () => {
  const onError = vi.fn()
  await createVet({}, { onError }).handleSubmit((model) => model.no.such.key)()
  expect(onError).toHaveBeenCalledOnce()
})

test('autosave goes on by itself once a sync shows that the server is back', async () => {
  const server = { lives: 3, isDown: true }
  const store = createVet({ lives: 3, coins: 0 })
  const save = async (changes) =>
    server.isDown ? { ok: false, status: 503 } : void Object.assign(server, changes)
  const autosave = createAutosave(store, save, { retries: 0 })
  store.vet('lives', 4)
  await autosave.flush()
  server.isDown = false
  store.sync({ lives: 3, coins: 1 })
  await settle()
  expect(server.lives).toBe(4)
})

test('after storage has filled up, a reload does not save an older value over a newer one', async () => {
  const server = { title: 'First', body: '' }
  const storage = storageOf(2000)
  const open = () =>
    renderHook(() => {
      const form = useVet(
        { ...server },
        { tests: { body: [(body) => body.length < 3000] }, onError() {} },
      )
      useDraftStorage(form, { key: 'post', storage })
      return {
        ...form,
        ...useAutosave(form, async (changes) => void Object.assign(server, changes), {
          delay: 60_000,
        }),
      }
    })
  const first = open()
  act(() => void first.result.current.vet('title', 'Older'))
  await settle()
  act(() => void first.result.current.vetEach({ body: 'x'.repeat(5000), title: 'Newer' }))
  await act(() => first.result.current.flush())
  first.unmount()
  await settle()
  const second = open()
  await settle()
  await act(() => second.result.current.flush())
  expect(server.title).toBe('Newer')
})

test('a long time offline does not fill storage', async () => {
  const storage = storageOf()
  const items = times(100, (id) => ({ id, name: `Item ${id}`, count: 1 }))
  const { result } = renderHook(() => {
    const form = useVet({ items })
    useDraftStorage(form, { key: 'stock', storage })
    return {
      ...form,
      ...useAutosave(form, () => Promise.reject(new TypeError('Offline')), { retries: 0 }),
    }
  })
  for (let row = 0; row < 40; row++) {
    act(() => void result.current.vet(`items.${row}.count`, 2))
    await act(() => result.current.flush())
  }
  expect(storage.getItem('stock').length).toBeLessThan(3 * JSON.stringify(items).length)
})

test('two records that were picked for one field are not blended', () => {
  const store = createVet({ owner: { id: 1, name: 'Toad', team: 'red' } })
  store.vet('owner', { id: 2, name: 'Daisy', team: 'red' })
  store.sync({ owner: { id: 3, name: 'Yoshi', team: 'green' } })
  expect(store.getState().model.owner).toEqual({ id: 2, name: 'Daisy', team: 'red' })
})

test("a colleague's new row leaves my undo history alone", () => {
  const rows = [
    { id: 1, count: 1 },
    { id: 2, count: 1 },
  ]
  const store = createVet({ rows })
  const history = createUndo(store)
  store.vet('rows.0.count', 5)
  store.markSaved()
  store.sync({ rows: [{ id: 1, count: 5 }, rows[1], { id: 3, count: 9 }] })
  history.undo()
  expect(store.getState().model.rows.map(({ count }) => count)).toEqual([1, 1, 9])
})

test('rejected text keeps its meaning when the locale changes', async () => {
  function Prize({ locale }) {
    const form = useVet({ prize: 1 }, { locale, tests: { prize: [isInRange(0, 1e6)] } })
    return <input {...form.inputProps('prize')} />
  }
  const { rerender } = render(<Prize locale="en" />)
  await userEvent.type(screen.getByRole('textbox'), ',500,000{Tab}')
  rerender(<Prize locale="de" />)
  // Left as it is, deleting "1," saves 500.
  expect(screen.getByRole('textbox').value).not.toContain(',')
})

test('a `save` that calls setErrors on its own value has not saved it', async () => {
  const store = createVet({ name: '', city: '' })
  const sent = []
  const autosave = createAutosave(store, async (changes) => {
    sent.push(changes)
    if (changes.name) store.setErrors({ name: 'That name is taken.' })
  })
  store.vetEach({ name: 'Toad', city: 'Pipeton' })
  await autosave.flush()
  expect(store.getState()).toMatchObject({
    saved: { name: '', city: 'Pipeton' },
    values: { name: 'Toad' },
  })
})

test.each([
  ['a delay', { delay: 60_000 }, 0],
  ['a request that fails', {}, 1],
])('the last edit before a Publish by id is saved in spite of %s', async (_, options, failures) => {
  vi.useFakeTimers()
  const server = { title: 'First' }
  const store = createVet({ ...server })
  const save = async (changes) =>
    failures-- > 0 ? { ok: false, status: 503 } : void Object.assign(server, changes)
  createAutosave(store, save, options)
  store.vet('title', 'Last')
  void store.handleSubmit(async () => {})()
  await vi.advanceTimersByTimeAsync(5000)
  expect([server.title, store.getState().isDirty]).toEqual(['Last', false])
})

test('a `save` that changes its arguments does not change the form', async () => {
  const store = createVet({ rows: [{ id: 1, count: 1 }], due: new Date(0) })
  const autosave = createAutosave(store, async (changes, { model }) => {
    changes.rows[0].count *= 100
    model.due.setUTCFullYear(2000)
  })
  store.vet('rows.0.count', 2)
  await autosave.flush()
  expect(store.getState().model).toEqual({ rows: [{ id: 1, count: 2 }], due: new Date(0) })
})

test('a lost connection is a submitError, and no fault for onError', async () => {
  const onError = vi.fn()
  const store = createVet({}, { onError })
  await store.handleSubmit(() => Promise.reject(new TypeError('Failed to fetch')))()
  await store.handleSubmit(() => Promise.reject(new Error('A bug.')))()
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual(['A bug.'])
})

test('a failed request goes again when its window gets the focus', async () => {
  const save = vi.fn(async () => ({ ok: false, status: 503 }))
  const store = createVet({ lives: 3 })
  const autosave = createAutosave(store, save, { retries: 0 })
  store.vet('lives', 4)
  await autosave.flush()
  dispatchEvent(new Event('focus'))
  expect(save).toHaveBeenCalledTimes(2)
  autosave.stop()
})

test('an app that syncs after each failure does not send without a pause', async () => {
  vi.useFakeTimers()
  const store = createVet({ lives: 3 })
  const save = vi.fn(
    async () => (setTimeout(() => store.sync({ lives: 3 }), 10), { ok: false, status: 500 }),
  )
  createAutosave(store, save, { retries: 0 })
  store.vet('lives', 4)
  await vi.advanceTimersByTimeAsync(4000)
  expect(save).toHaveBeenCalledTimes(2)
})

test('a record that a colleague has picked does not take my edit of the one before', () => {
  const store = createVet({ owner: { id: 1, name: 'Toad', team: 'red' } })
  store.vet('owner.name', 'Captain Toad')
  store.sync({ owner: { id: 3, name: 'Yoshi', team: 'green' } })
  expect(store.getState()).toMatchObject({
    model: { owner: { id: 1, name: 'Captain Toad', team: 'red' } },
    conflicts: { owner: { id: 3 } },
  })
})

test('a draft that a sync has caught up with leaves the form clean', () => {
  const store = createVet(
    { size: { x: 0, y: 0 } },
    { tests: { 'size.y': [() => new Promise(() => {})] } },
  )
  store.vet('size', { x: 0, y: 1 })
  store.vet('size.y', 3)
  store.sync({ size: { x: 0, y: 3 } })
  expect(store.getState()).toMatchObject({ isDirty: false, pendingAttributes: [] })
})
