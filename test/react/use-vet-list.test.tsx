import { act, renderHook } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createVet, hasLengthInRange, isNotEmpty, useVetForm, useVetList } from 'use-vet'
import { drain, manualTest } from '../support/deferred.js'

function setUp(names, tests = {}) {
  const { result } = renderHook(() => {
    const form = useVetForm(
      { items: names.map((name) => ({ name, tags: [] })) },
      { tests: { 'items.*.name': [isNotEmpty()], ...tests } },
    )
    return { form, list: useVetList(form, 'items'), tags: useVetList(form, 'items.0.tags') }
  })
  const { form } = result.current
  return {
    form,
    keys: () => result.current.list.rows.map((row) => row.key),
    names: (part) => form.getState()[part].items.map((item) => item.name),
    invalid: () => Object.keys(form.getState().vetErrors),
    run: (action) => act(() => void action(result.current)),
  }
}

const row = (name) => ({ name, tags: [] })

test('each operation edits the list, and keys follow their rows', () => {
  const { form, keys, names, run } = setUp(['a', 'b'])
  const [a, b] = keys()
  run(({ list }) => list.append(row('c')))
  run(({ list }) => list.insert(0, row('d')))
  run(({ list }) => list.move(1, 3))
  run(({ list }) => list.swap(0, 1))
  run(({ list }) => list.remove(2))
  expect(names('model')).toEqual(['b', 'd', 'a'])
  expect(keys()).toEqual([b, expect.any(String), a])
  expect(form.getState().vetModifiedAttributes).toEqual(['items'])
})

test('a new row waits outside the model, quietly, and joins at its place', () => {
  const { form, names, invalid, run } = setUp(['a', 'b'])
  run(({ list }) => list.insert(1, row('')))
  expect([names('values'), names('model'), invalid()]).toEqual([['a', '', 'b'], ['a', 'b'], []])
  run(() => form.vet('items.2.name', 'B'))
  expect([names('model'), invalid()]).toEqual([['a', 'B'], []])
  run(() => form.vet('items.1.name', ' '))
  expect(invalid()).toEqual(['items.1.name'])
  run(() => form.vet('items.1.name', 'new'))
  expect([names('model'), invalid()]).toEqual([['a', 'new', 'B'], []])
})

test("validate shows a new row's errors, and removing the row takes them along", async () => {
  const { form, invalid, run } = setUp(['a'])
  run(({ list }) => list.append(row('')))
  expect([await act(() => form.validate()), invalid()]).toEqual([false, ['items.1.name']])
  run(({ list }) => list.remove(1))
  expect(form.getState()).toMatchObject({ issues: [], isDirty: false })
})

test('drafts and errors follow their row, and do not stop it from moving', () => {
  const { form, names, invalid, run } = setUp(['a', 'b', 'c'])
  run(() => form.vet('items.2.name', ''))
  run(({ list }) => list.move(2, 0))
  expect([names('model'), names('values'), invalid()]).toEqual([
    ['c', 'a', 'b'],
    ['', 'a', 'b'],
    ['items.0.name'],
  ])
  run(() => form.vet('items', form.getState().values.items.toReversed()))
  expect([names('model'), invalid()]).toEqual([['b', 'a', 'c'], ['items.2.name']])
})

test('equal rows swap their drafts too', () => {
  const { form, invalid, run } = setUp(['a', 'a'])
  run(() => form.vet('items.0.name', ''))
  run(({ list }) => list.swap(0, 1))
  expect([invalid(), form.getState().vetModifiedAttributes]).toEqual([['items.1.name'], []])
})

test('a pending test follows its row without being run again', async () => {
  const { test: slow, calls } = manualTest()
  const { form, names, run } = setUp(['a', 'b'], { 'items.*.name': [slow] })
  run(() => form.vet('items.1.name', 'B'))
  run(({ list }) => list.remove(0))
  expect(form.getState().pendingAttributes).toEqual(['items.0.name'])
  calls[0].answer(true)
  await act(drain)
  expect([names('model'), calls.length]).toEqual([['B'], 1])
})

test("the list's own tests hold a row until there is room", () => {
  const { names, invalid, run } = setUp(['a', 'b'], { items: [hasLengthInRange(1, 2)] })
  run(({ list }) => list.append(row('c')))
  expect([names('model'), invalid()]).toEqual([['a', 'b'], ['items']])
  run(({ list }) => list.remove(0))
  expect([names('model'), invalid()]).toEqual([['b', 'c'], []])
})

test('a list inside a new row joins with it', () => {
  const { form, run } = setUp(['a'])
  run(({ list }) => list.insert(0, row('')))
  run(({ tags }) => tags.append('red'))
  run(() => form.vet('items.0.name', 'new'))
  expect(form.getState().model.items).toEqual([{ name: 'new', tags: ['red'] }, row('a')])
})

test("a schema's issues count the rows that it was given", () => {
  const schema = {
    '~standard': {
      validate: (items) => ({
        issues: items.some((item) => item.name === 'x')
          ? [{ message: 'no x', path: [items.findIndex((item) => item.name === 'x'), 'name'] }]
          : undefined,
        value: items,
      }),
    },
  }
  const { form, invalid, run } = setUp(['a'], { items: [schema] })
  run(({ list }) => list.insert(0, row('')))
  run(() => form.vet('items.1.name', 'x'))
  expect(invalid()).toEqual(['items.1.name'])
})

test('an index past the end is refused by name', () => {
  const { run } = setUp(['a'])
  expect(() => run(({ list }) => list.remove(1))).toThrow('"items.1" names no row')
})

test('a row that is added while validate waits shows why it stops the form', async () => {
  const tests = { name: [async () => true], 'rows.*.label': [(label) => !!label || 'is missing.'] }
  const store = createVet({ name: 'a', rows: [] }, { tests })
  const list = renderHook(() => useVetList(store, 'rows')).result.current
  await act(() => Promise.all([store.validate(), list.append({ label: '' })]))
  expect(store.getState().vetErrors).toEqual({ 'rows.0.label': ['Label is missing.'] })
})
