import { render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import {
  createVet,
  isInRange,
  isNotEmpty,
  linkedTo,
  passes,
  useVetField,
  useVetForm,
  vetInput,
  warns,
  when,
} from 'use-vet'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

const LONG = 'That is a long day.'
const config = { tests: { hours: [isInRange(0, 24), warns(isInRange(0, 12, { message: LONG }))] } }
const warningsOf = (store) => store.getState().vetWarnings

test('a warning blocks no commit, no Submit and no server', async () => {
  const store = createVet({ hours: 8 }, config)
  expect([store.vet('hours', 16), await store.validate()]).toEqual([true, true])
  expect(store.getState()).toMatchObject({
    vetWarnings: { hours: [LONG] },
    vetErrors: {},
    issues: [],
  })
  expect((await vetInput({ hours: 8 }, { hours: 16 }, config, { permit: ['hours'] })).ok).toBe(true)
})

test.each([
  ['another value', (store) => store.vet('hours', 9)],
  ['an error', (store) => store.vet('hours', 30)],
  ['a revert', (store) => store.revert()],
  ['a reset', (store) => store.reset()],
  ['a sync', (store) => (store.markSaved(), store.sync({ hours: 7 }))],
])('it goes with %s', (_, act) => {
  const store = createVet({ hours: 8 }, config)
  store.vet('hours', 16)
  act(store)
  expect(warningsOf(store)).toEqual({})
})

test("an untouched field's warning waits for a validation", async () => {
  const store = createVet({ name: '', city: '' }, { tests: { city: [warns(isNotEmpty())] } })
  store.vet('name', 'Mario')
  expect(warningsOf(store)).toEqual({})
  await store.validate()
  expect(warningsOf(store)).toEqual({ city: ['City must not be empty.'] })
})

test.each([
  ['a link', warns(linkedTo('most', (hours, most) => hours <= most || LONG))],
  [
    'a `when` inside',
    warns(
      when(
        'most',
        (most) => most < 10,
        () => LONG,
      ),
    ),
  ],
  [
    'a `when` outside',
    when(
      'most',
      (most) => most < 10,
      warns(() => LONG),
    ),
  ],
])('it follows %s, and holds nothing', (_, warning) => {
  const store = createVet({ hours: 10, most: 12 }, { tests: { hours: [warning] } })
  expect([store.vet('most', 8), warningsOf(store)]).toEqual([true, { hours: [LONG] }])
  expect([store.vet('most', 11), warningsOf(store)]).toEqual([true, {}])
})

test('an async one does not make its edit wait, and only the newest answer counts', async () => {
  const isCommon = passes(async (name) => name !== 'mario' || 'is common.', { debounce: 1 })
  const store = createVet({ name: '' }, { tests: { name: [warns(isCommon)] } })
  expect(store.vet('name', 'mario')).toBe(true)
  await expect.poll(() => warningsOf(store)).toEqual({ name: ['Name is common.'] })
  store.vet('name', 'luigi')
  expect(warningsOf(store)).toEqual({})
})

test("a schema's warning shows at its own field, follows its row and changes no value", () => {
  const rows = [
    { id: 1, name: 'long' },
    { id: 2, name: 'long' },
  ]
  const store = createVet(
    { rows },
    { tests: { 'rows.*': [warns(z.object({ name: z.string().trim().min(3, 'Short.') }))] } },
  )
  store.vet('rows.1.name', ' a')
  expect([store.getState().model.rows[1].name, warningsOf(store)]).toEqual([
    ' a',
    { 'rows.1.name': ['Short.'] },
  ])
  store.vet('rows', store.getState().model.rows.toReversed())
  expect(warningsOf(store)).toEqual({ 'rows.0.name': ['Short.'] })
  store.vet('rows', [rows[0]])
  expect(warningsOf(store)).toEqual({})
})

test('a field has its own, in the words of the latest config', async () => {
  function Hours({ name }) {
    const form = useVetForm(
      { hours: 8 },
      { names: { hours: name }, tests: { hours: [warns(isInRange(0, 12))] } },
    )
    const { inputProps, warnings } = useVetField(form, 'hours')
    return <input {...inputProps} title={warnings[0]} />
  }
  const { rerender } = render(<Hours name="Hours" />)
  await userEvent.type(screen.getByRole('textbox'), '0{Tab}')
  rerender(<Hours name="Time" />)
  expect(screen.getByRole('textbox').title).toBe('Time must be between 0 and 12.')
})

describe('text without a value', () => {
  const odd = () => 'is odd.'
  async function isValidWith(seats) {
    const store = createVet({ hasCar: true, seats: 2 }, { tests: { seats } })
    store.vetText('seats', 'abc')
    store.vet('hasCar', false)
    return store.validate()
  }

  test('stops blocking once its field is turned off, though that has a warning', async () => {
    expect(await isValidWith([when('hasCar', Boolean, isInRange(0, 9)), warns(odd)])).toBe(true)
  })

  test('still blocks when only a warning is turned off', async () => {
    expect(await isValidWith([when('hasCar', Boolean, warns(odd))])).toBe(false)
  })
})
