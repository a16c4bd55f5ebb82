import { expect, test, vi } from 'vitest'
import {
  createVet,
  hasLengthInRange,
  isConfirmedBy,
  isNotEmpty,
  linkedTo,
  when,
} from 'use-vet/core'

const after = (other) =>
  linkedTo(other, (value, start) => value > start || 'must be after the start.')
const range = (initial = {}, config = {}) =>
  createVet({ start: 1, end: 5, ...initial }, { tests: { end: [after('start')] }, ...config })

test('linked drafts are held, tried together and tried again', () => {
  const onCommit = vi.fn()
  const store = range({}, { onCommit })
  store.vet('start', 10)
  expect(store.getState()).toMatchObject({
    model: { start: 1, end: 5 },
    heldAttributes: ['start'],
    vetErrors: { end: ['End must be after the start.'] },
  })
  store.vet('end', 15)
  expect(store.getState()).toMatchObject({ model: { start: 10, end: 15 }, issues: [] })
  expect(onCommit).toHaveBeenCalledTimes(1)
  store.vet('end', 7)
  expect(store.getState()).toMatchObject({ model: { start: 10, end: 15 }, heldAttributes: [] })
  store.vet('start', 6)
  expect(store.getState()).toMatchObject({ model: { start: 6, end: 7 }, issues: [] })
})

test('two equal passwords that are both too short get no mismatch error', () => {
  const store = createVet(
    { password: '', again: '' },
    { tests: { password: [hasLengthInRange(8, 99)], again: [isConfirmedBy('password')] } },
  )
  store.vet('password', 'short')
  store.vet('again', 'short')
  expect(Object.keys(store.getState().vetErrors)).toEqual(['password'])
  expect(store.getState().model).toEqual({ password: '', again: '' })
})

test('isConfirmedBy can ignore case', () => {
  const store = createVet(
    { a: 'Mario', b: '' },
    { tests: { b: [isConfirmedBy('a', { caseSensitive: false })] } },
  )
  expect(store.vet('b', 'MARIO')).toBe(true)
})

test('a linked test that already failed holds nobody, and shows nothing', () => {
  const store = range({ start: 9 })
  expect(store.vet('start', 10)).toBe(true)
  expect(store.getState().vetErrors).toEqual({})
})

test('an error that validate found goes when a linked edit mends it', async () => {
  const store = range({ start: 9 })
  await store.validate()
  store.vet('start', 10)
  expect(Object.keys(store.getState().vetErrors)).toEqual(['end'])
  store.vet('start', 2)
  expect(store.getState().vetErrors).toEqual({})
})

test('when holds the switch until the field that it turns on is filled', () => {
  const store = createVet(
    { kind: 'person', vat: '' },
    { tests: { vat: [when('kind', (kind) => kind === 'company', isNotEmpty())] } },
  )
  store.vet('kind', 'company')
  expect(store.getState()).toMatchObject({ model: { kind: 'person' }, values: { kind: 'company' } })
  store.vet('vat', 'NO1')
  expect(store.getState().model).toEqual({ kind: 'company', vat: 'NO1' })
})

test('a test on a parent holds its children', () => {
  const store = createVet(
    { split: { a: 50, b: 50 } },
    { tests: { split: [({ a, b }) => a + b === 100 || 'must add up.'] } },
  )
  store.vet('split.a', 70)
  expect(store.getState()).toMatchObject({
    heldAttributes: ['split.a'],
    vetErrors: { split: ['Split must add up.'] },
  })
  store.vet('split.b', 30)
  expect(store.getState().model.split).toEqual({ a: 70, b: 30 })
})

test('a star links within the same row, and runs no test of another', () => {
  const check = vi.fn((end, start) => end > start)
  const store = createVet(
    {
      rows: [
        { start: 1, end: 5 },
        { start: 10, end: 50 },
      ],
    },
    { tests: { 'rows.*.end': [linkedTo('rows.*.start', check)] } },
  )
  expect(store.vet('rows.1.start', 20)).toBe(true)
  expect(check.mock.calls.map((call) => call.slice(0, 2))).toEqual([[50, 20]])
})

test("a call's link comes along when its draft is tried again", () => {
  const store = createVet({ start: 5, end: 9 })
  store.vet('end', 3, after('start'))
  store.vet('start', 4)
  expect(store.getState().model).toEqual({ start: 4, end: 9 })
  store.vet('start', 2)
  expect(store.getState().model).toEqual({ start: 2, end: 3 })
})

test('a pair commits although a third draft of its chain stays held', () => {
  const store = createVet(
    { a: 1, b: 2, c: 50, d: 60 },
    { tests: { b: [after('a')], c: [after('b')], d: [after('c')] } },
  )
  store.vetEach({ c: 70, a: 10, b: 20 })
  expect(store.getState()).toMatchObject({ model: { a: 10, b: 20, c: 50 }, heldAttributes: ['c'] })
})

test('reverting one attribute turns the edits that no longer fit into drafts', () => {
  const store = range()
  store.vetEach({ start: 10, end: 15 })
  store.revert('end')
  expect(store.getState()).toMatchObject({
    model: { start: 1, end: 5 },
    values: { start: 10, end: 5 },
    vetModifiedAttributes: [],
  })
})

test('a refused row takes out the edits that do not fit without it, also in a list that goes whole', async () => {
  const size = (tags) => tags.length + (tags[0]?.size ?? 0)
  const tests = {
    limit: [linkedTo('rows', () => true)],
    'rows.*.tags': [linkedTo('limit', (tags, limit) => size(tags) !== limit)],
  }
  const saved = { limit: 3, rows: [{ id: 1, tags: [{ id: 2, size: 0 }] }] }
  const store = createVet(saved, { tests })
  store.vet('rows.0.tags', [
    { id: 2, size: 0 },
    { id: 3, size: 0 },
  ])
  let shown
  await store.handleSubmit((_, { reject }) => {
    store.vet('rows.0.tags.0.size', 2)
    store.vet('rows', [...store.getState().model.rows, { id: 4, tags: [] }])
    shown = store.getState().values
    reject({ 'rows.0.tags.1.size': 'No.' })
  })()
  expect(store.getState().model.rows[0]).toEqual(saved.rows[0])
  expect(store.getState().values).toEqual(shown)
})
