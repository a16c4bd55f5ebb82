import { isA } from '../data/kinds.js'
import { asNumber } from './as-number.js'
import type { Format } from './format.js'
import { htmlDate } from './html-date.js'

const text: Format<unknown> = {
  parse: (value) => ({ value }),
  format: (value) => (typeof value === 'object' || value === undefined ? '' : String(value)),
}

const INVALID = { error: 'is invalid.', code: 'invalid' }

const boolean: Format<unknown> = {
  ...text,
  parse: (typed) =>
    /^(true|false|on|1|0)$/.test(typed) ? { value: !/^[f0]/.test(typed) } : INVALID,
}

const bigint: Format<unknown> = {
  ...text,
  parse: (typed) =>
    /^\s*-?\d{1,1000}\s*$/.test(typed)
      ? { value: BigInt(typed) }
      : { error: 'must be a whole number.', code: 'isAnInteger' },
}

/** Text must not take the place of a list or an object. */
const none: Format<unknown> = { ...text, parse: () => INVALID }

const number = /* @__PURE__ */ asNumber()
const date = /* @__PURE__ */ htmlDate()

/** The format of an attribute that was given none, from a value of its type if one is known. */
export const impliedFormat = (example: unknown, inputType = ''): Format<unknown> => {
  if (example == null) return /^(number|range)$/.test(inputType) ? number : text
  if (typeof example === 'string') return text
  if (typeof example === 'number') return number
  if (isA(example, 'Date')) return date
  return typeof example === 'boolean' ? boolean : typeof example === 'bigint' ? bigint : none
}

/** A format that also takes some fixed texts, as themselves. */
export const orWords = (words: readonly string[], format: Format<unknown>): Format<unknown> => ({
  parse: (typed, context) =>
    words.includes(typed) ? { value: typed } : format.parse(typed, context),
  format: (value, context) => (typeof value === 'string' ? value : format.format(value, context)),
})
