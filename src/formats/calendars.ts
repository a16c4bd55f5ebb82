import type { ParseError } from './format.js'
import { hasData } from './locale-data.js'
import { type Day, noSuchDay, noSuchMonth } from './wall-clock.js'

const DAY = 86_400_000

const calendarsByLocale = /* @__PURE__ */ new Map<string, string | undefined>()
const formatsByCalendar = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>()

/**
 * The calendar that a locale uses beside the Gregorian one, if it can be read: it must have twelve
 * months, and years so far from the Gregorian ones that a year tells the two apart.
 */
export function localCalendar(locale: string): string | undefined {
  if (!calendarsByLocale.has(locale)) {
    const { calendar } = new Intl.DateTimeFormat(locale).resolvedOptions()
    const isReadable = hasData(locale) && /^(buddhist|persian|islamic)/.test(calendar)
    calendarsByLocale.set(locale, isReadable ? calendar : undefined)
  }
  return calendarsByLocale.get(locale)
}

function dayIn(calendar: string, time: number): Day {
  const format =
    formatsByCalendar.get(calendar) ?? new Intl.DateTimeFormat('en', { calendar, timeZone: 'UTC' })
  formatsByCalendar.set(calendar, format)
  const parts = format.formatToParts(time)
  const field = (name: string) => Number(parts.find(({ type }) => type === name)?.value)
  return [field('year'), field('month'), field('day')]
}

/** The calendar in which this year is nearer to our time: in Thailand 2567 is Buddhist, 2024 not. */
export function calendarOfYear(year: number, locale: string): string {
  const calendar = localCalendar(locale)
  if (!calendar) return 'gregory'
  const [localYear] = dayIn(calendar, Date.UTC(2000, 6))
  return Math.abs(year - localYear) < Math.abs(year - 2000) ? calendar : 'gregory'
}

function rank([year, month, day]: Day): number {
  return year * 10_000 + month * 100 + day
}

/** The Gregorian day for a day of a calendar. Intl converts only the other way, so this searches. */
export function toGregorian(day: Day, calendar: string): Day | ParseError {
  if (calendar === 'gregory') return day
  if (day[1] < 1 || day[1] > 12) return noSuchMonth()
  let low = Date.UTC(1000, 0) / DAY
  let high = Date.UTC(9999, 11, 31) / DAY
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (rank(dayIn(calendar, middle * DAY)) < rank(day)) low = middle + 1
    else high = middle
  }
  if (rank(dayIn(calendar, low * DAY)) !== rank(day)) return noSuchDay()
  const found = new Date(low * DAY)
  return [found.getUTCFullYear(), found.getUTCMonth() + 1, found.getUTCDate()]
}
