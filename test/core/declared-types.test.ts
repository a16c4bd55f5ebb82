/** What a schema says of types counts alike in every library, on the page and on the server. */
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import { createVet, vetInput } from 'use-vet/core'
import { invalid, submit } from '../support/submit.js'

const schemas = {
  Zod: z.object({
    age: z.number().nullable(),
    isOn: z.boolean().nullable(),
    nick: z.string().min(3).nullable(),
    tags: z.array(z.number()).nullable(),
    home: z
      .object({
        city: z.string().min(1),
        hint: z.string().optional(),
        floor: z.number().nullable(),
        isOwned: z.boolean(),
        keys: z.array(z.string()),
        alarm: z.object({ isSet: z.boolean() }),
      })
      .nullable(),
  }),
  Valibot: v.object({
    age: v.nullable(v.number()),
    isOn: v.nullable(v.boolean()),
    nick: v.nullable(v.pipe(v.string(), v.minLength(3))),
    tags: v.nullable(v.array(v.number())),
    home: v.nullable(
      v.object({
        city: v.pipe(v.string(), v.nonEmpty()),
        hint: v.optional(v.string()),
        floor: v.nullable(v.number()),
        isOwned: v.boolean(),
        keys: v.array(v.string()),
        alarm: v.object({ isSet: v.boolean() }),
      }),
    ),
  }),
  ArkType: type({
    age: 'number | null',
    isOn: 'boolean | null',
    nick: 'string >= 3 | null',
    tags: 'number[] | null',
    home: type({
      city: 'string > 0',
      'hint?': 'string',
      floor: 'number | null',
      isOwned: 'boolean',
      keys: 'string[]',
      alarm: { isSet: 'boolean' },
    }).or('null'),
  }),
  Yup: yup.object({
    age: yup.number().nullable(),
    isOn: yup.boolean().nullable(),
    nick: yup.string().min(3).nullable(),
    tags: yup.array(yup.number()).nullable(),
    home: yup
      .object({
        city: yup.string().required(),
        hint: yup.string(),
        floor: yup.number().nullable().defined(),
        isOwned: yup.boolean().required(),
        keys: yup.array(yup.string()).required(),
        alarm: yup.object({ isSet: yup.boolean().required() }),
      })
      .nullable(),
  }),
}

const blank = { age: null, isOn: null, nick: null, tags: null, home: null }
const home = { city: 'Toad Town', floor: null, isOwned: false, keys: [], alarm: { isSet: false } }

async function receive(record, input, schema) {
  const permit = Object.keys(record)
  const { errors, model } = await vetInput(record, input, { schema }, { permit })
  expect(errors).toEqual({})
  return model
}

describe.each(Object.entries(schemas))('%s', (_, schema) => {
  test('gives its type to what starts as null', async () => {
    const store = createVet(blank, { schema })
    store.vetTextEach({ age: '7', isOn: 'false' })
    expect(await submit(store)).toEqual({ ...blank, age: 7, isOn: false })
    const form = new URLSearchParams('age=7&isOn=false&tags=1&tags=2')
    expect(await receive(blank, form, schema)).toEqual({
      ...blank,
      age: 7,
      isOn: false,
      tags: [1, 2],
    })
  })

  test('a new object joins the model with the blanks that its untouched fields show', async () => {
    const store = createVet(blank, { schema })
    store.vetText('home.city', home.city)
    const { changes } = (await store.validate(), store.getState())
    expect(changes).toStrictEqual({ home })
    expect(await receive(blank, changes, schema)).toStrictEqual({ ...blank, home })
    store.vetText('home.city', '')
    expect(await submit(store)).toStrictEqual(blank)
  })

  test('its patch sets that object whole', async () => {
    const store = createVet(blank, { schema })
    store.vetText('home.city', home.city)
    let operations
    await store.handleSubmit((__, { patch }) => void (operations = patch.$patch))()
    expect(operations).toEqual([{ op: 'set', path: ['home'], value: home }])
  })

  test('until it passes, those fields are neither filled in nor blamed', async () => {
    const store = createVet(blank, { schema })
    store.vetText('home.floor', '2')
    expect([await submit(store), invalid(store)]).toEqual([undefined, ['home.city']])
    expect(store.getState().values.home).toStrictEqual({ floor: 2 })
  })

  test('the server sets an optional key that the record lacks', async () => {
    const model = await receive({ ...blank, home }, { home: { hint: 'Green door' } }, schema)
    expect(model.home).toEqual({ ...home, hint: 'Green door' })
  })

  test('the server takes null for all that is nullable', async () => {
    const record = { age: 7, isOn: true, nick: 'Red', tags: [1], home }
    expect(await receive(record, blank, schema)).toEqual(blank)
  })

  test.each([
    ['text', (store) => [store.vetText('home.city', ''), store.vet('home.isOwned', false)]],
    ['box', (store) => [store.vet('home.isOwned', false), store.vetText('home.city', '')]],
  ])('a saved object goes when it is emptied and unticked, its %s first', async (__, empty) => {
    const store = createVet({ ...blank, home: { ...home, isOwned: true } }, { schema })
    empty(store)
    expect(await submit(store)).toEqual(blank)
  })
})

describe('a saved object that is valid without text', () => {
  const links = z.object({ site: z.string(), isPublic: z.boolean() }).nullable()
  const schema = z.object({ links })
  const record = { links: { site: '', isPublic: false } }

  test('keeps the box that its user has left unticked', () => {
    const store = createVet({ links: { site: 'a', isPublic: false } }, { schema })
    store.vetText('links.site', '')
    expect(store.getState().model).toEqual(record)
  })

  test('is not changed by typing and clearing', () => {
    const store = createVet(
      { links: { site: '' } },
      { tests: { links: [z.object({ site: z.string() }).nullable()] } },
    )
    for (const text of ['a', '']) store.vetText('links.site', text)
    expect(store.getState()).toMatchObject({ model: { links: { site: '' } }, isDirty: false })
  })

  test('nor by a form that posts it untouched', async () => {
    expect(await receive(record, new URLSearchParams('links.site='), schema)).toEqual(record)
  })
})

describe.each([
  ['Zod', (word) => z.object({ limit: z.number().or(z.literal(word)) })],
  ['Valibot', (word) => v.object({ limit: v.union([v.number(), v.literal(word)]) })],
  ['ArkType', (word) => type({ limit: type.number.or(type.unit(word)) })],
])('a number or a fixed text, in %s', (_, schemaWith) => {
  test.each([
    ['', 5],
    [5, ''],
    ['all', 10],
    [10, 'all'],
  ])('goes from %j to %j', async (from, to) => {
    const schema = schemaWith([from, to].find((one) => typeof one === 'string'))
    const store = createVet({ limit: from }, { schema })
    store.vetText('limit', String(to))
    expect(store.getState().model).toEqual({ limit: to })
    for (const input of [{ limit: to }, new URLSearchParams({ limit: to })]) {
      expect(await receive({ limit: from }, input, schema)).toEqual({ limit: to })
    }
    store.vetText('limit', String(from))
    expect(store.getState()).toMatchObject({ model: { limit: from }, isDirty: false })
  })
})

test('a schema that makes a word of undefined does not make its field optional', () => {
  const store = createVet({ name: 'a' }, { schema: z.object({ name: z.coerce.string().min(1) }) })
  store.vetText('name', '')
  expect([store.getState().model, invalid(store)]).toEqual([{ name: 'a' }, ['name']])
})

test('what a schema throws when it is tried with nonsense is not reported', async () => {
  const errors = []
  const tags = yup.mixed().test((set) => [...set].length < 9)
  const schema = yup.object({ tags }).test(() => false)
  const store = createVet({ tags: new Set() }, { schema, onError: (error) => errors.push(error) })
  await store.vetAsync('tags', new Set(['a']))
  expect(errors).toEqual([])
})

test('the server adds an entry to a Valibot record', async () => {
  const schema = v.object({ stock: v.record(v.string(), v.number()) })
  const form = new URLSearchParams('stock.star=2')
  expect(await receive({ stock: { leaf: 1 } }, form, schema)).toEqual({
    stock: { leaf: 1, star: 2 },
  })
})

test("sync revives each of a tuple's cells by its own type", () => {
  const record = { pair: ['2024-01-01', new Date(0)] }
  const store = createVet(record, { schema: z.object({ pair: z.tuple([z.string(), z.date()]) }) })
  store.sync(JSON.parse(JSON.stringify(record)))
  expect(store.getState().model).toEqual(record)
})

test("a Yup text that casts whatever it gets is emptied by a PATCH's null", async () => {
  const model = await receive({ nick: 'Red' }, { nick: null }, yup.object({ nick: yup.string() }))
  expect(model.nick).toBeUndefined()
})

test('Yup still reads the texts that it has ways of its own for', async () => {
  const schema = yup.object({ due: yup.date().nullable(), isOn: yup.boolean().nullable() })
  const store = createVet({ due: null, isOn: null }, { schema })
  store.vetTextEach({ due: '03/10/2024', isOn: '0' })
  expect(await submit(store)).toEqual({ due: '03/10/2024', isOn: false })
})

test.each([
  [z.date().or(z.literal('')), '', { value: new Date(0).toJSON() }, new Date(0)],
  [z.literal('all').or(z.array(z.string())), ['x'], new URLSearchParams('value=all'), 'all'],
  [
    z.union([z.literal(false), z.number(), z.literal('auto')]),
    5,
    new URLSearchParams('value=6'),
    6,
  ],
])(
  'the server tells a fixed text from the other types beside it: %#',
  async (value, stored, input, read) => {
    expect(await receive({ value: stored }, input, z.object({ value }))).toEqual({ value: read })
  },
)

test.each([z.boolean().optional(), z.boolean().default(true)])(
  'an unticked box of a new row is false, though its schema lets it be left out',
  async (isGift) => {
    const schema = z.object({ rows: z.array(z.object({ name: z.string(), isGift })) })
    const options = { permit: ['rows'], checkboxes: ['rows.*.isGift'] }
    const form = new URLSearchParams('rows.0.name=a')
    const { model } = await vetInput({ rows: [] }, form, { schema }, options)
    expect(model).toEqual({ rows: [{ name: 'a', isGift: false }] })
  },
)

test("JSON's null empties a text whose schema names '' as its blank", async () => {
  const schema = z.object({ mail: z.email().or(z.literal('')) })
  const result = await vetInput(
    { mail: 'a@b.example' },
    { mail: null },
    { schema },
    { permit: ['mail'] },
  )
  expect([result.ok, result.model]).toEqual([true, { mail: '' }])
})

test("a new row that mends ArkType's list goes in, though a refinement then runs and fails", async () => {
  const schema = type({
    isAgreed: 'boolean',
    rows: type({ name: 'string > 0' }).array().atLeastLength(1),
  }).narrow(({ isAgreed }) => isAgreed)
  const store = createVet({ isAgreed: false, rows: [] }, { schema })
  store.vetEach({ isAgreed: true, rows: [{ name: 'taken' }] })
  await store.handleSubmit((_, { reject }) => reject({ 'rows.0.name': 'Taken.' }))()
  store.vet('isAgreed', false)
  store.vet('rows.0.name', 'a')
  expect(store.getState().model.rows).toEqual([{ name: 'a' }])
})
