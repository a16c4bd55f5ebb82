/** Which of the unsaved parts autosave may send, and what to call them. */
import { cellSet, inputsOf, reachOf, type Cell, type Store } from '../core/index.js'

/** The modified attributes in these parts, or the part itself where it is only sent again. */
export function attributesIn({ saved, screen }: Store, parts: readonly Cell[]): string[] {
  return parts
    .flatMap((part) => {
      const modified = saved.modified.within(part)
      return modified.length ? modified : part
    })
    .map((cell) => screen.attributeOf(cell))
}

/** The cells that a test reads together with this one. `config.schema` reads them all, so it does not count. */
const linkedTo = (store: Store, cell: Cell) =>
  reachOf(store, cell, store.model.read(cell)).flatMap((tested) =>
    tested.isRoot ? [] : inputsOf(store, tested),
  )

/** The parts that are in no conflict that waits for the user, nor linked to one that is. */
export function withoutConflicts(store: Store, parts: readonly Cell[]): Cell[] {
  const waiting = new Set(
    [...store.conflicts.all].flatMap(([cell, { isSettled }]) => (isSettled ? [] : cell)),
  )
  const free = cellSet(parts)
  for (const cell of waiting) {
    for (const part of linkedTo(store, cell).flatMap((linked) => free.near(linked))) {
      free.delete(part)
      waiting.add(part)
    }
  }
  return [...free.keys()]
}
