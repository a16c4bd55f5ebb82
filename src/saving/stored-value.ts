/** Values to JSON and back, for stored drafts. An object with a `$` key is one that JSON lacks. */
import { isPlain } from '../data/equality.js'
import { isA, isMapOrSet } from '../data/kinds.js'
import { escapeKey, join, MAX_DEPTH } from '../data/path.js'
import { keysOf, withKeys } from '../data/rows.js'
import { excerpts, type Excerpt } from './excerpts.js'

/** Stands where a secret, a file or an instance of a class was. */
export class Omitted {
  /** What a new row gets in its place. */
  readonly blank: '' | null

  constructor(blank: '' | null) {
    this.blank = blank
  }
}

const OMITTED = { $: 'omitted' }

/** Whether a value is of a kind that `encode` can write, whatever it holds. */
export function isStorable(value: unknown): boolean {
  if (typeof value === 'function' || typeof value === 'symbol') return false
  if (typeof value !== 'object' || !value || isPlain(value) || isA(value, 'Date')) return true
  const isCollection = Array.isArray(value) || isMapOrSet(value)
  // A list of files with the files left out would be a list of holes.
  return isCollection && [...value.values()].every((one) => Array.isArray(one) || isStorable(one))
}

/** `isSecret` is asked with attributes, so rows count by their place. */
export function encode(
  value: unknown,
  attribute = '',
  isSecret: (attribute: string) => boolean = () => false,
  above: readonly unknown[] = [],
): unknown {
  if (isSecret(attribute)) return typeof value === 'string' ? { ...OMITTED, blank: '' } : OMITTED
  if (above.includes(value) || above.length > MAX_DEPTH || !isStorable(value)) return OMITTED
  if (value === undefined) return { $: 'undefined' }
  if (typeof value === 'bigint') return { $: 'bigint', value: String(value) }
  if (Object.is(value, -0)) return { $: 'number', value: '-0' }
  if (typeof value === 'number' && !isFinite(value)) return { $: 'number', value: String(value) }
  if (typeof value !== 'object' || !value) return value
  if (isA(value, 'Date')) return { $: 'date', value: value.toJSON() }

  const trail = [...above, value]
  const child = (one: unknown, key: unknown) =>
    encode(one, join(attribute, escapeKey(String(key))), isSecret, trail)
  if (isA(value, 'Set')) return { $: 'set', value: [...value].map(child) }
  if (isA(value, 'Map')) {
    return { $: 'map', value: [...value].map(([key, one]) => [encode(key), child(one, key)]) }
  }
  if (Array.isArray(value)) {
    const excerpt = excerpts.get(value)
    const rows = Array.from(value, (row, index) => child(row, excerpt?.at[index] ?? index))
    const keys = keysOf(value)
    if (excerpt) return { $: 'rows', keys, value: rows, ...excerpt }
    return keys.every((key, at) => key === String(at)) ? rows : { $: 'rows', keys, value: rows }
  }
  const object = Object.fromEntries(
    Object.entries(value).map(([key, one]) => [key, child(one, key)]),
  )
  return '$' in object ? { $: 'object', value: object } : object
}

/** Throws on anything that `encode` would not have written. */
export function decode(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(decode)
  if (!isPlain(json)) return json
  if (!('$' in json)) return decodeObject(json)

  const { $: kind, value, keys } = json
  if (kind === 'undefined') return undefined
  if (kind === 'omitted') return new Omitted(json.blank === '' ? '' : null)
  if (kind === 'date' && value === null) return new Date(NaN)
  if (kind === 'object' && isPlain(value)) return decodeObject(value)
  if (typeof value === 'string') {
    if (kind === 'date') return new Date(value)
    if (kind === 'number') return Number(value)
    if (kind === 'bigint') return BigInt(value)
  }
  if (Array.isArray(value)) {
    const rows = value.map(decode)
    if (kind === 'set') return new Set(rows)
    if (kind === 'map') return new Map(rows as [unknown, unknown][])
    if (kind === 'rows' && areKeys(keys) && keys.length === rows.length) {
      if (isExcerpt(json, rows)) excerpts.set(rows, { at: json.at, length: json.length })
      return withKeys(rows, keys)
    }
  }
  throw new TypeError(`A value of the kind ${JSON.stringify(kind)} is malformed.`)
}

const isExcerpt = (json: Partial<Excerpt>, rows: unknown[]): json is Excerpt =>
  Array.isArray(json.at) &&
  json.at.length === rows.length &&
  [...json.at, json.length].every(Number.isInteger)

const decodeObject = (json: object) =>
  Object.fromEntries(
    Object.entries(json)
      .filter(([key]) => key !== '__proto__')
      .map(([key, child]) => [key, decode(child)]),
  )

export const areKeys = (keys: unknown): keys is string[] =>
  Array.isArray(keys) &&
  keys.every((key) => typeof key === 'string' && /^\w+$/.test(key)) &&
  new Set(keys).size === keys.length
