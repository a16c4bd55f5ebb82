/** The worst request of each shape: ten times its size is about ten times the work, and the answer. */
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { workOf } from './steps.js'

const { asList, hasLengthInRange, isNotEmpty, isUnique, optional, vetInput } =
  await import('use-vet/core')

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const keyed = (count, make) =>
  Object.fromEntries(times(count, (index) => [`k${index}`, make(index)]))
const rows = (count, name = (id) => `Row ${id}`) => times(count, (id) => ({ id, name: name(id) }))
const sum = (all) => Object.values(all).reduce((a, b) => a + b, 0)
const row = z.object({ id: z.number(), name: z.string().min(1) })

/** Each gives the record, the input and the config for a size. */
const SHAPES = {
  'a dictionary with a refinement': (count) => [
    { all: {} },
    { all: keyed(count, (index) => (index % 2 ? 50 : 0)) },
    {
      schema: z.object({ all: z.record(z.string(), z.number()).refine((all) => sum(all) <= 100) }),
    },
  ],
  'the same, with an async refinement': (count) => [
    { all: {} },
    { all: keyed(count, (index) => (index % 2 ? 50 : 0)) },
    {
      schema: z.object({
        all: z.record(z.string(), z.number()).refine(async (all) => sum(all) <= 100),
      }),
    },
  ],
  'blank entries of a dictionary that may be null': (count) => [
    { all: { k: 'a' } },
    { all: keyed(count, () => '') },
    {
      schema: z.object({ all: z.record(z.string(), z.string().min(1)).nullable() }),
      tests: { 'all.*': [] },
    },
  ],
  'every entry of an optional dictionary emptied': (count) => [
    { all: keyed(count, () => 'a') },
    { all: keyed(count, () => '') },
    { tests: { all: [optional()] } },
  ],
  'an edit in every row, beside a new row that the list refuses': (count) => [
    { all: rows(count) },
    { all: rows(count + 1, () => 'New') },
    { tests: { all: [hasLengthInRange(0, count)] } },
  ],
  'an issue for every row, all at the form itself': (count) => [
    { all: rows(count) },
    { all: rows(count, () => 'New') },
    {
      schema: z.object({ all: z.array(row) }).superRefine(({ all }, context) => {
        for (const { id, name } of all)
          if (name === 'New') context.addIssue({ code: 'custom', message: `Not row ${id}.` })
      }),
    },
  ],
  'nulls under a schema that stops at its first issue': (count) => [
    { all: keyed(count, () => 1) },
    { all: keyed(count, () => null) },
    { schema: v.config(v.object({ all: v.record(v.string(), v.number()) }), { abortEarly: true }) },
  ],
  'empty rows': (count) => [
    { all: rows(1) },
    { all: times(count, () => ({})) },
    { schema: z.object({ all: z.array(row) }) },
  ],
  'rows with one id': (count) => [
    { all: rows(count) },
    { all: times(count, () => ({ id: 1, name: '' })) },
    { tests: { 'all.*.name': [isNotEmpty()] } },
  ],
  'rows in reverse, each wrong': (count) => [
    { all: rows(count) },
    { all: rows(count, () => '').reverse() },
    { tests: { all: [z.array(row)] } },
  ],
  'rows with one name, which must be unique once trimmed': (count) => [
    { all: rows(count) },
    { all: rows(count, (id) => ` Same ${id % 2}`) },
    { tests: { 'all.*.name': [z.string().trim(), isUnique()] } },
  ],
  'a list in one text, each item wrong': (count) => [
    { all: ['aa'] },
    new URLSearchParams({ all: 'a,'.repeat(count) }),
    { formats: { all: asList() }, tests: { all: [z.array(z.string().min(2))] } },
  ],
  'posted rows with blank cells': (count) => [
    { all: [{ name: 'a', size: 1 }] },
    new URLSearchParams(times(count, (index) => [`all.${index}.size`, ''])),
    {
      schema: z.object({
        all: z.array(z.object({ name: z.string(), size: z.number().nullable() })),
      }),
    },
  ],
  'a patch that moves every row': (count) => [
    { all: rows(count) },
    { $patch: times(count, (id) => ({ op: 'move', path: ['all', { id }], after: null })) },
    {},
  ],
  'a patch that conflicts in every row': (count) => [
    { all: rows(count) },
    { $patch: times(count, (id) => ({ op: 'remove', path: ['all', { id }], from: [{ id }] })) },
    {},
  ],
  'a secret in every row, each wrong': (count) => [
    { all: rows(count) },
    { all: rows(count, (id) => `Secret ${id}`) },
    {
      schema: v.object({ all: v.array(v.object({ name: v.pipe(v.string(), v.regex(/^Row/)) })) }),
      secret: ['all.*.name'],
    },
  ],
}

test.each(Object.entries(SHAPES))('%s', async (_, make) => {
  async function measure(count) {
    const [record, input, config] = make(count)
    let answer
    const work = await workOf(
      async () => (answer = await vetInput(record, input, config, { permit: ['all'] })),
    )
    return { ...work, bytes: JSON.stringify(answer).length }
  }
  const [few, many] = [await measure(100), await measure(1000)]
  expect(many.steps / few.steps).toBeLessThan(15)
  expect(many.items / few.items).toBeLessThan(15)
  expect(many.bytes / few.bytes).toBeLessThan(15)
})
