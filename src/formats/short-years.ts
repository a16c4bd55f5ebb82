/** Reads a two-digit year, by writing its century into the text and reading that. */
import { localCalendar } from './calendars.js'
import { toAscii } from './characters.js'
import { fieldOrder, namesYearFirst, writesYearDayMonth, yearPlace } from './field-order.js'
import type { Parsed, ParseError } from './format.js'
import { type DateSettings, readDate } from './read-date.js'
import { readDay } from './read-day.js'
import { refuse } from './read-text.js'
import { scanDate } from './scan-date.js'
import { incompleteYear } from './wall-clock.js'

export type ShortYears = 'past' | 'nearest'

/** A text without its century, as the parts before and after that. The second starts with the year. */
type Gap = readonly [before: string, after: string]

// The first group of each is the character before it, as Safari has no lookbehinds before 16.4.
const LABELLED_YEAR = /(^|\D)(\d+) ?[年년]/
const THREE_NUMBERS = /(^|[^\d:])(\d\d?) ?([./ -]) ?(\d\d?) ?\3 ?(\d\d?)(?!\d|:\d)/
/** Two digits that are no part of a clock or an offset. */
const PAIR = /(^|[^\d:+])\d\d(?![\d:])/g

/** The errors of text in which no year, month and day were found. */
const SHAPELESS = /^(notADate|fourDigitYear|missingDay)$/

/** How far the first clock on Earth is ahead of UTC, in milliseconds. */
const FIRST_ZONE = 14 * 3_600_000

const gapAt = (text: string, index: number): Gap => [text.slice(0, index), text.slice(index)]

const startOf = (match: RegExpMatchArray) => match.index! + match[1]!.length

function ambiguous(): ParseError {
  return refuse('ambiguousYear', 'has an ambiguous year: write it with four digits.')
}

/** The locale places the year. That another place gives a real day may be down to a slip. */
function findAmongNumbers(text: string, match: RegExpExecArray, locale: string): Gap | ParseError {
  const [whole, , a = '', mark, b = '', c = ''] = match
  const first = a.length === 2 ? gapAt(text, startOf(match)) : incompleteYear()
  const last = c.length === 2 ? gapAt(text, match.index + whole.length - 2) : incompleteYear()
  const place = yearPlace(locale)
  if (place === 'first') return first
  const canBeFirst = a.length === 2 && c.length === 2 && +b <= 12 && +c >= 1 && +c <= 31
  if (!canBeFirst) return last
  if (!place) return +a > 31 ? first : ambiguous()
  // `24/03/10` is not in the order of the United States, and `24-03-10` looks like ISO 8601.
  const order = fieldOrder(locale)
  return +a > 12 && (order === 'month' || (!order && mark === '-')) ? ambiguous() : last
}

/** Beside a month's name the year is the later number, unless the locale starts with its years. */
function findBesideWords(text: string, settings: DateSettings): Gap | ParseError | undefined {
  const gaps = Array.from(text.matchAll(PAIR), (match) => gapAt(text, startOf(match))).filter(
    (gap) => {
      const parsed = readDate(gap.join('20'), settings)
      return 'value' in parsed || !SHAPELESS.test(parsed.code ?? '')
    },
  )
  const gap = gaps.at(-1)
  const mayBeFirst = namesYearFirst(settings.locale)
  if (!gap || (mayBeFirst && gaps.length > 1)) return gap && ambiguous()
  // The year of `10 Mar 2` is half typed, and not 2010.
  return mayBeFirst || /\d/.test(gap[0]) ? gap : undefined
}

function findYear(text: string, settings: DateSettings): Gap | ParseError | undefined {
  const labelled = LABELLED_YEAR.exec(text)
  if (labelled) return labelled[2]?.length === 2 ? gapAt(text, startOf(labelled)) : undefined
  const numbers = THREE_NUMBERS.exec(text)
  // In `Mar 10 24 3 pm` the month is a word, and the third number an hour.
  const isDay = numbers && (numbers[3] !== ' ' || !/\p{L}/u.test(text.slice(0, startOf(numbers))))
  return isDay ? findAmongNumbers(text, numbers, settings.locale) : findBesideWords(text, settings)
}

/** Today is the latest day that has begun anywhere, so that a server agrees with its browsers. */
function centuryOf(gap: Gap, rule: ShortYears, locale: string): number {
  const today = new Date(Date.now() + FIRST_ZONE)
  const latest = today.getUTCFullYear() + (rule === 'past' ? 0 : 49)
  const century = Math.floor((latest - +gap[1].slice(0, 2)) / 100)
  if (rule === 'nearest') return century
  const reading = readDay(scanDate(gap.join(String(century)), locale)?.tokens ?? [], locale)
  if ('error' in reading) return century
  const [year, month, day] = reading.day
  return Date.UTC(year, month - 1, day) > +today ? century - 1 : century
}

/** `readDate`, for years of two digits as well as four. */
export function readShortDate(
  text: string,
  rule: ShortYears,
  settings: DateSettings,
): Parsed<Date> {
  const parsed = readDate(text, settings)
  if ('value' in parsed || !SHAPELESS.test(parsed.code ?? '')) return parsed
  // In Thailand `67` may be 2567 or 1967, and in Kyrgyzstan the year may be at either end.
  if (localCalendar(settings.locale) || writesYearDayMonth(settings.locale)) return parsed
  const gap = findYear(toAscii(text), settings)
  if (!gap) return parsed.code === 'fourDigitYear' ? incompleteYear() : parsed
  if ('error' in gap) return gap
  return readDate(gap.join(String(centuryOf(gap, rule, settings.locale))), settings)
}
