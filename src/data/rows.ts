/**
 * Every row of a list has a key. It is the row's index until rows move; from then on the keys
 * travel with the array. So one key finds the same row in the model, on screen and as sent.
 */
import { remembered } from './collections.js'
import { isEqual, isPlain } from './equality.js'
import { matchRows } from './match-rows.js'
import { isIndex, MAX_DEPTH } from './path.js'

type List = readonly unknown[]

const keysByList = new WeakMap<List, readonly string[]>()
let lastKey = 0

export const newRowKey = (): string => `r${++lastKey}`

/** Whether a key is of the kind that `newRowKey` makes. There is no end to those. */
export const isMadeKey = (key: string): boolean => key[0] === 'r' && isIndex(key.slice(1))

export const keyAt = (list: List, index: number): string =>
  keysByList.get(list)?.[index] ?? `${index}`

/** The keys last made for a list whose rows never moved. An edit of a cell asks for them again. */
let indexes: readonly string[] = []

export const keysOf = (list: List): readonly string[] => {
  const keys = keysByList.get(list)
  if (keys) return keys
  if (indexes.length !== list.length) indexes = Array.from(list, (_, index) => String(index))
  return indexes
}

/** For each list of keys: where those are that have been searched for, or all once that has paid off. */
const searches = new WeakMap<readonly string[], Map<string, number>>()
const SEARCHES_BEFORE_INDEX = 50

const search = (keys: readonly string[], key: string): number => {
  // The rows before the first that has moved are still at their index.
  if (keys[+key] === key) return +key
  const found = remembered(searches, keys, () => new Map())
  if (found.size === SEARCHES_BEFORE_INDEX) keys.forEach((one, at) => found.set(one, at))
  return remembered(found, key, () =>
    found.size < SEARCHES_BEFORE_INDEX ? keys.lastIndexOf(key) : -1,
  )
}

/** The index of a row, or -1. */
export const indexOfKey = (list: List, key: string): number => {
  const keys = keysByList.get(list)
  if (keys) return search(keys, key)
  return isIndex(key) && +key < list.length ? +key : -1
}

export const withKeys = (list: unknown[], keys: readonly string[] | undefined): unknown[] => {
  if (keys) keysByList.set(list, keys)
  return list
}

export const copyList = (list: List): unknown[] => withKeys([...list], keysByList.get(list))

export const haveSameKeys = (a: List, b: List): boolean =>
  a.length === b.length &&
  (keysByList.get(a) === keysByList.get(b) || isEqual(keysOf(a), keysOf(b)))

/** The rows with these keys, in this order. A key that the list lacks is left out. */
export const pickRows = (list: List, keys: readonly string[]): unknown[] => {
  const present = keys.filter((key) => indexOfKey(list, key) >= 0)
  return withKeys(
    present.map((key) => list[indexOfKey(list, key)]),
    present,
  )
}

/** Equal rows can swap places: the list is the same, but what is kept by row must move. */
export const movesRows = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b) && !haveSameKeys(a, b)

interface NewRow {
  key: string
  value: unknown
  order: readonly string[]
}

/** Puts each row after the nearest of the rows that precede it in its `order`. */
export const insertRows = (list: List, added: readonly NewRow[]): unknown[] => {
  const rows = list.slice()
  const keys = keysOf(list).slice()
  for (const { key, value, order } of added) {
    if (indexOfKey(list, key) >= 0) continue
    let at = 0
    for (let before = search(order, key) - 1; before >= 0 && !at; before--) {
      at = keys.lastIndexOf(order[before]!) + 1
    }
    rows.splice(at, 0, value)
    keys.splice(at, 0, key)
  }
  return withKeys(rows, keys)
}

export const removeRow = (list: List, key: string): unknown[] => {
  const at = indexOfKey(list, key)
  const isKept = (_: unknown, index: number) => index !== at
  return withKeys(list.filter(isKept), keysOf(list).filter(isKept))
}

/**
 * Gives the lists in a value from outside the keys of the same rows in `known`. It copies only
 * what needs other keys than it has, which is why a new row takes its index as a key if that is free.
 */
export const alignRows = (
  value: unknown,
  known: unknown,
  reusesKeys = true,
  depth = 0,
): unknown => {
  if (value === known || typeof value !== 'object' || depth > MAX_DEPTH) return value
  if (isPlain(value) && isPlain(known)) {
    const entries = Object.entries(value).map(
      ([key, child]) => [key, alignRows(child, known[key], reusesKeys, depth + 1)] as const,
    )
    const isSame = entries.every(([key, child]) => Object.is(child, value[key]))
    return isSame ? value : Object.fromEntries(entries)
  }
  if (!Array.isArray(value) || !Array.isArray(known)) return value
  if (keysByList.get(value)?.length === value.length) return value

  const matched = matchRows(value, known)
  const keys = matched.map((match, index) => {
    if (match >= 0) return keyAt(known, match)
    return reusesKeys && indexOfKey(known, String(index)) < 0 ? String(index) : newRowKey()
  })
  const rows = matched.map((match, index) =>
    alignRows(value[index], known[match], reusesKeys, depth + 1),
  )
  const isSame = rows.every((row, at) => Object.is(row, value[at]) && +keys[at]! === at)
  return isSame ? value : withKeys(rows, keys)
}
