/** Merges a server's record into the store: a three-way merge with `saved` as the base. */
import { isContainer, isEqual, isPlain } from '../../data/equality.js'
import type { TreeReader } from '../../data/lazy-tree.js'
import {
  covers,
  escapeKey,
  isWithin,
  lineage,
  misuse,
  outermost,
  relative,
} from '../../data/path.js'
import { alignRows } from '../../data/rows.js'
import { isOtherVariant } from '../../data/samples.js'
import { childOf, differences, getIn, hasChild, hasIn, setIn } from '../../data/tree.js'
import type { View } from '../../data/view.js'
import type { Drafts } from '../edits/drafts.js'
import type { Errors } from '../edits/errors.js'
import type { Transactions } from '../edits/transaction.js'
import type { TypedTexts } from '../edits/typed-texts.js'
import type { AttributeTypes } from '../values/attribute-types.js'
import { revive } from '../values/revive.js'
import type { Conflicts } from './conflicts.js'
import type { GoingBack } from './going-back.js'
import type { Requests } from './requests.js'
import type { Saved } from './saved.js'

export type Merge = ReturnType<typeof createMerge>

export function createMerge(
  model: TreeReader,
  screen: View,
  drafts: Drafts,
  typed: TypedTexts,
  errors: Errors,
  saved: Saved,
  conflicts: Conflicts,
  { inDoubt }: Requests,
  types: AttributeTypes,
  transactions: Transactions,
  goingBack: GoingBack,
) {
  /** A server's record in the store's terms: with Dates, and with the row keys of `saved`. */
  function readRecord(record: unknown): unknown {
    if (!isPlain(record)) throw misuse('record', "is no plain object. Pass the server's data.")
    return alignRows(revive(record, types.ofModel(model.read())), saved.tree.read())
  }

  function sync(record: unknown, answered?: readonly string[]): void {
    merge(complete(readRecord(record), saved.tree.read(), types.initial), answered)
  }

  /** `answered` are the parts of a request that this record answers: no conflict arises there. */
  function merge(record: unknown, answered: readonly string[] = []): void {
    const before = saved.tree.read()
    const answers = new Set(answered)
    const changed = differences(before, record).map((at) => widen(at, covers(answers, at)))
    const taken: string[] = []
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
      if (!dispute.keepsMine) taken.push(address)
      if (covers(answers, address) || wasSent(address, theirs)) continue
      for (const at of dispute.addresses) conflicts.add(at, getIn(record, at))
      if (!dispute.keepsMine) transactions.note('synced', address)
    }

    saved.take(record)
    for (const error of taken.flatMap((address) => errors.outside.addresses.within(address))) {
      const isSame = isEqual(getIn(before, error), getIn(record, error)) && hasIn(record, error)
      if (!isSame && !drafts.get(error)) errors.setOutside(error)
    }
    goingBack.takeSaved(taken)
  }

  /**
   * What the user has replaced or sent as a whole cannot take a change to a part. But a list does take
   * the answer to its own request cell by cell, such as the id of a new row.
   */
  function widen(address: string, isAnswer: boolean): string {
    const isWhole = (above: string) => {
      const mine = model.peek(above)
      if (!isContainer(mine) || inDoubt.has(above)) return true
      return Array.isArray(mine) && !isAnswer && covers(saved.modified, above)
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
    if (saved.isModified(address) || inDoubt.overlaps(address) || edits.some(losesPlace)) {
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
    [...inDoubt.above(address), address].some((part) =>
      inDoubt.get(part)?.some((sent) => isEqual(getIn(sent, relative(address, part)), value)),
    )

  return { readRecord, sync, merge }
}

/**
 * What a record leaves out stays as saved, so a server may answer with a part and omit secrets.
 * Only an entry that was added to a nested object, as to a dictionary, goes by being left out, and
 * so does all of a variant that the object no longer is.
 */
function complete(record: unknown, saved: unknown, initial: unknown, isTop = true): unknown {
  if (!isPlain(record) || !isPlain(saved)) return record
  if (
    !isTop &&
    isOtherVariant(saved, (tag) => childOf(record, tag)) &&
    hasOtherKeys(record, saved)
  ) {
    return record
  }
  const whole = { ...record }
  for (const [name, old] of Object.entries(saved)) {
    const key = escapeKey(name)
    if (hasChild(record, key))
      whole[name] = complete(record[name], old, childOf(initial, key), false)
    else if (isTop || hasChild(initial, key)) whole[name] = old
  }
  return whole
}

const hasOtherKeys = (record: object, saved: object) =>
  Object.keys(record).some((name) => !Object.hasOwn(saved, name))
