/** What happens to edits that are made while a request or a conflict is open. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { linkedTo } from 'use-vet/core'
import { autosaved, mario, pass } from './requests'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

test('edits made after stop are not sent, though a request is under way', async () => {
  const { store, autosave, sent, last } = autosaved(mario)
  store.vet('lives', 4)
  autosave.stop()
  store.vetEach({ lives: 5, status: 'fire' })
  await last().answer()
  await pass(1000)
  expect(sent()).toEqual([{ lives: 4 }])
})

test("the next record's edits do not reach a stopped save", async () => {
  const { store, autosave, sent, last } = autosaved(mario)
  store.vet('lives', 4)
  await pass()
  autosave.stop()
  store.reset({ ...mario, handle: 'luigi' })
  store.vet('lives', 5)
  await last().answer()
  await pass(1000)
  expect(sent()).toEqual([{ lives: 4 }])
})

test('an edit that is linked to a conflict waits with it, and others go', async () => {
  const tests = { end: [linkedTo('start', (end, start) => end > start)] }
  const initial = { start: 1, end: 5, note: '' }
  const { store, sent, last } = autosaved(initial, { tests }, { onConflict: 'wait' })
  store.vetEach({ start: 10, end: 15, note: 'late' })
  store.sync({ end: 6 })
  await pass()
  await last().answer()
  store.vet('end', 16)
  await pass()
  expect(sent()).toEqual([{ note: 'late' }, { start: 10, end: 16 }])
})

test.each([
  ['another row', (store) => store.vet('rows.0.name', 'A'), ['A', 'b']],
  ['that row', (store) => store.vet('rows.1.name', 'B'), ['a', 'B']],
])("a new row gets the server's id though %s is edited meanwhile", async (_, edit, names) => {
  const first = { id: 1, name: 'a' }
  const { store, last, state } = autosaved({ rows: [first] })
  store.vet('rows', [first, { id: null, name: 'b' }])
  await pass()
  edit(store)
  last().accept({ rows: [first, { id: 2, name: 'b' }] })
  await last().answer()
  expect(last().changes).toEqual({ rows: names.map((name, index) => ({ id: index + 1, name })) })
  expect(state().conflicts).toEqual({})
})

test("it gets the server's id though rows have come and gone meanwhile", async () => {
  const { store, last, state } = autosaved({ rows: [] })
  store.vet('rows', [{ name: 'a' }, { name: 'b' }])
  await pass()
  store.vet('rows', [state().model.rows[1]])
  store.vet('rows', [{ name: 'c' }, state().model.rows[0]])
  last().accept({ rows: ['a', 'b'].map((name, index) => ({ id: index + 1, name })) })
  await last().answer()
  expect(last().changes).toEqual({ rows: [{ name: 'c' }, { id: 2, name: 'b' }] })
})

test('a refusal reaches an edit that a sync has turned into a draft', async () => {
  const tests = { end: [linkedTo('start', (end, start) => end > start)] }
  const { store, last, state } = autosaved({ start: 1, end: 5 }, { tests })
  store.vet('start', 4)
  await pass()
  store.sync({ end: 3 })
  await last().answer({ ok: false, errors: { start: 'Booked.' } })
  expect(state()).toMatchObject({ values: { start: 4 }, vetErrors: { start: ['Booked.'] } })
})

test("a new row in a removed row's place leaves the model when it is refused", async () => {
  const { store, last, state } = autosaved({ rows: [{ id: 1, size: 0 }] })
  store.vet('rows', [])
  store.vet('rows', [{ id: 2, size: 0 }])
  await pass()
  await last().answer({ ok: false, errors: { 'rows.0.size': 'Too small.' } })
  expect([state().model.rows, state().values.rows]).toEqual([[], [{ id: 2, size: 0 }]])
})

test('a refused new row can be mended, though it has a newer draft', async () => {
  const tests = { 'rows.*.size': [(size) => size < 5] }
  const { store, last, state } = autosaved({ rows: [] }, { tests })
  store.vet('rows', [{ size: 0 }])
  await pass()
  store.vet('rows.0', { size: 9 })
  await last().answer({ ok: false, errors: { 'rows.0.size': 'Too small.' } })
  store.vet('rows.0.size', 1)
  expect(state().model.rows).toEqual([{ size: 1 }])
})

test.each([
  ['a copy of it', (store, copy) => store.vet('rows', [...store.getState().values.rows, copy])],
  ['a copy before it', (store, copy) => store.vet('rows', [copy, ...store.getState().values.rows])],
])('a refused row leaves %s to be sent, though the list then looks the same', async (_, add) => {
  const { store, last, state, sent, status } = autosaved({ rows: [] })
  const row = { name: 'banned' }
  store.vet('rows', [row])
  await pass()
  add(store, { ...row })
  for (const request of [1, 2]) {
    expect(sent()).toHaveLength(request)
    expect(last().changes).toEqual({ rows: [row] })
    await last().answer({ ok: false, errors: { 'rows.0.name': ['Refused.'] } })
  }
  await last().answer()
  expect(state().model.rows).toEqual([])
  expect(state().values.rows).toEqual([row, row])
  expect(Object.keys(state().vetErrors).sort()).toEqual(['rows.0.name', 'rows.1.name'])
  expect(status()).not.toBe('saving')
})

test("an edit to a colleague's new row outlasts the reply to a list that lacked it", async () => {
  const [first, theirs] = [1, 2].map((id) => ({ id, count: 0 }))
  const { store, last, state } = autosaved({ rows: [first] })
  store.vet('rows.0.count', 1)
  await pass()
  const record = { rows: [{ ...first, count: 1 }, theirs] }
  store.sync(record)
  store.vet('rows.1.count', 5)
  await last().answer()
  store.sync(record)
  expect(state().model.rows[1]).toEqual({ id: 2, count: 5 })
  await last().answer()
  expect([state().saved.rows[1], state().isDirty]).toEqual([{ id: 2, count: 5 }, false])
})

test.each([
  ['null for a key that is left out', { home: { city: 'b' } }, { home: { city: 'b', hint: null } }],
  [
    'no key for an undefined one',
    { home: { city: 'b', door: undefined } },
    { home: { city: 'b' } },
  ],
  ['no key for an undefined cell', { rows: [{ hint: undefined }] }, { rows: [{}] }],
])('an answer with %s ends the saving', async (_, edit, answer) => {
  const hint = z.string().optional()
  const schema = z.object({ home: z.object({ city: z.string(), hint }) })
  const initial = { home: { city: 'a', hint: 'x' }, rows: [] }
  const { store, last, requests, state } = autosaved(initial, { schema })
  store.vetEach(edit)
  await pass()
  last().accept(answer)
  await last().answer()
  await pass(1000)
  expect([requests.length, state().isDirty]).toEqual([1, false])
})

test('an edit to a new row outlasts a sync of what a failed submit has saved', async () => {
  const { store, state, last } = autosaved({ rows: [] }, { onError() {} })
  const rows = [{ id: 1, name: 'a' }]
  store.vet('rows', rows)
  void store.handleSubmit(() => Promise.reject(new TypeError('Failed to fetch')))()
  await pass()
  await last().fail()
  store.vet('rows.0.name', 'b')
  await pass(1000)
  store.sync({ rows })
  expect([state().model.rows, state().conflicts]).toEqual([[{ id: 1, name: 'b' }], {}])
})

test('a value that is changed back outlasts a sync of what a failed submit has saved', async () => {
  const { store, state, sent, last } = autosaved(mario, { onError() {} }, { delay: 100 })
  store.vet('lives', 4)
  void store.handleSubmit(() => Promise.reject(new TypeError('Failed to fetch')))()
  await pass()
  await last().fail()
  store.vet('lives', 3)
  store.sync({ lives: 4 })
  await pass(1000)
  expect([state().model.lives, state().conflicts, sent()]).toEqual([
    3,
    {},
    [{ lives: 4 }, { lives: 3 }],
  ])
})
