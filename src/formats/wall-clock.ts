import { isA } from '../data/kinds.js'
import type { Parsed, ParseError } from './format.js'
import { refuse } from './read-text.js'

/** A time of day. */
export type Time = readonly [hour: number, minute: number, second: number, millisecond: number]

/** A day of the Gregorian calendar. January is 1. */
export type Day = readonly [year: number, month: number, day: number]

/** The refusal of text that has no date's shape. */
export const notADate = (): ParseError => refuse('notADate', 'must be a date.')

/** The refusal of a month that the calendar lacks. */
export const noSuchMonth = (): ParseError =>
  refuse('noSuchMonth', 'has a month that does not exist.')

/** The refusal of a day that the calendar lacks. */
export const noSuchDay = (): ParseError => refuse('noSuchDay', 'has a day that does not exist.')

/** The refusal of a time that the clock lacks. */
export const noSuchTime = (): ParseError => refuse('noSuchTime', 'has a time that does not exist.')

/** The refusal of a year that is half typed. */
export const incompleteYear = (): ParseError => refuse('incompleteYear', 'has an incomplete year.')

/** Why these digits are no year, if they are none. */
export const checkYear = (digits: string): ParseError | undefined => {
  if (digits.length !== 4) return refuse('fourDigitYear', 'must have a four-digit year.')
  // A date input reports 0002, 0020 and 0202 on the way to 2024.
  return digits[0] === '0' ? incompleteYear() : undefined
}

/** A Date whose UTC fields are what a calendar and clock show at `date`, in UTC or locally. */
export const wallClock = (date: Date, utc: boolean): Date => {
  if (utc) return date
  // Not `getTimezoneOffset`, which drops the seconds of the offsets in use before standard time.
  const wall = new Date(0)
  wall.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate())
  wall.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds())
  return wall
}

/** The first moment of a day, or of a time on it. Refuses what `Date` would roll over. */
export const toDate = (
  [year, month, day]: Day,
  time: Time | undefined,
  utc: boolean,
): Parsed<Date> => {
  if (month < 1 || month > 12) return noSuchMonth()
  if (time && (time[0] > 23 || time[1] > 59 || time[2] > 59)) return noSuchTime()
  const fields = [year, month - 1, day, ...(time ?? [0, 0, 0, 0])] as const
  const wanted = new Date(Date.UTC(...fields))
  const value = utc ? wanted : new Date(...fields)
  const shown = wallClock(value, utc)
  if (time && +shown !== +wanted) {
    return refuse('skippedTime', 'has a time that is skipped when the clocks go forward.')
  }
  return shown.getUTCDate() === day && shown.getUTCMonth() === month - 1 ? { value } : noSuchDay()
}

/** The moment at which a clock that runs `offset` (`Z`, `+01:00`, `-0530`) from UTC shows a time. */
export const toDateAtOffset = (day: Day, time: Time, offset: string): Parsed<Date> => {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d?):?(\d\d)?$/.exec(offset) ?? []
  if (+hours > 23 || +minutes > 59) return noSuchTime()
  const parsed = toDate(day, time, true)
  const ahead = (sign === '-' ? -60_000 : 60_000) * (+hours * 60 + +minutes)
  return 'value' in parsed ? { value: new Date(+parsed.value - ahead) } : parsed
}

/** Builds a time from its digits. A Date keeps nothing finer than a millisecond. */
export const toTime = (hour: string, minute = '0', second = '0', fraction = ''): Time => [
  +hour,
  +minute,
  +second,
  +fraction.padEnd(3, '0').slice(0, 3),
]

/** Whether this is a Date that holds a time. */
export const isValidDate = (value: unknown): value is Date =>
  isA(value, 'Date') && !Number.isNaN(+value)
