/** One empty list for all, so that "nothing" is always the same object. */
export const NONE: readonly never[] = []

/** Adds to the list that a Map holds under a key. */
export function addTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}

interface Table<Key, T> {
  has(key: Key): boolean
  get(key: Key): T | undefined
  set(key: Key, value: T): unknown
}

/** What a Map or a WeakMap holds under a key. The first time, `make` makes it. */
export const remembered = <Key, T>(table: Table<Key, T>, key: Key, make: () => T): T => {
  if (!table.has(key)) table.set(key, make())
  return table.get(key)!
}
