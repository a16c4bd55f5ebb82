/**
 * A long list is stored as an *excerpt*: only the rows that are unsaved, and their neighbours where
 * rows have come, gone or moved. So what is stored grows with the edits, and not with the list.
 */
import type { Cell } from '../core/index.js'
import { isEqual, isPlain } from '../data/equality.js'
import { haveSameKeys, indexOfKey, keysOf, pickRows } from '../data/rows.js'
import { childKeys, childOf, hasChild, mapChildren } from '../data/tree.js'

/** Where an excerpt's rows stood in their list, and how many rows that had. */
export interface Excerpt {
  at: readonly number[]
  length: number
}

export const excerpts = /* @__PURE__ */ new WeakMap<readonly unknown[], Excerpt>()

/** A list up to this long is stored whole, as its other rows help to recognise one that has no id. */
export const MAX_WHOLE = 10

/** What the drafts need of the lists that they are in. */
export interface Needs {
  /** The keys below a cell that lead to a draft, or that a new row stands next to. */
  keysIn(cell: Cell): Iterable<string>
  /** Whether a draft holds the cell's whole value. */
  isWhole(cell: Cell): boolean
}

/** Some versions of one value, with each long list in them cut down to the same rows. */
export function excerptsOf(
  cell: Cell,
  versions: readonly unknown[],
  needs: Needs,
): readonly unknown[] {
  if (needs.isWhole(cell)) return versions
  if (versions.every(Array.isArray)) {
    const lists = versions as readonly unknown[][]
    if (lists.some(({ length }) => length > MAX_WHOLE))
      versions = cutDown(lists, needs.keysIn(cell))
  } else if (!versions.every(isPlain)) return versions

  const keys = childKeys(versions[0]).filter((key) =>
    versions.every((one) => hasChild(one, key) && typeof childOf(one, key) === 'object'),
  )
  const below = new Map(
    keys.map((key) => [
      key,
      excerptsOf(
        cell.child(key),
        versions.map((one) => childOf(one, key)),
        needs,
      ),
    ]),
  )
  return versions.map((version, at) => {
    const value = mapChildren(version, (_, key) => below.get(key)![at], keys)
    const excerpt = excerpts.get(version as unknown[])
    if (excerpt) excerpts.set(value as unknown[], excerpt)
    return value
  })
}

function cutDown(lists: readonly unknown[][], needed: Iterable<string>): unknown[][] {
  const wanted = new Set(needed)
  for (const list of lists.slice(1)) {
    addChanged(wanted, list, lists[0]!)
    if (!haveSameKeys(list, lists[0]!)) addChanged(wanted, lists[0]!, list)
  }
  return lists.map((list) => {
    const at = [...wanted].map((key) => indexOfKey(list, key)).filter((index) => index >= 0)
    const keys = keysOf(list)
    const rows = pickRows(
      list,
      at.sort((a, b) => a - b).map((index) => keys[index]!),
    )
    excerpts.set(rows, { at, length: list.length })
    return rows
  })
}

/** Adds the rows that differ in `other`, and both rows of each pair that are no neighbours there. */
function addChanged(wanted: Set<string>, list: unknown[], other: unknown[]): void {
  const [keys, otherKeys] = [keysOf(list), keysOf(other)]
  if (keys === otherKeys) {
    // No row has come, gone or moved.
    for (let at = 0; at < list.length; at++)
      if (list[at] !== other[at] && !isEqual(list[at], other[at])) wanted.add(keys[at]!)
    return
  }
  for (let at = 0, last = -1; at < list.length; at++) {
    const key = keys[at]!
    const there = otherKeys[last + 1] === key ? last + 1 : indexOfKey(other, key)
    const follows = there === last + 1 && (last >= 0 || !at)
    if (!follows && at) wanted.add(keys[at - 1]!)
    if (!follows || !isEqual(list[at], other[there])) wanted.add(key)
    last = there
  }
}
