import { localCalendar } from './calendars.js'
import { fieldOrder } from './field-order.js'
import { htmlDate } from './html-date.js'
import { hasData } from './locale-data.js'
import { type DateSettings, offsetText, readDate } from './read-date.js'
import { wallClock } from './wall-clock.js'

const formats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>()

function write(wall: Date, locale: string, options: Intl.DateTimeFormatOptions): string {
  const key = locale + JSON.stringify(options)
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' })
  formats.set(key, format)
  // Engines disagree on the space before `PM`, which would break hydration.
  return format.format(wall).replace(/\s/g, ' ')
}

const monthStyles = /* @__PURE__ */ new Map<string, 'numeric' | 'short'>()

/** Numbers where they can be read back. Otherwise the month's name, for all of a locale's dates. */
function monthStyle(locale: string): 'numeric' | 'short' {
  let style = monthStyles.get(locale)
  if (!style) {
    const sample = write(new Date(Date.UTC(2024, 2, 10)), locale, {
      calendar: 'gregory',
      numberingSystem: 'latn',
    })
    style = /^\D*2024\D+0?3\D/.test(sample) || fieldOrder(locale) ? 'numeric' : 'short'
    monthStyles.set(locale, style)
  }
  return style
}

function clockOptions(wall: Date): Intl.DateTimeFormatOptions {
  const hasFraction = wall.getUTCMilliseconds() > 0
  return {
    hour: 'numeric',
    minute: '2-digit',
    second: hasFraction || wall.getUTCSeconds() > 0 ? '2-digit' : undefined,
    fractionalSecondDigits: hasFraction ? 3 : undefined,
  }
}

/**
 * Writes a date the locale's way, provided that the text reads back as the same date. Intl's
 * patterns differ between engines and versions, so that is checked, with ISO 8601 to fall back on.
 */
export function writeDate(value: Date, settings: DateSettings): string {
  const { locale, time, utc } = settings
  // Every locale reads English, so a server that has the data reads this the same.
  if (!hasData(locale) && locale !== 'en') return writeDate(value, { ...settings, locale: 'en' })
  const isoDayOf = (date: Date) => htmlDate({ utc }).format(date, { locale })
  const isoDay = isoDayOf(value)
  if (!/^[1-9]\d{3}-/.test(isoDay)) return time ? value.toISOString() : isoDay

  function readsBack(text: string): boolean {
    const parsed = readDate(text, settings)
    if ('error' in parsed) return false
    return time ? +parsed.value === +value : isoDayOf(parsed.value) === isoDay
  }

  const wall = wallClock(value, utc)
  const text = write(wall, locale, {
    calendar: localCalendar(locale) ?? 'gregory',
    year: 'numeric',
    month: monthStyle(locale),
    day: 'numeric',
    ...(time && clockOptions(wall)),
  })
  if (!time) return [text, isoDay].find(readsBack) ?? `${isoDay} AD`
  const iso = htmlDate({ utc }).format(value, { locale, inputType: 'datetime-local' })
  const candidates = [text, `${text} ${offsetText(value)}`, iso.replace('T', ' ')]
  return candidates.find(readsBack) ?? value.toISOString()
}
