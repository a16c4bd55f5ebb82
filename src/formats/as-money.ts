import type { Format } from './format.js'
import { hasData } from './locale-data.js'
import { fromPlain } from './number-text.js'
import { type Currency, decimalsOf, moneyWriter, readMoney, toAmount } from './read-money.js'
import { holdsHtmlNotation, readText } from './read-text.js'

/** Options of `asMoney`. */
export interface MoneyOptions {
  /** An ISO 4217 code, such as `'USD'`. */
  currency: string
  /** Reads blank text as `null`. Without it, blank text is an error. */
  optional?: boolean | undefined
}

function currencyOf(code: unknown): Currency {
  if (typeof code !== 'string' || !/^[a-z]{3}$/i.test(code)) {
    throw new TypeError("use-vet: asMoney needs a currency's code, as in { currency: 'USD' }.")
  }
  const { minimumFractionDigits = 2 } = moneyWriter(code, 'en').resolvedOptions()
  return { code: code.toUpperCase(), decimals: minimumFractionDigits }
}

/** Writes an amount the locale's way if that reads back, and otherwise as a number and a code. */
function writeMoney(value: number, currency: Currency, locale: string): string {
  const { code, decimals } = currency
  // A sum such as 0.1 + 0.2 loses its dust. Decimals that the model really has are not hidden.
  const amount = (decimalsOf(value) > decimals ? +value.toPrecision(15) : value) || 0
  const plain = moneyWriter(code, 'en')
    .format(Math.abs(amount))
    .replace(/^\D+|,/g, '')
  const coded = (digits: string) => `${amount < 0 ? '-' : ''}${fromPlain(digits, locale)} ${code}`
  // Engines disagree on the kind of space, which would break hydration.
  const own = hasData(locale) ? moneyWriter(code, locale).format(amount).replace(/\s/g, ' ') : ''
  if (decimalsOf(amount) > decimals) return own || coded(plain)

  function readsBack(text: string): boolean {
    const parsed = readText(text, false, (typed) => readMoney(typed, currency, locale))
    return 'value' in parsed && parsed.value === amount
  }
  // Where the locale's marks are unknown, a fourth decimal tells three from a thousand.
  return [own, coded(plain), coded(`${plain}0`)].find(readsBack) ?? coded(plain)
}

/**
 * Reads money as people type it: `$1,234.50`, `1.234,50 €`, `($20.00)`, `12,-`. The value is in the
 * main unit, not in cents. Another currency's sign is an error, and so are too many decimals.
 *
 * @example
 * useVet({ price: 19.9 }, { locale: 'de', formats: { price: asMoney({ currency: 'EUR' }) } })
 */
export function asMoney(options: MoneyOptions & { optional?: false | undefined }): Format<number>
export function asMoney(options: MoneyOptions): Format<number | null>
export function asMoney(options: MoneyOptions): Format<number | null> {
  const currency = currencyOf(options?.currency)
  return {
    parse: (text, { locale, inputType }) =>
      readText(text, options.optional, (typed) =>
        holdsHtmlNotation(inputType)
          ? toAmount(typed, currency)
          : readMoney(typed, currency, locale),
      ),

    format(value: unknown, { locale, inputType }) {
      if (typeof value === 'string') return value
      if (typeof value !== 'number' || !Number.isFinite(value)) return ''
      return holdsHtmlNotation(inputType) ? String(value) : writeMoney(value, currency, locale)
    },
  }
}
