/** A form that will not submit says why, in a place that its user can mend. */
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import {
  createVet,
  hasLengthInRange,
  includeTests,
  isInRange,
  isNotEmpty,
  linkedTo,
  vetInput,
  when,
} from 'use-vet/core'
import { invalid, refuse, submit } from '../support/submit.js'

describe('no issue is dropped', () => {
  const label = z.object({ label: z.string().min(2) })
  test.each([
    ['Set', z.set(label), new Set(), new Set([{ label: 'x' }])],
    ['Map', z.map(z.string(), label), new Map(), new Map([['a', { label: 'x' }]])],
  ])('one inside a %s shows there', (_, tags, empty, wrong) => {
    const store = createVet({ tags: empty }, { schema: z.object({ tags }) })
    store.vet('tags', wrong)
    expect([store.getState().model.tags.size, invalid(store)]).toEqual([0, ['tags']])
  })

  test.each([
    [['address', 'zip'], 'address'],
    [['rows', 3, 'name'], 'rows'],
    [['ships', 'why'], 'ships'],
    [['nowhere'], ''],
    [['__proto__'], ''],
  ])('one at %j shows at "%s", here and on the server', async (path, shown) => {
    const schema = z
      .object({ ships: z.boolean(), address: z.object({ zip: z.string() }).nullable() })
      .refine(({ ships, address }) => !ships || address, { path })
    const record = { ships: true, address: null, rows: [] }
    const store = createVet(record, { schema })
    expect([await submit(store), invalid(store)]).toEqual([undefined, [shown]])
    const { errors } = await vetInput(record, {}, { schema }, { permit: ['*'] })
    expect(Object.keys(errors)).toEqual([shown])
  })

  test.each([
    'items[0].name',
    'items[0][name]',
    "$.items[0]['name']",
    '/items/0/name',
    'items.0.name.first',
  ])("a server's %s finds its field", async (path) => {
    const store = createVet({ items: [{ name: 'a' }] })
    store.vet('items.0.name', 'b')
    await refuse(store, { [path]: 'Taken.' })
    expect(store.getState().vetErrors).toEqual({ 'items.0.name': ['Taken.'] })
    expect(store.getState().values).toEqual({ items: [{ name: 'b' }] })
  })

  test('a key that holds brackets is still itself', () => {
    const store = createVet({ 'a[0]': 1, a: [2] })
    store.setErrors({ 'a[0]': 'No.' })
    expect(invalid(store)).toEqual(['a[0]'])
  })
})

describe('no error outlives its cause', () => {
  const seats = { tests: { seats: [isInRange(1, 9)] } }
  test.each([
    ['', { 'car.seats': [when('hasCar', Boolean, isInRange(1, 9))] }],
    ['many', { car: [when('hasCar', Boolean, includeTests(seats))] }],
  ])(
    'the text %j does not block Submit once `when` has turned its field off',
    async (text, tests) => {
      const store = createVet({ hasCar: true, car: { seats: 4 } }, { tests })
      store.vetText('car.seats', text)
      store.vet('hasCar', false)
      expect(await submit(store)).toEqual({ hasCar: false, car: { seats: 4 } })
      expect(store.getState().isDirty).toBe(false)
      store.vet('hasCar', true)
      expect(invalid(store)).toEqual(['car.seats'])
    },
  )

  test('text that is typed while its tests are off is still an error', () => {
    const tests = { seats: [when('hasCar', Boolean, isInRange(1, 9))] }
    const store = createVet({ hasCar: false, seats: 4 }, { tests })
    store.vetText('seats', 'many')
    expect(invalid(store)).toEqual(['seats'])
  })

  test.each([
    ['zip', 'country'],
    ['country', 'zip'],
  ])("a server's error at %s goes when %s changes, and not before", async (refused, linked) => {
    const tests = { zip: [linkedTo('country', (zip, country) => Boolean(zip && country))] }
    const store = createVet({ country: 'US', zip: '10115', note: '' }, { tests })
    await refuse(store, { [refused]: 'These do not go together.' })
    store.vetEach({ note: 'a', [linked]: store.getState().model[linked] })
    expect(await submit(store)).toBeUndefined()
    store.vet(linked, 'DE')
    expect(await submit(store)).toMatchObject({ [linked]: 'DE' })
  })
})

test('a field that another turns on is not scolded before a try', async () => {
  const tests = { vat: [when('isFirm', Boolean, isNotEmpty())] }
  const store = createVet({ isFirm: false, vat: '' }, { tests })
  store.vet('isFirm', true)
  expect([await store.validate(['isFirm']), invalid(store)]).toEqual([true, []])
  expect([await submit(store), invalid(store)]).toEqual([undefined, ['vat']])
})

describe('a schema that stops at an issue lets no failing value in', () => {
  const schema = type({
    rows: type({ count: 'number <= 9' }).array().atLeastLength(2),
    note: 'string',
  })

  test("ArkType, at a list's length", () => {
    const store = createVet({ rows: [{ count: 1 }], note: '' }, { schema })
    store.vetEach({ 'rows.0.count': 50, note: 'kept' })
    expect(store.getState().model).toEqual({ rows: [{ count: 1 }], note: 'kept' })
    expect(invalid(store)).toEqual(['rows'])
    store.vet('rows', [{ count: 5 }, { count: 2 }])
    expect(store.getState().model.rows).toEqual([{ count: 5 }, { count: 2 }])
  })

  test('Valibot, with abortEarly', () => {
    const entries = {
      name: v.pipe(v.string(), v.nonEmpty()),
      age: v.pipe(v.number(), v.minValue(0)),
    }
    const early = v.config(v.object(entries), { abortEarly: true })
    const store = createVet({ name: '', age: 1 }, { schema: early })
    store.vet('age', -1)
    store.vet('name', 'Mario')
    expect([store.getState().model, invalid(store)]).toEqual([{ name: 'Mario', age: 1 }, ['age']])
  })

  test('while one that goes on holds nobody', () => {
    const rows = z.array(z.object({ count: z.number().max(9) })).min(2)
    const store = createVet({ rows: [{ count: 1 }] }, { schema: z.object({ rows }) })
    expect(store.vet('rows.0.count', 5)).toBe(true)
  })
})

describe('a value that the server refused stays out', () => {
  async function refused() {
    const store = createVet({ rows: [] }, { tests: { 'rows.*.tags.*.label': [isNotEmpty()] } })
    store.vet('rows', [{ id: 1, tags: [{ id: 2, label: 'a' }] }])
    await refuse(store, { 'rows.0.tags.0.label': 'No.' })
    return store
  }

  test('when its inner list grows', async () => {
    const store = await refused()
    store.vet('rows.0.tags', [...store.getState().values.rows[0].tags, { id: 3, label: 'b' }])
    expect(store.getState().model.rows).toEqual([])
  })

  test('when a failing value takes its place', async () => {
    const store = await refused()
    store.vet('rows.0.tags.0.label', '')
    expect(store.getState().model.rows).toEqual([])
    store.vet('rows.0.tags.0.label', 'c')
    expect(store.getState().model.rows).toEqual([{ id: 1, tags: [{ id: 2, label: 'c' }] }])
  })
})

test('one held cell of a long paste holds no other', () => {
  const rows = Array.from({ length: 600 }, () => ({ from: 1, to: 5 }))
  const row = z
    .object({ from: z.number(), to: z.number() })
    .refine((one) => one.from < one.to, { path: ['to'] })
  const store = createVet({ rows }, { schema: z.object({ rows: z.array(row) }) })
  store.vetEach(Object.fromEntries(rows.map((_, at) => [`rows.${at}.from`, at === 7 ? 9 : 2])))
  expect(store.getState().heldAttributes).toEqual(['rows.7.from'])
})

const consent = ({ terms }) => terms
test.each([
  ['Valibot', v.pipe(v.object({ terms: v.boolean() }), v.forward(v.check(consent), ['consent']))],
  [
    'Yup',
    yup
      .object({ terms: yup.boolean() })
      .test((model, context) => consent(model) || context.createError({ path: 'consent' })),
  ],
])("a %s issue at a name that model and schema lack shows at ''", async (_, schema) => {
  const store = createVet({ terms: false }, { schema })
  await store.validate()
  expect(invalid(store)).toEqual([''])
})

test('failing text in a field that a checkbox has revealed shows its error', () => {
  const tests = { vat: [when('isFirm', (isFirm) => isFirm, hasLengthInRange(2, 9))] }
  const store = createVet({ isFirm: false, vat: '' }, { tests })
  store.vet('isFirm', true)
  store.vetText('vat', 'x')
  expect(invalid(store)).toEqual(['vat'])
})

test('the blank field of a variant that was just chosen is not scolded', () => {
  const payment = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('cash') }),
    z.object({ kind: z.literal('voucher'), code: z.string().min(2) }),
  ])
  const store = createVet({ payment: { kind: 'cash' } }, { schema: z.object({ payment }) })
  store.vet('payment', { kind: 'voucher', code: '' })
  expect(invalid(store)).toEqual([])
})

test('nor is that of a variant that is chosen again while another was a draft', () => {
  const tests = { 'payment.ref': [isNotEmpty()] }
  const store = createVet({ payment: { kind: 'voucher', ref: '007' } }, { tests })
  store.vet('payment', { kind: 'cash', ref: null })
  store.vet('payment', { kind: 'voucher', ref: '' })
  expect(invalid(store)).toEqual([])
})

test("a server's error goes when the held box that revealed its field is unticked", async () => {
  const tests = { vat: [when('isFirm', (isFirm) => isFirm, isNotEmpty())] }
  const store = createVet({ isFirm: false, vat: '' }, { tests })
  store.vetEach({ isFirm: true, vat: 'NO1' })
  await store.handleSubmit((_, { reject }) => reject({ vat: 'Unknown.' }))()
  store.vet('isFirm', false)
  expect(invalid(store)).toEqual([])
})

test('rows that look alike keep their own errors when a row comes before them', () => {
  const twin = { id: 2, label: 'Two', amount: 2 }
  const tests = { 'rows.*.label': [isNotEmpty()] }
  const store = createVet({ rows: [{ ...twin }, { ...twin }] }, { tests })
  store.vetTextEach({ 'rows.0.label': '', 'rows.1.label': '', 'rows.1.amount': 'many' })
  store.vet('rows', [{ id: 1, label: 'One', amount: 1 }, ...store.getState().values.rows])
  expect(invalid(store).toSorted()).toEqual(['rows.1.label', 'rows.2.amount', 'rows.2.label'])
})
