/** Which cell a link means. In `rows.*.end` linked to `rows.*.start`, both stars are the same row. */
import type { Cell, View } from '../core/index.js'
import { split } from '../data/path.js'

/** The cell that the tests of `tested`, which stand at `pattern`, read through a link. */
export function linkedCell(
  view: View,
  tested: Cell,
  pattern: string,
  link: string,
): Cell | undefined {
  const { keys } = tested
  const stars: string[] = []
  // A test that was passed to `vet` has no pattern, so its stars are taken from the link itself.
  split(pattern || link).forEach((key, depth) => key === '*' && stars.push(keys[depth] ?? 'none'))
  return cellsWith(view, link, stars)[0]
}

/** If a link can lead to a cell, or above or below it: the keys that its stars stand for there. */
export function starsAt(view: View, link: string, cell: Cell): string[] | undefined {
  const steps = split(link)
  const stars: string[] = []
  for (const above of cell.lineage.slice(0, steps.length)) {
    const step = steps[above.depth - 1]
    if (step === '*') stars.push(above.key)
    else if (step !== above.key && !view.isRow(above)) return undefined
  }
  return stars
}

/** As `view.expand`, but a key in `stars` fixes the `*` of the same rank: that of the edited row. */
export function cellsWith(
  view: View,
  pattern: string,
  stars: readonly (string | undefined)[] = [],
): Cell[] {
  let cells = [view.cellOf('')]
  let rank = 0
  for (const step of split(pattern)) {
    const fixed = step === '*' ? stars[rank++] : undefined
    const next: Cell[] = []
    for (const cell of cells) {
      for (const key of fixed ? [fixed] : view.keysFor(step, cell)) next.push(cell.child(key))
    }
    cells = next
  }
  return cells
}
