import type { Format } from './format.js'
import { fromPlain, toNumber, toPlain } from './number-text.js'
import { holdsHtmlNotation, readText } from './read-text.js'

/** Options of `asNumber`. */
export interface NumberOptions {
  /** Reads blank text as `null`. Without it, blank text is an error. */
  optional?: boolean | undefined
}

/**
 * Reads numbers as people type them: `1,234.5`, `1.234,5`, `1 234,5`, `１２３`.
 * Writes them in the locale's digits and decimal mark, ungrouped and unrounded.
 *
 * @example
 * useVet({ price: null as number | null }, { formats: { price: asNumber({ optional: true }) } })
 */
export function asNumber(options?: { optional?: false | undefined }): Format<number>
export function asNumber(options: NumberOptions): Format<number | null>
export function asNumber({ optional }: NumberOptions = {}): Format<number | null> {
  return {
    parse: (text, { locale, inputType }) =>
      readText(text, optional, (typed) => {
        const plain = holdsHtmlNotation(inputType) ? typed : toPlain(typed, locale)
        return typeof plain === 'string' ? toNumber(plain) : plain
      }),

    format(value: unknown, { locale, inputType }) {
      if (typeof value === 'string') return value
      if (typeof value !== 'number' || Number.isNaN(value)) return ''
      return holdsHtmlNotation(inputType) ? String(value) : fromPlain(String(value), locale)
    },
  }
}
