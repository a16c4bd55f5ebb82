/** Reads and writes nested values by their keys. Only own properties count. */
import { isContainer, isEqual, isPlain, keep, type Plain } from './equality.js'
import { isA } from './kinds.js'
import { escapeKey, MAX_DEPTH, unescapeKey } from './path.js'
import { keyAt, copyList, indexOfKey, insertRows, keysOf, removeRow } from './rows.js'

type Keys = readonly string[]
type Container = Plain | unknown[]

export const hasChild = (parent: unknown, key: string): boolean => {
  if (Array.isArray(parent)) return indexOfKey(parent, key) >= 0
  return isPlain(parent) && Object.hasOwn(parent, unescapeKey(key))
}

export const childOf = (parent: unknown, key: string): unknown => {
  if (Array.isArray(parent)) return parent[indexOfKey(parent, key)]
  const name = unescapeKey(key)
  return isPlain(parent) && Object.hasOwn(parent, name) ? parent[name] : undefined
}

export const childKeys = (parent: unknown): Keys => {
  if (Array.isArray(parent)) return keysOf(parent)
  const keys = isPlain(parent) ? Object.keys(parent) : []
  return keys.filter((key) => key !== '__proto__').map(escapeKey)
}

export const getIn = (root: unknown, keys: Keys): unknown => keys.reduce(childOf, root)

export const hasIn = (root: unknown, keys: Keys): boolean =>
  !keys.length || hasChild(getIn(root, keys.slice(0, -1)), keys.at(-1)!)

/** A value, and how it goes into its place. */
export interface Write {
  readonly value: unknown
  /** For a row that its list lacks: the list's keys with it. Without them nothing is written. */
  readonly order?: Keys | undefined
  /** The key or row goes, and no value is set. */
  readonly removes?: boolean | undefined
}

export const REMOVAL = { value: undefined, removes: true } as const

export const copyOf = (container: Container): Container =>
  Array.isArray(container) ? copyList(container) : { ...container }

/** Changes a copy in place: any key of an object, or a row that a list has. */
export const putChild = (copy: Container, key: string, { value, removes }: Write): void => {
  if (Array.isArray(copy)) copy[indexOfKey(copy, key)] = value
  else if (removes) delete copy[unescapeKey(key)]
  else copy[unescapeKey(key)] = value
}

/**
 * A copy of `root` with one write in it. Missing objects on the way are made. For many writes in a
 * row, pass one `copies` to them all: what the first has copied, the others then change in place.
 */
export const setIn = (root: unknown, keys: Keys, write: Write, copies?: Set<unknown>): unknown => {
  const { value, order, removes } = write
  if (!keys.length) return value
  if (removes && !hasIn(root, keys)) return root
  const key = keys[0]!
  const isLast = keys.length === 1
  if (Array.isArray(root)) {
    if (!hasChild(root, key))
      return order && isLast ? insertRows(root, [{ key, value, order }]) : root
    if (removes && isLast) return removeRow(root, key)
  }
  const copy = copies?.has(root) ? (root as Container) : isContainer(root) ? copyOf(root) : {}
  copies?.add(copy)
  putChild(
    copy,
    key,
    isLast ? write : { value: setIn(childOf(root, key), keys.slice(1), write, copies) },
  )
  return copy
}

/** The write that puts what a record holds at some keys into another, be that nothing. */
export const heldIn = (record: unknown, keys: Keys): Write => ({
  value: getIn(record, keys),
  removes: !hasIn(record, keys),
})

/** The value with `change` applied to each child. It is copied only if a child does change. */
export const mapChildren = (
  value: unknown,
  change: (child: unknown, key: string) => unknown,
  keys = childKeys(value),
): unknown => {
  let copy: Container | undefined
  for (const key of keys) {
    const child = childOf(value, key)
    const changed = change(child, key)
    if (!Object.is(changed, child))
      putChild((copy ??= copyOf(value as Container)), key, { value: changed })
  }
  return copy ?? value
}

/** A copy that shares no object, list or Date with the value. */
export const copyDeep = (whole: unknown): unknown => {
  const copies = new Map<unknown, Container>()
  const copy = (value: unknown): unknown => {
    if (!isContainer(value)) return isA(value, 'Date') ? new Date(value) : value
    if (!copies.has(value)) {
      const made = copies.set(value, copyOf(value)).get(value) as Plain
      for (const name of Object.keys(made)) made[name] = copy(made[name])
    }
    return copies.get(value)
  }
  return copy(whole)
}

/** As `isEqual`, but a key that holds `undefined` is like no key, as it is to a server. */
export const isAlike = (a: unknown, b: unknown, depth = 0): boolean => {
  if (a === b) return true
  if (depth <= MAX_DEPTH && Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((row, at) => isAlike(row, b[at], depth + 1))
  }
  if (isEqual(a, b)) return true
  if (depth > MAX_DEPTH || !isPlain(a) || !isPlain(b)) return false
  return childKeys({ ...a, ...b }).every((key) =>
    isAlike(childOf(a, key), childOf(b, key), depth + 1),
  )
}

/**
 * `mapChildren` for two versions of a list. Most rows are the very ones that the old one has in their
 * place, counted from its start or its end. `change` gets each of the others, and its old version.
 */
export const mapChangedRows = (
  list: unknown[],
  old: unknown[],
  change: (row: unknown, old: unknown) => unknown,
): unknown[] => {
  let copy: unknown[] | undefined
  for (let at = 0; at < list.length; at++) {
    const row = list[at]
    if (row === old[at] || row === old[at + old.length - list.length]) continue
    const changed = change(row, childOf(old, keyAt(list, at)))
    if (!Object.is(changed, row)) (copy ??= copyList(list))[at] = changed
  }
  return copy ?? list
}

/** `next`, with each part that is equal in `old` taken from there, so that it keeps its identity. */
export const share = (old: unknown, next: unknown, depth = 0): unknown => {
  const isSameKind = Array.isArray(old) ? Array.isArray(next) : isPlain(old) && isPlain(next)
  if (!isSameKind || depth > MAX_DEPTH || isEqual(old, next)) return keep(old, next)
  if (Array.isArray(next))
    return mapChangedRows(next, old as unknown[], (row, was) => share(was, row, depth + 1))
  // Only objects have an identity to keep.
  const keys = Object.keys(next as Plain)
    .filter((name) => typeof (next as Plain)[name] === 'object' && name !== '__proto__')
    .map(escapeKey)
  return mapChildren(next, (child, key) => share(childOf(old, key), child, depth + 1), keys)
}
