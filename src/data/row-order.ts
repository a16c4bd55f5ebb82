import { isEqual } from './equality.js'
import { addTo } from './collections.js'

/**
 * All the rows of both sides: in their order, unless the user has moved rows since any of `bases`.
 * A row that only the other side has follows the row that it followed there.
 */
export const mergeOrders = <Key>(
  bases: readonly (readonly Key[])[],
  mine: readonly Key[],
  theirs: readonly Key[],
): Key[] => {
  const among = (keys: readonly Key[], others: readonly Key[]) => {
    const wanted = new Set(others)
    return keys.filter((key) => wanted.has(key))
  }
  const isMoved = bases.some((base) => !isEqual(among(mine, base), among(base, mine)))
  const [first, second] = isMoved ? [mine, theirs] : [theirs, mine]
  const isPlaced = new Set(first)
  const isOld = new Set(bases[0])

  // Rows added at the end stay at the end.
  let tail = second.length
  while (tail && !isPlaced.has(second[tail - 1]!) && !isOld.has(second[tail - 1]!)) tail--
  const followers = new Map<Key | undefined, Key[]>()
  let last: Key | undefined
  for (const key of second.slice(0, tail)) {
    if (isPlaced.has(key)) last = key
    else addTo(followers, last, key)
  }
  const after = (key?: Key) => followers.get(key) ?? []
  return [...after(), ...first.flatMap((key) => [key, ...after(key)]), ...second.slice(tail)]
}
