import type { VetStore } from 'use-vet'
import { attributeAt, COLUMNS, count, type Place } from './cells'
import type { Plan } from './model'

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
