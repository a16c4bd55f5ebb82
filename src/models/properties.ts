/** Reads the properties of an object that belongs to somebody else. */
import { isEqual, isPlain, type Plain } from '../data/equality.js'

/** A copy of lists and plain objects, which their owner may go on to change in place. */
export function copyOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (!Array.isArray(value) && !isPlain(value)) return value
  if (copies.has(value)) return copies.get(value)
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Plain
  copies.set(value, copy)
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], copies)
  return copy
}

/** Its own properties, and those that its classes give it through getters. */
function namesOf(target: object): string[] {
  const names = new Set(Object.keys(target))
  for (let holder = target; Object.getPrototypeOf(holder); holder = Object.getPrototypeOf(holder)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (get) names.add(name)
    }
  }
  return [...names].filter((name) => name !== '__proto__')
}

/** A getter may throw, as that of an ORM's unloaded relation does. */
function read(object: Plain, name: string): unknown {
  try {
    return object[name]
  } catch {
    return undefined
  }
}

export function readProperties(object: Plain, names = namesOf(object)): Plain {
  const entries = names.map((name) => [name, copyOf(read(object, name))])
  return Object.fromEntries(entries.filter(([, value]) => typeof value !== 'function'))
}

/**
 * Whether a property holds something else now. A getter that makes a new instance each time it is
 * called would always seem to, so it does not count.
 */
export function hasChanged(object: Plain, known: Plain): boolean {
  return Object.keys(known).some((name) => {
    const value = read(object, name)
    return !isEqual(value, known[name]) && isEqual(value, read(object, name))
  })
}
