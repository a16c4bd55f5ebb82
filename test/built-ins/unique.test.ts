import { createVet, isUnique, optional, vetInput } from 'use-vet/core'
import { expect, test } from 'vitest'

const recordOf = (...names) => ({ rows: names.map((name, id) => ({ id, name })) })
const open = (record, test = isUnique()) => createVet(record, { tests: { 'rows.*.name': [test] } })
const namesOf = (store) => store.getState().model.rows.map(({ name }) => name)

test('a value that another row has is rejected, at the edited row alone', () => {
  const store = open(recordOf('a', 'b'))
  store.vet('rows.1.name', 'a')
  expect([namesOf(store), store.getState().vetErrors]).toEqual([
    ['a', 'b'],
    { 'rows.1.name': ['Name must be unique.'] },
  ])
})

test.each([
  ['is renamed', (store) => store.vet('rows.0.name', 'c'), ['c', 'a']],
  ['is removed', (store) => store.vet('rows', store.getState().values.rows.slice(1)), ['a']],
  ['is renamed by a sync', (store) => store.sync(recordOf('c', 'b')), ['c', 'a']],
])('it commits once the other row %s', (_, act, names) => {
  const store = open(recordOf('a', 'b'))
  store.vet('rows.1.name', 'a')
  act(store)
  expect([namesOf(store), store.getState().vetErrors]).toEqual([names, {}])
})

test('two rows can swap their values', () => {
  const store = open(recordOf('a', 'b'), optional(isUnique()))
  store.vetEach({ 'rows.0.name': 'b', 'rows.1.name': 'a' })
  expect(namesOf(store)).toEqual(['b', 'a'])
})

test("an edit that a colleague's value has overtaken leaves the model", () => {
  const store = open(recordOf('a', 'b'))
  store.vet('rows.1.name', 'c')
  store.sync(recordOf('c', 'b'))
  expect([namesOf(store), Object.keys(store.getState().vetErrors)]).toEqual([
    ['c', 'b'],
    ['rows.1.name'],
  ])
})

test('both errors of a pair that `validate` has found go when one is mended', async () => {
  const store = open(recordOf('A', 'a', '', ''), isUnique({ caseSensitive: false }))
  await store.validate()
  expect(Object.keys(store.getState().vetErrors)).toEqual(['rows.0.name', 'rows.1.name'])
  store.vet('rows.0.name', 'b')
  expect(store.getState().vetErrors).toEqual({})
})

test('it holds for new rows on a server, and for a list of plain values', async () => {
  const tests = { 'tags.*': [isUnique()] }
  const { errors } = await vetInput(
    { tags: ['a'] },
    { tags: ['a', 'a'] },
    { tests },
    { permit: ['tags'], partial: true },
  )
  expect(errors).toEqual({ 'tags.1': ['Tags must be unique.'] })
})

test('outside a column it says where it belongs', () => {
  expect(() => createVet({ name: '' }, { tests: { name: [isUnique()] } })).toThrow(/is no column/)
})
