/** Errors that no test of the form has made go with their cause too. */
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createVet, includeTests, isNotEmpty, linkedTo, optional, when } from 'use-vet/core'
import { invalid, refuse, submit } from '../support/submit.js'

const isOn = (is) => is

describe.each([
  ['a schema', z.object({ street: z.string().min(1), floor: z.number() })],
  [
    'included tests, which leave one field out',
    includeTests({ tests: { street: [isNotEmpty()] } }),
  ],
])('a section with %s, once `when` has turned it off', (_, section) => {
  const address = { street: 'Pipe Lane', floor: 1 }
  const open = () =>
    createVet({ bills: true, address }, { tests: { address: [when('bills', isOn, section)] } })

  test('does not mind an emptied number, until it is on again', async () => {
    const store = open()
    store.vetText('address.floor', '')
    store.vet('bills', false)
    expect(await submit(store)).toEqual({ bills: false, address })
    store.vet('bills', true)
    expect(invalid(store)).toEqual(['address.floor'])
  })

  test.each(['address', 'address.floor'])("loses a server's error at %s", async (attribute) => {
    const store = open()
    await refuse(store, { [attribute]: 'Unknown.' })
    store.vet('bills', false)
    expect(await submit(store)).toEqual({ bills: false, address })
  })
})

test.each([
  ['a test', ({ country, zip }) => Boolean(country && zip), []],
  ['only `optional`', optional(), ['address.zip']],
])("a server's error and an edit beside it, in an object with %s", async (_, own, left) => {
  const store = createVet(
    { address: { country: 'US', zip: '10115' } },
    { tests: { address: [own] } },
  )
  await refuse(store, { 'address.zip': 'Not of that country.' })
  store.vet('address.country', 'DE')
  expect(invalid(store)).toEqual(left)
})

describe.each([
  ['a link', linkedTo('country', () => true)],
  ['`when`', when('country', (country) => country === 'US', isNotEmpty())],
])("with %s, a server's error that is still under way", (_, link) => {
  test.each([
    ['country', []],
    ['note', ['zip']],
  ])('meets an edit of %s', async (attribute, left) => {
    const store = createVet({ country: 'US', zip: '', note: '' }, { tests: { zip: [link] } })
    store.vet('zip', '10115')
    await store.handleSubmit(async () => {
      store.vet(attribute, 'DE')
      return { ok: false, errors: { zip: 'Not of that country.' } }
    })()
    expect(invalid(store)).toEqual(left)
    expect(store.getState()).toMatchObject({ values: { zip: '10115' }, isDirty: true })
  })
})

test.each([
  ['nested', { address: { zip: ['Unknown.'] } }],
  ['a list of issues', [{ path: ['address', 'zip'], message: 'Unknown.' }]],
])('reject() says what it wants of errors that are %s', async (_, errors) => {
  const store = createVet({ address: { zip: '1' } })
  store.vet('address.zip', '2')
  await refuse(store, errors)
  const { submitError, issues, isDirty } = store.getState()
  expect([issues, isDirty]).toEqual([[], true])
  expect(submitError.message).toMatch(/Pass messages by attribute/)
})

describe('in a row with a test of its own', () => {
  const open = () =>
    createVet({ rows: [{ sku: 'a', note: '' }] }, { tests: { 'rows.*': [() => true] } })

  test("mending one cell leaves the server's error at another", async () => {
    const store = open()
    await refuse(store, { 'rows.0.sku': 'Unknown.', 'rows.0.note': 'Needed.' })
    store.vet('rows.0.note', 'Urgent')
    expect(invalid(store)).toEqual(['rows.0.sku'])
  })

  test('an edit during the request does not hide why it was refused', async () => {
    const store = open()
    await store.handleSubmit(() => {
      store.vet('rows.0.note', 'Urgent')
      return { ok: false, errors: { 'rows.0.sku': 'Unknown.' } }
    })()
    expect(invalid(store)).toEqual(['rows.0.sku'])
  })
})
