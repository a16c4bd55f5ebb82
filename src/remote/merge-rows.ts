/** Decides which rows a list has, and in what order, when both sides have changed it. */
import { remembered } from '../data/collections.js'
import { isEqual } from '../data/equality.js'
import { rowsById, type RowId } from '../data/match-rows.js'
import { mergeOrders } from '../data/row-order.js'
import { alignRows, keysOf, newRowKey, withKeys } from '../data/rows.js'

export interface Lists {
  /** As last saved, as the model has it, and as the server has it now. */
  base: unknown
  mine: unknown
  theirs: unknown
  /** As requests without an answer have sent it. The server's may stem from any of those. */
  sent: readonly unknown[]
  /** Whether the user has a draft or typed text in the row with this key. */
  hasDraft(key: string): boolean
}

/** Nothing, unless every row has an id of its own. Cells are left to be merged one by one. */
export const mergeRows = ({ hasDraft, ...lists }: Lists) => {
  const all = [lists.base, lists.mine, lists.theirs, ...lists.sent].map(rowsById)
  if (!all.every(Boolean)) return undefined
  type Rows = Map<RowId, unknown>
  const [base, mine, theirs, ...sent] = all as [Rows, Rows, Rows, ...Rows[]]
  const sentRow = (id: RowId) => sent.find((rows) => rows.has(id))?.get(id)
  const isUsedTwice = (id: RowId) => !base.has(id) && mine.has(id) && !sentRow(id)
  if ([...theirs].some(([id, row]) => isUsedTwice(id) && !isEqual(row, mine.get(id))))
    return undefined

  const keys = new Map<RowId, string>()
  for (const [rows, list] of [
    [base, lists.base],
    [mine, lists.mine],
  ] as const) {
    const known = keysOf(list as unknown[])
    for (const [index, id] of [...rows.keys()].entries()) keys.set(id, known[index]!)
  }
  for (const id of theirs.keys()) remembered(keys, id, newRowKey)
  const listOf = (ids: RowId[], rowOf: (id: RowId) => unknown) =>
    withKeys(
      ids.map(rowOf),
      ids.map((id) => keys.get(id)!),
    )

  const added = new Set(
    [...theirs.keys()].filter((id) => !base.has(id) && !mine.has(id) && !sentRow(id)),
  )
  // A row that a request has removed, and the user has brought back, is not one that they removed.
  const removed = [...mine.keys()].filter(
    (id) => base.has(id) && !theirs.has(id) && sent.every((rows) => rows.has(id)),
  )
  const isEdited = (id: RowId) => hasDraft(keys.get(id)!) || !isEqual(mine.get(id), base.get(id))
  const dropped = new Set(removed.filter((id) => !isEdited(id)))
  const [baseIds, theirIds, ...sentIds] = [base, theirs, ...sent].map((rows) => [...rows.keys()])
  const oldRow = (id: RowId) => base.get(id) ?? sentRow(id) ?? mine.get(id)

  /** A version of the user's list, with the rows that the server's has gained and lost. */
  const follow = (list: unknown): unknown => {
    const rows = rowsById(list)
    if (!rows) return list
    const order = mergeOrders([baseIds!, ...sentIds], [...rows.keys()], theirIds!)
    const ids = order.filter((id) => added.has(id) || (rows.has(id) && !dropped.has(id)))
    return listOf(ids, (id) => rows.get(id) ?? theirs.get(id))
  }

  return {
    follow,
    /** The server's list, with the row keys that the store goes by. */
    theirs: listOf(theirIds!, (id) => alignRows(theirs.get(id), oldRow(id))),
    /** The same rows, with the cells that they had before. */
    base: listOf(theirIds!, (id) => oldRow(id) ?? theirs.get(id)),
    /** The rows that the server has removed, and that stay because the user has edited them. */
    kept: removed.filter((id) => !dropped.has(id)),
  }
}
