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
  return placesChanged(list, olds).flatMap((index) => {
    const versions = olds.map((old) => old[index])
    return operationsFor(
      [...path, { id: idOf(list[index]) as RowId, index }],
      list[index],
      versions,
    )
  })
}

/** Where any of the old lists has another object than this one. */
function placesChanged(list: unknown[], olds: unknown[][]): number[] {
  const places = new Set<number>()
  for (const old of olds) {
    for (let at = 0; at < list.length; at++) if (old[at] !== list[at]) places.add(at)
  }
  return [...places].sort((a, b) => a - b)
}

/** The lists in which every row has been seen to have an id of its own. */
const withIds = /* @__PURE__ */ new WeakSet<object>()

function areInStep(olds: unknown[], list: unknown[]): olds is unknown[][] {
  const hasSameIds = (old: unknown) =>
    Array.isArray(old) &&
    old.length === list.length &&
    placesChanged(list, [old]).every((at) => idOf(old[at]) === idOf(list[at]))
  return (
    olds.every(hasSameIds) && (withIds.has(olds[0]!) || !!rowsById(list)) && !!withIds.add(list)
  )
}
