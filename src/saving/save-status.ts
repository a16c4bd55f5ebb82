/** Where an attribute's value stands, on its way from the input to the server. */
import { shownAt, watchersWithin, type Cell, type Draft, type Store } from '../core/index.js'
import { isAlike, getIn } from '../data/tree.js'
import { activityOf } from './activity.js'
import { isOpen } from './confirmations.js'

export interface SaveStatus<Value = unknown> {
  /** It is `'saved'` only if the server is known to hold what the input shows. */
  status: 'saved' | 'editing' | 'invalid' | 'waiting' | 'saving' | 'unsaved' | 'conflict'
  /** In a conflict, the server's value. It is `undefined` in a row that the server has removed. */
  theirs: Value | undefined
}

export function saveStatusAt(store: Store, cell: Cell): SaveStatus {
  const { saved, conflicts } = store
  if (!hasConflict(store, cell)) return { status: statusAt(store, cell), theirs: undefined }
  const own = conflicts.all.get(cell)
  return {
    status: 'conflict',
    theirs: own && !Array.isArray(own.value) ? own.value : saved.tree.read(cell),
  }
}

function hasConflict(store: Store, cell: Cell): boolean {
  const { all, asking } = store.conflicts
  return all.near(cell).some((near) => {
    if (!isOpen(store, near)) return false
    if (near.isWithin(cell)) return true
    // A conflict about a whole object or list concerns only the parts that differ.
    return asking?.rowsIn(near)?.some((row) => cell.isWithin(row)) ?? store.saved.isModified(cell)
  })
}

function statusAt(store: Store, cell: Cell): SaveStatus['status'] {
  const { typed, saved, requests, errors } = store
  if (typed.all.near(cell).some((at) => !typed.get(at)!.isVetted)) return 'editing'
  const drafts = draftsShownAt(store, cell)
  if (drafts.some(({ status }) => status === 'rejected' || status === 'off')) return 'invalid'
  if (drafts.length) return 'waiting'

  const isModified = saved.modified.hasNear(cell) && saved.isModified(cell)
  if (!isModified && !isInDoubt(store, cell)) return 'saved'
  if (errors.outside.cells.has(cell) && shownAt(store, cell).length && !cell.isRoot)
    return 'invalid'
  const isOnItsWay = [...requests.opened.keys()].some(({ parts }) =>
    parts.some((part) => part.overlaps(cell)),
  )
  return isOnItsWay || activityOf(store).getState() ? 'saving' : 'unsaved'
}

function draftsShownAt({ model, screen, drafts }: Store, cell: Cell): Draft[] {
  return drafts.at(drafts.all.near(cell)).filter((draft) => {
    // The text of a field that is turned off counts only while its user can see it.
    if (draft.status === 'off')
      return draft.cell === cell || watchersWithin(draft.cell).some(({ element }) => element)
    if (draft.cell.isWithin(cell)) return true
    return (
      (!!draft.order && !model.has(draft.cell)) || !isAlike(screen.read(cell), model.read(cell))
    )
  })
}

/** Whether a request without an answer may have left another value there than the one that was saved. */
function isInDoubt({ saved, requests }: Store, cell: Cell): boolean {
  return requests.sent('unanswered', 'failed').some((values) =>
    values.near(cell).some((part) => {
      const at = cell.isWithin(part) ? cell : part
      return !isAlike(getIn(values.get(part), at.keysFrom(part)), saved.tree.read(at))
    }),
  )
}
