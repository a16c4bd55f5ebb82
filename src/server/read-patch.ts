/**
 * Turns a patch into the `changes` that mean the same for this record, so that it is read under the
 * same permissions and tests. A row that it leaves alone is there as its id alone.
 */
import type { PatchOperation, PatchStep } from '../core/index.js'
import { remembered } from '../data/collections.js'
import { isPlain, type Plain } from '../data/equality.js'
import { isRowId, rowsById, type RowId } from '../data/match-rows.js'
import { escapeKey, join, MAX_DEPTH, split, unescapeKey } from '../data/path.js'
import { childOf } from '../data/tree.js'
import { accessAt, holds, type Access } from './holds.js'
import { RowChain } from './row-chain.js'
import { withoutSecrets } from './secrets.js'

export const isPatch = (input: unknown): input is { $patch: unknown } =>
  isPlain(input) && Object.hasOwn(input, '$patch')

/** One place of the record, and all that the patch does at and below it. */
class Target {
  /** What the record holds here. */
  readonly current: unknown
  #given: { value: unknown } | undefined
  readonly #keys = new Map<string, Target>()
  #rows: RowChain<RowId, Target> | undefined
  /** For a row: its place in the sender's list. */
  index: number | undefined
  /** Whether an operation has been applied at or below it. One in conflict has not. */
  isReached = false

  constructor(current: unknown) {
    this.current = current
  }

  set(value: unknown): void {
    this.#given = { value }
    this.#keys.clear()
    this.#rows = undefined
  }

  get value(): unknown {
    return this.#given ? this.#given.value : this.current
  }

  key(name: string): Target {
    return remembered(this.#keys, name, () => new Target(childOf(this.value, escapeKey(name))))
  }

  /** Nothing, unless it is a list whose rows have ids. */
  get rows(): RowChain<RowId, Target> | undefined {
    const known = this.#rows ? undefined : rowsById(this.value ?? [])
    if (known) this.#rows = new RowChain([...known].map(([id, row]) => [id, this.#rowTarget(row)]))
    return this.#rows
  }

  #rowTarget(row: unknown): Target {
    const target = new Target(row)
    if (this.#given) target.set(row)
    return target
  }

  toInput(id?: RowId): unknown {
    if (this.#rows) return this.#rows.entries().map(([rowId, row]) => row.toInput(rowId))
    const given = this.#given?.value
    if (this.#given && (!isPlain(given) || (!this.#keys.size && id === undefined))) return given
    const keys = [...this.#keys]
      .filter(([, target]) => target.isReached)
      .map(([name, target]) => [name, target.toInput()])
    return { ...(given as Plain), ...Object.fromEntries(keys), ...(id !== undefined && { id }) }
  }

  /** An attribute as the sender counts rows. One in a row that it has not named is its list's. */
  toSenders(keys: readonly string[]): string {
    const [key, ...rest] = keys
    if (key === undefined) return ''
    if (!this.#rows) {
      const below = this.#keys.get(unescapeKey(key))
      return join(key, below ? below.toSenders(rest) : rest.join('.'))
    }
    const row = this.#rows.entries()[Number(key)]?.[1]
    return row?.index === undefined ? '' : join(String(row.index), row.toSenders(rest))
  }
}

export type ReadPatch = NonNullable<ReturnType<typeof readPatch>>

/** One step of an operation's path, and what stands there. */
interface Stop extends Access {
  target: Target
}

/** Nothing, if it is no patch that could be applied to this record. */
export function readPatch(operations: unknown, record: unknown, access: Access) {
  if (!Array.isArray(operations) || !operations.every(isOperation)) return undefined
  const root = new Target(record)
  /** What was set in rows that are no longer there, by the sender's attribute. */
  const lost = new Map<string, unknown>()
  /** The record's values that differ from what the sender started from, by the sender's attribute. */
  const conflicts = new Map<string, unknown>()
  /** The rows that the patch adds. The sender knows no saved values of theirs. */
  const added = new Set<Target>()

  for (const operation of operations) {
    const { op, path } = operation
    const stops = follow({ target: root, ...access }, path)
    if (!stops) return undefined
    const depth = conflictDepth(operation, stops, added)
    const { target } = stops[op === 'set' ? path.length : path.length - 1] ?? {}
    for (const stop of stops) stop.target.isReached ||= depth === undefined
    if (depth !== undefined) {
      const attribute = attributeOf(path.slice(0, depth))
      const { target, secret } = stops[depth]!
      if (!conflicts.has(attribute))
        conflicts.set(attribute, withoutSecrets(target.current, secret) ?? null)
    } else if (!target) {
      if ('value' in operation) lost.set(attributeOf(path), operation.value)
    } else if (operation.op === 'set') target.set(operation.value)
    else arrange(target, operation)
    const row = op === 'add' && target?.rows!.get((path.at(-1) as RowStep).id)
    if (row) added.add(row)
  }
  const toSenders = (attribute: string) => root.toSenders(split(attribute))
  return { changes: root.toInput(), lost, conflicts, toSenders }
}

/** The record and each step of a path, up to a row that is not there. Nothing, if a row has no list with ids. */
function follow(start: Stop, path: PatchStep[]): Stop[] | undefined {
  const stops = [start]
  for (const step of path) {
    const stop = stops.at(-1)!
    const isKey = typeof step === 'string'
    if (!isKey && !stop.target.rows) return undefined
    const target = isKey ? stop.target.key(step) : rowAt(stop.target, step)
    if (!target) break
    stops.push({ target, ...accessAt(stop, isKey ? escapeKey(step) : '0', !isKey) })
  }
  return stops
}

/** If somebody has changed what an operation started from: how many steps lead to the value to report. */
function conflictDepth(
  operation: PatchOperation,
  stops: Stop[],
  added: Set<Target>,
): number | undefined {
  if (operation.op === 'move' || !operation.from || stops.at(-1)!.secret.covers) return undefined
  const { op, path, from } = operation
  const reached = stops.length - 1
  if (reached < path.length) {
    // A row that is not there may be added, and need not be removed. But an edit in it has no place.
    return op === 'remove' || (op === 'add' && reached === path.length - 1) ? undefined : reached
  }
  const last = stops[reached]!
  const candidates = 'value' in operation ? [...from, operation.value] : from
  const isHeld = holds(last.target.value, candidates, last)
  // An object on the way has been emptied, or was never there and the sender knew of a value in it.
  const emptied = stops.findIndex(
    ({ target: { value } }, depth) =>
      typeof path[depth] === 'string' && (value === null || (value === undefined && !isHeld)),
  )
  if (isHeld && emptied < 0) return undefined
  const newRow = stops.findIndex(({ target }) => added.has(target))
  if (newRow >= 0) return newRow - 1
  return emptied >= 0 ? emptied : op === 'set' ? reached : reached - 1
}

function rowAt(list: Target, { id, index }: RowStep): Target | undefined {
  const row = list.rows!.get(id)
  if (row) row.index = index ?? row.index
  return row
}

/** Each does nothing the second time, and nothing to a row that has gone. */
function arrange(list: Target, operation: Exclude<PatchOperation, { op: 'set' }>): void {
  const rows = list.rows!
  const step = operation.path.at(-1) as RowStep
  if (operation.op === 'remove') rows.remove(step.id)
  else if (operation.op === 'move') rows.move(step.id, operation.after)
  else if (!rows.get(step.id)) {
    const row = new Target(undefined)
    row.set(operation.value)
    rows.add(step.id, row, operation.after)
  }
  rowAt(list, step)
}

type RowStep = Exclude<PatchStep, string>

const attributeOf = (path: PatchStep[]) =>
  path.map((step) => (typeof step === 'string' ? escapeKey(step) : (step.index ?? '*'))).join('.')

const isRowStep = (step: unknown) =>
  isPlain(step) &&
  isRowId(step.id) &&
  (step.index === undefined || Number.isSafeInteger(step.index))

function isOperation(operation: unknown): operation is PatchOperation {
  if (!isPlain(operation)) return false
  const { op, path, value, after, from = [] } = operation
  if (!Array.isArray(from)) return false
  if (!Array.isArray(path) || path.length > MAX_DEPTH || typeof path[0] !== 'string') return false
  if (!path.every((step) => (typeof step === 'string' ? step !== '__proto__' : isRowStep(step))))
    return false
  if (op === 'set') return value !== undefined
  if (!isRowStep(path.at(-1))) return false
  if (op === 'remove') return true
  return (after === null || isRowId(after)) && (op === 'move' || (op === 'add' && isPlain(value)))
}
