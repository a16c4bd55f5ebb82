import {
  createUndo,
  createVet,
  hasLengthInRange,
  includeTests,
  isInRange,
  isNotEmpty,
  onlyWhen,
  vetInput,
} from 'use-vet/core'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'

const config = { tests: { vat: [onlyWhen('isFirm', Boolean, hasLengthInRange(3, 9))] } }
const firm = { isFirm: true, vat: 'NO1' }

test.each([
  ['a valid value', 'NO123', { isFirm: true, vat: 'NO123' }, {}],
  ['a wrong one', 'N', { isFirm: false, vat: '' }, { vat: [expect.any(String)] }],
])('%s leaves the model with its field, and comes back with it', (_, vat, model, vetErrors) => {
  const onCommit = vi.fn()
  const store = createVet(firm, { ...config, onCommit })
  store.vet('vat', vat)
  store.vet('isFirm', false)
  expect(store.getState()).toMatchObject({ model: { isFirm: false, vat: '' }, vetErrors: {} })
  expect(onCommit.mock.calls.map(([commit]) => commit.model)).not.toContainEqual({
    isFirm: false,
    vat,
  })
  store.vet('isFirm', true)
  expect(store.getState()).toMatchObject({ values: { isFirm: true, vat }, model, vetErrors })
})

test.each([
  ['a number that started as null', null, 4, null, {}],
  ['a number with a value', 2, 4, null, {}],
  ['an optional number', 2, 4, undefined, { schema: z.object({ extra: z.number().optional() }) }],
  ['a list', ['a'], ['b'], [], {}],
  ['a checkbox', false, true, false, {}],
  [
    'an object',
    { city: 'a', isHome: true },
    { city: 'b', isHome: true },
    { city: '', isHome: false },
    {},
  ],
])('%s gets its blank', (_, start, entered, blank, more) => {
  const store = createVet(
    { isOn: true, extra: start },
    { tests: { extra: [onlyWhen('isOn', Boolean)] }, ...more },
  )
  store.vet('extra', entered)
  store.vet('isOn', false)
  expect(store.getState().model.extra).toEqual(blank)
  store.vet('isOn', true)
  expect(store.getState().model.extra).toEqual(entered)
})

test('a value that the form started with is not submitted while its field is off', async () => {
  const onValid = vi.fn()
  await createVet({ isFirm: false, vat: 'NO1' }, config).handleSubmit(onValid)()
  expect(onValid.mock.calls[0][0]).toEqual({ isFirm: false, vat: '' })
})

test('unreadable text blocks nothing while it is off, and is back with its error', async () => {
  const store = createVet(
    { hasCar: true, seats: 4 },
    { tests: { seats: [onlyWhen('hasCar', Boolean, isInRange(1, 9))] } },
  )
  store.vetText('seats', 'many')
  store.vet('hasCar', false)
  expect([await store.validate(), store.getState().model.seats]).toEqual([true, null])
  store.vet('hasCar', true)
  expect(store.getState().vetErrors.seats).toEqual(['Seats must be a number.'])
})

test('a field that goes takes along the fields that depend on it, in each row', () => {
  const tests = {
    'rows.*.hasPet': [onlyWhen('rows.*.isComing', Boolean)],
    'rows.*.pet': [
      onlyWhen('rows.*.hasPet', Boolean, includeTests({ tests: { name: [isNotEmpty()] } })),
    ],
  }
  const row = { isComing: true, hasPet: true, pet: { name: 'Yoshi' } }
  const store = createVet({ rows: [row, row] }, { tests })
  store.vet('rows.1.isComing', false)
  expect(store.getState().model.rows).toEqual([
    row,
    { isComing: false, hasPet: false, pet: { name: '' } },
  ])
  store.vet('rows.1.isComing', true)
  expect(store.getState().model.rows).toEqual([row, row])
})

test('it is one step of undo, and `revert` goes back to what was saved', () => {
  const store = createVet(firm, config)
  const history = createUndo(store)
  store.vet('isFirm', false)
  history.undo()
  expect([store.getState().model, history.canUndo]).toEqual([firm, false])
  store.vet('isFirm', false)
  store.revert()
  expect(store.getState()).toMatchObject({ model: firm, isDirty: false })
})

test('a server does not take a value for a field that is off', async () => {
  const { ok, model } = await vetInput(firm, { isFirm: false, vat: '?' }, config, {
    permit: ['isFirm', 'vat'],
    partial: true,
  })
  expect([ok, model]).toEqual([true, { isFirm: false, vat: '' }])
})

test('a field goes when the edit that turns it off commits, after an async test too', async () => {
  const store = createVet(firm, { tests: { ...config.tests, isFirm: [async () => true] } })
  await store.vetAsync('isFirm', false)
  expect(store.getState().model).toEqual({ isFirm: false, vat: '' })
})
