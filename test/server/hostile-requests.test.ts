/** Small requests that ask for much work, and secrets that a message might give away. Nothing is timed. */
import { type } from 'arktype'
import { asList, linkedTo, vetInput } from 'use-vet/core'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const keyed = (count, make) => Object.fromEntries(times(count, make))

test('a request of 1 KB does not run the whole schema 170 times', async () => {
  let runs = 0
  const hours = z
    .record(z.string(), z.number())
    .refine((all) => (runs++, Object.values(all).reduce((a, b) => a + b, 0) <= 100))
  const input = { hours: keyed(100, (index) => [`k${index}`, index % 2 ? 50 : 0]) }
  await vetInput(
    { hours: {} },
    input,
    { schema: z.object({ hours }) },
    { permit: ['hours'], partial: true },
  )
  expect(runs).toBeLessThan(30)
})

// With 99,000 rows, 297 KB, a heap of 1 GB runs out.
test('a request of empty rows does not get an answer of hundreds of times its size', async () => {
  const schema = z.object({
    items: z.array(z.object(keyed(10, (index) => [`c${index}`, z.string().min(1)]))),
  })
  const record = { items: [keyed(10, (index) => [`c${index}`, 'a'])] }
  const input = { items: times(5000, () => ({})) }
  const result = await vetInput(record, input, { schema }, { permit: ['items'], partial: true })
  expect(JSON.stringify(result).length / JSON.stringify(input).length).toBeLessThan(50)
})

test('the limit of entries holds for a list that comes as one text', async () => {
  const input = new URLSearchParams({ tags: 'a,'.repeat(150_000) })
  const { ok } = await vetInput(
    { tags: ['a'] },
    input,
    { formats: { tags: asList() } },
    { permit: ['tags'] },
  )
  expect(ok).toBe(false)
})

test('a secret is not echoed by a schema that has trimmed it', async () => {
  const schema = v.object({ key: v.pipe(v.string(), v.trim(), v.regex(/^key_/)) })
  const result = await vetInput(
    { key: '' },
    { key: 'made-up-word ' },
    { schema, secret: ['key'] },
    { permit: ['key'] },
  )
  expect(JSON.stringify(result)).not.toContain('made-up-word')
})

test('a stored secret is not echoed by a message that quotes the record', async () => {
  const schema = type({ from: 'number', to: 'number', password: 'string' }).narrow(
    ({ from, to }) => from < to,
  )
  const record = { from: 1, to: 5, password: 'made-up\\word' }
  const result = await vetInput(
    record,
    { to: 0 },
    { schema, secret: ['password'] },
    { permit: ['to'], partial: true },
  )
  expect(JSON.stringify(result)).not.toContain('made-up')
})

// Vitest fails a run in which any promise rejects unhandled, which is what would end a server.
test.each([
  ['Zod 4', z],
  ['Zod 3', z3],
])('an async refinement of %s that throws leaves no promise unhandled', async (_, zod) => {
  const isFree = zod.string().refine(() => Promise.reject(new Error('The database is down.')))
  for (const config of [
    { tests: { handle: [isFree] } },
    { schema: zod.object({ handle: isFree }) },
  ]) {
    const { ok } = await vetInput(
      { handle: 'a' },
      { handle: 'b' },
      { ...config, onError() {} },
      { permit: ['handle'] },
    )
    expect(ok).toBe(false)
  }
  await new Promise((resolve) => setTimeout(resolve))
})

test('a new record need not have the id that its database will give it, as at 7a684c0', async () => {
  const schema = z.object({ id: z.string(), name: z.string().min(1) })
  const { errors } = await vetInput(
    { name: '' },
    { name: 'Mario' },
    { schema },
    { permit: ['name'] },
  )
  expect(errors).toEqual({})
})

test('each value that was sent keeps its errors, and the answer says that it leaves others out', async () => {
  const schema = z.object({
    items: z.array(z.object({ sent: z.string().min(2), missing: z.string() })),
  })
  const input = { items: times(300, () => ({ sent: 'a' })) }
  const { errors } = await vetInput({ items: [] }, input, { schema }, { permit: ['items'] })
  const count = (name) => Object.keys(errors).filter((attribute) => attribute.endsWith(name)).length
  expect([count('sent'), count('missing'), errors['']]).toEqual([
    300,
    100,
    ['Form has more errors than are shown here.'],
  ])
})

test.each([
  ['the cells that its rows lack', { items: times(20_000, () => ({})) }],
  [
    'a long key that each error would repeat',
    { notes: { ['k'.repeat(20_000)]: times(2000, () => 1) } },
  ],
])('a request is refused for %s before any schema runs', async (_, input) => {
  let runs = 0
  const row = z.object(keyed(10, (index) => [`c${index}`, z.string()]))
  const schema = z.preprocess(
    (all) => (runs++, all),
    z.object({ items: z.array(row), notes: z.record(z.string(), z.array(z.string())) }),
  )
  const { errors } = await vetInput(
    { items: [], notes: {} },
    input,
    { schema },
    { permit: ['items', 'notes'] },
  )
  expect([runs, errors]).toEqual([0, { '': ['Form has more than 100000 entries.'] }])
})

const SHORT = 'Use 8 characters or more.'

test.each([
  ['Zod', { schema: z.object({ key: z.string().min(8, SHORT) }) }],
  ['Zod 3', { schema: z3.object({ key: z3.string().refine((key) => key.length >= 8, SHORT) }) }],
  [
    'a refinement that knows the very text',
    { schema: z.object({ key: z.string().refine((key) => key !== 'hunter2', SHORT) }) },
  ],
  ['Valibot', { tests: { key: [v.pipe(v.string(), v.minLength(8, SHORT))] } }],
  ['a function', { tests: { key: [(key) => key !== 'hunter2' || 'Use 8 characters or more.'] } }],
  ['a function with a constant', { tests: { key: [(key) => key.length >= 8 || SHORT] } }],
])("an author's fixed message about a secret shows, from %s", async (_, config) => {
  const { errors } = await vetInput(
    { key: '' },
    { key: 'hunter2' },
    { ...config, secret: ['key'] },
    { permit: ['key'] },
  )
  expect(errors).toEqual({ key: [SHORT] })
})

test.each([
  ['in capitals', { key: [(key) => `Not ${key.toUpperCase()}.`] }],
  ['in part', { key: [(key) => `Starts with ${key.slice(0, 3)}.`] }],
  ['in Base64', { key: [(key) => `Not ${btoa(key)}.`] }],
  ['as it was before', { key: [(_, { previous }) => `It was ${previous.slice(1)}.`] }],
  ['through a link', { name: [linkedTo('key', (_, key) => `Not ${key.slice(1)}.`)] }],
])('a message that quotes a secret %s does not go out', async (_, tests) => {
  const input = { key: 'hunter2', name: 'b' }
  const { errors } = await vetInput(
    { key: 'made-up', name: 'a' },
    input,
    { tests, secret: ['key'] },
    { permit: ['key', 'name'] },
  )
  expect(Object.values(errors).flat()).toEqual([expect.stringMatching(/^(Key|Name) is invalid\.$/)])
})

test('many edits of a list to which every row is linked count as what they cost', async () => {
  let runs = 0
  const rows = (name) => ({ rows: times(2000, (id) => ({ id, name })) })
  const tests = { 'rows.*.name': [linkedTo('rows', () => void runs++)] }
  const { errors } = await vetInput(rows('a'), rows('b'), { tests }, { permit: ['rows'] })
  expect([runs, errors]).toEqual([0, { '': ['Form has more than 100000 entries.'] }])
})
