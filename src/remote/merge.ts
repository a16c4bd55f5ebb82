/** Merges a server's record into the store: a three-way merge with `saved` as the base. */
import { remembered } from '../data/collections.js'
import { isContainer, isEqual, isPlain } from '../data/equality.js'
import { haveOtherIds, rowsById } from '../data/match-rows.js'
import { misuse } from '../data/path.js'
import { alignRows, movesRows } from '../data/rows.js'
import { getIn, hasIn, setIn } from '../data/tree.js'
import { covers, outermost, type Cell } from '../engine/cells/cell.js'
import { differences } from '../engine/cells/differences.js'
import { completeRecord } from './complete-record.js'
import { mergeRows } from './merge-rows.js'
import { putUntested, takeSaved } from '../engine/edits/going-back.js'
import { revive } from './revive.js'
import { preferKnown } from '../engine/shapes/known.js'
import type { RemoteStore } from './store.js'

/** The request that a record answers: its parts, and `saved` as it was before it. */
interface Answered {
  parts: ReadonlySet<Cell>
  before?: unknown
}

/** A server's record in the store's terms: with Dates, and with the row keys of `saved`. */
export const readRecord = (store: RemoteStore, record: unknown): unknown => {
  if (!isPlain(record)) throw misuse('record', "is no plain object. Pass the server's data.")
  const known = [store.saved.tree.read(), store.model.read()]
  const aligned = alignRows(revive(record, store.types.ofModel(known[1]), known[0]), known[0])
  return store.rules.compiled.hasEquals
    ? preferKnown(store.rules, store.rules.compiled.plan, aligned, known)
    : aligned
}

export const sync = (store: RemoteStore, record: unknown, answered?: Answered): void => {
  merge(
    store,
    completeRecord(
      readRecord(store, record),
      { saved: store.saved.tree.read(), initial: store.initial },
      store.types.shapeAt(store.root),
    ),
    answered,
  )
}

/** No conflict arises in the parts of the request that the record answers. */
export const merge = (
  store: RemoteStore,
  given: unknown,
  answered: Answered = { parts: new Set() },
): void => {
  let differing = differences(store.saved.tree.read(), given, store.root)
  let { record, affected, disputed } = mergeLists(store, given, differing, answered)
  const before = store.saved.tree.read()
  if (record !== given) differing = differences(before, record, store.root)
  const taken: Cell[] = []
  const copies = new Set()

  for (const cell of outermost(differing.map(widener(store, record, answered)))) {
    const theirs = getIn(record, cell.keys)
    const isAgreed = isEqual(theirs, store.model.read(cell))
    const dispute = isAgreed ? undefined : disputeAt(store, cell, before, record)
    store.conflicts.endWithin(cell)
    // Where both sides agree, the model has the row keys that the screen goes by.
    if (theirs === undefined || isAgreed) {
      const removes = theirs === undefined && !store.screen.isRow(cell)
      record = setIn(
        record,
        cell.keys,
        { value: isAgreed ? store.model.read(cell) : theirs, removes },
        copies,
      )
    }
    if (!dispute) continue
    if (!dispute.keepsMine) {
      taken.push(cell)
      store.requests.followChange(cell, () => theirs)
    }
    const isBystander = store.conflicts.asking?.isBeside(cell, answered.before, theirs)
    if ((covers(answered.parts, cell) && !isBystander) || wasSent(store, cell, theirs)) continue
    // A row that the user has removed has no attribute, so its conflict is its list's.
    for (const edited of dispute.cells)
      disputed.push(store.screen.has(edited) ? edited : edited.parent)
    if (!dispute.keepsMine) store.transactions.note('synced', cell)
  }

  for (const cell of disputed) store.conflicts.add(cell, getIn(record, cell.keys))
  store.saved.take(record)
  store.transactions.note('merged', store.root)
  for (const erring of taken.flatMap((cell) => store.errors.outside.cells.within(cell))) {
    const { keys } = erring
    const isSame = isEqual(getIn(before, keys), getIn(record, keys)) && hasIn(record, keys)
    if (!isSame && !store.drafts.get(erring)) store.errors.setOutside(erring)
  }
  takeSaved(store, taken, affected)
}

/** Gives edited lists with ids the rows that the server's have, so that only cells are left. */
const mergeLists = (
  store: RemoteStore,
  record: unknown,
  differing: readonly Cell[],
  answered: Answered,
) => {
  const hasDraftIn = (cell: Cell) => store.drafts.all.hasNear(cell) || store.typed.all.hasNear(cell)
  const affected: Cell[] = []
  const disputed: Cell[] = []
  const lists = new Set(differing)
  for (const list of lists) {
    const { keys } = list
    const theirs = getIn(record, keys)
    if (!Array.isArray(theirs) || store.screen.cover(list)) continue
    const sent = store.requests.sentAt(list, 'failed', 'unanswered')
    if (!sent.length && !hasDraftIn(list) && !store.saved.isModified(list)) continue
    const base = store.saved.tree.read(list)
    const mine = store.model.read(list)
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
      store.transactions.note('synced', list)
    }
    store.requests.followRows(list, merged.follow)
    store.saved.take(setIn(store.saved.tree.read(), keys, { value: merged.base }), list)
    record = setIn(record, keys, { value: merged.theirs })
    for (const inner of differences(merged.base, merged.theirs, list)) lists.add(inner)
  }
  return { record, affected, disputed }
}

/**
 * Leads from a cell that the server has changed to the one that is merged. What the user has
 * replaced or sent as a whole cannot take a change to a part, and nor can a record that either side
 * has picked in place of another. But a list with ids can, and any list
 * takes the answer to its own request, such as the id of a new row.
 */
const widener = (store: RemoteStore, record: unknown, answered: Answered) => {
  const unanswered = store.requests.sent('unanswered')
  const hasIds = new Map<Cell, boolean>()
  return (cell: Cell): Cell =>
    cell.lineage.find((above) => {
      const mine = store.model.glance(above)
      const wasSentWhole = unanswered.some((parts) => parts.has(above))
      const isPicked = () =>
        !store.screen.isRow(above) &&
        [store.model.read(above), getIn(record, above.keys)].some((one) =>
          haveOtherIds(one, store.saved.tree.read(above)),
        )
      if (!Array.isArray(mine)) return !isContainer(mine) || wasSentWhole || isPicked()
      if (!wasSentWhole && (covers(answered.parts, cell) || !covers(store.saved.modified, above)))
        return false
      return !remembered(hasIds, above, () =>
        [store.model.read(above), store.saved.tree.read(above)].every(rowsById),
      )
    }) ?? cell
}

/** Where the user has changed a cell too, and whether the model must keep the user's value. */
const disputeAt = (store: RemoteStore, cell: Cell, before: unknown, record: unknown) => {
  const edits = [...store.drafts.all.near(cell), ...store.typed.all.near(cell)]
  const losesPlace = (edit: Cell) =>
    edit.depth > cell.depth &&
    edit.lineage.some((one) => hasIn(before, one.keys) && !hasIn(record, one.keys))
  const isInDoubt =
    store.requests.sent('unanswered').some((parts) => parts.hasWithin(cell)) ||
    wasSent(store, cell, getIn(record, cell.keys)) ||
    store.requests
      .sentAt(cell, 'unanswered')
      .some((sent) => !isEqual(sent, getIn(before, cell.keys)))
  if (store.saved.isModified(cell) || isInDoubt || edits.some(losesPlace))
    return { keepsMine: true, cells: [cell] }

  const cells = edits
    .map((edit) => (edit.isWithin(cell) ? edit : cell))
    .filter((one) => !isEqual(getIn(before, one.keys), getIn(record, one.keys)))
    .filter(
      (at) =>
        store.drafts.get(at) ||
        store.typed.get(at)?.isVetted === false ||
        !isEqual(store.screen.read(at), store.model.read(at)),
    )
  return { keepsMine: false, cells }
}

const wasSent = (store: RemoteStore, cell: Cell, value: unknown) =>
  store.requests.sentAt(cell, 'failed', 'unanswered').some((sent) => isEqual(sent, value))
