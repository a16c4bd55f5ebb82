/** Reads and writes nested values by address. Only own properties count. */
import { isEqual, isPlain, keep, type Plain } from './equality.js'
import { escapeKey, join, lastKey, MAX_DEPTH, parentOf, split, unescapeKey } from './path.js'
import { copyList, haveSameKeys, indexOfKey, insertRows, keysOf, removeRow } from './rows.js'

export function hasChild(parent: unknown, key: string): boolean {
  if (Array.isArray(parent)) return indexOfKey(parent, key) >= 0
  return isPlain(parent) && Object.hasOwn(parent, unescapeKey(key))
}

export function childOf(parent: unknown, key: string): unknown {
  if (Array.isArray(parent)) return parent[indexOfKey(parent, key)]
  const name = unescapeKey(key)
  return isPlain(parent) && Object.hasOwn(parent, name) ? parent[name] : undefined
}

export function childKeys(parent: unknown): readonly string[] {
  if (Array.isArray(parent)) return keysOf(parent)
  const keys = isPlain(parent) ? Object.keys(parent) : []
  return keys.filter((key) => key !== '__proto__').map(escapeKey)
}

export const getIn = (root: unknown, address: string): unknown =>
  split(address).reduce(childOf, root)

export const hasIn = (root: unknown, address: string): boolean =>
  !address || hasChild(getIn(root, parentOf(address)), lastKey(address))

/** What a write does besides setting a value. */
export interface Placement {
  /** For a row that its list lacks: the list's keys with it. Without them the write does nothing. */
  readonly order?: readonly string[] | undefined
  /** The key or row goes, and no value is set. */
  readonly removes?: boolean | undefined
}

export const REMOVAL = { value: undefined, removes: true } as const

/**
 * A copy of `root` with `value` at the address. Missing objects on the way are made. `owned` holds
 * the copies that nobody else has seen yet, which are changed in place.
 */
export function setIn(
  root: unknown,
  address: string,
  value: unknown,
  { order, removes }: Placement = {},
  owned?: WeakSet<object>,
): unknown {
  if (!address) return value
  if (removes && !hasIn(root, address)) return root
  const keys = split(address)
  const own = <T extends object>(copy: T) => (owned?.add(copy), copy)
  const write = (parent: unknown, depth: number): unknown => {
    const key = keys[depth]!
    const isLast = depth === keys.length - 1
    if (Array.isArray(parent)) {
      const index = indexOfKey(parent, key)
      if (index < 0)
        return order && isLast ? own(insertRows(parent, [{ key, value, order }])) : parent
      if (removes && isLast) return own(removeRow(parent, index))
      const list = owned?.has(parent) ? parent : own(copyList(parent))
      list[index] = isLast ? value : write(parent[index], depth + 1)
      return list
    }
    const object = isPlain(parent) ? parent : {}
    const copy = owned?.has(object) ? object : own({ ...object })
    if (removes && isLast) delete copy[unescapeKey(key)]
    else copy[unescapeKey(key)] = isLast ? value : write(childOf(parent, key), depth + 1)
    return copy
  }
  return write(root, 0)
}

export const removeIn = (root: unknown, address: string): unknown =>
  setIn(root, address, undefined, REMOVAL)

/** Makes `to` hold what `from` holds at the address, be that nothing. */
export const copyIn = (from: unknown, to: unknown, address: string, owned?: WeakSet<object>) =>
  setIn(to, address, getIn(from, address), { removes: !hasIn(from, address) }, owned)

/** The innermost addresses at which two values differ. A list with other rows differs whole. */
export function differences(a: unknown, b: unknown, address = ''): string[] {
  if (a === b) return []
  const isSameShape = Array.isArray(a)
    ? Array.isArray(b) && haveSameKeys(a, b)
    : isPlain(a) && isPlain(b)
  if (!isSameShape) return isEqual(a, b) ? [] : [address]
  const keys = Array.isArray(a)
    ? keysOf(a).filter((_, at) => !isEqual(a[at], (b as unknown[])[at]))
    : new Set([...childKeys(a), ...childKeys(b)])
  const found: string[] = []
  for (const key of keys) {
    const [one, other] = [childOf(a, key), childOf(b, key)]
    if (one !== other) for (const at of differences(one, other, join(address, key))) found.push(at)
  }
  return found
}

/** As `isEqual`, but a key that holds `undefined` is like no key, as it is to a server. */
export function isAlike(a: unknown, b: unknown, depth = 0): boolean {
  if (isEqual(a, b)) return true
  if (depth > MAX_DEPTH) return false
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((row, at) => isAlike(row, b[at], depth + 1))
  }
  if (!isPlain(a) || !isPlain(b)) return false
  const keys = [...new Set([...childKeys(a), ...childKeys(b)])]
  return keys.every((key) => isAlike(childOf(a, key), childOf(b, key), depth + 1))
}

/** `next`, with each part that is equal in `old` taken from there, so that it keeps its identity. */
export function share(old: unknown, next: unknown, depth = 0): unknown {
  if (old === next) return old
  const isSameKind = Array.isArray(old) ? Array.isArray(next) : isPlain(old) && isPlain(next)
  if (!isSameKind || depth > MAX_DEPTH) return keep(old, next)
  if (isEqual(old, next)) return old
  const owned = new WeakSet<object>()
  // Only objects have an identity to keep.
  const keys = Array.isArray(next)
    ? keysOf(next).filter((_, at) => next[at] !== (old as unknown[])[at])
    : Object.keys(next as Plain)
        .filter((name) => isObject((next as Plain)[name]))
        .map(escapeKey)
  return keys.reduce<unknown>((shared, key) => {
    const child = childOf(next, key)
    const kept = share(childOf(old, key), child, depth + 1)
    return Object.is(kept, child) || key === '__proto__'
      ? shared
      : setIn(shared, key, kept, {}, owned)
  }, next)
}

const isObject = (value: unknown) => typeof value === 'object'
