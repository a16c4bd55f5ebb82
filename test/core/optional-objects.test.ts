import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { asNumber, createVet, isNotEmpty, vetInput } from 'use-vet/core'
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
