import { act, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { expect, test, vi } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import { createVet, isAccepted, isInRange, isNotEmpty, linkedTo, optional } from 'use-vet'
import { useVetField, useVetStatus, when } from 'use-vet'

function open(initial, config) {
  const store = createVet(initial, config)
  const status = {}
  function Field({ name }) {
    status[name] = useVetStatus(store, name)
    return <input {...useVetField(store, name).inputProps} aria-label={name} />
  }
  function Form() {
    status.form = useVetStatus(store)
    return Object.keys(initial).map((name) => <Field key={name} name={name} />)
  }
  render(<Form />)
  return { store, status }
}
const field = (name) => screen.getByLabelText(name)

test('isValid counts untouched fields and typed text, and shows no error', async () => {
  const { store, status } = open(
    { name: '', age: 3 },
    { tests: { name: [isNotEmpty()], age: [isInRange(0, 9)] } },
  )
  const valid = () => ['form', 'name', 'age'].map((key) => status[key].isValid)
  expect(valid()).toEqual([false, false, true])
  await userEvent.type(field('name'), 'Mario')
  expect(valid()).toEqual([true, true, true])
  for (const keys of ['0', '{Backspace}x']) {
    await userEvent.type(field('age'), keys)
    expect([valid(), store.getState().issues]).toEqual([[false, true, false], []])
  }
})

test('an optional number is valid while it is being emptied', async () => {
  const { status } = open(
    { a: 1, b: 1 },
    { schema: z.object({ a: z.number().optional(), b: z.number() }) },
  )
  await userEvent.clear(field('a'))
  expect(status.form.isValid).toBe(true)
  await userEvent.clear(field('b'))
  expect(status.form.isValid).toBe(false)
})

test('it spends no attempt at a warning, and foresees the one that overrules it', async () => {
  const { store, status } = open(
    { hours: 1 },
    { tests: { hours: [isInRange(0, 12, { times: 1 })] } },
  )
  await userEvent.type(field('hours'), '6')
  expect(status.form.isValid).toBe(false)
  await userEvent.tab()
  expect([store.getState().model.hours, status.form.isValid]).toEqual([1, true])
})

test('it starts no async test, and follows those that the store runs', async () => {
  let answer
  const asked = vi.fn(() => new Promise((resolve) => (answer = resolve)))
  const tests = {
    a: [async () => asked()],
    b: [linkedTo('c', async () => asked())],
    c: [yup.string().test(() => asked())],
  }
  const { status } = open({ a: '', b: '', c: '' }, { tests })
  await userEvent.type(field('a'), 'x')
  expect([asked.mock.calls.length, status.form.isValid]).toEqual([0, true])
  await userEvent.tab()
  expect(status.form.isValid).toBe(false)
  await act(async () => answer('is taken.'))
  expect([asked.mock.calls.length, status.form.isValid]).toEqual([1, false])
})

test('a plain function that returns a promise is called once, with an aborted signal', async () => {
  const signals = []
  open(
    { a: '' },
    { tests: { a: [(_, { signal }) => Promise.resolve(void signals.push(signal.aborted))] } },
  )
  await userEvent.type(field('a'), 'abc')
  expect(signals).toEqual([true])
})

test("a server's error on a field counts, but not one that the next try would clear", () => {
  const { store, status } = open({ a: '' }, {})
  act(() => store.setErrors({ '': 'Try again.' }))
  expect(status.form.isValid).toBe(true)
  act(() => store.setErrors({ a: 'Taken.' }))
  expect(status.form.isValid).toBe(false)
})

test('isTouched is true once a field has been left, until a reset', async () => {
  const { store, status } = open({ a: '', b: '' }, {})
  const touched = () => ['form', 'a', 'b'].map((key) => status[key].isTouched)
  await userEvent.tab()
  expect(touched()).toEqual([false, false, false])
  await userEvent.tab()
  expect(touched()).toEqual([true, true, false])
  act(() => store.reset())
  expect(touched()).toEqual([false, false, false])
})

test('isRequired says whether a blank would be refused now', async () => {
  const { status } = open(
    {
      name: 'a',
      nick: 'a',
      email: 'a@b.co',
      age: 1,
      seats: 1,
      isFirm: false,
      vat: '',
      terms: false,
    },
    {
      tests: {
        name: [isNotEmpty()],
        nick: [optional(isNotEmpty())],
        vat: [when('isFirm', Boolean, isNotEmpty())],
        terms: [isAccepted()],
      },
      schema: z.object({
        email: z.email().optional(),
        age: z.coerce.number(),
        seats: z.number().nullable(),
      }),
    },
  )
  const required = () => Object.keys(status).filter((key) => status[key].isRequired)
  expect(required()).toEqual(['name', 'age', 'terms'])
  await userEvent.click(field('isFirm'))
  expect(required()).toEqual(['name', 'age', 'vat', 'terms'])
})
