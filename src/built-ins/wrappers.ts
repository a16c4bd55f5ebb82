/**
 * Tests made of other tests, and tests that read other attributes. Each is declared to return a
 * plain function type that names the model: only then does TypeScript check its attributes once
 * the model is known, inside an inline config.
 */
import type { Pattern, ValueAt } from '../data/path-types.js'
import { isEmpty, isEqual } from '../data/equality.js'
import { misuse } from '../data/path.js'
import { isTest, rulesOf } from '../core/index.js'
import type {
  Check,
  Gate,
  Rule,
  Tables,
  Test,
  TestContext,
  TestFunction,
  TestOptions,
  VetConfig,
} from '../core/index.js'
import { linking } from '../links/linking.js'
import { maker, testOf } from './define.js'

export interface PassesOptions extends TestOptions {
  /** Milliseconds to wait before the test runs. A newer edit meanwhile means it never does. */
  debounce?: number
  /** The issue code, under which `config.messages` can replace the message. */
  code?: string
}

/** A wrapper does not know its attribute, so a bad test is passed on for the store to refuse. */
export function wrap<Value, M>(
  tests: readonly unknown[],
  change: (rule: Rule) => Rule,
): TestFunction<Value, M> {
  const bad = tests.findIndex((test) => !isTest(test))
  if (bad >= 0) return tests[bad] as TestFunction<Value, M>
  return testOf(tests.flatMap((test) => rulesOf(test, '').map(change)))
}

const gated = (gate: Gate) => (rule: Rule) => ({
  ...rule,
  linking,
  gates: [gate, ...(rule.gates ?? [])],
})

/** It never ends once its run is aborted. */
const pauseOf =
  (milliseconds: number): Rule['pause'] =>
  (run, signal) =>
    new Promise((resolve) => {
      const timer = setTimeout((run.endPause = resolve), milliseconds)
      signal.addEventListener('abort', () => clearTimeout(timer))
    })

/**
 * Gives any function or schema a message, a level, `times`, a `debounce` or a code.
 *
 * @example passes(isFree, { level: 2, debounce: 300, message: 'is taken.' })
 */
export const passes = /* @__PURE__ */ maker(
  'passes',
  <Value, M>(test: NoInfer<Test<Value, M>>, options: PassesOptions = {}): TestFunction<Value, M> =>
    wrap([test], (rule) => ({
      ...rule,
      ...options,
      ...(options.debounce && { pause: pauseOf(options.debounce) }),
    })),
)

/**
 * Skips the tests for an empty value: null, undefined, blank text or an empty collection. Even
 * without tests, it tells `vetInput` that null will do.
 */
export const optional = /* @__PURE__ */ maker(
  'optional',
  <Value, M>(...tests: NoInfer<Test<NonNullable<Value>, M>>[]): TestFunction<Value, M> =>
    wrap(tests.length ? tests : [() => true], gated({ opens: (value) => !isEmpty(value) })),
)

/**
 * Runs the tests only while the condition holds for another attribute. A link.
 *
 * @example vatNumber: [when('kind', (kind) => kind === 'company', isNotEmpty())]
 */
export const when = /* @__PURE__ */ maker(
  'when',
  <Value, M, const A extends Pattern<M>>(
    attribute: A,
    condition: (other: NoInfer<ValueAt<M, A>>) => unknown,
    ...tests: NoInfer<Test<Value, M>>[]
  ): TestFunction<Value, M> => {
    checkLink(attribute, condition)
    return wrap(tests, gated({ attribute, opens: condition as Gate['opens'] }))
  },
)

type Others<M, A> = A extends string
  ? ValueAt<M, A>
  : { -readonly [K in keyof A]: ValueAt<M, A[K] & string> }

/**
 * A test that reads another attribute or, given a list of attributes, a tuple of others. An edit
 * of those that would break it is held until both fit.
 *
 * @example end: [linkedTo('start', (end, start) => end > start || 'must be after the start.')]
 */
export const linkedTo = /* @__PURE__ */ maker(
  'linkedTo',
  <Value, M, const A extends Pattern<M> | readonly Pattern<M>[]>(
    attribute: A,
    test: (
      value: NoInfer<Value>,
      other: NoInfer<Others<M, A>>,
      context: NoInfer<TestContext<Value, M>>,
    ) => ReturnType<TestFunction>,
  ): TestFunction<Value, M> => {
    const links = [attribute].flat() as string[]
    for (const link of links) checkLink(link, test)
    const check: Check = (value, context, others) =>
      test(
        value as never,
        (Array.isArray(attribute) ? others : others[0]) as never,
        context as never,
      )
    return testOf([{ links, linking, check, source: test }])
  },
)

/** Passes a value equal to that of another attribute. A link. */
export const isConfirmedBy = /* @__PURE__ */ maker(
  'isConfirmedBy',
  <Value, M>(
    attribute: NoInfer<Pattern<M>>,
    { caseSensitive = true, ...options }: TestOptions & { caseSensitive?: boolean } = {},
  ): TestFunction<Value, M> => {
    const fold = (value: unknown) =>
      !caseSensitive && typeof value === 'string' ? value.toUpperCase().toLowerCase() : value
    const check: Check = (value, _, [other]) =>
      isEqual(fold(value), fold(other)) || 'must match confirmation.'
    checkLink(attribute, check)
    const params = { attribute, caseSensitive }
    return testOf([
      { ...options, code: 'isConfirmedBy', params, links: [attribute], linking, check },
    ])
  },
)

/**
 * Puts a child model's tests, names and formats under this attribute.
 *
 * @example tests: { billing: [includeTests(address)], shipping: [includeTests(address)] }
 */
export const includeTests = /* @__PURE__ */ maker(
  'includeTests',
  <Value, M>(config: NoInfer<VetConfig<NonNullable<Value>>>): TestFunction<Value, M> =>
    testOf([{ include: config as Tables, linking }]),
)

function checkLink(attribute: unknown, callback: unknown): void {
  if (!attribute || typeof attribute !== 'string' || typeof callback !== 'function') {
    throw misuse(attribute, 'cannot be linked. Pass an attribute, then a function.')
  }
}
