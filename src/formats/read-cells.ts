import { misuse } from '../data/path.js'

/** A cell, in quotes or bare, and what ends it. Quotes count only around a whole cell. */
const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g

/**
 * The rows of cells in text that was copied from a spreadsheet.
 *
 * @example readCells('a\tb\r\nc\td\r\n') // [['a', 'b'], ['c', 'd']]
 */
export function readCells(text: string): string[][] {
  if (typeof text !== 'string')
    throw misuse('text', "is no text. Pass clipboardData.getData('text/plain').")
  const rows: string[][] = []
  let isNewRow = true
  for (const { 1: quoted, 2: bare = '', 3: end, index } of text.matchAll(CELL)) {
    // Excel ends its last row with a line break too, which starts no further row.
    if (isNewRow && index === text.length) break
    if (isNewRow) rows.push([])
    rows.at(-1)!.push(quoted?.replaceAll('""', '"') ?? bare)
    isNewRow = end !== '\t'
  }
  return rows
}
