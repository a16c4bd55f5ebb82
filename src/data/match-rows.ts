/** Which row is which, when a list comes back from a caller, a server, a request or storage. */
import { isContainer, isEqual, isPlain } from './equality.js'
import { isMapOrSet } from './kinds.js'
import { addTo } from './collections.js'

type List = readonly unknown[]

/** What a row is recognised by. Rows with the same mark are the same, and `undefined` is no mark. */
export type Mark = (row: unknown) => unknown

export const idOf = (row: unknown): unknown => {
  const id = isPlain(row) ? row.id : undefined
  return id === '' || id === null ? undefined : id
}

/** Whether two objects are different records, as after its user has picked another `owner`. */
export const haveOtherIds = (a: unknown, b: unknown): boolean =>
  idOf(a) !== undefined && idOf(b) !== undefined && !isEqual(idOf(a), idOf(b))

/** The same text for values with the same content, whatever the order of their keys. */
export const contentOf = (row: unknown): string | undefined => {
  try {
    return JSON.stringify([row], (_, value: unknown) => {
      if (typeof value === 'bigint') return String(value)
      if (isMapOrSet(value)) return [...value]
      if (!isPlain(value)) return value
      return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    })
  } catch {
    // A row that holds itself has no text, and is left to be found by its place.
    return undefined
  }
}

/** Pairs rows with known ones. Try the surest evidence first: a pair is never undone. */
export class RowMatcher {
  /** For each row, its index among the known ones, or -1. */
  readonly matched: number[]
  readonly #rows: List
  readonly #known: List
  readonly #free: Set<number>

  constructor(rows: List, known: List) {
    // Most rows are the very objects that were there. One that also stands elsewhere is left open.
    const moved = new Set(rows.filter((row, at) => row !== known[at]))
    this.matched = Array.from(rows, (row, at) => (isContainer(row) && !moved.has(row) ? at : -1))
    this.#rows = rows
    this.#known = known
    this.#free = new Set([...known.keys()].filter((at) => this.matched[at] !== at))
  }

  /** `find` gets each row that is left, and the index after the match of the row before it. */
  by(find: (row: unknown, index: number, next: number, free: Set<number>) => number | undefined) {
    const { matched } = this
    const free = this.#free
    for (let index = 0, next = 0; index < matched.length && free.size; index++) {
      const found = matched[index]! < 0 ? find(this.#rows[index], index, next, free) : undefined
      if (found !== undefined && free.delete(found)) matched[index] = found
      if (matched[index]! >= 0) next = matched[index]! + 1
    }
    return this
  }

  /** Rows with one mark keep their order. If one came or went, one still in its place is itself. */
  byMark(markOf: Mark) {
    if (!this.#free.size || !this.matched.includes(-1)) return this
    const marks = this.matched.map((match, at) => (match < 0 ? markOf(this.#rows[at]) : undefined))
    const known = new Map([...this.#free].map((at) => [at, markOf(this.#known[at])]))
    const surplus = new Map<unknown, number>()
    for (const mark of marks)
      if (mark !== undefined) surplus.set(mark, (surplus.get(mark) ?? 0) + 1)
    for (const mark of known.values()) surplus.set(mark, (surplus.get(mark) ?? 0) - 1)
    surplus.delete(undefined)
    this.by((_, at) => (surplus.get(marks[at]) && marks[at] === known.get(at) ? at : undefined))

    const waiting = new Map<unknown, number[]>()
    for (const at of [...this.#free].reverse()) addTo(waiting, known.get(at), at)
    waiting.delete(undefined)
    return this.by((_, at) => waiting.get(marks[at])?.pop())
  }

  /** A row takes the place after its predecessor's, unless `isAnother` tells the two apart. */
  byPlace(isAnother: (row: unknown, known: unknown) => boolean) {
    return this.by((row, _, next) => (isAnother(row, this.#known[next]) ? undefined : next))
  }
}

/** For each row, its index in `known` or -1: found by identity, id, content, and last by place. */
export const matchRows = (rows: List, known: List): number[] => {
  // A copy of a row has its original's id, until a server gives it one of its own.
  const ids = new Set()
  const shared = new Set(known.map(idOf).filter((id) => ids.size === ids.add(id).size))
  const hasOwnId = (row: unknown) => idOf(row) !== undefined && !shared.has(idOf(row))
  return new RowMatcher(rows, known)
    .byMark((row) => (isContainer(row) ? row : undefined))
    .byMark((row) => (shared.has(idOf(row)) ? contentOf(row) : undefined))
    .byMark(idOf)
    .byMark(contentOf)
    .byPlace((row, old) => idOf(row) !== undefined && hasOwnId(old)).matched
}

export type RowId = string | number

export const isRowId = (id: unknown): id is RowId =>
  typeof id === 'string' ? id !== '' : Number.isFinite(id)

/** A list's rows in their order. Nothing, unless it is a list and each row has an id of its own. */
export const rowsById = (list: unknown): Map<RowId, unknown> | undefined => {
  if (!Array.isArray(list) || !list.every((row) => isRowId(idOf(row)))) return undefined
  const rows = new Map(list.map((row) => [idOf(row) as RowId, row]))
  return rows.size === list.length ? rows : undefined
}
