import { testedWithin, type Cell, type Store, type View } from '../core/index.js'

/** The cells whose tests may say something else once these cells have changed, whatever they hold now. */
export function reachedBy(store: Store, view: View, cells: Iterable<Cell>): Set<Cell> {
  const reached = new Set<Cell>()
  for (const cell of new Set(cells)) {
    const readers = store.rules.compiled.links?.readersOf(store, cell) ?? []
    for (const one of [store.root, ...cell.lineage, ...testedWithin(store, view, cell), ...readers])
      reached.add(one)
  }
  return reached
}
