/** The record's rules as a config. Some of them are tests in one run and a schema in the next. */
import { type } from 'arktype'
import { isInRange, isNotEmpty, linkedTo, when, type VetConfig } from 'use-vet'
import * as v from 'valibot'
import { z } from 'zod'
import { wait, type Dice } from './dice'
import { isOneVariant, type Trip } from './trip'

const hasNoBlank = (tags: Set<unknown>) => !tags.has('')
const hasNoDebt = (stock: Map<unknown, unknown>) => [...stock.values()].every((n) => Number(n) >= 0)

const zodText = z.string().min(1)
const valibotText = v.pipe(v.string(), v.minLength(1))

export const JUDGES = {
  tests: {
    tests: {
      'bank.iban': [isNotEmpty()],
      'bank.bic': [isNotEmpty()],
      payment: [isOneVariant],
      tags: [hasNoBlank],
      stock: [hasNoDebt],
    },
  },
  Zod: {
    schema: z.object({
      remark: zodText.nullable(),
      bank: z.object({ iban: zodText, bic: zodText }).nullable(),
      payment: z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('cash'), ref: z.number() }),
        z.object({ kind: z.literal('voucher'), ref: z.string() }),
      ]),
      tags: z.set(zodText),
      stock: z.map(z.string(), z.number().min(0)),
    }),
  },
  Valibot: {
    schema: v.object({
      remark: v.nullable(valibotText),
      bank: v.nullable(v.object({ iban: valibotText, bic: valibotText })),
      payment: v.variant('kind', [
        v.object({ kind: v.literal('cash'), ref: v.number() }),
        v.object({ kind: v.literal('voucher'), ref: v.string() }),
      ]),
      tags: v.set(valibotText),
      stock: v.map(v.string(), v.pipe(v.number(), v.minValue(0))),
    }),
  },
  ArkType: {
    schema: type({
      remark: 'string > 0 | null',
      bank: type({ iban: 'string > 0', bic: 'string > 0' }).or('null'),
      payment: type({ kind: "'cash'", ref: 'number' }).or({ kind: "'voucher'", ref: 'string' }),
      tags: type('Set').narrow(hasNoBlank),
      stock: type('Map').narrow(hasNoDebt),
    }),
  },
} satisfies Record<string, VetConfig<Trip>>

export const configFor = (dice: Dice, judge: VetConfig<Trip>): VetConfig<Trip> => ({
  ...judge,
  tests: {
    ...judge.tests,
    seats: [isInRange(0, Infinity)],
    handle: [(handle) => wait(dice.below(300)).then(() => !handle.startsWith('taken'))],
    end: [linkedTo('start', (end, start) => end > start || 'must be after the start.')],
    vat: [when('isFirm', (isFirm) => isFirm, isNotEmpty())],
    'place.city': [isNotEmpty()],
    'rows.*.name': [isNotEmpty()],
    'rows.*.count': [isInRange(0, Infinity)],
  },
})
