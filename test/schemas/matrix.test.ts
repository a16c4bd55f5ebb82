/** One set of cases over the real packages. The table in docs/schemas.md is its result. */
import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { createVet, initialOf } from 'use-vet/core'
import { expect, test } from 'vitest'
import { z as z323 } from 'zod-3.23'
import { LIBRARIES } from './libraries'

/** Resolves to the state once these texts have been typed, one after the other. */
async function typed(schema, initial, ...texts) {
  const store = createVet(initial, { schema, onError() {} })
  for (const [attribute, text] of texts) {
    store.vetText(attribute, text)
    await store.validate([])
    await new Promise((resolve) => setTimeout(resolve))
  }
  return store.getState()
}

const holds = ({ model }, expected) => isDeepStrictEqual(model, expected)

/** By the heading of its column. Each resolves to whether the library is served. */
const CASES = {
  async 'No wrong value'({ form, text }) {
    const state = await typed(form({ a: text(2), b: text(2) }), { a: '', b: 'ok' }, ['b', 'x'])
    return holds(state, { a: '', b: 'ok' }) && 'b' in state.vetErrors
  },
  async Emptying({ form, number, nullable, optional }) {
    const schema = form({ a: nullable(number()), b: optional(number()), c: number() })
    const { model, vetErrors } = await typed(
      schema,
      { a: 1, b: 1, c: 1 },
      ['a', ''],
      ['b', ''],
      ['c', ''],
    )
    return isDeepStrictEqual(
      [model.a, model.b, model.c, Object.keys(vetErrors)],
      [null, undefined, 1, ['c']],
    )
  },
  Numbers: async ({ form, number, nullable }) =>
    holds(await typed(form({ a: nullable(number()) }), { a: null }, ['a', '5']), { a: 5 }),
  Dates: async ({ form, date, nullable }) =>
    !!date &&
    holds(await typed(form({ a: nullable(date()) }), { a: null }, ['a', '2024-03-10']), {
      a: new Date('2024-03-10'),
    }),
  Objects: async ({ form, object, text, nullable }) =>
    holds(
      await typed(form({ a: nullable(object({ b: text(1) })) }), { a: { b: 'x' } }, ['a.b', '']),
      { a: null },
    ),
  async Messages({ form, numberWith }) {
    if (!numberWith) return false
    const { vetErrors } = await typed(form({ a: numberWith('Enter it.') }), { a: 1 }, ['a', ''])
    return isDeepStrictEqual(vetErrors, { a: ['Enter it.'] })
  },
  '`initialOf`'({ form, object, text, number, flag, list, nullable, optional, fallback }) {
    if (!fallback) return false
    const schema = form({
      given: text(1),
      name: text(1),
      size: fallback(number(), 3),
      news: flag(),
      tags: list(text(1)),
      nick: optional(text(2)),
      age: nullable(number()),
      home: object({ city: text(1) }),
    })
    const expected = {
      given: 'a',
      name: '',
      size: 3,
      news: false,
      tags: [],
      age: null,
      home: { city: '' },
    }
    return isDeepStrictEqual(initialOf(schema, { given: 'a' }), expected)
  },
}

const page = readFileSync(new URL('../../docs/schemas.md', import.meta.url), 'utf8')
const rowOf = (first) =>
  page
    .split('\n')
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    )
    .find((cells) => cells[0] === first)

test('the manual has a column for each case', () => {
  expect(rowOf('Library')).toEqual(['Library', ...Object.keys(CASES)])
})

test.each(Object.entries(LIBRARIES))('%s does what the manual says', async (name, library) => {
  const results = []
  for (const isServed of Object.values(CASES))
    results.push((await isServed(library)) ? 'yes' : 'no')
  expect([name, ...results]).toEqual(rowOf(name))
})

test('a library that is too old for Standard Schema is told which version it needs', () => {
  const old = z323.object({ name: z323.string() })
  expect(() => createVet({ name: '' }, { schema: old })).toThrow('Zod 3.24')
  expect(() => createVet({ name: '' }, { tests: { name: [old.shape.name] } })).toThrow('Zod 3.24')
})
