/** Most often a list has the rows that it had, in their order. Its patch then needs no table of them. */
import { operationsFor, type PatchOperation, type PatchStep } from '../core/index.js'
import { idOf, rowsById, type RowId } from '../data/match-rows.js'

/** Gives what `operationsFor` gives. Autosave uses it, as it makes a patch after every edit. */
export function quickOperationsFor(
  path: PatchStep[],
  list: unknown,
  olds: unknown[],
): PatchOperation[] {
  if (!Array.isArray(list) || !areInStep(olds, list)) return operationsFor(path, list, olds)
  const all: PatchOperation[] = []
  list.forEach((row, index) => {
    if (olds.every((old) => old[index] === row)) return
    const versions = olds.map((old) => old[index])
    all.push(...operationsFor([...path, { id: idOf(row) as RowId, index }], row, versions))
  })
  return all
}

/** The lists in which every row has been seen to have an id of its own. */
const withIds = /* @__PURE__ */ new WeakSet<object>()

function areInStep(olds: unknown[], list: unknown[]): olds is unknown[][] {
  const hasSameIds = (old: unknown) =>
    Array.isArray(old) &&
    old.length === list.length &&
    old.every((row, at) => row === list[at] || idOf(row) === idOf(list[at]))
  return (
    olds.every(hasSameIds) && (withIds.has(olds[0]!) || !!rowsById(list)) && !!withIds.add(list)
  )
}
