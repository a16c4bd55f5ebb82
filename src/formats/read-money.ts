import { checkSigns, takesDot } from './currency-signs.js'
import type { Parsed, ParseError } from './format.js'
import { hasData } from './locale-data.js'
import { notANumber, toLatin, toNumber, toPlain } from './number-text.js'
import { refuse } from './read-text.js'

export interface Currency {
  /** From ISO 4217, in capitals. */
  code: string
  decimals: number
}

/** A minus or a bracket may stand on either side of a currency's sign. */
const BEFORE = /^([(+-]?) ?(.*?) ?([(+-]?) ?$/
const AFTER = /^ ?(\)?) ?(.*?) ?(\)?)$/
/** From the first digit to the last, with a mark at either end, or the dash of `12,-` and `12:-`. */
const AMOUNT = /([.,٫]?\d(?:.*\d)?(?:[.,:](?:--?|—)|[.,])?)/
/** Banks write `20.00-`. Without the cents, the dash may be that of `20,-`. */
const TRAILING_MINUS = /^(.*\d[.,]\d\d)-(?!.*\d)/

const writers = /* @__PURE__ */ new Map<string, Intl.NumberFormat>()

/** Writes a currency's amounts in a locale, unrounded. */
export function moneyWriter(currency: string, locale: string): Intl.NumberFormat {
  const writer =
    writers.get(currency + locale) ??
    new Intl.NumberFormat(locale, { style: 'currency', currency, maximumFractionDigits: 20 })
  writers.set(currency + locale, writer)
  return writer
}

/** How many decimals a number needs. */
export function decimalsOf(value: number): number {
  const [digits = '', exponent = 0] = String(value).split('e')
  return (digits.split('.')[1]?.length ?? 0) - +exponent
}

/** Reads an amount in HTML's notation. */
export function toAmount(plain: string, { decimals: max }: Currency): Parsed<number> {
  const parsed = toNumber(plain)
  if ('error' in parsed) return parsed
  // Spare zeros change nothing, unless they may be thousands: `1.500` is 1500 to a German.
  const mayBeGrouped = max < 3 && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(plain)
  if (decimalsOf(parsed.value) <= max && !mayBeGrouped) return parsed
  return max
    ? refuse('tooManyDecimals', `must have at most ${max} decimals.`, { max })
    : refuse('noDecimals', 'must have no decimals.')
}

/** `toPlain`, for money. Austria groups it with dots, and other numbers with spaces. */
function toPlainAmount(amount: string, code: string, locale: string): string | ParseError {
  const [, mark] = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(amount) ?? []
  const parts = mark && hasData(locale) ? moneyWriter(code, locale).formatToParts(1e6) : []
  const isGrouped = parts.some(({ type, value }) => type === 'group' && value === mark)
  return toPlain(isGrouped ? amount.replace(/\D/, '') : amount, locale)
}

/** Reads an amount as a person wrote it. Every character must be accounted for. */
export function readMoney(text: string, currency: Currency, locale: string): Parsed<number> {
  const { code } = currency
  const latin = toLatin(text, locale).replace(TRAILING_MINUS, '-$1')
  const [before = '', typed, after = ''] = latin.split(AMOUNT)
  if (!typed) return notANumber()
  const [, outer = '', prefix = '', inner = ''] = BEFORE.exec(before) ?? []
  const [, innerEnd = '', suffix = '', outerEnd = ''] = AFTER.exec(after) ?? []
  const around = outer + inner + innerEnd + outerEnd
  if (!['', '+', '-', '()'].includes(around)) return notANumber()
  const wrongSign = checkSigns([prefix, suffix], code, locale)
  if (wrongSign) return wrongSign

  let amount = typed.replace(/:\D+$/, '').replace(/([.,])[-—]+$/, (_, mark: string) => `${mark}0`)
  // The dot of `Rs.50` ends the sign, and that of `$.50` starts the cents.
  if (amount[0] === '.' && /[\p{L}/]$/u.test(before)) {
    if (!takesDot(prefix, code, locale)) return notANumber()
    amount = amount.slice(1)
  }
  // On a Swiss or a German price tag, the dash of `-.50` and `-,50` is a zero.
  if (before.endsWith('-') && (amount[0] === ',' || (amount[0] === '.' && code === 'CHF'))) {
    const error = 'is ambiguous: write a zero before the decimal mark.'
    return refuse('missingZero', error)
  }
  const plain = toPlainAmount(amount, code, locale)
  if (typeof plain !== 'string') return plain
  return toAmount(around === '-' || around === '()' ? `-${plain}` : plain, currency)
}
