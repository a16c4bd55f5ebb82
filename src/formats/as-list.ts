import type { Format, Parsed } from './format.js'
import { CELL_BREAK, refuse } from './read-text.js'

/** Options of `asList`. */
export interface ListOptions {
  /** What stands between items, `','` by default. A tab or a line break always does. */
  separator?: string | undefined
}

/** Finds the ends of items. The comma and semicolon keys give other marks in other scripts. */
function separatorPattern(separator: string): RegExp {
  // The spaces of `', '` are decoration, but those of `' and '` keep `sandy` whole.
  const mark = /[\p{L}\p{N}]/u.test(separator) ? separator : separator.trim() || separator || '\n'
  const source = mark
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/,/g, '[,，、､،]')
    .replace(/;/g, '[;；؛]')
    .replace(/ /g, '[ \u00a0\u3000]')
  return new RegExp(`${source}|${CELL_BREAK.source}|$`, 'g')
}

function matchFrom(pattern: RegExp, text: string, from: number): [start: number, end: number] {
  pattern.lastIndex = from
  const match = pattern.exec(text)
  return match ? [match.index, pattern.lastIndex] : [text.length, text.length]
}

/** Where the quote that opens at `open` closes, or -1. Phones curl the quotes as they are typed. */
function closingQuote(text: string, open: number): number {
  if (text[open] === '“') return text.indexOf('”', open)
  let close = text.indexOf('"', open + 1)
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2)
  return close
}

/** A spreadsheet puts a tab or CRLF between cells, or a line break after each. Nobody types those in a list. */
function endsCell(text: string, at: number): boolean {
  const isBreak =
    text[at] === '\t' || text[at] === '\r' || (text[at] === '\n' && text.endsWith('\n'))
  return isBreak && matchFrom(/\S/g, text, at)[0] < text.length
}

function readList(text: string, separators: RegExp, mayBeInCells: boolean): Parsed<string[]> {
  const items: string[] = []
  const visible = /\S/g
  let [start] = matchFrom(visible, text, 0)
  while (start < text.length) {
    const isQuoted = text[start] === '"' || text[start] === '“'
    const close = isQuoted ? closingQuote(text, start) : start
    if (close < 0) return refuse('unclosedQuote', 'has a quotation mark that is not closed.')
    const [end, next] = matchFrom(separators, text, close)
    // In `Paris, Texas` from a spreadsheet's cell, the comma is text.
    if (mayBeInCells && endsCell(text, end)) return readList(text, separatorPattern('\n'), false)
    const item = text.slice(start, end).trim()
    // Quotes around only a part, as in `"Doe, Jane" <jane@example.com>`, belong to the item.
    if (isQuoted && item.length === close - start + 1)
      items.push(item.slice(1, -1).replaceAll('""', '"'))
    else if (item) items.push(item)
    start = matchFrom(visible, text, next)[0]
  }
  return { value: items }
}

/**
 * Reads `red, green, blue` as a list. Items are trimmed, blank ones dropped, and blank text is `[]`.
 * An item that holds the separator goes in double quotes, as in CSV.
 *
 * @example
 * useVet({ tags: ['react'] }, { formats: { tags: asList() } })
 */
export function asList({ separator = ',' }: ListOptions = {}): Format<string[]> {
  const separators = separatorPattern(separator)
  const joiner = /^[,;]$/.test(separator) ? `${separator} ` : separator || '\n'

  function writeItem(value: unknown): string {
    const item = typeof value === 'string' || typeof value === 'number' ? String(value) : ''
    const isWhole = matchFrom(separators, item + joiner, 0)[0] >= item.length
    const isPlain = isWhole && item === item.trim() && /^[^"“]/.test(item)
    return isPlain ? item : `"${item.replaceAll('"', '""')}"`
  }

  return {
    parse: (text) => readList(text, separators, /^[,;]/.test(separator)),
    format(value: unknown) {
      if (Array.isArray(value)) return value.map(writeItem).join(joiner)
      return typeof value === 'string' ? value : ''
    },
  }
}
