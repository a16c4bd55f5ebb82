import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import { createUndo, createVet, present, vetInput, withSecrets } from 'use-vet/core'
import { invalid } from '../support/submit.js'

async function outputOf(store) {
  const onValid = vi.fn()
  await store.handleSubmit(onValid)()
  return onValid.mock.calls[0]?.[1].output
}

describe('output', () => {
  test.each([
    [
      'Zod',
      z.object({
        name: z.string().trim(),
        age: z.coerce.number(),
        role: z.string().default('user'),
      }),
    ],
    [
      'Valibot',
      v.object({
        name: v.pipe(v.string(), v.trim()),
        age: v.pipe(v.string(), v.toNumber()),
        role: v.optional(v.string(), 'user'),
      }),
    ],
    [
      'ArkType',
      type({ name: 'string.trim', age: 'string.numeric.parse', role: "string = 'user'" }),
    ],
    [
      'Yup',
      yup.object({
        name: yup.string().trim(),
        age: yup.number(),
        role: yup.string().default('user'),
      }),
    ],
  ])('is what %s makes of the model, here and on the server', async (_, schema) => {
    const blank = { name: '', age: '1' }
    const model = { name: ' Mario ', age: '30' }
    const expected = { name: 'Mario', age: 30, role: 'user' }
    const store = createVet(blank, { schema })
    for (const [attribute, text] of Object.entries(model)) store.vetText(attribute, text)
    expect([await outputOf(store), store.getState().model]).toEqual([expected, model])
    for (const partial of [false, true]) {
      const result = await vetInput(blank, model, { schema }, { permit: ['*'], partial })
      expect([withSecrets(result).output, result.model]).toEqual([expected, model])
    }
  })

  test('is the model without a schema', async () => {
    expect(await outputOf(createVet({ a: 1 }))).toEqual({ a: 1 })
    expect(withSecrets(await vetInput({ a: 1 }, { a: 2 }, {}, { permit: ['a'] })).output).toEqual({
      a: 2,
    })
  })

  test('is missing where the schema refuses the record', async () => {
    const schema = v.object({ a: v.pipe(v.string(), v.nonEmpty()) })
    expect(
      withSecrets(await vetInput({ a: '' }, {}, { schema }, { permit: ['a'] })).output,
    ).toBeUndefined()
  })

  test('has a number for a coerced field that started with no key', async () => {
    const store = createVet({}, { schema: z.object({ age: z.coerce.number().optional() }) })
    store.vetText('age', '30')
    expect(await outputOf(store)).toEqual({ age: 30 })
  })

  test('has one branch of a union, whose new field is not scolded early', async () => {
    const schema = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('card'), number: z.string().min(4) }),
      z.object({ kind: z.literal('bank'), iban: z.string().min(4) }),
    ])
    const store = createVet({ kind: 'card', number: '1234' }, { schema })
    store.vet('kind', 'bank')
    expect(invalid(store)).toEqual([])
    store.vetText('iban', 'NO93')
    expect(await outputOf(store)).toEqual({ kind: 'bank', iban: 'NO93' })
  })

  test("joins the outputs of several models' schemas", async () => {
    const { initial, config } = present({
      a: {
        initial: { name: ' x ' },
        config: { schema: z.object({ name: z.string().trim() }) },
        rename: { name: 'first' },
      },
      b: { initial: { name: ' y ' } },
    })
    expect(await outputOf(createVet(initial, config))).toEqual({ first: 'x', name: ' y ' })
  })
})

describe("an attribute's schema that changes the type", () => {
  test.each([
    ['a list', z.string().transform((text) => text.split(',')), ['a', 'b'], ['c']],
    [
      'a length',
      v.pipe(
        v.string(),
        v.transform((text) => text.length),
      ),
      3,
      1,
    ],
    ['an object', z.string().transform(async (text) => ({ text })), { text: 'a,b' }, { text: 'c' }],
  ])('does not refuse %s that it has made', async (_, schema, first, second) => {
    const store = createVet({ field: '' }, { tests: { field: [schema] } })
    const history = createUndo(store)
    const after = async (action) => (
      action(),
      [await store.validate(), store.getState().model.field]
    )
    expect(await after(() => store.vetText('field', 'a,b'))).toEqual([true, first])
    expect(await after(() => store.vetText('field', 'c'))).toEqual([true, second])
    expect(await after(history.undo)).toEqual([true, first])
  })

  test('takes a saved or sent value that it would make of its text, and no other', async () => {
    const tests = { n: [z.string().transform(Number).pipe(z.number().max(9))] }
    const store = createVet({ n: 3 }, { tests })
    expect(await store.validate()).toBe(true)
    store.vetText('n', '50')
    expect(store.getState().vetErrors.n).toEqual([expect.stringContaining('<=9')])
    const send = async (n) =>
      (await vetInput({ n: 3 }, { n }, { tests }, { permit: ['n'] })).model.n
    expect([await send(5), await send('6'), await send(50)]).toEqual([5, 6, 3])
  })
})

describe('equals', () => {
  class Day {
    constructor(day) {
      this.day = day
    }
  }
  const open = () =>
    createVet(
      { due: new Day(1), rows: [{ id: 1, at: new Day(1) }] },
      { equals: { due: (a, b) => a.day === b.day, 'rows.*.at': (a, b) => a.day === b.day } },
    )

  test('makes an equal value no edit, and one that is back at saved no change', () => {
    const store = open()
    const vetted = [1, 2, 2, null, 1].map((day) => store.vet('due', day && new Day(day)))
    expect([vetted, store.getState().isDirty]).toEqual([[false, true, false, true, true], false])
  })

  test('holds within a list, and for a sync', () => {
    const store = open()
    expect(store.vet('rows', [{ id: 1, at: new Day(1) }])).toBe(false)
    store.vet('due', new Day(2))
    store.sync({ due: new Day(1) })
    expect(store.getState()).toMatchObject({ conflicts: {}, vetModifiedAttributes: ['due'] })
    expect(store.getState().conflicts).toEqual({})
  })

  test('must be a function', () => {
    expect(() => createVet({ a: 1 }, { equals: { a: true } })).toThrow('"a" needs a function')
  })
})
