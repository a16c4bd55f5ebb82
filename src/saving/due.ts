/** Which of the unsaved parts autosave may send, and what to call them. */
import type { Reader } from '../core/index.js'
import { addressSet } from '../engine/cells/cell-map.js'

/** The modified attributes in these parts, or the part itself where it is only sent again. */
export function attributesIn({ saved, screen }: Reader, parts: readonly string[]): string[] {
  return parts
    .flatMap((part) => {
      const modified = saved.modified.within(part)
      return modified.length ? modified : part
    })
    .map((address) => screen.attributeOf(address))
}

/** The parts that are in no conflict that waits for the user, nor linked to one that is. */
export function withoutConflicts(
  { conflicts, linkedTo }: Reader,
  parts: readonly string[],
): string[] {
  const waiting = new Set([...conflicts].flatMap(([at, { isSettled }]) => (isSettled ? [] : at)))
  const free = addressSet(parts)
  for (const address of waiting) {
    for (const part of linkedTo(address).flatMap((linked) => free.overlapping(linked))) {
      free.delete(part)
      waiting.add(part)
    }
  }
  return [...free.keys()]
}
