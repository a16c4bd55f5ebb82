import fc from 'fast-check'
import { isNotEmpty, vetInput, withSecrets } from 'use-vet/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'

const record = { name: 'Mario', items: [{ name: 'Star' }], scores: {}, free: [] }
const config = { tests: { 'scores.*': [isNotEmpty()] } }
const send = (input, rules = config) =>
  vetInput(record, input, rules, { permit: ['*'], partial: true })
const nested = (levels) => Array.from({ length: levels }).reduce((a) => ({ a }), 1)
const fields = (count, name) =>
  new URLSearchParams(Array.from({ length: count }, (_, at) => [name(at), 'x']))

describe('prototypes', () => {
  test.each([
    JSON.parse(
      '{"__proto__":{"bad":1},"scores":{"__proto__":{"bad":1}},"free":[{"__proto__":{"bad":1}}]}',
    ),
    JSON.parse('{"constructor":{"prototype":{"bad":1}},"name":{"__proto__":{"bad":1}}}'),
    new URLSearchParams(
      '__proto__.bad=1&scores.__proto__.bad=1&free.0.__proto__.bad=1&items.__proto__.bad=1',
    ),
    new URLSearchParams('constructor.prototype.bad=1&items.length=0&items.0.toString.bad=1'),
  ])('are never touched (%#)', async (input) => {
    const result = await send(input)
    expect([
      {}.bad,
      [].bad,
      {}.toString.bad,
      result.model.scores.bad,
      result.model.free[0]?.bad,
    ]).toEqual(Array(5).fill(undefined))
    expect(JSON.stringify(result)).not.toMatch(/bad|__proto__/)
    expect(result.model.items).toEqual(record.items)
  })
})

describe('limits', () => {
  test.each(['2', '4294967294', '9'.repeat(400)])(
    'a row number past the next one is an error (%#)',
    async (row) => {
      const result = await send(new URLSearchParams(`items.${row}.name=x`))
      expect([result.model, Object.keys(result.errors)]).toEqual([record, ['items']])
    },
  )

  const cycle = {}
  cycle.self = cycle
  test.each([
    ['100,001 fields', () => fields(100_001, () => 'name'), '100000 entries'],
    ['100,001 entries', () => ({ name: 'x', free: Array(99_999).fill(1) }), '100000 entries'],
    ['a huge sparse list', () => ({ name: 'x', free: Array(2 ** 32 - 1) }), '100000 entries'],
    [
      'an option with too many',
      () => new URLSearchParams({ name: 'x', scores: `[${Array(100_000).fill(1)}]` }),
      '100000 entries',
    ],
    ['65 levels', () => ({ name: 'x', a: nested(64) }), '64 levels'],
    ['100,000 levels', () => ({ name: 'x', a: nested(100_000) }), '64 levels'],
    ['a name of 65 keys', () => new URLSearchParams(`name=x&${'a.'.repeat(64)}a=1`), '64 levels'],
    ['a cycle', () => cycle, '64 levels'],
  ])('%s: refused before any test runs', async (_, make, limit) => {
    const check = vi.fn()
    const result = await send(make(), { tests: { name: [check] } })
    expect(result).toEqual({
      ok: false,
      model: record,
      changes: {},
      errors: { '': [expect.stringContaining(limit)] },
      drafts: {},
    })
    expect(check).not.toHaveBeenCalled()
  })

  test('input right at the limits is read', async () => {
    expect((await send({ free: [nested(62)] })).model.free).toEqual([nested(62)])
    expect((await send(fields(100_000, (at) => `items.${at}.name`))).model.items).toHaveLength(
      100_000,
    )
  })

  test('the work for async tests of new rows grows with the rows, not with their square', async () => {
    const [list, cell] = [vi.fn(), vi.fn(() => new Promise((done) => setTimeout(done)))]
    const result = await send(
      fields(500, (at) => `items.${at + 1}.name`),
      { tests: { items: [list], 'items.*.name': [cell] } },
    )
    expect(result.model.items).toHaveLength(501)
    expect(cell).toHaveBeenCalledTimes(500)
    expect(list.mock.calls.length).toBeLessThan(10)
  })
})

test('whatever is sent, only permitted values change, to passing values of their own type', async () => {
  const known = {
    a: 'a',
    b: 1,
    key: 'hush',
    o: { a: 'a', b: 1 },
    rows: [
      { id: 1, a: 'a', b: 1, key: 'hush' },
      { id: 2, a: 'c', b: 2, key: 'hush' },
    ],
  }
  const cells = [
    'a',
    'b',
    'key',
    'o.a',
    'o.b',
    ...[0, 1].flatMap((row) => ['id', 'a', 'b', 'key'].map((cell) => `rows.${row}.${cell}`)),
  ]
  const rules = {
    secret: ['key', 'rows.*.key'],
    tests: { a: [isNotEmpty()], 'rows.*.a': [isNotEmpty()] },
  }
  const read = (model, cell) => cell.split('.').reduce((value, key) => value[key], model)

  const leaf = fc.constantFrom('', 'a', 'x', '2', 1, 2, 7, null, true, [], {})
  const some = (shape) =>
    fc.oneof({ arbitrary: fc.record(shape, { requiredKeys: [] }), weight: 5 }, leaf)
  const row = some({ id: leaf, a: leaf, b: leaf, key: leaf, more: leaf })
  const json = some({
    a: leaf,
    b: leaf,
    key: leaf,
    o: row,
    rows: fc.oneof(fc.tuple(row, row), fc.array(row, { maxLength: 3 }), leaf),
  })
  const name = fc.constantFrom(...cells, 'o', 'rows', 'rows.0', 'rows.2.a', 'a.a', 'o.more')
  const text = fc.oneof(
    leaf.map(String),
    row.map((value) => JSON.stringify(value)),
  )
  const form = fc.array(fc.tuple(name, text)).map((entries) => new URLSearchParams(entries))
  const permits = fc.subarray(['a', 'b', 'o.a', 'rows.*.a', 'rows.1.b'])

  const property = fc.asyncProperty(
    fc.oneof(json, form),
    permits,
    fc.boolean(),
    async (input, permit, partial) => {
      const result = await vetInput(known, input, rules, { permit, partial })
      const { model } = withSecrets(result)
      const expected = structuredClone(known)
      for (const cell of cells.filter(
        (one) => permit.includes(one) || permit.includes(one.replace(/\d/, '*')),
      )) {
        const keys = cell.split('.')
        const holder = keys.slice(0, -1).reduce((value, key) => value[key], expected)
        holder[keys.at(-1)] = read(model, cell)
        expect(typeof read(model, cell)).toBe(typeof read(known, cell))
      }
      expect(model).toEqual(expected)
      expect([model.a, ...model.rows.map(({ a }) => a)]).not.toContain('')
      expect(JSON.stringify(result)).not.toContain('hush')
    },
  )
  await fc.assert(property, { seed: 5, numRuns: 1000 })
})

describe('what the store does of its own accord stays within permit', () => {
  const payOf = (object) =>
    z.discriminatedUnion('kind', [
      object({ kind: z.literal('card'), number: z.string() }),
      object({ kind: z.literal('bank'), isVerified: z.boolean() }),
      object({ kind: z.literal('cash') }),
    ])
  const card = { kind: 'card', number: '1' }
  const profile = z.object({ bio: z.string().min(1), mayPost: z.boolean() }).nullable()

  test.each([
    ['a blank tag', payOf(z.object).nullable(), card, { kind: null }],
    ['a strict variant', payOf(z.strictObject), card, { kind: 'cash' }],
    ['a variant with a box', payOf(z.object), card, { kind: 'bank' }],
    ['the last text beside a false', profile, { bio: 'x', mayPost: false }, { bio: '' }],
    ['a new object with a box', profile, null, { bio: 'x' }],
  ])('%s', async (_, part, stored, sent) => {
    const config = { schema: z.object({ part }) }
    const permit = [`part.${Object.keys(sent)}`]
    const { ok, model } = await vetInput({ part: stored }, { part: sent }, config, { permit })
    expect([ok, model]).toStrictEqual([false, { part: stored }])
  })
})

test('looking for the cells of rows that have gone stays in proportion to the new rows', async () => {
  const { deref } = WeakRef.prototype
  let looks = 0
  WeakRef.prototype.deref = function () {
    looks++
    return deref.call(this)
  }
  onTestFinished(() => void (WeakRef.prototype.deref = deref))
  const input = { all: Array(20_000).fill('new') }
  const { model } = await vetInput({ all: [] }, input, {}, { permit: ['all'] })
  expect(model).toEqual(input)
  expect(looks / input.all.length).toBeLessThan(5)
})
