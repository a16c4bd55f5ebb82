/** Says what has changed as a list of operations, with rows by `id`. See docs/row-patches.md. */
import { isEqual, isPlain } from '../data/equality.js'
import { haveOtherIds, rowsById, type RowId } from '../data/match-rows.js'
import { changesVariant } from '../engine/shapes/variants.js'

/** A key, or a row. `index` is its place in the sender's list, by which errors name it. */
export type PatchStep = string | { id: RowId; index?: number }

/** With `from`, it applies only if the record holds one of those values at `path`, or the new one. */
export type PatchOperation =
  | { op: 'set'; path: PatchStep[]; value: unknown; from?: unknown[] }
  | { op: 'add'; path: PatchStep[]; value: unknown; after: RowId | null; from?: unknown[] }
  | { op: 'move'; path: PatchStep[]; after: RowId | null }
  | { op: 'remove'; path: PatchStep[]; from?: unknown[] }

/** Only what has changed, as plain JSON. `vetInput` takes it as its input. */
export interface Patch {
  $patch: PatchOperation[]
}

/** What turns each of `olds`, any of which the server may hold, into `value`. */
export const operationsFor = (
  path: PatchStep[],
  value: unknown,
  olds: unknown[],
): PatchOperation[] => {
  if (olds.every((old) => isEqual(old ?? null, value ?? null))) return []
  const [rows, ...oldRows] = [value, ...olds].map(rowsById)
  if (rows && oldRows.every(Boolean)) return rowOperations(path, rows, oldRows as Rows[])

  const isSameKind = (old: unknown) =>
    isPlain(old) && !changesVariant(old, value) && !haveOtherIds(old, value)
  if (!isPlain(value) || !olds.every(isSameKind)) return [{ op: 'set', path, value: toJson(value) }]
  const objects = olds as (typeof value)[]
  return Object.keys(Object.assign({}, value, ...objects)).flatMap((key) =>
    operationsFor(
      [...path, key],
      value[key],
      objects.map((old) => old[key]),
    ),
  )
}

type Rows = Map<RowId, unknown>

const rowOperations = (list: PatchStep[], rows: Rows, olds: Rows[]): PatchOperation[] => {
  const ids = [...rows.keys()]
  const gone = new Set(olds.flatMap((old) => [...old.keys()]).filter((id) => !rows.has(id)))
  const moved = new Set(olds.flatMap((old) => movedAmong(ids, old)))
  const removals = [...gone].map((id): PatchOperation => ({
    op: 'remove',
    path: [...list, { id }],
  }))

  return removals.concat(
    ids.flatMap((id, index) => {
      const path = [...list, { id, index }]
      const after = ids[index - 1] ?? null
      const versions = olds.flatMap((old) => old.get(id) ?? [])
      const all: PatchOperation[] = []
      if (versions.length < olds.length)
        all.push({ op: 'add', path, value: toJson(rows.get(id)), after })
      if (moved.has(id)) all.push({ op: 'move', path, after })
      return all.concat(operationsFor(path, rows.get(id), versions))
    }),
  )
}

/** The fewest rows that must have moved: all but the longest run that is still in its old order. */
const movedAmong = (ids: RowId[], old: Rows): RowId[] => {
  const places = new Map([...old.keys()].map((id, at) => [id, at]))
  const kept = ids.filter((id) => places.has(id))
  // For each length, the run of that length which ends earliest in the old list.
  const ends: RowId[] = []
  const before = new Map<RowId, RowId | undefined>()
  for (const id of kept) {
    let [low, high] = [0, ends.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (places.get(ends[middle]!)! < places.get(id)!) low = middle + 1
      else high = middle
    }
    before.set(id, ends[low - 1])
    ends[low] = id
  }
  const run = new Set<RowId>()
  for (let id = ends.at(-1); id !== undefined; id = before.get(id)) run.add(id)
  return kept.filter((id) => !run.has(id))
}

/** What JSON has no form for, such as a file, stays as it is. */
export const toJson = (value: unknown): unknown => {
  if (typeof value === 'bigint') return String(value)
  if (Array.isArray(value)) return value.map(toJson)
  if (!isPlain(value)) return (value as { toJSON?(): unknown } | null)?.toJSON?.() ?? value ?? null
  const entries = Object.entries(value).filter(([, child]) => child !== undefined)
  return Object.fromEntries(entries.map(([key, child]) => [key, toJson(child)]))
}
