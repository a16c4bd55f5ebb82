/** A union whose variant is chosen by one field, as with a select. */
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createVet, vetInput } from 'use-vet/core'
import { invalid, refuse, submit } from '../support/submit.js'

const card = { method: 'card', number: '4242' }
const bank = { method: 'bank', iban: 'XX00', bic: null, isJoint: false }

const zodUnion = (object) =>
  z.discriminatedUnion('method', [
    object({ method: z.literal('card'), number: z.string() }),
    object({
      method: z.literal('bank'),
      iban: z.string(),
      bic: z.string().nullable(),
      isJoint: z.boolean(),
    }),
  ])

const valibotUnion = (object) =>
  v.variant('method', [
    object({ method: v.literal('card'), number: v.string() }),
    object({
      method: v.literal('bank'),
      iban: v.string(),
      bic: v.nullable(v.string()),
      isJoint: v.boolean(),
    }),
  ])

const arkUnion = (more) =>
  type({ ...more, method: "'card'", number: 'string' }).or({
    ...more,
    method: "'bank'",
    iban: 'string',
    bic: 'string | null',
    isJoint: 'boolean',
  })

describe.each([
  ['Zod', z.object({ pay: zodUnion(z.object).nullable() }), card],
  ['strict Zod', z.object({ pay: zodUnion(z.strictObject).nullable() }), {}],
  ['Valibot', v.object({ pay: v.nullable(valibotUnion(v.object)) }), card],
  ['strict Valibot', v.object({ pay: v.nullable(valibotUnion(v.strictObject)) }), {}],
  ['ArkType', type({ pay: arkUnion({}).or('null') }), card],
  ['strict ArkType', type({ pay: arkUnion({ '+': 'reject' }).or('null') }), {}],
])('under %s', (_, schema, leftOver) => {
  const open = () => createVet({ pay: card }, { schema })

  test('the new variant commits once its required text is there', async () => {
    const store = open()
    store.vetText('pay.method', 'bank')
    expect(store.getState()).toMatchObject({ model: { pay: card }, issues: [] })
    store.vetText('pay.iban', bank.iban)
    expect(await submit(store)).toStrictEqual({ pay: { ...leftOver, ...bank } })
  })

  test('going back before that loses nothing', () => {
    const store = open()
    for (const method of ['bank', 'card']) store.vetText('pay.method', method)
    expect(store.getState().values).toStrictEqual({ pay: card })
  })

  test('the server takes the new variant, and drops the old one', async () => {
    const { errors, model } = await vetInput(
      { pay: card },
      { pay: bank },
      { schema },
      { permit: ['pay'] },
    )
    expect([errors, model]).toStrictEqual([{}, { pay: bank }])
  })

  test('so does sync', () => {
    const store = open()
    store.sync({ pay: bank })
    expect(store.getState().model).toStrictEqual({ pay: bank })
  })

  test('choosing none empties an optional union', () => {
    const store = open()
    store.vetText('pay.method', '')
    expect(store.getState()).toMatchObject({ model: { pay: null }, issues: [] })
  })

  test("a server's error goes with its variant", async () => {
    const store = open()
    await refuse(store, { 'pay.number': 'Declined.' })
    store.vetTextEach({ 'pay.method': 'bank', 'pay.iban': bank.iban })
    expect(invalid(store)).toEqual([])
    expect(await submit(store)).toMatchObject({ pay: bank })
  })
})

const name = { zod: z.string().max(5), valibot: v.pipe(v.string(), v.maxLength(5)) }

test.each([
  [
    z.discriminatedUnion(
      'kind',
      ['a', 'b'].map((kind) => z.object({ kind: z.literal(kind), name: name.zod })),
    ),
  ],
  [
    v.variant(
      'kind',
      ['a', 'b'].map((kind) => v.object({ kind: v.literal(kind), name: name.valibot })),
    ),
  ],
])('until a variant is chosen, the fields that no schema has seen are held: %#', (schema) => {
  const store = createVet({ kind: '', name: '' }, { schema })
  store.vet('name', 'far too long')
  expect(store.getState()).toMatchObject({ model: { name: '' }, heldAttributes: ['name'] })
  store.vet('kind', 'a')
  expect([store.getState().model.name, invalid(store)]).toEqual(['', ['name']])
  store.vet('name', 'Mario')
  expect(store.getState().model).toEqual({ kind: 'a', name: 'Mario' })
})

test('an emptied number does not block Submit once a ticked variant has no such field', async () => {
  const schema = v.variant('hasCar', [
    v.object({ hasCar: v.literal(false) }),
    v.object({ hasCar: v.literal(true), seats: v.number() }),
  ])
  const store = createVet({ hasCar: true, seats: 4 }, { schema })
  store.vetText('seats', '')
  store.vet('hasCar', false)
  expect(await submit(store)).toEqual({ hasCar: false, seats: 4 })
})

describe.each([
  ['loose', z.object],
  ['strict', z.strictObject],
])('a %s variant that has committed', (_, object) => {
  const schema = z.object({ pay: zodUnion(object) })
  function switched() {
    const store = createVet({ pay: card }, { schema })
    store.vetTextEach({ 'pay.method': 'bank', 'pay.iban': bank.iban })
    return store
  }

  test('is reverted by its tag', async () => {
    const store = switched()
    store.revert('pay.method')
    expect(await submit(store)).toStrictEqual({ pay: card })
  })

  test.each(['changes', 'patch'])(
    'gives way to the one before, which %s then has whole',
    async (body) => {
      const store = switched()
      let record = { pay: card }
      const save = store.handleSubmit(async (_model, context) => {
        const sent = JSON.parse(JSON.stringify(context[body]))
        record = (await vetInput(record, sent, { schema }, { permit: ['pay'] })).model
      })
      await save()
      expect(record).toEqual({ pay: bank })
      store.vetText('pay.method', 'card')
      await save()
      expect(record).toEqual({ pay: card })
    },
  )
})

test('a blank tag that names a variant empties nothing', () => {
  const variant = (kind) => z.object({ kind: z.literal(kind), note: z.string() })
  const gift = z.discriminatedUnion('kind', [variant(''), variant('box')]).nullable()
  const store = createVet({ gift: { kind: 'box', note: 'Hi' } }, { schema: z.object({ gift }) })
  store.vetText('gift.kind', '')
  expect(store.getState().model).toEqual({ gift: { kind: '', note: 'Hi' } })
})

test("the model's own tag leaves a server's errors at the fields that every variant has", async () => {
  const variant = (hasCar, more) =>
    z.object({ hasCar: z.literal(hasCar), name: z.string(), ...more })
  const schema = z.discriminatedUnion('hasCar', [
    variant(false),
    variant(true, { plate: z.string() }),
  ])
  const store = createVet({ hasCar: true, name: 'Mario', plate: 'M-1' }, { schema })
  await refuse(store, { name: 'Taken.', plate: 'Unknown.' })
  store.vet('hasCar', false)
  expect(invalid(store)).toEqual(['name'])
})

test('a variant commits beside a refinement that was failing before', async () => {
  const schema = z.object({ pay: zodUnion(z.object) }).refine(() => false)
  const store = createVet({ pay: card }, { schema })
  store.vetTextEach({ 'pay.method': 'bank', 'pay.iban': bank.iban })
  expect(store.getState().model.pay).toMatchObject(bank)
})
