/** Between a locale's numbers and plain ones, which are in HTML's notation: `-1234.5`. */
import { remembered } from '../data/collections.js'
import { toAscii } from './characters.js'
import type { Parsed, ParseError } from './format.js'
import { numberLocale } from './locale-data.js'
import { refuse } from './read-text.js'

/** Sign, whole part, last mark, the digits after that mark, exponent. */
const TYPED = /^([+-]?) ?([\d.,' ]*?)(?:([.,٫])(\d*))?(e[+-]?\d+)?$/i
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
/** Thousands with one kind of mark, or India's lakhs and crores. */
const GROUPED = /^[1-9](\d{0,2}([.,' ])(\d{3}\2)*|\d?,(\d\d,)+)\d{3}$/

/** For each locale: its digits from 0 to 9, then its decimal mark. */
const symbolsByLocale = /* @__PURE__ */ new Map<string, string[]>()

const symbolsOf = (locale: string): string[] =>
  remembered(symbolsByLocale, locale, () => {
    const { format } = new Intl.NumberFormat(numberLocale(locale) ?? 'en')
    return [...Array.from({ length: 10 }, (_, digit) => format(digit)), [...format(0.5)][1] ?? '.']
  })

/** `toAscii`, and the Chinese numerals that are a locale's digits without being digits to Unicode. */
export const toLatin = (text: string, locale: string): string => {
  const symbols = symbolsOf(locale)
  return toAscii([...text].map((char) => '0123456789'[symbols.indexOf(char)] ?? char).join(''))
}

/** Rewrites a number from HTML's notation in the locale's digits and decimal mark. */
export const fromPlain = (plain: string, locale: string): string => {
  const symbols = symbolsOf(locale)
  return plain.replace(/[\d.]/g, (char) => symbols[char === '.' ? 10 : +char] ?? char)
}

/** Rewrites typed text in HTML's notation. Text that is no number comes back as no number. */
export const toPlain = (text: string, locale: string): string | ParseError => {
  const symbols = symbolsOf(locale)
  const [, sign = '', whole = '', mark = '', fraction = '', exponent = ''] =
    TYPED.exec(toLatin(text, locale).replace(/[’‘ʼ٬]/g, "'")) ?? []
  const digits = whole.replace(/\D/g, '')

  const known = numberLocale(locale)
  const isDecimal = known && whole === digits && mark === symbols[10]
  if (GROUPED.test(whole + mark + fraction) && !isDecimal) {
    // Only the locale can tell what the one mark of `1,234` is.
    const sample = known ? (1234567.8).toLocaleString(known, { numberingSystem: 'latn' }) : ''
    if (whole !== digits || sample.includes(`${mark}567`)) {
      return sign + digits + fraction + exponent
    }
    if (!sample.endsWith(`${mark}8`)) {
      const example = `1234${symbols[10]}5`
      return refuse('ambiguousNumber', `is ambiguous: write it like 1234 or ${example}.`, {
        example,
      })
    }
  }
  const isWhole = whole === digits || (GROUPED.test(whole) && !whole.includes(mark))
  return isWhole ? `${sign}${digits}.${fraction}${exponent}` : ''
}

const significantDigits = (plain: string): string =>
  plain.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '')

export const notANumber = (): ParseError => refuse('isNumeric', 'must be a number.')

export const toNumber = (plain: string): Parsed<number> => {
  if (!PLAIN.test(plain)) return notANumber()
  // JSON has no negative zero.
  const value = Number(plain) || 0
  if (!Number.isFinite(value)) return refuse('numberTooLarge', 'is too large.')
  return significantDigits(plain) === significantDigits(String(value))
    ? { value }
    : refuse('tooManyDigits', 'has too many digits to keep exactly.')
}
