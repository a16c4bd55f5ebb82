/** Carries a stored edit over to a record that may have changed since it was made. */
import { isEqual, isPlain } from '../data/equality.js'
import { contentOf, haveOtherIds, idOf as rowIdOf, RowMatcher } from '../data/match-rows.js'
import type { Cell } from '../core/index.js'
import { join, split, unescapeKey } from '../data/path.js'
import { childKeys, childOf, hasChild } from '../data/tree.js'
import { indexOfKey, keyAt, keysOf, newRowKey, pickRows, withKeys } from '../data/rows.js'
import { excerpts } from './excerpts.js'
import { Omitted } from './stored-value.js'

/** Equality, where what was left out of storage equals anything. */
export function isSame(stored: unknown, value: unknown): boolean {
  if (stored instanceof Omitted) return true
  if (Array.isArray(stored) && Array.isArray(value)) {
    return stored.length === value.length && stored.every((row, at) => isSame(row, value[at]))
  }
  if (!isPlain(stored) || !isPlain(value)) return isEqual(stored, value)
  return childKeys({ ...stored, ...value }).every((key) =>
    isSame(childOf(stored, key), childOf(value, key)),
  )
}

const idOf = (row: unknown) => (rowIdOf(row) instanceof Omitted ? undefined : rowIdOf(row))

/** Past this many comparisons, the rows that are left are not searched for any more. */
const SEARCH_LIMIT = 100_000

/** The share of a stored row's fields that a row has too. A server may add fields, and the id. */
function likeness(stored: unknown, row: unknown): number {
  if (!isPlain(stored) || !isPlain(row)) return Number(isSame(stored, row))
  const keys = childKeys(stored).filter(
    (key) => key !== 'id' && !(childOf(stored, key) instanceof Omitted),
  )
  const same = keys.filter((key) => isSame(childOf(stored, key), childOf(row, key)))
  return keys.length ? same.length / keys.length : 1
}

/** Stored rows go by the keys they had. This finds the keys that the same rows have now. */
export class RowKeys {
  /** By the stored address of a row. */
  private readonly keys = new Map<string, string>()
  /** By the stored address of a list, the keys of the rows that have been recognised. */
  private readonly taken = new Map<string, Set<string>>()

  /**
   * Recognises rows by id, then by content. A row that was saved is surely there unless it was
   * removed, so one that is mostly alike will do, or a plain value in the same place.
   */
  match(address: string, stored: unknown, current: unknown, wasSaved = false): void {
    if (Array.isArray(stored) && Array.isArray(current)) {
      this.matchRows(address, stored, current, wasSaved)
    }
    for (const key of childKeys(stored)) {
      const below = join(address, key)
      const now = Array.isArray(stored) ? this.keys.get(below) : key
      if (now) this.match(below, childOf(stored, key), childOf(current, now), wasSaved)
    }
  }

  private matchRows(address: string, all: unknown[], now: unknown[], wasSaved: boolean) {
    const taken = this.taken.get(address) ?? new Set()
    this.taken.set(address, taken)
    // The rows that were matched for another stored version of the list are spoken for.
    const stored = pickRows(
      all,
      keysOf(all).filter((key) => !this.keys.has(join(address, key))),
    )
    const rows = pickRows(
      now,
      keysOf(now).filter((key) => !taken.has(key)),
    )
    const isSought = (row: unknown) => !wasSaved || idOf(row) === undefined

    let searches = SEARCH_LIMIT
    const search =
      (least: number) => (row: unknown, index: number, _: number, free: Set<number>) => {
        let best: { at: number; score: number } | undefined
        for (const at of isSought(row) ? free : []) {
          if (searches-- < 0) break
          const score = likeness(row, rows[at])
          if (score === 1) return at
          const isBetter = !best || score > best.score || (score === best.score && at === index)
          if (score >= least && isBetter) best = { at, score }
        }
        return best?.at
      }

    // An excerpt has too few rows to go by their order, so it says where each stood.
    const excerpt = excerpts.get(all)
    const inPlace = (index: number) => {
      const at = excerpt ? excerpt.at[indexOfKey(all, keyAt(stored, index))]! : -1
      return at >= 0 && at < now.length ? indexOfKey(rows, keyAt(now, at)) : -1
    }

    const matcher = new RowMatcher(stored, rows)
      .byMark(idOf)
      .by((row, index) =>
        isSought(row) && isSame(row, rows[inPlace(index)]) ? inPlace(index) : undefined,
      )
      .byMark((row) => (isSought(row) ? contentOf(row) : undefined))
      .by(search(1))
    if (wasSaved) matcher.by(search(0.5))
    if (wasSaved && (excerpt ? excerpt.length === now.length : stored.length === rows.length)) {
      matcher.by((row, index) =>
        idOf(row) !== undefined ? undefined : excerpt ? inPlace(index) : index,
      )
    }
    for (const [index, at] of matcher.matched.entries()) {
      if (at < 0) continue
      this.keys.set(join(address, keyAt(stored, index)), keyAt(rows, at))
      taken.add(keyAt(rows, at))
    }
  }

  keyOf(list: string, key: string): string {
    const row = join(list, key)
    if (!this.keys.has(row)) this.keys.set(row, newRowKey())
    return this.keys.get(row)!
  }

  /** A stored value with today's row keys. */
  value(address: string, stored: unknown): unknown {
    const children = childKeys(stored).map(
      (key) => [key, this.value(join(address, key), childOf(stored, key))] as const,
    )
    if (isPlain(stored)) return objectOf(children)
    if (!Array.isArray(stored)) return stored
    const list = listOf(children.map(([key, row]) => [this.keyOf(address, key), row]))
    if (excerpts.has(stored)) excerpts.set(list, excerpts.get(stored)!)
    return list
  }

  /** A stored address with today's row keys. Its rows must have been through `value` or `keyOf`. */
  address(stored: string): string {
    let above = ''
    return split(stored)
      .map((key) => this.keys.get((above = join(above, key))) ?? key)
      .join('.')
  }
}

type Children = (readonly [key: string, child: unknown])[]

const objectOf = (children: Children) =>
  Object.fromEntries(children.map(([key, child]) => [unescapeKey(key), child]))

const listOf = (children: Children) =>
  withKeys(
    children.map(([, row]) => row),
    children.map(([key]) => key),
  )

/**
 * A three-way merge: what turned `base` into `mine`, done to `theirs`. A row that they have removed
 * stays if it was edited, or if `isNeeded` says that a draft is in it.
 */
export function rebase(
  cell: Cell,
  [base, mine, theirs]: readonly [unknown, unknown, unknown],
  isNeeded: (cell: Cell) => boolean = () => false,
): unknown {
  if (mine instanceof Omitted) return theirs === undefined ? mine.blank : theirs
  const isList = Array.isArray(mine)
  const isUnchanged = isSame(mine, base) && theirs !== undefined
  if (!isList && !isPlain(mine)) return isUnchanged ? theirs : mine
  const isOtherRecord = !isList && (haveOtherIds(base, mine) || haveOtherIds(base, theirs))
  if (isOtherRecord || (isList ? !Array.isArray(theirs) : !isPlain(theirs))) {
    if (isUnchanged && !isNeeded(cell)) return theirs
    base = theirs = undefined
  }

  const stays = (key: string) => {
    if (!hasChild(base, key)) return true
    if (!hasChild(mine, key)) return false
    const isEdited = !isSame(childOf(mine, key), childOf(base, key))
    return hasChild(theirs, key) || isEdited || isNeeded(cell.child(key))
  }
  const keys = isList ? rowOrder(base, mine, theirs) : childKeys({ ...(theirs as object), ...mine })
  const children = keys.filter(stays).map((key) => {
    if (!hasChild(mine, key)) return [key, childOf(theirs, key)] as const
    const versions = [childOf(base, key), childOf(mine, key), childOf(theirs, key)] as const
    return [key, rebase(cell.child(key), versions, isNeeded)] as const
  })
  return isList ? listOf(children) : objectOf(children)
}

/** Their order, unless the user moved rows. The other side's rows follow the row they followed. */
function rowOrder(base: unknown, mine: unknown[], theirs: unknown): string[] {
  const kept = keysOf(mine).filter((key) => hasChild(base, key))
  const isMoved = !isEqual(
    kept,
    childKeys(base).filter((key) => hasChild(mine, key)),
  )
  const [first, second] = isMoved ? [mine, theirs] : [theirs, mine]
  const order = [...childKeys(first)]
  const others = childKeys(second)
  // Rows added at the end stay at the end.
  let tail = others.length
  while (tail && !hasChild(first, others[tail - 1]!) && !hasChild(base, others[tail - 1]!)) tail--
  for (const [index, key] of others.entries()) {
    if (hasChild(first, key)) continue
    order.splice(index >= tail ? order.length : order.indexOf(others[index - 1]!) + 1, 0, key)
  }
  return order
}
