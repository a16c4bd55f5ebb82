import { atomsOf, fold, keyOf, languageOf, type Meaning, vocabularyOf } from './date-words.js'

/** A number's digits, or a word's meaning. */
export type Token = string | Meaning

/** The pieces of a typed date, before any is judged. */
export interface Scanned {
  /** The day's numbers and all words, in the order typed. */
  tokens: Token[]
  /** The digits of hour, minute, second and fraction, as far as they were typed. */
  clock: (string | undefined)[] | undefined
  /** The distance from UTC, as in `+01:00`. It is `''` for UTC itself. */
  offset: string | undefined
}

/** No name of a month, weekday or time of day has more atoms. */
const LONGEST_NAME = 20

/** Stands where the clock was cut out. Folded text has no line break of its own. */
const CLOCK_PLACE = '\n'

const LABELLED_DAY = /(\d+) ?[年년] ?(\d+) ?[月월] ?(\d+) ?[日일号號]?/
const COMPACT_DAY = /^((?:19|20)\d\d)([01]\d)([0-3]\d)$/
const NUMERIC_DAY =
  /\b(\d{3,}) ?([./-]) ?(\d\d?) ?\2 ?(\d\d?)\b(?!:\d)|\b(\d\d?) ?([./-]) ?(\d\d?) ?\6 ?(\d{3,})/
/** Intl knows which numbers take which ending, but not the endings. */
const ORDINAL =
  /(\b\d\d?)(?:st|nd|rd|th|er|ro|ste|de|:?[ae]|o|\.?[ºª°]|-?го|-?е|ησ?)(?![\p{L}\d])/gu

/** `Date`'s own text ends in the zone's name, in brackets. */
const NAMED_OFFSET = /(?:utc|gmt) ?([+-]\d\d?(?::?\d\d)?\b)?(?: \([^()]*\)$)?/
/** A minus needs more around it than a plus, since `9:00-10:00` is a span of time. */
const BARE_OFFSET = /(:\d\d(?:[.,]\d+)?(?: ?[ap]m?)?)(?: ?z| ?(\+\d\d(?::?\d\d)?)| (-\d\d:?\d\d))$/

const COLON_CLOCK = /(?:^|\D)(\d\d?):(\d\d)(?::(\d\d)(?:[.,٫](\d{1,3})(?!\d))?)?(?!\d)/
const CLOCKS = [
  /(?:^|\D)(\d\d?)\.(\d\d)(?:\.(\d\d)(?:[.,](\d{1,3}))?)?(?!\d)/,
  /(?:^|\D)(\d\d?) ?(?:h|uhr|[時时点點시])(?!\p{Ll})(?: ?(\d\d?)(?!\d) ?(?:min|[分분])?(?: ?(\d\d?)(?:[.,](\d+))? ?[s秒초])?)?/u,
]

/** The `a` or `p` of `3:30p` and `3p`, unless it starts an abbreviation such as `p.m.` */
const HALF_DAY = /(\n|\b\d\d?)( ?)([ap])(?![\p{L}\d]|\.? ?[a-z]\b)/gu

/** Spells out `a` and `p` where they follow the clock, or a number that must be an hour. */
function spellHalfDays(text: string, hasSpareNumber: boolean, locale: string): string {
  return text.replace(HALF_DAY, (whole, time: string, gap: string, letter: string) => {
    // Swedish `2a mars` is an ordinal, and Spanish `10 a 12 de marzo` a span of days.
    const isHalfDay =
      time === CLOCK_PLACE ||
      letter === 'p' ||
      languageOf(locale) === 'en' ||
      (hasSpareNumber && !gap)
    return isHalfDay ? `${time} ${letter}m` : whole
  })
}

/** Cuts the longest known names out of the atoms. Nothing, if some word is unknown. */
function tokenize(text: string, locale: string): Token[] | undefined {
  const atoms = atomsOf(text)
  if (atoms.every((atom) => /^\d/.test(atom))) return atoms
  const words = vocabularyOf(locale)
  const tokens: Token[] = []
  while (atoms.length > 0) {
    let length = Math.min(LONGEST_NAME, atoms.length)
    while (length > 1 && !words.has(keyOf(atoms.slice(0, length)))) length--
    const name = atoms.splice(0, length)
    const token = words.get(keyOf(name)) ?? name.join('').match(/^\d+$/)?.[0]
    if (!token) return undefined
    tokens.push(token)
  }
  return tokens
}

function isBareHour(token: Token, next: Token | undefined, hasSpareNumber: boolean): boolean {
  if (typeof token !== 'string' || token.length > 2 || typeof next !== 'object') return false
  // The 10 of `2024 March 10 noon` is the day.
  return next.isTime ? hasSpareNumber || token === '12' : !!next.hours
}

function isTimeWord(token: Token): boolean {
  return typeof token === 'object' && !!token.isTime
}

/** Takes a typed date apart. Nothing, if it holds a word or symbol that no date has. */
export function scanDate(typed: string, locale: string): Scanned | undefined {
  let text = fold(typed)
    .replace(COMPACT_DAY, '$1/$2/$3')
    .replace(LABELLED_DAY, '$1/$2/$3 ')
    .replace(/(\d)t(?=\d\d?:)/, '$1 ')
  // In `12:30 am 10.3.2024` a German means "on the", not the morning.
  if (languageOf(locale) === 'de') text = text.replace(/\bam (?=\d)/, '')

  // Each pattern's match is cut out, so that no later one reads the same digits.
  function cut(pattern: RegExp, replacement = ' ') {
    const match = pattern.exec(text)
    text = text.replace(pattern, replacement)
    return match?.slice(1)
  }
  function cutClock(pattern: RegExp) {
    // The character before the hour belongs to the text around it.
    const before = /^\D?/.exec(pattern.exec(text)?.[0] ?? '')?.[0]
    return cut(pattern, before + CLOCK_PLACE)
  }

  const offset = (cut(NAMED_OFFSET) ?? cut(BARE_OFFSET, '$1')?.slice(1))?.join('')
  let clock = cutClock(COLON_CLOCK)
  const numbers = cut(NUMERIC_DAY)?.filter((part) => /\d/.test(part ?? '')) ?? []
  // With no year in sight, `10.03.24` is a date that lacks one rather than a time.
  if (numbers.length > 0 || /\d{3}/.test(text)) {
    for (const pattern of CLOCKS) clock ??= cutClock(pattern)
  }
  // Whether there are more numbers than a day needs beside its month's name.
  const hasSpareNumber = !clock && (numbers.length > 0 || text.split(/\d+/).length > 3)
  const [before, after] = spellHalfDays(text, hasSpareNumber, locale)
    .replace(ORDINAL, '$1 ')
    .split(CLOCK_PLACE)
    .map((part) => tokenize(part, locale))
  if (!before || (clock && !after)) return undefined
  const tokens = [...before, ...(after ?? [])]

  // `3 pm` has no minutes to mark it as a time.
  const hour = clock
    ? -1
    : tokens.findIndex((token, at) => isBareHour(token, tokens[at + 1], hasSpareNumber))
  if (hour >= 0) clock = tokens.splice(hour, 1).map(String)
  // `noon` and `midnight` are both twelve o'clock, and the word says which.
  if (tokens.some(isTimeWord)) clock ??= ['12']

  // Arabic `م` means PM after a time, but is the era after a year.
  const afterClock = hour >= 0 ? hour : before.length
  const settled = tokens.map((token, at) =>
    typeof token !== 'string' && token.isFiller && at !== afterClock
      ? { ...token, hours: undefined }
      : token,
  )
  return { tokens: [...numbers, ...settled], clock, offset }
}
