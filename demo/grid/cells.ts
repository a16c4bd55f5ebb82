/** Turns a place in the grid into an attribute of the plan, and back. */

export const COLUMNS = [
  { key: 'name', label: 'Name', inputMode: 'text' },
  { key: 'start', label: 'Start', inputMode: 'numeric' },
  { key: 'end', label: 'End', inputMode: 'numeric' },
  { key: 'coins', label: 'Coins', inputMode: 'decimal' },
] as const

/** Both count from 0. */
export interface Place {
  row: number
  column: number
}

export const attributeAt = ({ row, column }: Place) =>
  `levels.${row}.${COLUMNS[column]!.key}` as const

/** Nothing for an attribute that is no cell, such as the list itself. */
export function placeOf(attribute: string): Place | undefined {
  const [, row, key] = attribute.split('.')
  const column = COLUMNS.findIndex((one) => one.key === key)
  return column < 0 ? undefined : { row: Number(row), column }
}

/** Sorts places as they are read: row by row. */
export const byReading = (a: Place, b: Place) => a.row - b.row || a.column - b.column

export const count = (number: number, noun: string) =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`
