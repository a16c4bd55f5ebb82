/** Chooses the attributes to list. It stops at a limit, so a large form costs little more. */
import { cellAt, erringCells, type Cell, type Store } from '../core/index.js'
import { escapeKey, join, MAX_DEPTH } from '../data/path.js'
import { isContainer } from '../data/equality.js'
import { keyAt } from '../data/rows.js'
import type { Secrets } from './secrets.js'

/** The filter looks at names alone. One that looked at values would give secrets away. */
export const matchesFilter = (attribute: string, filter: string): boolean =>
  attribute.toLowerCase().includes(filter)

/** Up to `limit` cells: first those with something to tell, then the rest in their order. */
export function findAttributes(
  store: Store,
  secrets: Secrets,
  filter: string,
  limit: number,
): Cell[] {
  const { root, screen, drafts, typed, conflicts, saved } = store
  const found = new Set<Cell>()

  function* notable() {
    yield* drafts.all.keys()
    yield* typed.all.keys()
    yield* conflicts.all.keys()
    yield* erringCells(store)
    yield* saved.modified.keys()
  }

  const ancestors = new Set<unknown>()
  function walk(value: unknown, cell: Cell, attribute: string): void {
    const isOpen = isContainer(value) && !ancestors.has(value) && ancestors.size < MAX_DEPTH
    const names = isOpen && !Array.isArray(value) ? Object.keys(value) : undefined
    const size =
      isOpen && !secrets.covers(cell.address) ? (names ?? (value as unknown[])).length : 0
    if (!size) return void (!cell.isRoot && matchesFilter(attribute, filter) && found.add(cell))

    ancestors.add(value)
    for (let index = 0; index < size && found.size < limit; index++) {
      const key = names ? escapeKey(names[index]!) : keyAt(value as unknown[], index)
      const below = cell.child(key)
      const child = (value as Record<string, unknown>)[names ? names[index]! : index]
      // A list's own value lacks its new rows.
      const isAsShown = !Array.isArray(child) && !drafts.get(below)
      walk(
        isAsShown ? child : screen.glance(below),
        below,
        join(attribute, names ? key : `${index}`),
      )
    }
    ancestors.delete(value)
  }

  for (const each of notable()) {
    if (found.size >= limit) break
    const cell = cellAt(root, secrets.cut(each.address))
    if (!filter || matchesFilter(screen.attributeOf(cell), filter)) found.add(cell)
  }
  walk(screen.base(root), root, '')
  return [...found]
}
