import type { StandardSchemaV1 } from '@standard-schema/spec'
import { isContainer } from '../../data/equality.js'
import { NONE } from '../../data/collections.js'
import { misuse } from '../../data/path.js'
import type { Store } from '../store.js'
import type { Linking } from './linking.js'
import type { TestContext, TestOptions } from './test-types.js'

/** The parts of a config that are compiled. */
export interface Tables {
  tests?: Readonly<Record<string, unknown>>
  names?: Readonly<Record<string, unknown>>
  formats?: Readonly<Record<string, unknown>>
  equals?: Readonly<Record<string, unknown>>
  schema?: StandardSchemaV1
  secret?: readonly string[]
}

/** A condition on another attribute or, without one, on the value itself. */
export interface Gate {
  attribute?: string | undefined
  opens(value: unknown): unknown
}

export type Check = (value: unknown, context: TestContext, others: unknown[]) => unknown

/** A test as data. Built-in tests and wrappers carry their rules; any other test is one rule. */
export interface Rule extends TestOptions {
  check?: Check
  /** The caller's own function, where `check` wraps it. */
  source?: unknown
  schema?: StandardSchemaV1
  /** Whether the schema's output is ignored. */
  judgesOnly?: boolean
  /** A child model's config, which stands for all of its rules. */
  include?: Tables
  /** The attributes whose values `check` gets as `others`. */
  links?: readonly string[] | undefined
  gates?: readonly Gate[] | undefined
  /** Comes with `include`, `links` and `gates`. */
  linking?: Linking | undefined
  /** It stands for an included config, and so for all the fields below it. */
  isSection?: boolean
  /** For a rule that passes in place of one in `warns`: what it lacks of that test. */
  warning?: Rule
  code?: string
  params?: Readonly<Record<string, unknown>>
  debounce?: number
  /** Comes with `debounce`, and waits that out. */
  pause?: ((run: { endPause?(): void }, signal: AbortSignal) => Promise<void>) | undefined
  /** For a test that needs to know where it stands: what it becomes at a pattern. */
  placed?(pattern: string): Pick<Rule, 'links' | 'check'>
  /** Starts the feature that the rule belongs to, such as warnings, unless the store has it already. */
  feature?(store: Store): void
}

/** A rule at its place in a config. */
export interface PlacedRule extends Rule {
  /** The same in every render, although an inline config makes its tests anew. */
  id: string
  pattern: string
  /** The patterns of the other attributes that it reads: its links and its gates. */
  reads: readonly string[]
}

/** What a built-in test returns when it fails: its default text, and what that depends on. */
export interface Objection {
  text: string
  params?: Record<string, unknown>
}

export const placeRule = (rule: Rule, id: string, pattern: string): PlacedRule =>
  // Not a spread, after which V8 adds keys many times as slowly.
  Object.assign({}, rule, { id, pattern, reads: rule.linking?.readsOf(rule) ?? NONE })

export const levelOf = (rule: Rule): number => rule.level ?? 1

/** The rules in the order in which they run, without a test that is listed twice. */
export const byLevel = (rules: readonly PlacedRule[]): PlacedRule[] => {
  const isSame = (a: Rule, b: Rule) =>
    a.check === b.check && a.schema === b.schema && !a.gates && !b.gates
  return rules
    .filter((rule, at) => !rules.some((other, before) => before < at && isSame(rule, other)))
    .sort((a, b) => levelOf(a) - levelOf(b))
}

/**
 * A guess: only built-in tests have `params`. Those are quick, have no effects and never quote their
 * value in a message.
 */
export const isBuiltIn = (rule: Rule): boolean => !!rule.params

/** Whether a `when` turns the rule on and off. */
export const isConditional = (rule: Rule): boolean => !!rule.gates?.some((gate) => gate.attribute)

/** Whether it is wrapped in `optional`, and so lets a blank pass. */
export const isOptional = (rule: Rule): boolean => !!rule.gates?.some((gate) => !gate.attribute)

interface Marked {
  '~standard'?: unknown
  '~rules'?: readonly Rule[]
  /** The name of a function that makes tests, and is none itself. */
  '~maker'?: string
}

export const isTest = (test: unknown): boolean =>
  (typeof test === 'function' && !(test as Marked)['~maker']) || !!(test as Marked)?.['~standard']

/** For the error about a library that is too old. */
export const STANDARD_SCHEMA =
  'Standard Schema, which needs Zod 3.24, Valibot 1, ArkType 2, Yup 1.7 or Joi 18.'

export const rulesOf = (test: unknown, attribute: string): readonly Rule[] => {
  const marked = test as Marked | null | undefined
  if (!isTest(test)) {
    const maker = marked?.['~maker']
    throw misuse(
      attribute,
      maker
        ? `has ${maker} as a test. Call it: ${maker}().`
        : `has a test that is ${test === null ? 'null' : typeof test}. Pass a function or a ${STANDARD_SCHEMA}`,
    )
  }
  // ArkType's schemas are functions, so the mark of a schema comes first.
  if (marked!['~standard']) return [{ schema: test as StandardSchemaV1 }]
  return marked!['~rules'] ?? [{ check: test as Check }]
}

/** A number this large is taken for a time. Like a Date, it may be "now", which is always new. */
const LEAST_TIMESTAMP = 1e11

/** All that can be compared of a test that is made anew in every render. Yup describes its own. */
export const outlineOf = (rule: PlacedRule): string => {
  const yup =
    rule.schema?.['~standard'].vendor === 'yup' && (rule.schema as { describe?(): unknown })
  return outline([rule.code, rule.reads, rule.params, yup && yup.describe?.()])
}

/** The same text for the same data, whatever functions and times it holds. */
export const outline = (data: unknown): string =>
  JSON.stringify(data, function (key, value) {
    const given: unknown = this[key]
    if (isContainer(given) || typeof given === 'string') return value
    if (given instanceof RegExp) return String(given)
    return Object(given) === given || Number(given) > LEAST_TIMESTAMP ? null : String(given)
  })
