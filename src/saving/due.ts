/** Which of the unsaved parts autosave may send, and what to call them. */
import { cellSet, inputsOf, reachOf, type Cell, type Sent, type Store } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { getIn } from '../data/tree.js'
import { openConflicts } from './confirmations.js'

/** The modified attributes in these parts, or the part itself where it is only sent again. */
export function attributesIn({ model, saved, screen }: Store, sent: Sent): string[] {
  const isSent = (cell: Cell) => !isEqual(getIn(sent.model, cell.keys), saved.tree.read(cell))
  const isWhole = sent.model === model.read()
  return sent.parts
    .flatMap((part) => {
      const modified = saved.modified.within(part).filter((cell) => isWhole || isSent(cell))
      return modified.length ? modified : part
    })
    .map((cell) => screen.attributeOf(cell))
}

/** The cells that a test reads together with this one. `config.schema` reads them all, so it does not count. */
export const linkedTo = (store: Store, cell: Cell): Cell[] =>
  reachOf(store, cell, store.model.read(cell)).flatMap((tested) =>
    tested.isRoot ? [] : inputsOf(store, tested),
  )

/** The parts that are in no conflict that waits for the user, nor linked to one that is. */
export function withoutConflicts(store: Store, parts: readonly Cell[]): Cell[] {
  const waiting = new Set(openConflicts(store))
  const free = cellSet(parts)
  for (const cell of waiting) {
    for (const part of linkedTo(store, cell).flatMap((linked) => free.near(linked))) {
      free.delete(part)
      waiting.add(part)
    }
  }
  return [...free.keys()]
}
