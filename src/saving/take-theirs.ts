/** What the answer "somebody else has changed this" does to a form. */
import { conflictsIn, sync, viewOf, type Request, type Store } from '../core/index.js'
import { isEqual, type Plain } from '../data/equality.js'
import { rowsById } from '../data/match-rows.js'
import { pathsAbove } from '../data/path.js'
import { setIn } from '../data/tree.js'

/**
 * Syncs the server's values, which makes a conflict of each that the user has changed too. Says
 * whether the failure has brought any news, without which the same request would fail the same way.
 */
export function takeTheirs(store: Store, request: Request, failure: unknown): boolean {
  const { saved, transactions } = store
  const theirs = conflictsIn(failure, request.model)
  if (!theirs || request.outcome) return false
  transactions.run(() => {
    if ('record' in theirs) request.giveUp(false)
    sync(store, 'record' in theirs ? theirs.record : savedWith(store, request, theirs.conflicts))
  })
  return !isEqual(request.before, saved.tree.read())
}

function savedWith(store: Store, request: Request, conflicts: Plain): unknown {
  const { root, saved, requests, rules } = store
  // Attributes count rows as they were sent.
  const sent = viewOf(root, request.model)
  const copies = new Set()
  let record = saved.tree.read()
  for (const [attribute, value] of Object.entries(conflicts)) {
    // The server's whole list has that value already, in a row that may stand elsewhere.
    const isInList = pathsAbove(attribute).some((above) => Object.hasOwn(conflicts, above))
    const cell = rules.guard(() => sent.cellOf(attribute), attribute)
    if (!cell || cell.isRoot) continue
    if (!isInList) record = setIn(record, cell.keys, { value }, copies)
    // The server holds nothing that was sent for it. But in a list, it may have applied other rows.
    if (rowsById(value) && rowsById(sent.read(cell))) continue
    requests.amend(cell, () => saved.tree.read(cell))
    requests.giveUp([
      cell,
      ...requests.sent('unanswered', 'failed').flatMap((parts) => parts.below(cell)),
    ])
  }
  return record
}
