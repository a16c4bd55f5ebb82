/**
 * Turns a patch into the `changes` that mean the same for this record, so that it is read under the
 * same permissions and tests. A row that it leaves alone is there as its id alone.
 */
import type { PatchOperation, PatchStep } from '../core/index.js'
import { isPlain, type Plain } from '../data/equality.js'
import { isRowId, rowsById, type RowId } from '../data/match-rows.js'
import { escapeKey, join, MAX_DEPTH, split, unescapeKey } from '../data/path.js'
import { childOf } from '../data/tree.js'
import { RowChain } from './row-chain.js'

export const isPatch = (input: unknown): input is { $patch: unknown } =>
  isPlain(input) && Object.hasOwn(input, '$patch')

/** One place of the record, and all that the patch does at and below it. */
class Target {
  readonly #current: unknown
  #given: { value: unknown } | undefined
  readonly #keys = new Map<string, Target>()
  #rows: RowChain<RowId, Target> | undefined
  /** For a row: its place in the sender's list. */
  index: number | undefined

  constructor(current: unknown) {
    this.#current = current
  }

  set(value: unknown): void {
    this.#given = { value }
    this.#keys.clear()
    this.#rows = undefined
  }

  get #value(): unknown {
    return this.#given ? this.#given.value : this.#current
  }

  key(name: string): Target {
    if (!this.#keys.has(name))
      this.#keys.set(name, new Target(childOf(this.#value, escapeKey(name))))
    return this.#keys.get(name)!
  }

  /** Nothing, unless it is a list whose rows have ids. */
  get rows(): RowChain<RowId, Target> | undefined {
    const known = this.#rows ? undefined : rowsById(this.#value ?? [])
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
    const keys = [...this.#keys].map(([name, target]) => [name, target.toInput()])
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

/** Nothing, if it is no patch that could be applied to this record. */
export function readPatch(operations: unknown, record: unknown) {
  if (!Array.isArray(operations) || !operations.every(isOperation)) return undefined
  const root = new Target(record)
  /** What was set in rows that are no longer there, by the sender's attribute. */
  const lost = new Map<string, unknown>()

  for (const operation of operations) {
    const { op, path } = operation
    let target: Target | undefined = root
    for (const step of op === 'set' ? path : path.slice(0, -1)) {
      if (typeof step === 'string') target = target?.key(step)
      else if (target && !target.rows) return undefined
      else target = rowAt(target, step)
    }
    if (!target) {
      if ('value' in operation) lost.set(attributeOf(path), operation.value)
    } else if (operation.op === 'set') target.set(operation.value)
    else if (target.rows) arrange(target, operation)
    else return undefined
  }
  const toSenders = (attribute: string) => root.toSenders(split(attribute))
  return { changes: root.toInput(), lost, toSenders }
}

function rowAt(list: Target | undefined, { id, index }: RowStep): Target | undefined {
  const row = list?.rows!.get(id)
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
  const { op, path, value, after } = operation
  if (!Array.isArray(path) || path.length > MAX_DEPTH || typeof path[0] !== 'string') return false
  if (!path.every((step) => (typeof step === 'string' ? step !== '__proto__' : isRowStep(step))))
    return false
  if (op === 'set') return value !== undefined
  if (!isRowStep(path.at(-1))) return false
  if (op === 'remove') return true
  return (after === null || isRowId(after)) && (op === 'move' || (op === 'add' && isPlain(value)))
}
