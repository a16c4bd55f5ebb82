/** Built-in tests for values of any type. */
import { isEmpty, isEqual } from '../data/equality.js'
import type { TestOptions } from '../core/index.js'
import { define, maker, type Maybe, type Widened } from './define.js'

/** Passes all but null, undefined, blank text and empty collections. `0` and `false` pass. */
export const isNotEmpty = /* @__PURE__ */ maker('isNotEmpty', (options?: TestOptions) =>
  define<unknown>('isNotEmpty', {}, options, (value) => !isEmpty(value) || 'must not be empty.'),
)

/** Passes a value equal to this one: by content for plain objects and arrays, by time for Dates. */
export const isEqualToValue = /* @__PURE__ */ maker(
  'isEqualToValue',
  <T>(expected: T, options?: TestOptions) =>
    define<Maybe<Widened<T>>>(
      'isEqualToValue',
      { value: expected },
      options,
      (value) => isEqual(value, expected) || 'must be {value}.',
    ),
)

/** Passes any value but this one. */
export const isNotEqualToValue = /* @__PURE__ */ maker(
  'isNotEqualToValue',
  (refused: unknown, options?: TestOptions) =>
    define<unknown>(
      'isNotEqualToValue',
      { value: refused },
      options,
      (value) => !isEqual(value, refused) || 'must not be {value}.',
    ),
)

/**
 * Passes a value equal to the one given, which stays out of the issue: it is often a password.
 * To compare with another attribute, use `isConfirmedBy`.
 */
export const isIdenticalToConfirmation = /* @__PURE__ */ maker(
  'isIdenticalToConfirmation',
  <T>(confirmation: T, options?: TestOptions) =>
    define<Maybe<Widened<T>>>(
      'isIdenticalToConfirmation',
      {},
      options,
      (value) => isEqual(value, confirmation) || 'must match confirmation.',
    ),
)

type Class = { name: string; prototype: unknown }

/** Passes exactly that class, not a subclass. `Number`, `String` and `Boolean` match primitives. */
export const isInstanceOfClass = /* @__PURE__ */ maker(
  'isInstanceOfClass',
  ({ name, prototype }: Class, options?: TestOptions) =>
    define<unknown>(
      'isInstanceOfClass',
      { className: name },
      options,
      (value) =>
        (value != null && Object.getPrototypeOf(value) === prototype) ||
        (/^([AEIO]|U[nm])/i.test(name) ? 'must be an {className}.' : 'must be a {className}.'),
    ),
)

const UNACCEPTABLE = 'is not an acceptable value.'

/** Finds primitives at once, so that a long list of them is judged in linear time. */
const memberOf = (list: readonly unknown[]) => {
  const members = new Set(list)
  return (value: unknown) =>
    members.has(value) || (typeof value === 'object' && list.some((one) => isEqual(one, value)))
}

/** Passes one of the values listed. */
export const isOneOf = /* @__PURE__ */ maker(
  'isOneOf',
  <T>(list: readonly T[], options?: TestOptions) => {
    const isMember = memberOf(list)
    return define<Maybe<Widened<T>>>(
      'isOneOf',
      { list },
      options,
      (value) => isMember(value) || UNACCEPTABLE,
    )
  },
)

/** Passes a list whose rows are all among the values listed. Repeats are allowed. */
export const onlyContainsSpecifiedObjects = /* @__PURE__ */ maker(
  'onlyContainsSpecifiedObjects',
  <T>(list: readonly T[], options?: TestOptions) => {
    const isMember = memberOf(list)
    return define<Maybe<readonly Widened<T>[]>>(
      'onlyContainsSpecifiedObjects',
      { list },
      options,
      (value) => (Array.isArray(value) && Array.from(value).every(isMember)) || UNACCEPTABLE,
    )
  },
)

/** Passes only `true`: a ticked box. */
export const isAccepted = /* @__PURE__ */ maker('isAccepted', (options?: TestOptions) =>
  define<Maybe<boolean>>(
    'isAccepted',
    {},
    options,
    (value) => value === true || 'must be accepted.',
  ),
)
