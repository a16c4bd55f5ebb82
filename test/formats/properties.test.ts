import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { asDate } from '../../src/formats/as-date.js'
import { asList } from '../../src/formats/as-list.js'
import { asNumber } from '../../src/formats/as-number.js'
import type { Format, FormatContext } from '../../src/formats/format.js'
import { htmlDate } from '../../src/formats/html-date.js'
import { CELL_BREAKS, inZone, LOCALES, read, SEEDED, ZONES } from './support.js'

const locales = fc.constantFrom(...LOCALES)
const between = (min: string, max: string) =>
  fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true })
const moments = fc.oneof(between('1000-01-09', '9999-12-20'), between('1970-01-01', '2040-01-01'))

function roundTrip<Value>(format: Format<Value>, value: Value, context: FormatContext) {
  return format.parse(format.format(value, context), context)
}

test('a number reads back in every locale', () => {
  const numbers = fc
    .oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1000),
    )
    .map((value) => value || 0)
  fc.assert(
    fc.property(numbers, locales, (value, locale) => {
      expect(roundTrip(asNumber(), value, { locale })).toEqual({ value })
    }),
    { ...SEEDED, numRuns: 3000 },
  )
})

test('a list reads back with every separator', () => {
  const items = fc.string({ unit: fc.constantFrom(...'ab ,;|"“”、', ...CELL_BREAKS, 'and') })
  const separators = fc.constantFrom(',', ', ', ';', ' ', '\n', '\t', '||', ' | ', ' and ', '')
  fc.assert(
    fc.property(fc.array(items), separators, (value, separator) => {
      expect(roundTrip(asList({ separator }), value, { locale: 'en' })).toEqual({ value })
    }),
    { ...SEEDED, numRuns: 3000 },
  )
})

describe('spreadsheet cells', () => {
  const breaks = fc.string({ unit: fc.constantFrom(...CELL_BREAKS), minLength: 1, maxLength: 3 })
  const margins = fc.oneof(fc.constant(''), breaks)
  const written = <Value>(format: Format<Value>, values: fc.Arbitrary<Value>) =>
    fc.tuple(values, locales).map(([value, locale]) => ({
      format: format as Format<unknown>,
      locale,
      text: format.format(value, { locale }),
    }))
  const cells = fc.oneof(
    written(asNumber(), fc.integer()),
    written(asDate({ time: true, utc: true }), moments),
    written(htmlDate(), moments),
  )

  test('breaks around one cell change nothing', () => {
    fc.assert(
      fc.property(cells, margins, margins, ({ format, locale, text }, before, after) => {
        expect(format.parse(before + text + after, { locale })).toEqual({
          value: (format.parse(text, { locale }) as { value: unknown }).value,
        })
      }),
      SEEDED,
    )
  })

  test('a break anywhere inside a number or a date makes two cells of it', () => {
    fc.assert(
      fc.property(cells, breaks, fc.nat(), ({ format, locale, text }, gap, place) => {
        const characters = [...text.replace(/\p{Cf}/gu, '')]
        fc.pre(characters.length > 1)
        characters.splice(1 + (place % (characters.length - 1)), 0, gap)
        expect(read(format, characters.join(''), locale)).toBe('severalCells')
      }),
      SEEDED,
    )
  })

  test('a range of cells is a list of them', () => {
    const range = fc.array(fc.tuple(fc.stringMatching(/^[a-z]+( [a-z]+)?$/), breaks))
    fc.assert(
      fc.property(range, fc.constantFrom(',', ';', '|', '\n'), (pairs, separator) => {
        const items = pairs.map(([item]) => item)
        expect(read(asList({ separator }), pairs.flat().join(''))).toEqual(items)
      }),
      SEEDED,
    )
  })
})

describe('dates in words', () => {
  const days = between('1970-01-01', '2040-01-01').map((date) => date.toISOString().slice(0, 10))
  const format = asDate({ time: true, utc: true })

  test('a weekday and a month may be cut short after any letter from the fourth', () => {
    const languages = fc.constantFrom('en', 'de', 'fr', 'es', 'it', 'nl', 'sv', 'da', 'pl', 'ru')
    const lengths = fc.integer({ min: 4, max: 9 })
    const dots = fc.constantFrom('', '.')
    fc.assert(
      fc.property(days, languages, lengths, lengths, dots, (day, locale, first, second, dot) => {
        const date = new Date(day)
        const name = (part: string) =>
          date.toLocaleDateString(locale, { [part]: 'long', timeZone: 'UTC' })
        const weekday = name('weekday').slice(0, first) + dot
        const month = name('month').slice(0, second) + dot
        // `Sonn` starts both Sonntag and Sonnabend.
        fc.pre(weekday !== `Sonn${dot}`)
        const text = `${weekday}, ${date.getUTCDate()} ${month} ${date.getUTCFullYear()}`
        expect(read(format, text, locale)).toBe(day)
      }),
      { ...SEEDED, numRuns: 2000 },
    )
  })

  test('`a` and `p` mean what `am` and `pm` do', () => {
    const clocks = fc
      .tuple(fc.integer({ min: 1, max: 12 }), fc.constantFrom('', ':00', ':45', ':45:10'))
      .map((parts) => parts.join(''))
    const letters = fc.constantFrom('a', 'p', 'A', 'P', ' p')
    fc.assert(
      fc.property(days, clocks, letters, locales, (day, clock, letter, locale) => {
        const spelt = format.parse(`${day} ${clock}${letter}m`, { locale })
        expect(format.parse(`${day} ${clock}${letter}`, { locale })).toEqual(spelt)
      }),
      SEEDED,
    )
  })
})

describe.each(ZONES)('in %s', (zone) => {
  inZone(zone)
  const inputTypes = fc.constantFrom(undefined, 'text', 'date', 'hidden')

  test('a day reads back in every locale', () => {
    fc.assert(
      fc.property(moments, locales, inputTypes, fc.boolean(), (moment, locale, inputType, utc) => {
        const value = new Date(moment)
        if (utc) value.setUTCHours(0, 0, 0, 0)
        else value.setHours(0, 0, 0, 0)
        expect(roundTrip(asDate({ utc }), value, { locale, inputType })).toEqual({ value })
      }),
      SEEDED,
    )
  })

  test('a moment reads back in every locale', () => {
    fc.assert(
      fc.property(moments, locales, fc.boolean(), (value, locale, utc) => {
        expect(roundTrip(asDate({ time: true, utc }), value, { locale })).toEqual({ value })
      }),
      SEEDED,
    )
  })

  test("the text of each of HTML's date inputs survives being read", () => {
    const types = fc.constantFrom('date', 'datetime-local', 'month', 'week', 'time')
    fc.assert(
      fc.property(moments, types, (value, inputType) => {
        const context = { locale: 'en', inputType }
        const parsed = roundTrip(htmlDate(), value, context)
        expect('value' in parsed && htmlDate().format(parsed.value, context)).toBe(
          htmlDate().format(value, context),
        )
      }),
      SEEDED,
    )
  })
})

describe.each(
  Object.entries<Format<unknown>>({
    asNumber: asNumber(),
    asDate: asDate(),
    'asDate with a time': asDate({ time: true }),
    htmlDate: htmlDate(),
    asList: asList(),
  }),
)('%s', (_, format) => {
  const contexts = fc.record({
    locale: locales,
    inputType: fc.constantFrom(undefined, undefined, 'number', 'week', 'time', 'datetime-local'),
  })

  test('answers any text with a value or a finished message', () => {
    const pieces = fc.constantFrom(
      ...'019-/.,: TWZeap+"年م',
      ...CELL_BREAKS,
      'noon',
      'thurs',
      '2024',
      '12',
      '99999999',
      'mar',
      'pm',
      'UTC',
    )
    const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces }))
    fc.assert(
      fc.property(texts, contexts, (text, context) => {
        const parsed = format.parse(text, context)
        const isSound =
          'error' in parsed
            ? /^[a-z].*\.$/.test(parsed.error)
            : !/^(NaN|Invalid Date)$/.test(String(parsed.value))
        expect(isSound).toBe(true)
      }),
      { ...SEEDED, numRuns: 2000 },
    )
  })

  test('writes text for a value of any type, and none for a missing one', () => {
    const values = fc.oneof(fc.anything({ withBigInt: true, withNullPrototype: true }), fc.date())
    fc.assert(
      fc.property(
        values,
        contexts,
        (value, context) => typeof format.format(value, context) === 'string',
      ),
      SEEDED,
    )
    expect(format.format(null, { locale: 'en' })).toBe('')
    expect(format.format(undefined, { locale: 'en' })).toBe('')
  })
})
