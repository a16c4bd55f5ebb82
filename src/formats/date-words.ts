import { localCalendar } from './calendars.js'
import { toAscii } from './characters.js'
import { CUSTOMARY_WORDS } from './customary-words.js'

/** What a word can mean in a date. It may be several things: Spanish `mar` is March and Tuesday. */
export interface Meaning {
  month?: number
  /** Sunday is 0. Without their accents two days may be spelt alike: Slovak `st` and `št`. */
  weekdays?: number[]
  /** The hours of the day that a word such as `PM` covers. */
  hours?: number[]
  /** It is a time by itself, as `noon` is. */
  isTime?: boolean
  /** The calendars that have this month or era. */
  calendars?: string[]
  /** It may be passed over, as `de` is in `10 de marzo`. */
  isFiller?: boolean
}

/** Meanings by `keyOf` their words. */
export type Vocabulary = Map<string, Meaning>

/** Levels what typists vary freely: digits, case and accents. */
export function fold(text: string): string {
  return toAscii(text)
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]|\p{Cf}/gu, '')
    .normalize('NFC')
    .replace(/ı/g, 'i')
    .replace(/ς/g, 'σ')
    .replace(/[’‘ʼʻ׳]/g, "'")
}

/**
 * Splits folded text into numbers, words and symbols, without the punctuation of dates. Scripts
 * that have no capitals often have no spaces either, so they are split letter by letter.
 */
export function atomsOf(folded: string): string[] {
  return folded.match(/\d+|\p{Ll}+|[^ .,፣/()':-]\p{M}*/gu) ?? []
}

/** The key under which a run of atoms is looked up. */
export function keyOf(atoms: readonly string[]): string {
  return atoms.map((atom) => atom.replace(/^0(?=\d)/, '')).join(' ')
}

function learn(
  words: Vocabulary,
  text: string,
  { hours, weekdays, calendars, ...rest }: Meaning,
): void {
  const key = keyOf(atomsOf(fold(text)))
  if (/^[\d ]*$/.test(key)) return
  const meaning: Meaning = { ...words.get(key), ...rest }
  if (hours) meaning.hours = [...(meaning.hours ?? []), ...hours]
  if (weekdays) meaning.weekdays = [...(meaning.weekdays ?? []), ...weekdays]
  if (calendars) meaning.calendars = [...new Set([...(meaning.calendars ?? []), ...calendars])]
  words.set(key, meaning)
}

function learnFillers(words: Vocabulary, text: string): void {
  for (const word of text.split(/\s/)) learn(words, word, { isFiller: true })
}

function formatter(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { calendar: 'gregory', timeZone: 'UTC', ...options })
}

/** Months and weekdays change form with their company: `март`, but `10 марта`. */
const DATE_STYLES: readonly Intl.DateTimeFormatOptions[] = [
  { month: 'long' },
  { month: 'short' },
  { weekday: 'long' },
  { weekday: 'short' },
  { year: 'numeric', month: 'numeric', day: 'numeric' },
  { year: 'numeric', month: 'short', day: 'numeric', weekday: 'short', era: 'short' },
  { year: 'numeric', month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric' },
  { year: 'numeric', month: 'long', day: 'numeric' },
  { dateStyle: 'medium', timeStyle: 'medium' },
  { dateStyle: 'long', timeStyle: 'short' },
  { dateStyle: 'full', timeStyle: 'short' },
]

function learnDates(words: Vocabulary, locale: string, calendar: string): void {
  const monthNumber = formatter('en', { calendar, month: 'numeric' })
  // Steps of 29 days meet every weekday, and every month of a lunar year too.
  const samples = Array.from({ length: 14 }, (_, step) => {
    const date = new Date(Date.UTC(2024, 0, 1 + step * 29, step))
    return { date, month: Number(/\d+/.exec(monthNumber.format(date))) }
  })
  const calendars = [calendar]
  for (const style of DATE_STYLES) {
    const format = formatter(locale, { calendar, ...style })
    for (const { date, month } of samples) {
      const parts = format.formatToParts(date)
      parts.forEach(({ type, value }, index) => {
        if (type === 'literal') learnFillers(words, value)
        if (type === 'era') learn(words, value, { calendars, isFiller: true })
        if (type === 'weekday') learn(words, value, { weekdays: [date.getUTCDay()] })
        if (type === 'month') {
          learn(words, value, { month, calendars })
          // Basque glues a case ending to the name, and Intl calls that ending a literal.
          const ending = /^\p{Ll}+/u.exec(parts[index + 1]?.value ?? '')
          if (ending && /\D/.test(value)) learn(words, value + ending[0], { month, calendars })
        }
      })
    }
  }
}

function learnTimes(words: Vocabulary, locale: string): void {
  const styles: Intl.DateTimeFormatOptions[] = [
    { hour: 'numeric' },
    { hour: 'numeric', hour12: true },
    { hour: 'numeric', hour12: true, dayPeriod: 'short' },
    { timeStyle: 'short', hour12: true },
  ]
  for (const style of styles) {
    const format = formatter(locale, style)
    for (let hour = 0; hour < 24; hour++) {
      for (const { type, value } of format.formatToParts(Date.UTC(2024, 0, 1, hour))) {
        if (type === 'literal') learnFillers(words, value)
        if (type !== 'dayPeriod') continue
        // `PM` and `p.m.` are one word, whichever of them the locale writes.
        const joined = value.replace(/[.\s]/g, '')
        const spellings = joined.length === 2 ? [joined, [...joined].join('.')] : [value]
        for (const spelling of spellings) learn(words, spelling, { hours: [hour] })
      }
    }
  }
}

/** People spell out what Intl's dates abbreviate or leave out: `2024 года`, `ngày 10`. */
function learnUnits(words: Vocabulary, locale: string): void {
  for (const unit of ['year', 'day']) {
    const { format } = new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay: 'long' })
    for (const count of [1, 1.5]) learnFillers(words, format(count))
  }
}

/** `de` for `de-AT`. */
export function languageOf(locale: string): string {
  return locale.replace(/-.*/, '').toLowerCase()
}

function learnCustoms(words: Vocabulary, locale: string): void {
  const { months = {}, weekdays = {}, noon, midnight } = CUSTOMARY_WORDS[languageOf(locale)] ?? {}
  function learnEach(spellings: string | undefined, meaning: Meaning) {
    for (const spelling of spellings?.split(',') ?? []) learn(words, spelling, meaning)
  }
  for (const [month, spellings] of Object.entries(months)) {
    learnEach(spellings, { month: +month, calendars: ['gregory'] })
  }
  for (const [day, spellings] of Object.entries(weekdays))
    learnEach(spellings, { weekdays: [+day] })
  learnEach(noon, { hours: [12], isTime: true })
  learnEach(midnight, { hours: [0], isTime: true })
}

function wordsOf(locale: string): Vocabulary {
  const words: Vocabulary = new Map()
  const calendar = localCalendar(locale)
  learnDates(words, locale, 'gregory')
  if (calendar) learnDates(words, locale, calendar)
  learnTimes(words, locale)
  learnUnits(words, locale)
  learnCustoms(words, locale)
  return words
}

/**
 * The beginnings of the names that `numberOf` knows, such as `Sept` or `Thurs`, each with its name's
 * meaning. One that fits two months, or two weekdays, has none.
 */
function beginnings(
  words: Vocabulary,
  numberOf: (meaning: Meaning) => number | undefined,
): Vocabulary {
  const short: Vocabulary = new Map()
  for (const [key, meaning] of words) {
    if (numberOf(meaning) === undefined || !/^\p{Ll}+$/u.test(key)) continue
    for (let length = 3; length <= key.length; length++) {
      const start = key.slice(0, length)
      const isUnique = numberOf(short.get(start) ?? meaning) === numberOf(meaning)
      short.set(start, isUnique ? meaning : {})
    }
  }
  return short
}

/** Adds the beginnings of names, without taking a meaning from any of the locale's `own` words. */
function learnBeginnings(words: Vocabulary, own: Vocabulary): void {
  const months = beginnings(words, ({ month }) => month)
  const days = beginnings(words, ({ weekdays }) => weekdays?.[0])
  for (const [key, { month, calendars }] of months) {
    const known = own.get(key)
    // French `mar` is Tuesday, and March as well.
    if (month && (!known || known.weekdays)) words.set(key, { month, calendars, ...known })
    // Finnish `mar` starts November's name, so it is not taken for the English March.
    else if (!known) words.delete(key)
  }
  for (const [key, { weekdays }] of days) {
    if (weekdays) words.set(key, { weekdays, ...words.get(key) })
  }
}

const vocabularies = /* @__PURE__ */ new Map<string, Vocabulary>()

/** The words of a locale's dates. Where they do not clash, its language's and English ones too. */
export function vocabularyOf(locale: string): Vocabulary {
  let words = vocabularies.get(locale)
  if (!words) {
    const language = languageOf(locale)
    const own = wordsOf(locale)
    const inherited = language === locale ? [] : [...wordsOf(language)]
    const english = language === 'en' ? [] : [...vocabularyOf('en')]
    // Intl's dates have no articles, though written ones do: `the 10th of March`, `le 10 mars`.
    const articles: Vocabulary = new Map()
    learnFillers(articles, 'the of on le el del il den')
    words = new Map([...articles, ...english, ...inherited, ...own])
    learnBeginnings(words, own)
    vocabularies.set(locale, words)
  }
  return words
}
