import type { Parsed, ParseError } from './format.js'

const MAX_LENGTH = 1000

/** A tab or a line break of any sort: what stands between the cells of a spreadsheet. */
export const CELL_BREAK = /[\t-\r\x85\u2028\u2029]/

/** A format's refusal. */
export const refuse = (
  code: string,
  error: string,
  params: ParseError['params'] = {},
): ParseError => ({ error, code, params })

/**
 * What number and date parsers do first: settles blank text, overlong text and several cells, and
 * hands the rest to `read`, trimmed and without invisible characters such as bidi marks.
 */
export const readText = <Value>(
  text: string,
  optional: boolean | undefined,
  read: (text: string) => Parsed<Value>,
): Parsed<Value | null> => {
  if (text.length > MAX_LENGTH) return refuse('textTooLong', 'is too long.', { max: MAX_LENGTH })
  const [cell, another] = text
    .replace(/\p{Cf}/gu, '')
    .split(CELL_BREAK)
    .filter((one) => one.trim())
  if (another) return refuse('severalCells', 'must be one value, without tabs or line breaks.')
  if (cell) return read(cell.trim())
  return optional ? { value: null } : refuse('isNotEmpty', 'must not be empty.')
}

/** Whether the page, not a typist, writes this element's text, so that no locale applies to it. */
export const holdsHtmlNotation = (inputType = ''): boolean =>
  /^(number|range|select-one|select-multiple|radio|checkbox|hidden)$/.test(inputType)
