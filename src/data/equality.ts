import { isA, isMapOrSet } from './kinds.js'

export type Plain = Record<string, unknown>

/** An object literal, from any realm. Instances of classes are not plain. */
export const isPlain = (value: unknown): value is Plain => {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return (
    prototype === Object.prototype ||
    prototype === null ||
    Object.getPrototypeOf(prototype) === null
  )
}

/** A value that a path can go into. */
export const isContainer = (value: unknown): value is Plain | unknown[] =>
  Array.isArray(value) || isPlain(value)

/** Below this depth the comparison keeps a trail, so that values with cycles end. */
const TRAIL_DEPTH = 8

/**
 * Plain objects, arrays, Maps and Sets are equal by content, Dates by time, and any other object
 * by identity or by its own `equals` method.
 */
export const isEqual = (a: unknown, b: unknown): boolean => compare(a, b, 0)

const compare = (a: unknown, b: unknown, depth: number, trail?: Map<object, object>): boolean => {
  if (a === b || Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  if (depth > TRAIL_DEPTH) {
    trail ??= new Map()
    if (trail.get(a) === b) return true
    trail.set(a, b)
  }
  const same = (x: unknown, y: unknown) => compare(x, y, depth + 1, trail)
  const isSame = compareObjects(a, b, same)
  if (!isSame) trail?.delete(a)
  return isSame
}

const compareObjects = (a: object, b: object, same: typeof isEqual): boolean => {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.findIndex((row, index) => !same(row, b[index])) < 0
  }
  if (isPlain(a) && isPlain(b)) {
    const keys = Object.keys(a)
    return (
      keys.every((key) => Object.hasOwn(b, key) && same(a[key], b[key])) &&
      keys.length === Object.keys(b).length
    )
  }
  if (isA(a, 'Date')) return isA(b, 'Date') && Object.is(+a, +b)
  if (isA(a, 'Map')) return isA(b, 'Map') && compareEntries(a, b, same)
  if (isA(a, 'Set')) return isA(b, 'Set') && compareEntries(a, b, same)
  if (a.constructor !== b.constructor) return false
  return 'equals' in a && typeof a.equals === 'function' && a.equals(b) === true
}

type Collection = Map<unknown, unknown> | Set<unknown>

const compareEntries = (a: Collection, b: Collection, same: typeof isEqual): boolean => {
  if (a.size !== b.size) return false
  const unmatched = new Map(b.entries())
  return [...a.entries()].every((entry) => {
    const match = unmatched.has(entry[0])
      ? [entry[0], unmatched.get(entry[0])]
      : [...unmatched].find((other) => same(entry, other))
    return match && same(entry[1], match[1]) && unmatched.delete(match[0])
  })
}

/** `next`, or `previous` if nothing differs, so that identity changes only with content. */
export const keep = <T>(previous: T | undefined, next: T): T =>
  isEqual(previous, next) ? (previous as T) : next

/** Null, undefined, blank text or an empty collection. */
export const isEmpty = (value: unknown): boolean => {
  if (typeof value === 'string') return !value.trim()
  if (Array.isArray(value)) return !value.length
  if (isMapOrSet(value)) return !value.size
  return isPlain(value) ? !Object.keys(value).length : value == null
}
