import { isA } from '../data/kinds.js'
import type { Format, Parsed } from './format.js'
import { readText, refuse } from './read-text.js'
import {
  checkYear,
  isValidDate,
  notADate,
  toDate,
  toDateAtOffset,
  toTime,
  wallClock,
} from './wall-clock.js'

/** Options of `htmlDate`. */
export interface HtmlDateOptions {
  /** Reads blank text as `null`. Without it, blank text is an error. */
  optional?: boolean | undefined
  /** Whether the text is in UTC. By default a day is, and a time is local. */
  utc?: boolean | undefined
}

const DAY = 86_400_000
const TIMESTAMP =
  /^(\d+)-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i

const readTimestamp = (text: string, utc: boolean | undefined): Parsed<Date> => {
  const [, year, month = '', date = '', hour, minute, second, fraction, offset] =
    TIMESTAMP.exec(text) ?? []
  if (!year) return notADate()
  const day = [+year, +month, +date] as const
  const time = hour ? toTime(hour, minute, second, fraction) : undefined
  return (
    checkYear(year) ??
    (time && offset ? toDateAtOffset(day, time, offset) : toDate(day, time, utc ?? !time))
  )
}

const daysSinceMonday = (wall: Date): number => (wall.getUTCDay() + 6) % 7

/** An ISO week belongs to the year that has its Thursday. */
const writeWeek = (wall: Date): string => {
  const thursday = new Date(+wall + (3 - daysSinceMonday(wall)) * DAY)
  const year = thursday.getUTCFullYear()
  const week = Math.floor((+thursday - new Date(0).setUTCFullYear(year)) / DAY / 7) + 1
  return `${String(year).padStart(4, '0')}-W${String(week).padStart(2, '0')}`
}

const readWeek = (text: string, utc: boolean): Parsed<Date> => {
  const [, year, week = ''] = /^(\d+)-W(\d\d)$/.exec(text) ?? []
  if (!year) return notADate()
  // 4 January is always in week 1.
  const inWeek = new Date(Date.UTC(+year, 0, 4 + (+week - 1) * 7))
  const monday = new Date(+inWeek - daysSinceMonday(inWeek) * DAY)
  return (
    checkYear(year) ??
    (writeWeek(monday) === text
      ? toDate(
          [monday.getUTCFullYear(), monday.getUTCMonth() + 1, monday.getUTCDate()],
          undefined,
          utc,
        )
      : refuse('noSuchWeek', 'has a week that does not exist.'))
  )
}

/**
 * Reads and writes dates in HTML's notation alone, as the `inputType` has it: `date`,
 * `datetime-local`, `month`, `week` or `time` (on 1970-01-01). With any other type it writes
 * `yyyy-mm-dd`, and reads that or an ISO timestamp.
 */
export function htmlDate(options?: HtmlDateOptions & { optional?: false | undefined }): Format<Date>
export function htmlDate(options: HtmlDateOptions): Format<Date | null>
export function htmlDate({ optional, utc }: HtmlDateOptions = {}): Format<Date | null> {
  return {
    parse: (text, { inputType }) =>
      readText(text, optional, (typed) => {
        if (inputType === 'week') return readWeek(typed, utc ?? true)
        if (inputType === 'month') return readTimestamp(`${typed}-01`, utc)
        return readTimestamp(inputType === 'time' ? `1970-01-01T${typed}` : typed, utc)
      }),

    format(value: unknown, { inputType }) {
      if (!isValidDate(value)) return typeof value === 'string' ? value : ''
      const hasTime = inputType === 'time' || inputType === 'datetime-local'
      const wall = wallClock(value, utc ?? !hasTime)
      // The last hours that a Date can hold have no wall clock east of UTC.
      if (!isValidDate(wall)) return ''
      if (inputType === 'week') return writeWeek(wall)
      const [day = '', clock = ''] = wall.toISOString().split('T')
      const time = clock.replace(/((:00)?\.000)?Z/, '')
      if (hasTime) return inputType === 'time' ? time : `${day}T${time}`
      return inputType === 'month' ? day.slice(0, -3) : day
    },
  }
}

/** The Date for `yyyy-mm-dd`, where an attribute has a format to say in which zone its days start. */
export const readDayWith = (
  format: Format<unknown> | undefined,
  text: string,
): Date | undefined => {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return undefined
  const parsed = format?.parse(text, { locale: 'en', inputType: 'date' })
  return parsed && 'value' in parsed && isA(parsed.value, 'Date') ? parsed.value : undefined
}
