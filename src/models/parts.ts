/** One model among several, and the way between its own attributes and the flat model's. */
import { isPlain, type Plain } from '../data/equality.js'
import type { Config } from '../core/index.js'
import { checkedKeys, escapeKey, misuse, split, unescapeKey } from '../data/path.js'

export interface Part {
  name: string
  initial: Plain
  config: Config
  /** The flat key of each of its own keys, and the way back. Both are escaped, as in a path. */
  flatKeys: Map<string, string>
  ownKeys: Map<string, string>
}

export interface Given {
  initial: unknown
  config?: Config
  rename?: Record<string, unknown>
}

export function partOf([name, given]: [string, Given]): Part {
  const { initial, config = {}, rename = {} } = given ?? {}
  if (!isPlain(initial)) throw misuse(name, 'has no plain object as initial. Pass { initial }.')
  for (const key of ['source', 'key', 'lastResult'] as const) {
    if (config[key] !== undefined) throw misuse(name, `has ${key}. Give that to the whole form.`)
  }
  // An optional attribute may be missing from `initial`, and still be known to the config.
  const patterns = [config.tests, config.names, config.formats, config.equals]
    .flatMap((table) => Object.keys(table ?? {}))
    .concat(config.secret ?? [])
  const keys = [...Object.keys(initial).map(escapeKey), ...patterns.map((at) => checkedKeys(at)[0])]
  const flatKeys = new Map(keys.flatMap((key) => (key && key !== '*' ? [[key, key]] : [])))

  for (const [own, flat] of Object.entries(rename)) {
    if (!flatKeys.has(escapeKey(own))) {
      throw misuse(own, `is no attribute of ${name}. Rename only its top-level attributes.`)
    }
    if (typeof flat !== 'string' || !flat) throw misuse(own, 'is renamed to no name. Give it text.')
    flatKeys.set(escapeKey(own), checkedKeys(escapeKey(flat))[0]!)
  }
  const ownKeys = new Map([...flatKeys].map(([own, flat]) => [flat, own]))
  return { name, initial, config, flatKeys, ownKeys }
}

export type OwnerOf = (attribute: string) => Part | undefined

/** Finds the part that a flat attribute belongs to. Throws if two parts share one. */
export function ownersOf(parts: Part[]): OwnerOf {
  const owners = new Map<string, Part>()
  for (const part of parts) {
    for (const key of part.flatKeys.values()) {
      const other = owners.get(key)
      if (other) throw misuse(key, `is in both ${other.name} and ${part.name}. Give one a rename.`)
      owners.set(key, part)
    }
  }
  return (attribute) => owners.get(split(attribute)[0]!)
}

/** The properties that `keys` lists, under the names that it gives them. */
export function pick(object: unknown, keys: Map<string, string>): Plain {
  if (!isPlain(object)) throw misuse('split', 'was given no plain object. Pass a model or changes.')
  return Object.fromEntries(
    [...keys]
      .filter(([from]) => Object.hasOwn(object, unescapeKey(from)))
      .map(([from, to]) => [unescapeKey(to), object[unescapeKey(from)]]),
  )
}

export function rekey(attribute: string, keys: Map<string, string>): string {
  const [first = '', ...rest] = split(attribute)
  return [keys.get(first) ?? first, ...rest].join('.')
}
