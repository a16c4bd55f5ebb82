/** Merges a server's record into the store: a three-way merge with `saved` as the base. */
import { isContainer, isEqual, isPlain } from '../data/equality.js'
import { rowsById } from '../data/match-rows.js'
import { misuse } from '../data/path.js'
import { alignRows, movesRows } from '../data/rows.js'
import { getIn, hasIn, setIn } from '../data/tree.js'
import { covers, outermost, type Cell } from '../engine/cells/cell.js'
import { differences } from '../engine/cells/differences.js'
import { putUntested, takeSaved } from '../engine/edits/going-back.js'
import { preferKnown } from '../engine/shapes/known.js'
import { completeRecord } from './complete-record.js'
import { mergeRows } from './merge-rows.js'
import { revive } from './revive.js'
import type { RemoteStore } from './store.js'

/** The request that a record answers: its parts, and `saved` as it was before it. */
interface Answered {
  parts: ReadonlySet<Cell>
  before?: unknown
}

/** A server's record in the store's terms: with Dates, and with the row keys of `saved`. */
export function readRecord({ model, saved, rules, types }: RemoteStore, record: unknown): unknown {
  if (!isPlain(record)) throw misuse('record', "is no plain object. Pass the server's data.")
  const known = [saved.tree.read(), model.read()]
  const aligned = alignRows(revive(record, types.ofModel(known[1])), known[0])
  return rules.compiled.hasEquals
    ? preferKnown(rules, rules.compiled.plan, aligned, known)
    : aligned
}

export function sync(store: RemoteStore, record: unknown, answered?: Answered): void {
  const { root, saved, initial, types } = store
  merge(
    store,
    completeRecord(
      readRecord(store, record),
      { saved: saved.tree.read(), initial },
      types.shapeAt(root),
    ),
    answered,
  )
}

/** No conflict arises in the parts of the request that the record answers. */
export function merge(
  store: RemoteStore,
  given: unknown,
  answered: Answered = { parts: new Set() },
): void {
  const { root, model, screen, drafts, errors, saved, conflicts, requests, transactions } = store
  let differing = differences(saved.tree.read(), given, root)
  let { record, affected, disputed } = mergeLists(store, given, differing, answered)
  const before = saved.tree.read()
  if (record !== given) differing = differences(before, record, root)
  const taken: Cell[] = []
  const copies = new Set()

  for (const cell of outermost(differing.map(widener(store, answered)))) {
    const theirs = getIn(record, cell.keys)
    const isAgreed = isEqual(theirs, model.read(cell))
    const dispute = isAgreed ? undefined : disputeAt(store, cell, before, record)
    conflicts.endWithin(cell)
    // Where both sides agree, the model has the row keys that the screen goes by.
    if (theirs === undefined || isAgreed) {
      const removes = theirs === undefined && !screen.isRow(cell)
      record = setIn(
        record,
        cell.keys,
        { value: isAgreed ? model.read(cell) : theirs, removes },
        copies,
      )
    }
    if (!dispute) continue
    if (!dispute.keepsMine) {
      taken.push(cell)
      requests.followChange(cell, () => theirs)
    }
    if (covers(answered.parts, cell) || wasSent(store, cell, theirs)) continue
    // A row that the user has removed has no attribute, so its conflict is its list's.
    for (const edited of dispute.cells) disputed.push(screen.has(edited) ? edited : edited.parent)
    if (!dispute.keepsMine) transactions.note('synced', cell)
  }

  for (const cell of disputed) conflicts.add(cell, getIn(record, cell.keys))
  saved.take(record)
  for (const erring of taken.flatMap((cell) => errors.outside.cells.within(cell))) {
    const { keys } = erring
    const isSame = isEqual(getIn(before, keys), getIn(record, keys)) && hasIn(record, keys)
    if (!isSame && !drafts.get(erring)) errors.setOutside(erring)
  }
  takeSaved(store, taken, affected)
}

/** Gives edited lists with ids the rows that the server's have, so that only cells are left. */
function mergeLists(
  store: RemoteStore,
  record: unknown,
  differing: readonly Cell[],
  answered: Answered,
) {
  const { model, screen, drafts, typed, saved, requests, transactions } = store
  const hasDraftIn = (cell: Cell) => drafts.all.hasNear(cell) || typed.all.hasNear(cell)
  const affected: Cell[] = []
  const disputed: Cell[] = []
  const lists = new Set(differing)
  for (const list of lists) {
    const { keys } = list
    const theirs = getIn(record, keys)
    if (!Array.isArray(theirs) || screen.cover(list)) continue
    const sent = requests.sentAt(list, 'failed', 'unanswered')
    if (!sent.length && !hasDraftIn(list) && !saved.isModified(list)) continue
    const [base, mine] = [saved.tree.read(list), model.read(list)]
    const merged = mergeRows({
      base,
      mine,
      theirs,
      sent,
      hasDraft: (key) => hasDraftIn(list.child(key)),
    })
    if (!merged) continue
    // A row that the request has added, and that seems to have gone, was given another id.
    const old =
      covers(answered.parts, list) && (rowsById(getIn(answered.before, keys)) ?? new Map())
    if (old && merged.kept.some((id) => !old.has(id))) continue

    const value = merged.follow(mine)
    if (merged.kept.length) disputed.push(list)
    if (movesRows(value, mine)) {
      for (const tested of putUntested(store, list, { value })) affected.push(tested)
      transactions.note('synced', list)
    }
    requests.followRows(list, merged.follow)
    saved.take(setIn(saved.tree.read(), keys, { value: merged.base }), list)
    record = setIn(record, keys, { value: merged.theirs })
    for (const inner of differences(merged.base, merged.theirs, list)) lists.add(inner)
  }
  return { record, affected, disputed }
}

/**
 * Leads from a cell that the server has changed to the one that is merged. What the user has
 * replaced or sent as a whole cannot take a change to a part. But a list with ids can, and any list
 * takes the answer to its own request, such as the id of a new row.
 */
function widener({ model, saved, requests }: RemoteStore, answered: Answered) {
  const unanswered = requests.sent('unanswered')
  const hasIds = new Map<Cell, boolean>()
  return (cell: Cell): Cell =>
    cell.lineage.find((above) => {
      const mine = model.glance(above)
      const wasSentWhole = unanswered.some((parts) => parts.has(above))
      if (!Array.isArray(mine)) return !isContainer(mine) || wasSentWhole
      if (!wasSentWhole && (covers(answered.parts, cell) || !covers(saved.modified, above)))
        return false
      if (!hasIds.has(above))
        hasIds.set(above, [model.read(above), saved.tree.read(above)].every(rowsById))
      return !hasIds.get(above)
    }) ?? cell
}

/** Where the user has changed a cell too, and whether the model must keep the user's value. */
function disputeAt(store: RemoteStore, cell: Cell, before: unknown, record: unknown) {
  const { model, screen, drafts, typed, saved, requests } = store
  const edits = [...drafts.all.near(cell), ...typed.all.near(cell)]
  const losesPlace = (edit: Cell) =>
    edit.depth > cell.depth &&
    edit.lineage.some(({ keys }) => hasIn(before, keys) && !hasIn(record, keys))
  const isInDoubt =
    requests.sent('unanswered').some((parts) => parts.hasWithin(cell)) ||
    wasSent(store, cell, getIn(record, cell.keys)) ||
    requests.sentAt(cell, 'unanswered').some((sent) => !isEqual(sent, getIn(before, cell.keys)))
  if (saved.isModified(cell) || isInDoubt || edits.some(losesPlace))
    return { keepsMine: true, cells: [cell] }

  const cells = edits
    .map((edit) => (edit.isWithin(cell) ? edit : cell))
    .filter(({ keys }) => !isEqual(getIn(before, keys), getIn(record, keys)))
    .filter(
      (at) =>
        drafts.get(at) ||
        typed.get(at)?.isVetted === false ||
        !isEqual(screen.read(at), model.read(at)),
    )
  return { keepsMine: false, cells }
}

const wasSent = ({ requests }: RemoteStore, cell: Cell, value: unknown) =>
  requests.sentAt(cell, 'failed', 'unanswered').some((sent) => isEqual(sent, value))
