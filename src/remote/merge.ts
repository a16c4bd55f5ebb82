/** Merges a server's record into the store: a three-way merge with `saved` as the base. */
import { isContainer, isEqual, isPlain } from '../data/equality.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { covers, isWithin, lineage, misuse, outermost, join, parentOf } from '../data/path.js'
import { rowsById } from '../data/match-rows.js'
import { alignRows, movesRows } from '../data/rows.js'
import { differences, getIn, hasIn, setIn } from '../data/tree.js'
import type { View } from '../engine/cells/view.js'
import type { Drafts } from '../engine/edits/drafts.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Transactions } from '../engine/transaction.js'
import type { TypedTexts } from '../engine/edits/typed-texts.js'
import type { AttributeTypes } from '../engine/shapes/types.js'
import { revive } from './revive.js'
import { completeRecord } from './complete-record.js'
import type { Conflicts } from './conflicts.js'
import type { GoingBack } from '../engine/edits/going-back.js'
import { mergeRows } from './merge-rows.js'
import type { Requests } from './requests.js'
import type { Saved } from '../engine/saved.js'

/** The request that a record answers: its parts, and `saved` as it was before it. */
interface Answered {
  parts: readonly string[]
  before: unknown
}

export type Merge = ReturnType<typeof createMerge>

export function createMerge(
  model: TreeReader,
  screen: View,
  drafts: Drafts,
  typed: TypedTexts,
  errors: Errors,
  saved: Saved,
  conflicts: Conflicts,
  requests: Requests,
  types: AttributeTypes,
  transactions: Transactions,
  goingBack: GoingBack,
) {
  const { inDoubt } = requests

  /** A server's record in the store's terms: with Dates, and with the row keys of `saved`. */
  function readRecord(record: unknown): unknown {
    if (!isPlain(record)) throw misuse('record', "is no plain object. Pass the server's data.")
    const aligned = alignRows(revive(record, types.ofModel(model.read())), saved.tree.read())
    return types.preferKnown('', aligned, () => [saved.tree.read(), model.read()])
  }

  function sync(record: unknown, answered?: Answered): void {
    merge(
      completeRecord(readRecord(record), saved.tree.read(), types.initial, types.ofModel()),
      answered,
    )
  }

  /** No conflict arises in the parts of the request that the record answers. */
  function merge(record: unknown, answered?: Answered): void {
    const answers = new Set(answered?.parts)
    let differing = differences(saved.tree.peek(), record)
    const rows = mergeLists(record, differing, answers, answered?.before)
    const before = saved.tree.read()
    if (rows.record !== record) differing = differences(before, (record = rows.record))
    const byId = new Map<string, boolean>()
    const changed = differing.map((at) => widen(at, covers(answers, at), byId))
    const taken: string[] = []
    const { disputed } = rows
    const owned = new WeakSet<object>()

    for (const address of outermost(changed)) {
      const theirs = getIn(record, address)
      const isAgreed = isEqual(theirs, model.peek(address))
      const dispute = isAgreed ? undefined : disputeAt(address, before, record)
      conflicts.endWithin(address)
      // Where both sides agree, the model has the row keys that the screen goes by.
      if (theirs === undefined || isAgreed) {
        const removes = theirs === undefined && !screen.isRow(address)
        record = setIn(record, address, isAgreed ? model.read(address) : theirs, { removes }, owned)
      }
      if (!dispute) continue
      if (!dispute.keepsMine) {
        taken.push(address)
        requests.followChange(address, () => theirs)
      }
      if (covers(answers, address) || wasSent(address, theirs)) continue
      // A row that the user has removed has no attribute, so its conflict is its list's.
      for (const at of dispute.addresses) disputed.push(screen.has(at) ? at : parentOf(at))
      if (!dispute.keepsMine) transactions.note('synced', address)
    }

    for (const address of disputed) conflicts.add(address, getIn(record, address))
    saved.take(record)
    for (const error of taken.flatMap((address) => errors.outside.addresses.within(address))) {
      const isSame = isEqual(getIn(before, error), getIn(record, error)) && hasIn(record, error)
      if (!isSame && !drafts.get(error)) errors.setOutside(error)
    }
    goingBack.takeSaved(taken, rows.affected)
  }

  /** Gives edited lists with ids the rows that the server's have, so that only cells are left. */
  function mergeLists(
    record: unknown,
    differing: readonly string[],
    answers: Set<string>,
    beforeRequest: unknown,
  ) {
    const affected: string[] = []
    const disputed: string[] = []
    const lists = new Set(differing)
    for (const address of lists) {
      const theirs = getIn(record, address)
      if (!Array.isArray(theirs) || screen.cover(address)) continue
      const hasDraftIn = (at: string) => drafts.all.overlaps(at) || typed.all.overlaps(at)
      const sent = requests.everSentAt(address)
      if (!sent.length && !hasDraftIn(address) && !saved.isModified(address)) continue
      const [base, mine] = [saved.tree.read(address), model.read(address)]
      const merged = mergeRows({
        base,
        mine,
        theirs,
        sent,
        hasDraft: (key) => hasDraftIn(join(address, key)),
      })
      if (!merged) continue
      // A row that the request has added, and that seems to have gone, was given another id.
      const old = covers(answers, address) && (rowsById(getIn(beforeRequest, address)) ?? new Map())
      if (old && merged.kept.some((id) => !old.has(id))) continue

      const list = merged.follow(mine)
      if (merged.kept.length) disputed.push(address)
      if (movesRows(list, mine)) {
        for (const tested of goingBack.put(address, list)) affected.push(tested)
        transactions.note('synced', address)
      }
      requests.followRows(address, merged.follow)
      saved.take(setIn(saved.tree.read(), address, merged.base), address)
      record = setIn(record, address, merged.theirs)
      for (const inner of differences(merged.base, merged.theirs, address)) lists.add(inner)
    }
    return { record, affected, disputed }
  }

  /**
   * What the user has replaced or sent as a whole cannot take a change to a part. But a list with
   * ids can, and any list takes the answer to its own request, such as the id of a new row.
   */
  function widen(address: string, isAnswer: boolean, byId: Map<string, boolean>): string {
    const isWhole = (above: string) => {
      const mine = model.peek(above)
      if (!Array.isArray(mine)) return !isContainer(mine) || inDoubt.has(above)
      if (!inDoubt.has(above) && (isAnswer || !covers(saved.modified, above))) return false
      if (!byId.has(above)) byId.set(above, [mine, saved.tree.peek(above)].every(rowsById))
      return !byId.get(above)
    }
    return lineage(address).find(isWhole) ?? address
  }

  /** Where the user has changed it too, and whether the model must keep the user's value. */
  function disputeAt(address: string, before: unknown, record: unknown) {
    const edits = [...drafts.all.overlapping(address), ...typed.all.overlapping(address)]
    const losesPlace = (edit: string) =>
      edit !== address &&
      isWithin(edit, address) &&
      !lineage(edit).every((step) => hasIn(record, step) || !hasIn(before, step))
    const isInDoubt =
      inDoubt.within(address).length > 0 ||
      wasSent(address, getIn(record, address)) ||
      requests.sentAt(address).some((sent) => !isEqual(sent, getIn(before, address)))
    if (saved.isModified(address) || isInDoubt || edits.some(losesPlace)) {
      return { keepsMine: true, addresses: [address] }
    }
    const addresses = edits
      .map((edit) => (isWithin(edit, address) ? edit : address))
      .filter((at) => !isEqual(getIn(before, at), getIn(record, at)))
      .filter(
        (at) =>
          drafts.get(at) ||
          typed.all.get(at)?.isVetted === false ||
          !isEqual(screen.read(at), model.peek(at)),
      )
    return { keepsMine: false, addresses }
  }

  const wasSent = (address: string, value: unknown) =>
    requests.everSentAt(address).some((sent) => isEqual(sent, value))

  return { readRecord, sync, merge }
}
