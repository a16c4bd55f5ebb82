import fc from 'fast-check'
import { asDate } from 'use-vet/core'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { inZone, LOCALES, read, SEEDED, ZONES } from './support.js'

beforeEach(() => void vi.setSystemTime('2026-06-15T08:00Z'))
afterEach(() => void vi.useRealTimers())

const past = asDate({ shortYears: 'past' })
const nearest = asDate({ shortYears: 'nearest' })

describe.each(ZONES)('in %s', (zone) => {
  inZone(zone)
  test.each([
    ['1.1.00', '2000-01-01', '2000-01-01'],
    ['15.6.26', '2026-06-15', '2026-06-15'],
    ['16.6.26', '1926-06-16', '2026-06-16'],
    ['1.1.27', '1927-01-01', '2027-01-01'],
    ['31.12.75', '1975-12-31', '2075-12-31'],
    ['1.1.76', '1976-01-01', '1976-01-01'],
    ['1.1.2080', '2080-01-01', '2080-01-01'],
  ])('%s is %s in the past, and %s at the nearest', (text, ...days) => {
    expect([read(past, text, 'de'), read(nearest, text, 'de')]).toEqual(days)
  })
})

test('without the option, a short year is refused', () => {
  expect(read(asDate(), '10.03.24', 'de')).toBe('fourDigitYear')
})

test('an unknown rule throws', () => {
  expect(() => asDate({ shortYears: true as never })).toThrow("must be 'past' or 'nearest'")
})

test.each([
  ['en-US', '3/10/24'],
  ['en-US', '03-10-24'],
  ['en-GB', '10/03/24'],
  ['en-GB', '10 3 24'],
  ['en-GB', 'Sun 10/03/24'],
  ['en', '10-Mar-24'],
  ['en', '10Mar24'],
  ['en', 'March 10th, 24'],
  ['en', "Sun, Mar 10 '24"],
  ['en-CA', '10 Mar 24'],
  ['de', '10. 3. 24'],
  ['ru', '10 марта 24 г.'],
  ['ja', '２４／３／１０'],
  ['ko', '24. 3. 10.'],
  ['en-GB', '24年3月10日'],
  ['ar-EG', '١٠\u200f/٣\u200f/٢٤'],
])('in %s, %s is 10 March 2024', (locale, text) => {
  expect(read(past, text, locale)).toBe('2024-03-10')
})

test.each([
  '10.03.24 15:00',
  '15:00 10.03.24',
  '10.03.24 15h00',
  '10 Mar 24 15.00',
  'Mar 10 24 3 pm',
  '10.03.24 16:00 +0100',
])('%s has a time too', (text) => {
  const format = asDate({ shortYears: 'past', time: true, utc: true })
  expect(read(format, text, 'de')).toBe('2024-03-10T15:00')
})

test.each([
  ['en', '3/10/24', 'ambiguousDate'],
  ['en', '24-03-10', 'ambiguousYear'],
  ['en-US', '24/03/10', 'ambiguousYear'],
  ['en-CA', '03/10/24', 'ambiguousYear'],
  ['sv', '24-03-10', 'ambiguousYear'],
  ['hu', '24. márc. 10.', 'ambiguousYear'],
  ['de', '32.01.24', 'noSuchDay'],
  ['de', '29.02.23', 'noSuchDay'],
  ['en', '30 Feb 24', 'noSuchDay'],
  ['en', 'Mon 10 Mar 24', 'wrongWeekday'],
  ['de', '25.12.2', 'incompleteYear'],
  ['de', '25.12.202', 'incompleteYear'],
  ['de', '25.12.', 'incompleteYear'],
  ['en', '10 Mar 2', 'incompleteYear'],
  ['en', 'Mar 10', 'incompleteYear'],
  ['ja', '6年3月10日', 'incompleteYear'],
  ['lv', '24. gada 10. marts', 'ambiguousYear'],
  ['ky', '10/3/24', 'fourDigitYear'],
  ['th', '10/3/67', 'fourDigitYear'],
  ['en-GB', '6年3月10日', 'incompleteYear'],
  ['de', '10\t03\t24', 'severalCells'],
])('in %s, %j is refused with %s', (locale, text, code) => {
  expect(read(past, text, locale)).toBe(code)
})

test("a locale's own short date is read right, or refused with a reason", () => {
  const days = fc.integer({ min: -15_000, max: 20_000 }).map((day) => new Date(day * 86_400_000))
  const locales = LOCALES.filter((locale) => !locale.includes('-u-'))
  const months = fc.constantFrom('numeric', '2-digit', 'short', 'long')
  fc.assert(
    fc.property(days, fc.constantFrom(...locales), months, (day, locale, month) => {
      const options = { year: '2-digit', month, day: 'numeric', timeZone: 'UTC' } as const
      const result = read(past, day.toLocaleDateString(locale, options), locale)
      const reasons = ['ambiguousDate', 'ambiguousYear', 'fourDigitYear', 'incompleteYear']
      expect([day.toISOString().slice(0, 10), ...reasons]).toContain(result)
    }),
    { ...SEEDED, numRuns: 1500 },
  )
})
