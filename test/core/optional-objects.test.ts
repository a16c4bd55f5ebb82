import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import {
  asNumber,
  createVet,
  includeTests,
  isInRange,
  isNotEmpty,
  optional,
  vetInput,
  when,
} from 'use-vet/core'
import { invalid, submit } from '../support/submit.js'

const text = z.string().min(1)
const address = z.object({ street: text, city: text })
const whole = { street: '1 Pipe Lane', city: 'Toad Town' }

describe.each([
  ['tests', { tests: { 'address.street': [isNotEmpty()], 'address.city': [isNotEmpty()] } }],
  ['a schema', { schema: z.object({ address: address.nullish() }) }],
  ['its own schema', { tests: { address: [address.nullish()] } }],
])('under %s', (_, config) => {
  describe.each([{ address: null }, { address: undefined }, {}])('%o', (initial) => {
    test('joins the model once it passes as a whole', () => {
      const store = createVet(initial, config)
      store.vetText('address.street', whole.street)
      expect(store.getState()).toMatchObject({ heldAttributes: ['address.street'], issues: [] })
      expect(store.getState().model).toEqual(initial)
      store.vetText('address.city', whole.city)
      expect(store.getState().changes).toEqual({ address: whole })
    })

    test('has Submit name the missing part', async () => {
      const store = createVet(initial, config)
      store.vetText('address.street', whole.street)
      expect([await submit(store), invalid(store)]).toEqual([undefined, ['address.city']])
    })

    test('goes back to its blank when all of its fields are emptied', () => {
      const store = createVet(initial, config)
      for (const [key, value] of Object.entries(whole)) store.vetText(`address.${key}`, value)
      store.vetText('address.street', '')
      expect(store.getState().model).toEqual({ address: whole })
      store.vetText('address.city', '')
      expect(store.getState().values).toStrictEqual(initial)
      expect(store.getState()).toMatchObject({ issues: [], isDirty: false })
    })

    test('stays as it is on a server that gets its blank inputs', async () => {
      const form = new URLSearchParams('address.street=&address.city=')
      const { ok, model } = await vetInput(initial, form, config, { permit: ['address'] })
      expect([ok, model]).toEqual([true, initial])
    })
  })
})

test('it waits for a field whose text has no value', () => {
  const store = createVet({ size: null }, { formats: { 'size.*': asNumber() } })
  store.vetText('size.width', 'wide')
  store.vetText('size.height', '2')
  expect(store.getState().model).toEqual({ size: null })
  store.vetText('size.width', '3')
  expect(store.getState().model).toEqual({ size: { width: 3, height: 2 } })
  for (const key of ['width', 'height']) store.vetText(`size.${key}`, '')
  expect(store.getState()).toMatchObject({ model: { size: null }, issues: [] })
})

test('a box that is unticked empties it, but a false that is vetted is a value', () => {
  const store = createVet({ alerts: null })
  store.vet('alerts.mail', true)
  store.vet('alerts.mail', false)
  expect(store.getState().model).toEqual({ alerts: null })
  store.vet('alerts.mail', false)
  expect(store.getState().model).toEqual({ alerts: { mail: false } })
})

test('failing text in the second field of a null object shows its error', () => {
  const tests = { 'home.street': [isNotEmpty()], 'home.floor': [isInRange(0, 9)] }
  const store = createVet({ home: null }, { tests })
  store.vet('home.street', 'Pipe Lane')
  store.vet('home.floor', 15)
  expect(invalid(store)).toEqual(['home.floor'])
})

test('an object that is begun again after a refused removal does not scold its other fields', () => {
  const tests = {
    home: [when('ships', (ships) => ships, isNotEmpty())],
    'home.street': [isNotEmpty()],
    'home.city': [isNotEmpty()],
  }
  const store = createVet(
    { ships: true, home: { street: 'Pipe Lane', city: 'Toad Town' } },
    { tests },
  )
  store.vet('home', null)
  store.vetText('home.street', 'Star Road')
  expect(invalid(store)).toEqual([])
})

test("a server's error below a removed object does not bring half of it back", async () => {
  const tests = { 'home.street': [isNotEmpty()], 'home.city': [isNotEmpty()] }
  const home = { street: 'Pipe Lane', city: 'Toad Town' }
  const store = createVet({ home }, { tests })
  store.vet('home', null)
  await store.handleSubmit((_, { reject }) => reject({ 'home.city': 'Needed.' }))()
  expect([null, home]).toContainEqual(store.getState().model.home)
  expect(store.getState().values.home).toBeNull()
})

test('an object that is begun again after a server has refused its removal joins whole', async () => {
  const tests = { 'home.street': [isNotEmpty()], 'home.city': [isNotEmpty()] }
  const store = createVet({ home: whole }, { tests })
  store.vet('home', null)
  await store.handleSubmit((_, { reject }) => reject({ 'home.street': 'Needed.' }))()
  store.vetText('home.street', 'Star Road')
  expect(store.getState().model.home.city).toBe(whole.city)
})

test('an object that is begun again sends null for what the saved one had besides', () => {
  const store = createVet({ home: { ...whole, hint: 'Green door' } })
  store.vet('home', null)
  store.vet('home', whole)
  expect(store.getState().changes).toEqual({ home: { ...whole, hint: null } })
})

test('a field is not left pending by the async test of the field beside it', async () => {
  const tests = { 'home.city': [async () => true], 'home.street': [isNotEmpty()] }
  const store = createVet({ home: null }, { tests })
  expect(await store.vetAsync('home.street', whole.street)).toBe(true)
})

test.each([
  [{ schema: z.object({ home: address.nullable() }) }, { home: null }],
  [{ schema: z.object({ home: address.optional() }) }, {}],
  [{ tests: { home: [optional()], 'home.street': [isNotEmpty()] } }, { home: null }],
  [{ schema: z.object({ home: address }) }, { home: whole }],
])('a saved object goes when it is emptied, if the config lets it: %#', (config, model) => {
  const store = createVet({ home: whole }, config)
  store.vetTextEach({ 'home.street': '', 'home.city': '' })
  expect(store.getState().model).toStrictEqual(model)
})

test('the server takes no text in place of an object whose fields have tests', async () => {
  const config = { tests: { 'home.street': [isNotEmpty()] } }
  for (const input of [{ home: 'hello' }, new URLSearchParams('home=hello')]) {
    const { model, errors } = await vetInput({ home: null }, input, config, { permit: ['home'] })
    expect([model, errors]).toEqual([{ home: null }, { home: ['Home has the wrong type.'] }])
  }
})

test('an object that is begun again without its box unticks that on the server', async () => {
  const record = { home: { street: 'Pipe Lane', isOwned: true } }
  const store = createVet(record)
  store.vet('home', null)
  store.vetText('home.street', 'Star Road')
  const { model } = await vetInput(record, store.getState().changes, {}, { permit: ['home'] })
  expect(model).toEqual({ home: { street: 'Star Road', isOwned: false } })
})

test('an object that starts as an empty draft gets the blanks of its untouched fields too', () => {
  const schema = z.object({ home: z.object({ street: text, isOwned: z.boolean() }).nullable() })
  const store = createVet({ home: null }, { schema })
  store.vet('home', {})
  store.vetText('home.street', 'Star Road')
  expect(store.getState().model).toEqual({ home: { street: 'Star Road', isOwned: false } })
})

test('an object that is emptied and typed again keeps the empty text that it was loaded with', () => {
  const schema = z.object({ home: z.object({ street: text, hint: z.string() }).nullable() })
  const store = createVet({ home: { street: 'Pipe Lane', hint: '' } }, { schema })
  for (const street of ['', 'Star Road']) store.vetText('home.street', street)
  expect(store.getState().model).toEqual({ home: { street: 'Star Road', hint: '' } })
})

test('a required object that started as null has its error at the field that is emptied', () => {
  const store = createVet(
    { home: null },
    { schema: z.object({ home: z.object({ street: text }) }) },
  )
  for (const street of ['Pipe Lane', '']) store.vetText('home.street', street)
  expect(invalid(store)).toEqual(['home.street'])
})

test('an object with a default keeps its emptied text', () => {
  const mail = z.object({ footer: z.string() }).default({ footer: 'Sent by us' })
  const store = createVet({ mail: { footer: 'Bye' } }, { schema: z.object({ mail }) })
  store.vetText('mail.footer', '')
  expect(store.getState().model).toEqual({ mail: { footer: '' } })
})

test('unticking the box beside an emptied number does not bring that number back', () => {
  const home = z.object({ floor: z.number(), isOwned: z.boolean() }).nullable()
  const store = createVet({ home: { floor: 1, isOwned: true } }, { schema: z.object({ home }) })
  store.vetText('home.floor', '')
  store.vet('home.isOwned', false)
  expect(store.getState().model).toEqual({ home: null })
})

describe.each([
  ['Zod', z.object({ street: text }).optional(), undefined],
  ['Valibot', v.optional(v.object({ street: v.pipe(v.string(), v.nonEmpty()) })), undefined],
  ['ArkType', type({ street: 'string > 0' }).or('undefined'), undefined],
  ['Yup', yup.object({ street: yup.string().required() }).default(undefined), undefined],
  ['optional()', optional(z.object({ street: text })), null],
  [
    'optional() around a child model',
    optional(includeTests({ schema: z.object({ street: text }) })),
    null,
  ],
])('an object whose own schema is optional by %s', (_, schema, blank) => {
  test.each([blank, { street: 'Old Road' }])('is emptied, having started as %o', async (home) => {
    const store = createVet({ home }, { tests: { home: [schema] } })
    store.vetText('home.street', 'Pipe Lane')
    await expect.poll(() => store.getState().model).toEqual({ home: { street: 'Pipe Lane' } })
    store.vetText('home.street', '')
    await expect.poll(() => store.getState().model).toEqual({ home: blank })
    expect(invalid(store)).toEqual([])
  })
})

test.each([z.object({ street: text }), type({ street: 'string > 0' })])(
  'an object whose own schema requires it has its error at the field that is emptied',
  (schema) => {
    const store = createVet({ home: undefined }, { tests: { home: [schema] } })
    for (const street of ['Pipe Lane', '']) store.vetText('home.street', street)
    expect(invalid(store)).toEqual(['home.street'])
  },
)

test.each([
  [type({ 'home?': { street: 'string > 0' } }), { street: 'Old Road' }, {}],
  [z.object({ home: z.object({ street: text }).optional() }), null, {}],
  [z.object({ home: z.object({ street: text }).nullable() }), undefined, { home: null }],
])('an emptied object gets the blank that its schema takes, each time', (schema, home, model) => {
  const store = createVet({ home }, { schema })
  for (const street of ['', 'Pipe Lane', '', 'Star Road', '']) store.vetText('home.street', street)
  expect(store.getState().model).toStrictEqual(model)
  expect(invalid(store)).toEqual([])
})

test('an object that is emptied and then turned off by `when` is null again', async () => {
  const tests = { home: [when('ships', Boolean, z.object({ street: text }))] }
  const store = createVet({ ships: true, home: null }, { tests })
  for (const street of ['Pipe Lane', '']) store.vetText('home.street', street)
  expect(await submit(store)).toBe(undefined)
  store.vet('ships', false)
  expect(await submit(store)).toEqual({ ships: false, home: null })
})

test('the blank that a begun object gets for an untouched field must pass its tests', async () => {
  const tests = { home: [optional()], 'home.street': [text] }
  const home = { street: 'Pipe Lane', isOwned: true }
  const store = createVet({ home }, { tests })
  for (const street of ['', 'Star Road']) store.vetText('home.street', street)
  store.vet('home', null)
  await store.handleSubmit((_, { reject }) => reject({ 'home.street': 'Needed.' }))()
  store.vet('home.isOwned', true)
  expect([await submit(store), store.getState().model]).toEqual([undefined, { home }])
})

test('an object that is typed in again before its schema has answered keeps its box', async () => {
  const home = yup.object({ street: yup.string().required(), isOwned: yup.boolean().required() })
  const schema = yup.object({ home: home.nullable() })
  const store = createVet({ home: { street: 'Pipe Lane', isOwned: true } }, { schema })
  store.vet('home.isOwned', false)
  for (const street of ['', 'Star Road']) store.vetText('home.street', street)
  expect(await submit(store)).toEqual({ home: { street: 'Star Road', isOwned: false } })
})
