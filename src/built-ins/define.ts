import {
  fill,
  type Objection,
  type Rule,
  type TestFunction,
  type TestOptions,
} from '../core/index.js'

/** Marks a function that makes tests, so that passing it uncalled gets a clear error. */
export const maker = <Make extends object>(name: string, make: Make): Make =>
  Object.assign(make, { '~maker': name })

/** A test that stands for these rules. The store runs the rules, and never the function. */
export const testOf = <Value, M>(rules: readonly Rule[]): TestFunction<Value, M> => {
  const test = () => {
    throw new Error('use-vet: this test needs a store. List it in tests instead of calling it.')
  }
  return Object.assign(test, { '~rules': rules })
}

/**
 * A built-in test. `judge` returns true, or the default text. Called as a function, the test
 * returns its message, so a custom test can build on it.
 */
export const define = <Value>(
  code: string,
  params: Record<string, unknown>,
  options: TestOptions | undefined,
  judge: (value: unknown) => true | string | Objection,
): TestFunction<Value> => {
  const test = (value: unknown) => {
    const result = judge(value)
    return result === true || fill(typeof result === 'string' ? result : result.text, params)
  }
  return Object.assign(test, { '~rules': [{ ...options, code, params, check: judge }] })
}

/** A test of presence or kind takes a value that may be missing, and fails it. */
export type Maybe<Value> = Value | null | undefined

/** `'fire'` gives `string`, so that a list of literals can test an attribute of the wider type. */
export type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T
