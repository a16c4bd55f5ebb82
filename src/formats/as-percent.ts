import type { Format, Parsed } from './format.js'
import { hasData } from './locale-data.js'
import { fromPlain, notANumber, toLatin, toNumber, toPlain } from './number-text.js'
import { holdsHtmlNotation, readText } from './read-text.js'

/** Options of `asPercent`. */
export interface PercentOptions {
  /** Reads blank text as `null`. Without it, blank text is an error. */
  optional?: boolean | undefined
}

/** The sign at the end or, as in Turkish, at the start. */
const SIGN = / ?[%٪﹪]$|^([+-]? ?)[%٪﹪] ?/

const writers = /* @__PURE__ */ new Map<string, Intl.NumberFormat>()

/** Intl moves the decimal mark and does not multiply, so no digit changes. */
function write(share: number, locale: string): string {
  const options = { useGrouping: false, maximumSignificantDigits: 21 }
  const writer =
    writers.get(locale) ?? new Intl.NumberFormat(locale, { style: 'percent', ...options })
  writers.set(locale, writer)
  // Engines disagree on the kind of space, which would break hydration.
  return writer.format(share || 0).replace(/\s/g, ' ')
}

/** Lowers the exponent, since dividing leaves dust: 1.1 / 100 is 0.011000000000000001. */
function toShare(plain: string): Parsed<number> {
  const [, digits, exponent = 0] = /^([^e]*)(?:e([+-]?\d+))?$/i.exec(plain) ?? []
  return digits ? toNumber(`${digits}e${BigInt(exponent) - 2n}`) : notANumber()
}

function readPercent(text: string, locale: string): Parsed<number> {
  const plain = toPlain(toLatin(text, locale).replace(SIGN, '$1'), locale)
  return typeof plain === 'string' ? toShare(plain) : plain
}

/** Writes a share the locale's way if that reads back, and otherwise as a number and a `%`. */
function writePercent(share: number, plain: string, locale: string): string {
  function readsBack(text: string): boolean {
    const parsed = readText(text, false, (typed) => readPercent(typed, locale))
    return 'value' in parsed && parsed.value === share
  }
  const own = hasData(locale) ? write(share, locale) : ''
  // Where the locale's marks are unknown, a fourth decimal tells three from a thousand.
  return (
    [own, `${fromPlain(plain, locale)}%`].find(readsBack) ?? `${fromPlain(`${plain}0`, locale)}%`
  )
}

/**
 * Reads `12.5%` or `12.5` as 0.125, and writes that as `12.5%`. Nothing is rounded.
 *
 * @example
 * useVet({ discount: 0.1 }, { formats: { discount: asPercent() } })
 */
export function asPercent(options?: { optional?: false | undefined }): Format<number>
export function asPercent(options: PercentOptions): Format<number | null>
export function asPercent({ optional }: PercentOptions = {}): Format<number | null> {
  return {
    parse: (text, { locale, inputType }) =>
      readText(text, optional, (typed) =>
        holdsHtmlNotation(inputType) ? toShare(typed) : readPercent(typed, locale),
      ),

    format(value: unknown, { locale, inputType }) {
      if (typeof value === 'string') return value
      if (typeof value !== 'number' || !Number.isFinite(value)) return ''
      const plain = write(value, 'en').replace('%', '')
      return holdsHtmlNotation(inputType) ? plain : writePercent(value, plain, locale)
    },
  }
}
