// Reads, writes and compares plain values.
//
// Every row carries an `id`, so a *place* such as `rows.#7.s` names a cell wherever its row moves.
// A copy of that row has the same id, and is `#7+1`.
import { inspect, isDeepStrictEqual } from 'node:util'

export const show = (value) => inspect(value, { depth: 9, breakLength: Infinity, compact: 9 })

function spellOut(_key, value) {
  if (value instanceof Set || value instanceof Map) return { members: [...value] }
  return value === undefined || Number.isNaN(value) ? `(${value})` : value
}

/** All that a value holds, and in which order. It is much faster than `show`. */
export const contentOf = (value) => JSON.stringify(value, spellOut)
export const same = (one, other) => one === other || contentOf(one) === contentOf(other)

export const isBlank = (value) => value === undefined || value === null || value === ''
export const isPlain = (value) =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value)

/** Unlike `same`, it ignores the order of keys, and takes a key with a `missing` value for none. */
export function isEqual(one, other, missing = [undefined]) {
  function pruned(value) {
    if (Array.isArray(value)) return value.map(pruned)
    if (!isPlain(value)) return value
    const entries = Object.entries(value).filter(([, each]) => !missing.includes(each))
    return Object.fromEntries(entries.map(([key, each]) => [key, pruned(each)]))
  }
  return one === other || isDeepStrictEqual(pruned(one), pruned(other))
}

export const under = (place, parent) =>
  place.startsWith(parent) && (place[parent.length] ?? '.') === '.'
export const overlap = (one, other) => under(one, other) || under(other, one)
export const topOf = (place) => place.split('.')[0]

export const rowKeys = (rows) =>
  rows.map(({ id }, at) => {
    const copies = rows.slice(0, at).filter((row) => row.id === id).length
    return copies ? `#${id}+${copies}` : `#${id}`
  })

const keyIn = (node, key) => (key[0] === '#' ? rowKeys(node ?? []).indexOf(key) : key)

/** Takes a place or an attribute, as `written` does. */
export const read = (model, place) =>
  place.split('.').reduce((node, key) => node?.[keyIn(node, key)], model)

/** A new model, with the value at the place. */
export function written(model, place, value) {
  const [first, ...rest] = place.split('.')
  const key = keyIn(model, first)
  const child = rest.length ? written(model[key], rest.join('.'), value) : value
  return Array.isArray(model) ? model.with(key, child) : { ...model, [key]: child }
}

/** The place of an attribute. */
export function placeOf(model, attribute) {
  let node = model
  const keys = attribute.split('.').map((key) => {
    const parent = node
    node = node?.[key]
    return Array.isArray(parent) ? (rowKeys(parent)[key] ?? '#none') : key
  })
  return keys.join('.')
}

/** The places that a pattern such as `rows.*.s` stands for. */
export function placesOf(model, pattern) {
  const [, list, rest] = /^(.*?)\.\*(.*)$/.exec(pattern) ?? []
  if (!list) return [pattern]
  return rowKeys(read(model, list)).flatMap((key) => placesOf(model, `${list}.${key}${rest}`))
}
