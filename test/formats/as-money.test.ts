import fc from 'fast-check'
import { asMoney, createVet } from 'use-vet/core'
import { expect, test } from 'vitest'
import { LOCALES, NO_DATA, read, SEEDED } from './support.js'

const CURRENCIES = 'USD EUR JPY KWD CHF INR CAD MXN SEK DKK GBP BRL CNY ZAR XOF CVE'.split(' ')

test.each([
  ['en', 'USD', '$1,234.50', 1234.5],
  ['en', 'USD', '1234.5', 1234.5],
  ['en', 'USD', '$.50', 0.5],
  ['en', 'USD', '$ 5.', 5],
  ['en', 'USD', '5$', 5],
  ['en', 'USD', 'usd 5', 5],
  ['en', 'usd', 'US$5', 5],
  ['en', 'USD', '5 US dollars', 5],
  ['en', 'USD', '12.5000', 12.5],
  ['en', 'USD', '＄１２', 12],
  ['en', 'USD', '+$5', 5],
  ['en', 'USD', '-$5', -5],
  ['en', 'USD', '$−5', -5],
  ['en', 'USD', '-.50', -0.5],
  ['en', 'USD', '($20.00)', -20],
  ['en', 'USD', '$ (20.00)', -20],
  ['en', 'USD', '(20.00) USD', -20],
  ['en', 'USD', '($0.00)', 0],
  ['en', 'USD', '$20.00-', -20],
  ['de', 'EUR', '1.234,50- €', -1234.5],
  ['en', 'EUR', '1.234,50 €', 1234.5],
  ['en', 'EUR', '12,-', 12],
  ['en', 'EUR', '1.234,-', 1234],
  ['de', 'EUR', '-12,-- €', -12],
  ['de', 'EUR', '1.234', 1234],
  ['de', 'EUR', '12 Euro', 12],
  ['de-AT', 'EUR', '€ 1.234', 1234],
  ['nl', 'EUR', '€ -1.234,50', -1234.5],
  ['fr', 'EUR', '(1\u202f234,50\u00a0€)', -1234.5],
  ['de-CH', 'CHF', 'CHF-1’234.50', -1234.5],
  ['de-CH', 'CHF', 'Fr. 12.–', 12],
  ['en-IN', 'INR', '₹12,34,567.50', 1234567.5],
  ['en-IN', 'INR', 'Rs.50', 50],
  ['ja', 'JPY', '¥1,234', 1234],
  ['ja', 'JPY', '１，２３４円', 1234],
  ['en', 'JPY', '1,234.00', 1234],
  ['en', 'KWD', 'KWD 1.234', 1.234],
  ['en', 'KWD', '1,234', 1234],
  ['ar-KW', 'KWD', '١٫٢٣٤ د.ك', 1.234],
  ['en-CA', 'CAD', '$5', 5],
  ['en-CA', 'USD', 'US$5', 5],
  ['en-CA', 'USD', '$5 USD', 5],
  ['fr-CA', 'USD', '5 $ US', 5],
  ['en-GB', 'USD', '$5', 5],
  ['es-MX', 'MXN', '$1,234.50', 1234.5],
  ['es-MX', 'MXN', 'MX$5', 5],
  ['sv', 'SEK', '1 234:-', 1234],
  ['sv', 'SEK', '−12,50 kr', -12.5],
  ['da', 'DKK', 'kr.50', 50],
  ['da', 'DKK', '50 Kr', 50],
  ['en', 'NOK', 'kr 50,-', 50],
])('in %s and %s, %s is %d', (locale, currency, text, value) => {
  expect(read(asMoney({ currency }), text, locale)).toBe(value)
})

test.each([
  ['en', 'USD', '€5', 'wrongCurrency'],
  ['en', 'USD', '5 EUR', 'wrongCurrency'],
  ['en', 'USD', 'CA$5', 'wrongCurrency'],
  ['en', 'USD', '$5 CAD', 'wrongCurrency'],
  ['en', 'USD', '50¢', 'wrongCurrency'],
  ['sv', 'EUR', '5 kr', 'wrongCurrency'],
  ['en', 'EUR', '5 kr', 'wrongCurrency'],
  ['en-CA', 'USD', '$5', 'ambiguousCurrency'],
  ['es-MX', 'USD', '$5', 'ambiguousCurrency'],
  ['en-US', 'CAD', '$5', 'ambiguousCurrency'],
  ['sv', 'NOK', '5 kr', 'ambiguousCurrency'],
  ['ja', 'CNY', '¥5', 'ambiguousCurrency'],
  ['en', 'USD', '$1.005', 'tooManyDecimals'],
  ['en', 'USD', '1.500', 'tooManyDecimals'],
  ['en', 'USD', '1e-7', 'tooManyDecimals'],
  ['de', 'EUR', '1,000 €', 'tooManyDecimals'],
  ['en', 'KWD', '1.2345', 'tooManyDecimals'],
  ['en', 'JPY', '¥1.5', 'noDecimals'],
  ['en', 'JPY', '1.000', 'noDecimals'],
  ['fr', 'EUR', '1.234 €', 'ambiguousNumber'],
  ['de-CH', 'CHF', 'Fr. –.50', 'missingZero'],
  ['de', 'EUR', '-,50 €', 'missingZero'],
  ['en', 'USD', '$90071992547409.93', 'tooManyDigits'],
  ['en', 'USD', '$100\t$200', 'severalCells'],
  ['en', 'USD', '$\t200', 'severalCells'],
  ['en', 'USD', '100\n200', 'severalCells'],
  ['en', 'USD', ' ', 'isNotEmpty'],
])('in %s and %s, %j is refused with %s', (locale, currency, text, code) => {
  expect(read(asMoney({ currency }), text, locale)).toBe(code)
})

test.each(
  '$|$ -|(5|5)|(-5)|-(5)|--5|-$-5|5-|$5k|$1.5M|5%|$5 $6|$5-10|1.50-2.50|-5.00-|USD.50|5..|1.50,-|about 5|()5'.split(
    '|',
  ),
)('%s is no amount', (text) => {
  expect(read(asMoney({ currency: 'USD' }), text)).toBe('isNumeric')
})

test('a refusal commits nothing and says why', () => {
  const formats = { price: asMoney({ currency: 'USD' }) }
  const store = createVet({ price: 1 }, { locale: 'en-CA', formats })
  const errors = ['€5', '$5', '5.125'].map((text) => {
    store.vetText('price', text)
    return store.getState().vetErrors.price?.[0]
  })
  expect(errors).toEqual([
    'Price must be in USD.',
    'Price has an ambiguous currency sign: write USD, or no sign.',
    'Price must have at most 2 decimals.',
  ])
  expect(store.getState().model.price).toBe(1)
})

test('blank is null when optional, and null is blank', () => {
  const format = asMoney({ currency: 'USD', optional: true })
  expect([read(format, ' \n'), format.format(null, { locale: 'en' })]).toEqual([null, ''])
})

test.each([undefined, {}, { currency: '$' }, { currency: 'dollars' }])('%j throws', (options) => {
  expect(() => asMoney(options as never)).toThrow("asMoney needs a currency's code")
})

test.each([
  ['en', 'USD', 1234.5, '$1,234.50'],
  ['en', 'USD', -0, '$0.00'],
  ['en', 'USD', 0.1 + 0.2, '$0.30'],
  ['en', 'USD', 1.005, '$1.005'],
  ['de', 'EUR', -1234.5, '-1.234,50 €'],
  ['en-CA', 'USD', 5, 'US$5.00'],
  ['en', 'JPY', 1234, '¥1,234'],
  ['pt-CV', 'CVE', 12.5, '12,50 CVE'],
])('in %s and %s, %d is written %s', (locale, currency, value, text) => {
  expect(asMoney({ currency }).format(value, { locale })).toBe(text)
})

test('a number input holds HTML notation, with the same limit on decimals', () => {
  const format = asMoney({ currency: 'EUR' })
  expect(format.format(1234.5, { locale: 'de', inputType: 'number' })).toBe('1234.5')
  expect(read(format, '1.25', 'de', 'number')).toBe(1.25)
  expect(read(format, '1.255', 'de', 'number')).toBe('tooManyDecimals')
})

const cases = fc
  .record({
    locale: fc.constantFrom(...LOCALES, 'fr-CH', 'ar-KW', 'pt-CV', 'fy', NO_DATA),
    currency: fc.constantFrom(...CURRENCIES),
    units: fc.oneof(fc.integer({ min: -2e6, max: 2e6 }), fc.integer({ min: -1e14, max: 1e14 })),
  })
  .map(({ locale, currency, units }) => {
    const decimals = { JPY: 0, XOF: 0, KWD: 3 }[currency] ?? 2
    return { locale, currency, value: Number(`${units}e-${decimals}`) }
  })

test('an amount reads back in every locale and currency', () => {
  fc.assert(
    fc.property(cases, ({ locale, currency, value }) => {
      const format = asMoney({ currency })
      expect(read(format, format.format(value, { locale }), locale)).toBe(value)
    }),
    { ...SEEDED, numRuns: 2000 },
  )
})

test('what Intl writes is read, with a symbol or a code, a minus or brackets', () => {
  const styles = fc.record({
    currencyDisplay: fc.constantFrom('symbol', 'code'),
    currencySign: fc.constantFrom('standard', 'accounting'),
  })
  fc.assert(
    fc.property(cases, styles, ({ locale, currency, value }, style) => {
      fc.pre(LOCALES.includes(locale) && currency !== 'CVE')
      const text = value.toLocaleString(locale, { style: 'currency', currency, ...style })
      expect(read(asMoney({ currency }), text, locale)).toBe(value)
    }),
    { ...SEEDED, numRuns: 2000 },
  )
})

test("what a locale writes for one currency is never read as another's", () => {
  fc.assert(
    fc.property(cases, fc.constantFrom(...CURRENCIES), ({ locale, currency, value }, other) => {
      fc.pre(other !== currency)
      const text = asMoney({ currency }).format(value, { locale })
      expect(read(asMoney({ currency: other }), text, locale)).toBeTypeOf('string')
    }),
    SEEDED,
  )
})
