import fc from 'fast-check'
import { asPercent } from 'use-vet/core'
import { expect, test } from 'vitest'
import { LOCALES, NO_DATA, read, SEEDED } from './support.js'

test.each([
  ['en', '12.5%', 0.125],
  ['en', '12.5', 0.125],
  ['en', '0.5', 0.005],
  ['en', '1.1%', 0.011],
  ['en', '-7 %', -0.07],
  ['en', '1,250%', 12.5],
  ['en', '1e2%', 1],
  ['en', '-0%', 0],
  ['de', '12,125 %', 0.12125],
  ['tr', '-%12,5', -0.125],
  ['ja', '１２．５％', 0.125],
  ['ar-EG', '١٢٫٥٪\u061c', 0.125],
])('in %s, %s is %d', (locale, text, value) => {
  expect(read(asPercent(), text, locale)).toBe(value)
})

test.each([
  ['en', '%', 'isNumeric'],
  ['en', '%5%', 'isNumeric'],
  ['en', '5%%', 'isNumeric'],
  ['en', '1%5', 'isNumeric'],
  ['en', '5‰', 'isNumeric'],
  ['en', '$5', 'isNumeric'],
  ['fr', '1.234 %', 'ambiguousNumber'],
  ['en', '1e999%', 'numberTooLarge'],
  ['en', '33.3333333333333333333%', 'tooManyDigits'],
  ['en', '10%\n20%', 'severalCells'],
  ['en', '', 'isNotEmpty'],
])('in %s, %j is refused with %s', (locale, text, code) => {
  expect(read(asPercent(), text, locale)).toBe(code)
})

test('blank is null when optional, and null is blank', () => {
  const format = asPercent({ optional: true })
  expect([read(format, ' '), format.format(null, { locale: 'en' })]).toEqual([null, ''])
})

test("writes a share the locale's way", () => {
  const texts = ['en', 'de', 'tr'].map((locale) => asPercent().format(0.575, { locale }))
  expect(texts).toEqual(['57.5%', '57,5 %', '%57,5'])
})

test('a number input holds the percentage, in HTML notation', () => {
  expect(asPercent().format(0.07125, { locale: 'de', inputType: 'number' })).toBe('7.125')
  expect(read(asPercent(), '7.125', 'de', 'number')).toBe(0.07125)
})

test('no percentage with two decimals gathers dust, read or written', () => {
  const format = asPercent()
  const dusty = Array.from({ length: 10_001 }, (_, points) => points).filter((points) => {
    const [text, share] = [`${points / 100}%`, points / 10_000]
    return read(format, text) !== share || format.format(share, { locale: 'en' }) !== text
  })
  expect(dusty).toEqual([])
})

test('a share reads back in every locale', () => {
  const shares = fc
    .oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1e5),
    )
    .map((value) => value || 0)
  const inputTypes = fc.constantFrom('text', 'number')
  fc.assert(
    fc.property(
      shares,
      fc.constantFrom(...LOCALES, NO_DATA),
      inputTypes,
      (value, locale, inputType) => {
        const text = asPercent().format(value, { locale, inputType })
        expect(read(asPercent(), text, locale, inputType)).toBe(value)
      },
    ),
    { ...SEEDED, numRuns: 2000 },
  )
})
