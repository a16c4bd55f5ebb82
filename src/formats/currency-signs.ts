/** Which signs stand for a currency. That depends on the locale: `$` is not USD in Canada. */
import { toAscii } from './characters.js'
import type { ParseError } from './format.js'
import { hasData } from './locale-data.js'
import { notANumber } from './number-text.js'
import { refuse } from './read-text.js'

type Display = 'symbol' | 'narrowSymbol' | 'name'

interface Signs {
  /** The keys of those that can mean no other currency in the locale. */
  certain: string[]
  /** Those that are used elsewhere, or are shared by several currencies, as they are spelled. */
  shared: string[]
}

/** What people write and Intl does not. */
const CUSTOMARY: Readonly<Record<string, readonly string[]>> = {
  CHF: ['Fr.', 'SFr.'],
  CNY: ['元', 'RMB'],
  INR: ['Rs.'],
  JPY: ['円'],
  KRW: ['원'],
  RUB: ['руб.', 'р.'],
}

/** One of each plural form, in the languages that have most. */
const COUNTS = [1, 2, 5, 11, 100]

const signsByLocale = /* @__PURE__ */ new Map<string, Signs>()
const symbolsByLocale = /* @__PURE__ */ new Map<string, Set<string>>()

/** What spellings of one sign share. A single letter keeps its case, since `12k` is no 12 kyat. */
function keyOf(sign: string): string {
  const key = toAscii(sign.normalize('NFKC')).replace(/[. \p{Cf}]/gu, '')
  return key.length > 1 ? key.toLowerCase() : key
}

function signOf(currency: string, locale: string, currencyDisplay: Display, count = 1): string {
  const options = { currency, currencyDisplay, minimumFractionDigits: 0 }
  const parts = new Intl.NumberFormat(locale, { style: 'currency', ...options }).formatToParts(
    count,
  )
  return parts.filter(({ type }) => type === 'currency').at(-1)?.value ?? currency
}

function signsOf(currency: string, locale: string): Signs {
  let signs = signsByLocale.get(currency + locale)
  if (!signs) {
    const [symbol, country] = [signOf(currency, locale, 'symbol'), currency.slice(0, 2)]
    const narrow = signOf(currency, 'en', 'narrowSymbol')
    const names = COUNTS.map((count) => signOf(currency, locale, 'name', count))
    const local = signOf(currency, locale, 'narrowSymbol')
    const english = signOf(currency, 'en', 'symbol')
    signs = {
      certain: [currency, symbol, country + narrow, narrow + country, ...names].map(keyOf),
      shared: [symbol, local, narrow, english, ...(CUSTOMARY[currency] ?? [])],
    }
    signsByLocale.set(currency + locale, signs)
  }
  return signs
}

/** The keys of every currency's code and sign. It takes a while, so it is asked last. */
function symbolsIn(locale: string, display: Display = 'symbol'): Set<string> {
  let symbols = symbolsByLocale.get(locale + display)
  if (!symbols) {
    const both = (code: string) => [code, signOf(code, locale, display)].map(keyOf)
    symbols = new Set(Intl.supportedValuesOf('currency').flatMap(both))
    symbolsByLocale.set(locale + display, symbols)
  }
  return symbols
}

/** Whether this is some currency's sign. The `K` of `5K` is more often a thousand. */
function isSign(key: string, locale: string): boolean {
  if (/^[a-z]{0,3}\p{Sc}[a-z]{0,2}$/u.test(key) || symbolsIn(locale).has(key)) return true
  return key.length > 1 && symbolsIn('en', 'narrowSymbol').has(key)
}

const signLocale = (locale: string) => (hasData(locale) ? locale : 'en')

/** Whether the currency has this sign with a dot after it, as in `Rs.500`. */
export function takesDot(sign: string, currency: string, locale: string): boolean {
  const { shared } = signsOf(currency, signLocale(locale))
  return shared.some((one) => one.endsWith('.') && keyOf(one) === keyOf(sign))
}

/** Why the signs around an amount do not stand for this currency, if they do not. */
export function checkSigns(typed: string[], currency: string, tag: string): ParseError | undefined {
  const locale = signLocale(tag)
  const { certain, shared } = signsOf(currency, locale)
  const keys = typed.filter(Boolean).map(keyOf)
  if (keys.includes('')) return notANumber()

  const other = keys.find((key) => !certain.includes(key) && !shared.map(keyOf).includes(key))
  if (other) {
    return isSign(other, locale)
      ? refuse('wrongCurrency', `must be in ${currency}.`, { currency })
      : notANumber()
  }
  // The code of `$20 USD` says which dollar it is.
  if (keys.some((key) => certain.includes(key))) return undefined
  if (!keys.some((key) => symbolsIn(locale).has(key))) return undefined
  const error = `has an ambiguous currency sign: write ${currency}, or no sign.`
  return refuse('ambiguousCurrency', error, { currency })
}
