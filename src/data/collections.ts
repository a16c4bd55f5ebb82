/** One empty list for all, so that "nothing" is always the same object. */
export const NONE: readonly never[] = []

/** Adds to the list that a Map holds under a key. */
export function addTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}
