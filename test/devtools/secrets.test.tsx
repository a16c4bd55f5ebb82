import { act, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { describe, expect, test } from 'vitest'
import { hasLengthInRange, isNotEmpty, linkedTo } from 'use-vet'
import {
  attributes,
  cellsOf,
  everything,
  Field,
  filterBy,
  HIDDEN,
  timeline,
  watch,
} from './support'

const INITIAL = { name: '', login: { user: 'mario', pin: 'hunter-saved' } }
const password = (attribute) => (form) => (
  <Field form={form} attribute={attribute} type="password" />
)

describe.each([
  [
    'in config.secret',
    { secret: ['login.pin'] },
    (form) => <Field form={form} attribute="login.pin" />,
  ],
  ['bound to a password input', {}, password('login.pin')],
])('an attribute %s', (_, config, fields) => {
  const watchWith = (tests = {}) => watch(INITIAL, { ...config, tests }, fields)

  test('shows as no value, typed text, draft or conflict, but says which test it fails', async () => {
    const { form } = watchWith({ 'login.pin': [hasLengthInRange(0, 14)] })
    form.vet('login.pin', 'hunter-model')
    form.sync({ login: { pin: 'hunter-server' } })
    form.vet('login.pin', 'hunter-far-too-long')
    expect(everything()).not.toContain('hunter')
    expect(cellsOf('login.pin').slice(0, 3)).toEqual([HIDDEN, HIDDEN, HIDDEN])
    expect(cellsOf('login.pin')[3]).toContain('hasLengthInRange')

    await userEvent.type(screen.getByLabelText('login.pin'), 'hunter')
    expect(cellsOf('login.pin')[3]).toContain('typing')
    expect(everything()).not.toContain('hunter')
  })

  test('does not show within its parent, or in the text of that', () => {
    const { form } = watchWith({ 'login.user': [isNotEmpty()] })
    form.vet('login', { user: 'luigi', pin: 'hunter-model' })
    form.vet('login', { user: '', pin: 'hunter-draft' })
    expect(everything()).not.toContain('hunter')
    expect(cellsOf('login.user')[1]).toBe('"luigi"')
    form.vetText('login', '{ "pin": "hunter-text" }')
    expect(everything()).not.toContain('hunter')
  })

  test('does not show in the message of a test that was handed it, in any spelling', () => {
    const quote = (value) => `is ${JSON.stringify(value).replaceAll('hunter', 'h-u-n')}.`
    const name = [linkedTo('login.pin', (_, pin) => quote(pin))]
    const { form } = watchWith({ login: [quote], 'login.pin': [quote], name })
    form.vet('name', 'Mario')
    form.vet('login.pin', 'hunter-draft')
    form.vet('login', { user: '', pin: 'hunter-whole' })
    expect(everything()).toContain('Hidden, as it may quote a secret.')
    expect(everything()).not.toContain('h-u-n')
  })

  test("does not show in a server's message elsewhere, even after it has changed", () => {
    const { form } = watchWith()
    form.vet('login.pin', 'Hunter"1')
    form.setErrors({ name: JSON.stringify('HUNTER"1 is common'), 'login.user': 'Taken.' })
    form.vet('login.pin', '123')
    form.setErrors({ '': 'The pin 123 is wrong.' })
    expect(everything()).not.toMatch(/hunter|pin 123/i)
    expect(cellsOf('login.user')[3]).toContain('Taken.')
  })

  test('cannot be found with the filter', () => {
    watchWith().form.vet('login.pin', 'hunter-model')
    filterBy('hunter')
    expect([attributes(), timeline()]).toEqual([[], []])
  })
})

test('a password input that mounts late hides what the open panel showed, and the past', async () => {
  const name = [() => 'is not hunter-first.']
  const { form, show } = watch(INITIAL, { tests: { name } })
  form.vet('login', { user: 'luigi', pin: 'hunter-first' })
  form.vet('name', 'Mario')
  form.discard()
  form.vet('login.pin', 'hunter-second')
  expect(timeline().join()).toMatch(/hunter-first.*is not hunter-first.*hunter-second/)

  await show(password('login.pin'))
  expect(document.querySelector('section').outerHTML).not.toContain('hunter')
  expect(everything()).not.toContain('hunter')
  await show(() => null)
  expect(everything()).not.toContain('hunter')
})

test('the panel hears of a password input that mounts where it does not render', async () => {
  const { store } = watch(INITIAL)
  expect(cellsOf('login.pin')[0]).toBe('"hunter-saved"')
  await act(async () => void render(password('login.pin')(store)))
  expect(cellsOf('login.pin')[0]).toBe(HIDDEN)
})

test("one row's password stands for every row's, also once that row has gone", () => {
  const team = (id) => ({ id, users: [{ pin: `hunter-${id}a` }, { pin: `hunter-${id}b` }] })
  const { form } = watch({ teams: [team(1), team(2)] }, {}, password('teams.0.users.1.pin'))
  form.vet('teams', [team(3), team(2)])
  expect(attributes()).toContain('teams.1.users.0.pin')
  expect(everything()).not.toContain('hunter')
})

test('the keys within a secret are secret too', () => {
  const tests = { 'tokens.*': [isNotEmpty()] }
  const { form } = watch({ tokens: { hunter1: 'a' } }, { secret: ['tokens'], tests })
  form.vet('tokens.hunter2', 'b')
  form.vet('tokens.hunter1', '')
  expect(everything()).not.toMatch(/hunter/i)
  expect(cellsOf('tokens')[3]).toContain('rejected')
  filterBy('hunter')
  expect([attributes(), timeline()]).toEqual([[], []])
})

test('an instance of a class that holds a secret is not written out', () => {
  const url = new URL('https://mario:hunter@example.com')
  watch({ url }, { secret: ['url.password'] })
  expect(cellsOf('url')).toEqual([HIDDEN, HIDDEN, ''])
})
