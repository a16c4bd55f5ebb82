import { createVet, path, readErrors } from 'use-vet/core'
import { expect, test } from 'vitest'
import { z } from 'zod'

const model = {
  firstName: '',
  address: { zipCode: '' },
  items: [{ unitPrice: 1 }, { unitPrice: -1 }],
  tags: ['a', ''],
}

const all = { firstName: ['A'], 'address.zipCode': ['B'], 'items.1.unitPrice': ['C'], '': ['D'] }
const rails = {
  first_name: ['A'],
  'address.zip_code': ['B'],
  'items[1].unit_price': ['C'],
  base: ['D'],
}
const drf = { first_name: ['A'], address: { zip_code: ['B'] }, non_field_errors: ['D'] }
const listOf = (places, make) => places.map((place, index) => make(place, 'ABCD'[index]))

test.each([
  ['Rails', rails],
  ['Rails, under errors', { errors: rails }],
  [
    'Laravel',
    {
      message: 'A (and 3 more errors)',
      errors: {
        first_name: ['A'],
        'address.zip_code': ['B'],
        'items.1.unit_price': ['C'],
        '': ['D'],
      },
    },
  ],
  ['Django REST framework', { ...drf, items: [{}, { unit_price: ['C'] }] }],
  ['Django REST framework, with rows by index', { ...drf, items: { 1: { unit_price: ['C'] } } }],
  [
    'ASP.NET',
    {
      type: 'https://tools.ietf.org/html/rfc9110#section-15.5.1',
      title: 'One or more validation errors occurred.',
      status: 400,
      traceId: '00-1',
      errors: {
        FirstName: ['A'],
        '$.address.zipCode': ['B'],
        'Items[1].UnitPrice': ['C'],
        $: ['D'],
      },
    },
  ],
  [
    'FastAPI',
    {
      detail: listOf(
        [['first_name'], ['address', 'zip_code'], ['items', 1, 'unit_price', 'int'], []],
        (keys, msg) => ({ type: 'value_error', loc: ['body', ...keys], msg, input: 'x' }),
      ),
    },
  ],
  [
    'JSON:API',
    {
      errors: listOf(
        [
          '/attributes/first-name',
          '/attributes/address/zip-code',
          '/attributes/items/1/unit-price',
          '',
        ],
        (at, detail) => ({
          status: '422',
          title: 'Invalid',
          detail,
          source: { pointer: `/data${at}` },
        }),
      ),
    },
  ],
  [
    'RFC 9457',
    {
      type: 'https://example.net/validation-error',
      title: 'Your request is not valid.',
      errors: listOf(
        ['#/first%20name', '#/address/zipCode', '/items/1/unitPrice', '#'],
        (pointer, detail) => ({ detail, pointer }),
      ),
    },
  ],
])('reads %s', (_, body) => expect(readErrors(body, model)).toEqual(all))

const { error } = z
  .object({
    firstName: z.string().min(1, 'A'),
    address: z.object({ zipCode: z.string().min(1, 'B') }),
    items: z.array(z.object({ unitPrice: z.number().min(0, 'C') })),
  })
  .refine(() => false, 'D')
  .safeParse(model)

test.each([
  ['tree', z.treeifyError(error), all],
  ['format', z.formatError(error), all],
  ['issues', error.issues, all],
  [
    'flattened form',
    z.flattenError(error),
    { firstName: ['A'], address: ['B'], items: ['C'], '': ['D'] },
  ],
])("reads Zod's %s, bare or wrapped", (_, form, errors) => {
  for (const body of [form, { errors: form }, { error: form }]) {
    expect(readErrors(JSON.parse(JSON.stringify(body)), model)).toEqual(errors)
  }
})

test.each([
  [{ address: { non_field_errors: ['A'] } }, { address: ['A'] }],
  [{ items: [{ non_field_errors: ['A'] }, {}] }, { 'items.0': ['A'] }],
  [
    { items: ['A'], tags: { 1: ['B'] } },
    { items: ['A'], 'tags.1': ['B'] },
  ],
  [{ first_name: [{ message: 'A', code: 'blank' }] }, { firstName: ['A'] }],
  [{ first_name: 'A', FirstName: ['A', 'B'] }, { firstName: ['A', 'B'] }],
])('puts %j where it belongs', (body, errors) => expect(readErrors(body, model)).toEqual(errors))

test.each([
  [{ detail: 'Not found.' }, 'Not found.'],
  [{ message: 'Locked.', code: 'E42' }, 'Locked.'],
  [{ error: { message: 'Locked.', code: 'E42' } }, 'Locked.'],
  [{ errors: ['Locked.'] }, 'Locked.'],
  [['Locked.'], 'Locked.'],
  ['Locked.', 'Locked.'],
  [
    { type: 'about:blank', title: 'No credit', detail: 'It costs 50.', accounts: ['/a/1'] },
    'It costs 50.',
  ],
  [{ nickname: ["can't be blank"] }, "nickname: can't be blank"],
  [{ errors: { team_name: ['The team name is required.'] } }, 'The team name is required.'],
  [{ 'items.unit_price': ['is too low'] }, 'items.unit_price: is too low'],
  [{ 'items.7.unit_price': ['is too low'] }, 'items.7.unit_price: is too low'],
  [{ detail: [{ loc: ['query', 'tags'], msg: 'Required' }] }, 'query tags: Required'],
])('gives the form what %j says', (body, message) =>
  expect(readErrors(body, model)).toEqual({ '': [message] }),
)

test("an attribute wins over a format's word, and its exact name over another spelling", () => {
  const names = ['base', 'detail', 'message', 'errors', 'items', 'title', 'userId', 'user_id']
  const body = Object.fromEntries(names.map((name) => [name, [`Bad ${name}`]]))
  expect(readErrors(body, Object.fromEntries(names.map((name) => [name, ''])))).toEqual(body)
})

test("a problem's title is not an error of the attribute title", () => {
  expect(readErrors({ title: 'Bad Request', status: 400 }, { title: '' })).toEqual({
    '': ['Bad Request'],
  })
})

test.each([
  [{ errors: { 'emails.a@b.co': ['A'] } }],
  [{ emails: { 'a@b.co': ['A'] } }],
  [{ errors: { "$.emails['a@b.co']": ['A'] } }],
  [{ errors: [{ pointer: '/emails/a@b.co', detail: 'A' }] }],
])('finds a key with a dot in %j', (body) => {
  const store = createVet({ emails: { 'a@b.co': true } })
  store.setErrors(readErrors(body, store.getState().model))
  expect(store.getState().vetErrors).toEqual({ [path('emails', 'a@b.co')]: ['A'] })
})

test('__proto__ and inherited names are no attributes', () => {
  const body = JSON.parse('{ "__proto__": { "polluted": ["A"] }, "constructor": ["B"] }')
  expect(readErrors(body, JSON.parse('{ "__proto__": { "polluted": 1 } }'))).toEqual({
    '': ['__proto__.polluted: A', 'constructor: B'],
  })
  expect({}).not.toHaveProperty('polluted')
})

test.each([
  ['null', null],
  ['a number', 7],
  ['a page', '<html>Broken</html>'],
  ['empty lists', { errors: { firstName: [] } }],
  ['values that are no text', { firstName: [1, null, true, ' '] }],
  ['endless nesting', JSON.parse(`${'['.repeat(5000)}${']'.repeat(5000)}`)],
])('finds no error in %s', (_, body) => expect(readErrors(body, model)).toEqual({}))
