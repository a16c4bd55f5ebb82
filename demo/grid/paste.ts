import type { VetStore } from 'use-vet'
import { attributeAt, COLUMNS, count, type Place } from './cells'
import type { Plan } from './model'

/** A cell, in quotes or bare, and what ends it. Quotes count only around a whole cell. */
const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g

/** The rows of cells in text that was copied from a spreadsheet. */
export function readBlock(text: string): string[][] {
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

/** Fills the cells from `corner` on, in one undo step. Returns a sentence for the user. */
export function pasteBlock(form: VetStore<Plan>, block: string[][], corner: Place): string {
  const rowCount = form.getState().values.levels.length
  const cells = block.flatMap((texts, down) =>
    texts.map((text, across) => ({ text, row: corner.row + down, column: corner.column + across })),
  )
  const inside = cells.filter(({ row, column }) => row < rowCount && column < COLUMNS.length)
  form.vetTextEach(Object.fromEntries(inside.map((cell) => [attributeAt(cell), cell.text])))

  const outside = cells.length - inside.length
  const pasted = `Pasted ${count(inside.length, 'cell')}.`
  return outside ? `${pasted} Left out ${count(outside, 'cell')} past the edge.` : pasted
}
