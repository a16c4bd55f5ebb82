import type { Format } from './format.js'
import { htmlDate } from './html-date.js'
import { readDate } from './read-date.js'
import { holdsHtmlNotation, readText } from './read-text.js'
import { readShortDate, type ShortYears } from './short-years.js'
import { isValidDate } from './wall-clock.js'
import { writeDate } from './write-date.js'

/** Options of `asDate`. */
export interface DateOptions {
  /** Reads blank text as `null`. Without it, blank text is an error. */
  optional?: boolean | undefined
  /** Reads and writes a time of day as well. */
  time?: boolean | undefined
  /** Whether the text is in UTC. By default a day is, and a day with a time is local. */
  utc?: boolean | undefined
  /**
   * Reads two-digit years: as the latest date that is not in the future, or as the year nearest to
   * this one. Without it, they are an error.
   */
  shortYears?: ShortYears | undefined
}

function usesHtmlDate(inputType = ''): boolean {
  return /^(date|datetime-local|month|week|time)$/.test(inputType) || holdsHtmlNotation(inputType)
}

/**
 * Reads dates as people type them: `2024-03-10`, `10.03.2024`, `Mar 10, 2024`, `2024年3月10日`.
 * Text that could mean two dates, or none, is an error that says why.
 *
 * @example
 * useVet({ starts: new Date() }, { locale: 'de', formats: { starts: asDate({ time: true }) } })
 */
export function asDate(options?: DateOptions & { optional?: false | undefined }): Format<Date>
export function asDate(options: DateOptions): Format<Date | null>
export function asDate(options: DateOptions = {}): Format<Date | null> {
  const { optional, time = false, utc, shortYears } = options
  if (shortYears && shortYears !== 'past' && shortYears !== 'nearest') {
    throw new TypeError("use-vet: asDate's shortYears must be 'past' or 'nearest'.")
  }
  const zone = { time, utc: utc ?? !time }
  // Without `time` or `utc`, the input's type decides the zone, as it does with no format at all.
  const html = htmlDate({ optional, utc: time ? zone.utc : utc })
  const read = (text: string, locale: string) =>
    shortYears
      ? readShortDate(text, shortYears, { ...zone, locale })
      : readDate(text, { ...zone, locale })
  return {
    parse: (text, context) =>
      usesHtmlDate(context.inputType)
        ? html.parse(text, context)
        : readText(text, optional, (typed) => read(typed, context.locale)),

    format(value, context) {
      if (!isValidDate(value)) return html.format(value, context)
      // A hidden input or an option must carry the time too, and to a server in another zone.
      if (time && holdsHtmlNotation(context.inputType)) return value.toISOString()
      return usesHtmlDate(context.inputType)
        ? html.format(value, context)
        : writeDate(value, { ...zone, locale: context.locale })
    },
  }
}
