/** Built-in tests for text. None of their patterns can backtrack, so a pasted megabyte is safe. */
import type { TestOptions } from '../core/index.js'
import { define, maker, type Maybe } from './define.js'

const countCodePoints = (text: string): number => {
  let count = 0
  for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) count++
  return count
}

/** Passes text by its code points, and lists by their rows. The ends are included. */
export const hasLengthInRange = /* @__PURE__ */ maker(
  'hasLengthInRange',
  (min: number, max: number, options?: TestOptions) =>
    define<Maybe<string | readonly unknown[]>>(
      'hasLengthInRange',
      { min, max },
      options,
      (value) => {
        const isList = Array.isArray(value)
        const length = isList
          ? value.length
          : typeof value === 'string'
            ? countCodePoints(value)
            : NaN
        if (length >= min && length <= max) return true
        const onlyMin = max === Infinity ? 'at least {min}' : min === max && 'exactly {min}'
        const range = onlyMin || 'between {min} and {max}'
        const plural = onlyMin && min === 1 ? '' : 's'
        return isList
          ? { text: `must have ${range} item${plural}.`, params: { unit: 'items' } }
          : { text: `must be ${range} character${plural} long.`, params: { unit: 'characters' } }
      },
    ),
)

/** Blanks, invisible characters, and the marks of a link or a list: `mailto:`, `<…>`, a comma. */
const NOT_IN_EMAIL = /[\s\p{Cc}\p{Cf},;:<>()]/u

const looksLikeEmail = (text: string): boolean => {
  const at = text.indexOf('@', 1)
  const dot = text.indexOf('.', at + 2)
  return (
    at > 0 &&
    dot > 0 &&
    dot < text.length - 2 &&
    !text.includes('@', at + 1) &&
    !NOT_IN_EMAIL.test(text)
  )
}

/** Passes something, `@`, something, a dot and two or more characters, with no white space, and no second address. */
export const isEmailAddress = /* @__PURE__ */ maker('isEmailAddress', (options?: TestOptions) =>
  define<Maybe<string>>(
    'isEmailAddress',
    {},
    options,
    (value) =>
      (typeof value === 'string' && looksLikeEmail(value)) || 'must be a valid email address.',
  ),
)

/** Passes `a-z`, `0-9`, `_` and `-`, with a letter or digit at both ends. */
export const isUriFriendly = /* @__PURE__ */ maker('isUriFriendly', (options?: TestOptions) =>
  define<Maybe<string>>(
    'isUriFriendly',
    {},
    options,
    (value) =>
      (typeof value === 'string' && !/^$|^[_-]|[^a-z0-9_-]|[_-]$/.test(value)) ||
      'must contain only lower-case alphanumeric characters, underscores, and dashes.',
  ),
)

/** Passes text that matches. The `g` and `y` flags carry nothing from one value to the next. */
export const hasFormat = /* @__PURE__ */ maker(
  'hasFormat',
  (pattern: RegExp, options?: TestOptions) =>
    define<Maybe<string>>(
      'hasFormat',
      { pattern: String(pattern) },
      options,
      (value) => (typeof value === 'string' && value.search(pattern) >= 0) || 'is invalid.',
    ),
)
