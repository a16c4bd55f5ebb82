import { hasLengthInRange, isNotEmpty, isOneOf, vetInput } from 'use-vet/core'
import { describe, expect, test } from 'vitest'
import * as yup from 'yup'

const star = { id: 1, name: 'Star', price: 5 }
const cape = { id: 2, name: 'Cape', price: 9 }
const tests = { items: [hasLengthInRange(0, 3)], 'items.*.name': [isNotEmpty()] }
const send = (items, permit, known = [star, cape]) =>
  vetInput({ items: known }, { items }, { tests }, { permit, partial: true })

describe('with only a cell permitted', () => {
  const permit = ['items.*.name']

  test('that cell changes, and the list comes back whole', async () => {
    const items = [star, { ...cape, name: 'Leaf' }]
    expect(await send(items, permit)).toMatchObject({ ok: true, changes: { items } })
  })

  test('another cell that differs is an error', async () => {
    const result = await send([{ ...star, name: 'Moon', price: 0 }, cape], permit)
    expect(result.model.items).toEqual([{ ...star, name: 'Moon' }, cape])
    expect(result.errors).toEqual({ 'items.0.price': ['Price cannot be changed.'] })
  })

  test.each([
    ['added', [star, cape, { name: 'Leaf' }]],
    ['removed', [star]],
    ['reordered', [cape, star]],
    ['replaced', [star, { ...cape, id: 3, name: 'Leaf' }]],
  ])('rows cannot be %s', async (_, items) => {
    const result = await send(items, permit)
    expect([result.model.items, result.errors]).toEqual([
      [star, cape],
      { items: ['Items cannot be changed.'] },
    ])
  })

  test('rows without ids do not trade names by being reordered', async () => {
    const known = [
      { name: 'Star', price: 5 },
      { name: 'Cape', price: 9 },
    ]
    const result = await send(known.toReversed(), permit, known)
    expect([result.model.items, Object.keys(result.errors)]).toEqual([known, ['items']])
  })

  test('a row number permits that row alone', async () => {
    const result = await send([{ name: 'Moon' }, { name: 'Leaf' }], ['items.1.name'])
    expect(result.model.items).toEqual([star, { ...cape, name: 'Leaf' }])
  })
})

describe.each([['items'], ['items.*']])('with %s permitted', (pattern) => {
  const permit = [pattern]

  test('rows are added, removed, moved and edited at once', async () => {
    const items = [
      { id: null, name: 'Leaf', price: 1 },
      { ...cape, price: 8 },
    ]
    const result = await send(items, permit)
    expect([result.ok, result.changes]).toEqual([true, { items }])
  })

  test('an absent cell stays with its row, and an unknown one is dropped', async () => {
    const result = await send([{ id: 2 }, { id: 1 }, { name: 'Leaf', isAdmin: true }], permit)
    expect(result.model.items).toEqual([cape, star, { name: 'Leaf' }])
  })

  test('errors count rows as they were sent', async () => {
    const result = await send(
      [
        { ...cape, name: '' },
        { ...star, price: 6 },
      ],
      permit,
    )
    expect(result.errors).toEqual({ 'items.0.name': ['Name must not be empty.'] })
    expect(result.model.items).toEqual([cape, { ...star, price: 6 }])
  })

  test.each([
    [{ name: '', price: 1 }, 'items.2.name'],
    [{ price: 1 }, 'items.2.name'],
    [{ name: 'Leaf', price: '1' }, 'items.2.price'],
    [null, 'items.2'],
    [[], 'items.2'],
  ])('the new row %j stays out, while another row’s edit gets in', async (row, attribute) => {
    const items = [{ ...star, price: 6 }, cape, row]
    const result = await send(items, permit)
    expect(Object.keys(result.errors)).toEqual([attribute])
    expect(result.model.items).toEqual([{ ...star, price: 6 }, cape])
    expect(result.drafts.items).toEqual(items)
  })

  test('the list’s own tests run', async () => {
    const result = await send([star, cape, { name: 'a' }, { name: 'b' }], permit)
    expect([result.changes, Object.keys(result.errors)]).toEqual([{}, ['items']])
  })
})

test('the first rows of an empty list are taken with all their cells', async () => {
  const items = [{ name: 'Leaf', size: { w: 1 }, tags: ['a'] }]
  expect((await send(items, ['items'], [])).model).toEqual({ items })
})

test('a list in a row has its own permission', async () => {
  const known = [{ name: 'Star', tags: ['a'] }]
  const items = [{ name: 'Star', tags: ['b', 'a'] }]
  expect((await send(items, ['items.*.tags'], known)).model).toEqual({ items })
  expect(Object.keys((await send(items, ['items.*.name'], known)).errors)).toEqual(['items.0.tags'])
})

test('a list of plain values changes whole, and its old rows are not tested again', async () => {
  const config = { tests: { 'tags.*': [isOneOf(['a', 'b'])] } }
  const tags = (list, permit = ['tags']) =>
    vetInput({ tags: ['old', 'a'] }, { tags: list }, config, { permit, partial: true })
  expect((await tags(['b', 'old'])).model.tags).toEqual(['b', 'old'])
  expect(await tags(['b', 'x'])).toMatchObject({
    model: { tags: ['old', 'a'] },
    drafts: { tags: ['b', 'x'] },
  })
  expect((await tags(['old', 'b'], [])).errors).toEqual({ tags: ['Tags cannot be changed.'] })
})

test('a cell that no row has yet gets in where permit names it', async () => {
  const items = [{ ...star, note: 'rare' }, cape]
  expect((await send(items, ['items'])).changes).toEqual({})
  expect((await send(items, ['items', 'items.*.note'])).changes).toEqual({ items })
})

test.each(['scores', 'scores.*'])(
  'an empty object takes keys where %s is permitted',
  async (one) => {
    const { model } = await vetInput({ scores: {} }, { scores: { a: 3 } }, {}, { permit: [one] })
    expect(model).toEqual({ scores: { a: 3 } })
  },
)

test('the model of one result can be the record of the next request', async () => {
  const send = (record, rows) => vetInput(record, { rows }, {}, { permit: ['rows'] })
  const { model } = await send({ rows: [{ id: 1, n: 0 }] }, [{ id: 2, n: 0 }, { id: 1 }])
  expect((await send(model, [{ id: 2, n: 5 }, { id: 1 }])).model.rows).toEqual([
    { id: 2, n: 5 },
    { id: 1, n: 0 },
  ])
})

test("a new row's cell has the type of its column, under a Yup list as under none", async () => {
  const team = yup.array(yup.object({ id: yup.number(), amount: yup.number().required() }))
  const first = { id: 1, amount: 1 }
  for (const tests of [{}, { team: [team] }]) {
    const input = { team: [first, { id: 2, amount: null }] }
    const { errors } = await vetInput({ team: [first] }, input, { tests }, { permit: ['team'] })
    expect(errors).toEqual({ 'team.1.amount': ['Amount has the wrong type.'] })
  }
})
