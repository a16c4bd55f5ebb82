/** Built-in tests for numbers and ranges. */
import { isA } from '../data/kinds.js'
import type { TestFunction, TestOptions } from '../core/index.js'
import { define, maker, type Maybe } from './define.js'

type Numeric = Maybe<number | bigint | string>

const isInteger = (value: unknown) =>
  Number.isInteger(value) ||
  typeof value === 'bigint' ||
  (typeof value === 'string' && /^[+-]?\d+$/.test(value))

const isDecimal = (value: unknown) =>
  Number.isFinite(value) ||
  isInteger(value) ||
  (typeof value === 'string' && /^[+-]?(\d+\.\d*|\.\d+)$/.test(value))

/** Passes integers, negative ones too, and text that is only such digits. */
export const isAnInteger = /* @__PURE__ */ maker('isAnInteger', (options?: TestOptions) =>
  define<Numeric>(
    'isAnInteger',
    {},
    options,
    (value) => isInteger(value) || 'must be a whole number.',
  ),
)

/** Passes finite numbers and plain decimal text. */
export const isNumeric = /* @__PURE__ */ maker(
  'isNumeric',
  ({ onlyInteger = false, ...options }: TestOptions & { onlyInteger?: boolean } = {}) =>
    define<Numeric>(
      'isNumeric',
      { onlyInteger },
      options,
      (value) => (onlyInteger ? isInteger(value) : isDecimal(value)) || 'must be a number.',
    ),
)

interface IsInRange {
  (
    min: number | bigint,
    max: number | bigint,
    options?: TestOptions,
  ): TestFunction<Maybe<number | bigint>>
  (min: Date | number, max: Date | number, options?: TestOptions): TestFunction<Maybe<Date>>
}

type End = number | bigint | Date

/**
 * Passes numbers, bigints or Dates between the ends, which are included. An end may be infinite.
 *
 * @example isInRange(0, Infinity) // "must be at least 0."
 */
export const isInRange: IsInRange = /* @__PURE__ */ maker(
  'isInRange',
  (min: End, max: End, options?: TestOptions) => {
    const isForDates = isA(min, 'Date') || isA(max, 'Date')
    const isRightType = (value: unknown): value is End =>
      isForDates ? isA(value, 'Date') : typeof value === 'number' || typeof value === 'bigint'
    const text =
      max === Infinity
        ? 'must be at least {min}.'
        : min === -Infinity
          ? 'must be at most {max}.'
          : 'must be between {min} and {max}.'
    return define<unknown>(
      'isInRange',
      { min, max },
      options,
      (value) => (isRightType(value) && value >= min && value <= max) || text,
    )
  },
)
