import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import {
  asDate,
  asList,
  asNumber,
  createVet,
  hasLengthInRange,
  isNotEmpty,
  optional,
  vetInput,
} from 'use-vet/core'
import { invalid, submit } from '../support/submit.js'

const overTheWire = (value) => JSON.parse(JSON.stringify(value))
const DAY = new Date('2024-03-10')

describe('typing and clearing is no change', () => {
  test.each([
    ['null', { note: null }, 'a', {}],
    ['undefined', { note: undefined }, 'a', {}],
    ['no key', {}, 'a', {}],
    ['text', { note: '' }, 'a', {}],
    ['an optional number', { note: undefined }, '5', { note: asNumber({ optional: true }) }],
    ['a list', { note: null }, 'a, b', { note: asList() }],
  ])('from %s', (_, initial, text, formats) => {
    const store = createVet(initial, { formats })
    expect([store.vetText('note', text), store.vetText('note', '')]).toEqual([true, true])
    expect(store.getState().model).toStrictEqual(initial)
    expect(store.getState().isDirty).toBe(false)
  })

  test('in a new row', () => {
    const store = createVet({ rows: [] })
    store.vet('rows', [{ note: null, name: 'a' }])
    store.vetText('rows.0.note', 'b')
    store.vetEach({ 'rows.0.name': 'c' })
    store.vetText('rows.0.note', '')
    store.vetText('rows.0.name', '')
    expect(store.getState().model.rows).toEqual([{ note: null, name: '' }])
  })
})

test('a number that has been emptied is still a number', () => {
  const store = createVet({ age: null })
  store.vet('age', 5)
  store.vetText('age', '')
  store.vetText('age', '6')
  expect(store.getState().model.age).toBe(6)
})

describe.each([
  ['Zod email', 'mario@example.com', z.object({ field: z.email().optional() }), undefined],
  ['Zod number', 3, z.object({ field: z.number().optional() }), undefined],
  ['Zod coerced number', 3, z.object({ field: z.coerce.number().optional() }), undefined],
  ['Zod nullable number', 3, z.object({ field: z.number().nullable() }), null],
  ['Zod nullable text', 'abc', z.object({ field: z.string().min(2).nullable() }), null],
  ['Zod date', DAY, z.object({ field: z.date().optional() }), undefined],
  ['Valibot number', 3, v.object({ field: v.optional(v.number()) }), undefined],
  ['Valibot exact', 3, v.object({ field: v.exactOptional(v.number()) }), undefined],
  ['Valibot nullable', 3, v.object({ field: v.nullable(v.number()) }), null],
  ['ArkType email', 'mario@example.com', type({ 'field?': 'string.email' }), undefined],
  ['ArkType nullable', 3, type({ field: 'number | null' }), null],
  ['Yup number', 3, yup.object({ field: yup.number() }), undefined],
])('an optional %s', (_, value, schema, blank) => {
  test('can be emptied, here and on the server', async () => {
    const store = createVet({ field: value }, { schema })
    store.vetText('field', '')
    expect([await store.validate(), store.getState().model.field]).toEqual([true, blank])

    const { changes } = store.getState()
    for (const body of [overTheWire(changes), new URLSearchParams('field=')]) {
      const result = await vetInput({ field: value }, body, { schema }, { permit: ['field'] })
      expect([result.errors, result.model.field]).toEqual([{}, blank])
    }
  })

  test("stays valid when the server's null comes back", async () => {
    const store = createVet({ field: value }, { schema })
    store.vetText('field', '')
    await store.handleSubmit((_, { changes, accept }) => accept(overTheWire(changes)))()
    expect(await submit(store)).toEqual(blank === null ? { field: null } : {})
  })
})

test.each([
  ['required', z.object({ field: z.number() })],
  ['only coerced', z.object({ field: z.coerce.number() })],
  ['coerced by Valibot', v.object({ field: v.pipe(v.unknown(), v.transform(Number), v.number()) })],
  ['unknown to the schema', z.object({})],
])('a number that is %s is never emptied', async (_, schema) => {
  const store = createVet({ field: 3 }, { schema })
  store.vetText('field', '')
  expect(store.getState()).toMatchObject({
    model: { field: 3 },
    vetErrors: { field: ['Field must not be empty.'] },
  })
  const result = await vetInput({ field: 3 }, { field: null }, { schema }, { permit: ['field'] })
  expect([result.ok, result.model.field]).toEqual([false, 3])
})

test("an attribute's own schema can make it optional, but not against another test", () => {
  const optional = z.number().optional()
  const store = createVet({ a: 1, b: 1 }, { tests: { a: [optional], b: [optional, isNotEmpty()] } })
  for (const attribute of ['a', 'b']) store.vetText(attribute, '')
  expect([store.getState().model, invalid(store)]).toEqual([{ b: 1 }, ['b']])
})

test.each([
  ['Zod', z.object({ rows: z.array(z.object({ id: z.number(), n: z.number().optional() })) })],
  ['ArkType', type({ rows: type({ id: 'number', 'n?': 'number' }).array() })],
])('an emptied cell reaches the server through JSON (%s)', async (_, schema) => {
  const record = { rows: [{ id: 1, n: 5 }] }
  const store = createVet(record, { schema })
  store.vetText('rows.0.n', '')
  const body = overTheWire(store.getState().changes)
  const { ok, model } = await vetInput(record, body, { schema }, { permit: ['rows'] })
  expect([ok, model]).toEqual([true, { rows: [{ id: 1 }] }])
})

test('text that started as null can be emptied on a server that has only seen text', async () => {
  const { ok, model } = await vetInput({ note: 'a' }, { note: null }, {}, { permit: ['note'] })
  expect([ok, model]).toEqual([true, { note: '' }])
})

describe('the type of an attribute', () => {
  test("is that of a union's present variant", () => {
    const store = createVet({ payment: { kind: 'cash', ref: 20 } })
    for (const ref of ['', null]) {
      store.vet('payment', { kind: 'voucher', ref })
      store.vetText('payment.ref', '007')
      expect(store.getState().model.payment.ref).toBe('007')
    }
  })

  const unions = {
    Zod: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('cash'), ref: z.number(), till: z.number() }),
      z.object({ kind: z.literal('voucher'), ref: z.string(), shop: z.string() }),
    ]),
    Valibot: v.variant('kind', [
      v.object({ kind: v.literal('cash'), ref: v.number(), till: v.number() }),
      v.object({ kind: v.literal('voucher'), ref: v.string(), shop: v.string() }),
    ]),
  }
  const cash = { payment: { kind: 'cash', ref: 20, till: 1 } }
  const voucher = { kind: 'voucher', ref: '007', shop: 'Toad' }

  test('follows the tag alone, where a schema says so', () => {
    const store = createVet(cash, { schema: z.object({ payment: unions.Zod }) })
    store.vetText('payment.till', '')
    for (const [key, text] of Object.entries(voucher)) store.vetText(`payment.${key}`, text)
    expect([store.getState().model.payment, invalid(store)]).toMatchObject([voucher, []])
  })

  test.each(Object.entries(unions))('follows the variant on the server (%s)', async (_, union) => {
    const form = new URLSearchParams('payment.kind=voucher&payment.ref=007&payment.shop=Toad')
    for (const body of [{ payment: voucher }, form]) {
      const result = await vetInput(
        cash,
        body,
        { tests: { payment: [union] } },
        { permit: ['payment'] },
      )
      expect([result.errors, result.model.payment]).toMatchObject([{}, voucher])
    }
  })

  test('is not lifted by a new tag that no schema looks at', async () => {
    for (const config of [{}, { schema: v.object({}) }]) {
      const body = { payment: { kind: 'voucher', till: 'many' } }
      const { errors } = await vetInput(cash, body, config, { permit: ['payment'] })
      expect(errors).toEqual({ 'payment.till': ['Till has the wrong type.'] })
    }
  })

  test.each([
    ['Zod', z.object({ age: z.number().nullable(), born: z.date().optional() })],
    ['ArkType', type({ age: 'number | null', 'born?': 'Date' })],
  ])('comes from %s where no value shows one', async (_, schema) => {
    const expected = { age: 30, born: DAY }
    const typed = createVet({ age: null }, { schema })
    typed.vetText('age', '30')
    typed.vetText('born', '2024-03-10')
    const synced = createVet({ age: null }, { schema })
    synced.sync(overTheWire(expected))
    const form = new URLSearchParams('age=30&born=2024-03-10')
    const posted = await vetInput({ age: null }, form, { schema }, { permit: ['age', 'born'] })
    for (const { model } of [typed.getState(), synced.getState(), posted]) {
      expect(model).toEqual(expected)
    }
  })

  test('comes from other rows, and gives way to a format', () => {
    const rows = [
      { n: 1, due: null },
      { n: null, due: null },
    ]
    const store = createVet({ rows }, { formats: { 'rows.*.due': asDate({ optional: true }) } })
    store.vetText('rows.1.n', '2')
    store.vetText('rows.1.due', '10 March 2024')
    expect(store.getState().model.rows[1]).toEqual({ n: 2, due: DAY })
  })
})

test("an optional field that starts as a '' which its schema refuses can be emptied", async () => {
  const store = createVet({ email: '' }, { schema: z.object({ email: z.email().optional() }) })
  store.vetText('email', 'x')
  store.vetText('email', '')
  expect(await store.validate()).toBe(true)
})

test('a field that is emptied behind a first issue gets a blank that its schema takes', async () => {
  const text = v.pipe(v.string(), v.minLength(2))
  const schema = v.config(v.object({ name: text, note: v.nullable(text) }), { abortEarly: true })
  const store = createVet({ name: '', note: 'Late' }, { schema })
  store.vetText('note', '')
  store.vetText('name', 'Mario')
  expect(store.getState().model).toEqual({ name: 'Mario', note: null })
})

test("a refused value of a new variant keeps that variant's type", async () => {
  const store = createVet({ payment: { kind: 'voucher', ref: '007' } })
  store.vet('payment', { kind: 'cash', ref: 1 })
  await store.handleSubmit((_, { reject }) => reject({ 'payment.ref': 'Refused.' }))()
  for (const text of ['', '', '2']) store.vetText('payment.ref', text)
  expect(store.getState().model).toEqual({ payment: { kind: 'cash', ref: 2 } })
})

test('a bare optional() lets the server take null for an object', async () => {
  const send = (tests) =>
    vetInput({ home: { city: 'Rome' } }, { home: null }, { tests }, { permit: ['home'] })
  expect([(await send({})).ok, (await send({ home: [optional()] })).ok]).toEqual([false, true])
})

describe('text that started without a value', () => {
  test.each([
    ['a built-in test', hasLengthInRange(0, 200)],
    ['a function that throws on no text', (bio) => bio.length <= 200],
    ['an async function', async (bio) => bio.length <= 200],
  ])("is emptied to '' where %s refuses that blank", async (_, check) => {
    const onError = vi.fn()
    const store = createVet({ bio: undefined }, { tests: { bio: [check] }, onError })
    store.reset({ bio: 'Plumber' })
    store.vetText('bio', '')
    expect(await submit(store)).toEqual({ bio: '' })
    expect(onError).not.toHaveBeenCalled()
  })

  test('asks an async test once about the blank that it takes', async () => {
    const check = vi.fn(async () => true)
    const store = createVet({ bio: null }, { tests: { bio: [check] } })
    store.reset({ bio: 'Plumber' })
    store.vetText('bio', '')
    await expect.poll(() => store.getState().model).toEqual({ bio: null })
    expect(check).toHaveBeenCalledTimes(1)
  })

  test("shows its schema's message for empty text, not that for a missing key", () => {
    const street = z.string().min(1, 'Enter a street.')
    const schema = z.object({ home: z.object({ street, city: z.string() }).nullable() })
    const store = createVet({ home: null }, { schema })
    store.vetTextEach({ 'home.street': 'Pipe Lane', 'home.city': 'Toad Town' })
    store.vetText('home.street', '')
    expect(store.getState().vetErrors).toEqual({ 'home.street': ['Enter a street.'] })
  })
})

test("a new object's untouched inputs post the blanks that the page gives them", async () => {
  const [street, floor, hint] = [z.string(), z.string().nullable(), z.string().optional()]
  const schema = z.object({ home: z.object({ street, floor, hint }).nullable() })
  const form = new URLSearchParams('home.street=a&home.floor=&home.hint=')
  const { model } = await vetInput({ home: null }, form, { schema }, { permit: ['home'] })
  expect(model).toStrictEqual({ home: { street: 'a', floor: null } })
})
