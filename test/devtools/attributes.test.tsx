import { act, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { expect, test } from 'vitest'
import { createAutosave, isConfirmedBy, isInRange, isNotEmpty, useVet, when } from 'use-vet'
import { VetDevtools } from 'use-vet/devtools'
import { z } from 'zod'
import { drain, manualTest } from '../support/deferred'
import { attributes, cellsOf, Field, filterBy, panel, press, watch } from './support'

test('saved, model and draft stand side by side, with the test that rejected the draft', () => {
  const { form } = watch({ name: 'Mario', lives: 3 }, { tests: { lives: [isInRange(0, 99)] } })
  expect(attributes()).toEqual(['name', 'lives'])
  form.vet('lives', 4)
  form.vet('lives', 150)
  expect(attributes()).toEqual(['lives', 'name'])
  expect(cellsOf('name')).toEqual(['"Mario"', '"Mario"', ''])
  expect(cellsOf('lives')).toEqual([
    '3',
    '4',
    '150',
    'rejected unsaved isInRange: Lives must be between 0 and 99.',
  ])
})

const isOdd = (lives) => lives % 2 === 1 || 'must be odd.'

test.each([
  ['a function by its name', [isOdd], '4', 'isOdd: Lives must be odd.'],
  ['a nameless one by its place', [isNotEmpty(), () => 'is off.'], '4', 'test 2: Lives is off.'],
  ['a schema by its library', [z.number().max(3, 'Too many')], '4', 'zod schema: Too many'],
  ['the format, for text without a value', [], 'four', 'format: Lives must be a number.'],
])('it names %s', (_, lives, text, note) => {
  watch({ lives: 3 }, { tests: { lives } }).form.vetText('lives', text)
  expect(cellsOf('lives').slice(2)).toEqual([lives.length ? text : `"${text}"`, `rejected ${note}`])
})

test('a held draft says which field it waits for, and a pending one that it waits', async () => {
  const { test: isFree, calls } = manualTest()
  const tests = { again: [isConfirmedBy('email', { message: 'must match.' })], name: [isFree] }
  const { form } = watch({ email: '', again: '', name: '' }, { tests })
  form.vet('email', 'a@b.co')
  form.vet('name', 'luigi')
  expect(cellsOf('email')[3]).toBe('held Waits for again. isConfirmedBy: Again must match.')
  expect(cellsOf('name')[3]).toBe('pending Waits for an async test.')
  expect(panel().textContent).toContain('1 held 1 pending')

  await act(async () => calls[0].answer(true))
  expect(cellsOf('name')).toEqual(['""', '"luigi"', '', 'unsaved'])
})

test('text without a value is marked off once a condition turns its field off', () => {
  const tests = { lives: [when('isPlaying', (is) => is, isInRange(0, 99))] }
  const { form } = watch({ isPlaying: true, lives: 3 }, { tests })
  form.vetText('lives', 'many')
  form.vet('isPlaying', false)
  expect(cellsOf('lives')[3]).toMatch(/^off Its text has no value/)
})

test('a value shows as saving, and then with what the server said', async () => {
  const { store, form } = watch({ name: 'Mario', lives: 3 })
  const { test: save, calls } = manualTest()
  const saver = createAutosave(store, save)
  form.vet('name', 'Wario')
  await act(async () => void saver.flush())
  form.vet('lives', 4)
  expect([cellsOf('name')[3], cellsOf('lives')[3]]).toEqual(['saving', 'unsaved'])

  await act(() => (calls[0].answer({ ok: false, errors: { name: 'No villains.' } }), drain()))
  expect(cellsOf('name').slice(1)).toEqual([
    '"Mario"',
    '"Wario"',
    'rejected server or setErrors: No villains.',
  ])
  await act(async () => saver.stop())
})

test("it shows conflicts, errors of values that nobody has edited, and the form's own", async () => {
  const { store, form } = watch({ name: '', lives: 3 }, { tests: { name: [isNotEmpty()] } })
  form.vet('lives', 4)
  form.sync({ lives: 9 })
  await act(() => store.validate())
  form.setErrors({ '': 'Closed.' })
  expect(cellsOf('lives')[3]).toBe('conflict unsaved The server has changed it too, to 9.')
  expect(cellsOf('name')[3]).toBe('error isNotEmpty: Name must not be empty.')
  expect(cellsOf('(form)')).toEqual(['', '', '', 'error server or setErrors: Closed.'])
})

test('it keeps up with each keystroke, and opening it leaves the text unvetted', async () => {
  const user = userEvent.setup({ delay: null })
  watch({ name: '' }, {}, (form) => <Field form={form} attribute="name" />)
  await user.type(screen.getByLabelText('name'), 'Mario')
  expect(cellsOf('name')).toEqual(['""', '""', '"Mario"', 'typing Typed, and not vetted yet.'])
  await user.dblClick(screen.getByRole('button', { name: 'Vet devtools' }))
  expect(cellsOf('name')[1]).toBe('""')
})

test('a draft follows its row, and a cell says when it is part of a larger draft', () => {
  const [a, b] = [1, 2].map((id) => ({ id, coins: id }))
  const tests = { 'rows.*.coins': [isInRange(0, 9)] }
  const { form } = watch({ rows: [a, b] }, { tests })
  form.vet('rows.0.coins', 10)
  form.sync({ rows: [b, a] })
  expect(cellsOf('rows.1.coins').slice(0, 3)).toEqual(['1', '1', '10'])

  form.vet('rows.0', { id: 2, coins: 20 })
  expect(cellsOf('rows.0')[3]).toMatch(/^rejected isInRange/)
  expect(cellsOf('rows.0.coins')[2]).toBe('20')
  expect(cellsOf('rows.0.coins')[3]).toContain('Part of the draft of rows.0.')
})

test('the filter finds attributes by any part of their name, in any case', () => {
  watch({ name: 'zip', address: { zipCode: '', 'a.b': 1 } })
  filterBy(' ZIP')
  expect(attributes()).toEqual(['address.zipCode'])
  filterBy('.*')
  expect(panel().textContent).toContain('No attribute matches.')
})

test('every kind of value has a short text, and markup stays text', () => {
  const loop = { name: 'loop' }
  Object.assign(loop, { a: loop, b: loop })
  const markup = '<img src=x onerror=alert(1)>'
  const values = [
    [new Date('2024-02-29'), 'Date(2024-02-29)'],
    [new Date(NaN), 'Date(NaN)'],
    [10n, '10n'],
    [undefined, 'undefined'],
    [[], '[]'],
    [new Set([1]), 'Set(1)'],
    [new File([], 'a.png'), 'File("a.png")'],
    [new URL('https://example.com'), 'URL(https://example.com/)'],
    ['x'.repeat(1e6), `"${'x'.repeat(120)}…"`],
    [markup, `"${markup}"`],
  ]
  const model = Object.fromEntries(values.map(([value], index) => [`v${index}`, value]))
  const { form } = watch({ ...model, loop, [markup]: 1 })
  expect(values.map((_, index) => cellsOf(`v${index}`)[1])).toEqual(values.map(([, text]) => text))
  expect(cellsOf('loop.a')[1]).toBe('{ name: "loop", a: {…}, b: {…} }')
  form.setErrors({ v9: markup })
  expect(cellsOf('v9')[3]).toContain(markup)
  expect(panel().querySelector('img')).toBeNull()
})

test('it takes the result of useVet, and moves on to the next record', () => {
  function Page({ id }) {
    return <VetDevtools form={useVet({ id }, { key: id })} />
  }
  const { rerender } = render(<Page id={1} />)
  press('Vet devtools')
  rerender(<Page id={2} />)
  expect(cellsOf('id')).toEqual(['2', '2', ''])
})
