import { createVet, initialOf } from 'use-vet/core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'

const payment = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('card'), number: z.string() }),
  z.object({ kind: z.literal('cash'), needsChange: z.boolean() }),
])

test.each([
  ['an enum', z.enum(['S', 'L']), undefined, ''],
  ['a box that must be ticked', z.literal(true), undefined, false],
  [
    'a number, which a schema would coerce from blank text',
    z.coerce.number(),
    undefined,
    undefined,
  ],
  ['text that is transformed', z.string().transform((text) => text.split(',')), undefined, ''],
  ['a default that is a function', z.array(z.string()).default(() => ['a']), undefined, ['a']],
  ['a union', payment, undefined, { kind: 'card', number: '' }],
  ['a union whose tag is given', payment, { kind: 'cash' }, { kind: 'cash', needsChange: false }],
  [
    'given rows',
    z.array(z.object({ name: z.string(), isDone: z.boolean() })),
    [{ name: 'a' }],
    [{ name: 'a', isDone: false }],
  ],
  ['a given null', z.string().nullable().default('a'), null, null],
  ['a tuple', z.tuple([z.string(), z.boolean()]), undefined, ['', false]],
  [
    'an intersection',
    z.object({ a: z.string() }).and(z.object({ b: z.boolean() })),
    undefined,
    { a: '', b: false },
  ],
])('%s', (_, field, given, expected) => {
  expect(initialOf(z.object({ field }), { field: given }).field).toEqual(expected)
})

test.each([z, z3])(
  'a form of optional fields starts valid, behind a refinement too',
  async (zod) => {
    const schema = zod
      .object({
        email: zod.string().email().optional(),
        age: zod.number().min(1).nullish(),
        tags: zod.array(zod.string()).min(1).optional(),
        home: zod.object({ city: zod.string().min(1) }).optional(),
        site: zod.string().url().or(zod.literal('')),
        news: zod.boolean().optional(),
      })
      .refine(() => true)
    expect(await createVet(initialOf(schema), { schema }).validate()).toBe(true)
  },
)

test('two models share no list', () => {
  const schema = z3.object({ tags: z3.array(z3.string()).default([]) })
  expect(initialOf(schema).tags).not.toBe(initialOf(schema).tags)
})

test('a schema that does not tell its fields gets a clear error', () => {
  expect(() => initialOf(z.custom())).toThrow(/does not tell which fields/)
})
