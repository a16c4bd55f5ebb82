/** Turns an edit into a draft, for settling to decide on. */
import { isEqual } from '../../data/equality.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import { lastKey, parentOf, relative } from '../../data/path.js'
import { alignRows, movesRows } from '../../data/rows.js'
import { isOtherVariant } from '../shapes/variants.js'
import {
  childKeys,
  childOf,
  copyIn,
  getIn,
  hasChild,
  hasIn,
  REMOVAL,
  removeIn,
  setIn,
} from '../../data/tree.js'
import type { View } from '../cells/view.js'
import type { Runs } from '../rules/runs.js'
import type { AttributeTypes } from '../shapes/types.js'
import type { Draft, Drafts, Edit } from './drafts.js'
import type { Emptying } from './emptying.js'
import type { Errors } from '../errors/errors.js'
import type { TypedTexts } from './typed-texts.js'

/** What an edit needs to know of saving. */
export interface Unsaved {
  /** What was last saved at an address. */
  read(address: string): unknown
  /** Whether `saved` or a request may hold something else than the model, at or near an address. */
  differsNear(address: string): boolean
  /** An edit answers the errors that a server has sent, and settles a conflict. */
  noteEdit(edit: Edit): void
}

export interface EditOptions {
  /** The value rearranges rows, so what is kept below the address stays if its row does. */
  keepsRows?: boolean
  /** The user is still in the input, so its text stays as it is. */
  keepsTyping?: boolean
}

export type Editor = ReturnType<typeof createEditor>

export function createEditor(
  model: TreeReader,
  screen: View,
  drafts: Drafts,
  typed: TypedTexts,
  errors: Errors,
  runs: Runs,
  types: AttributeTypes,
  unsaved: Unsaved,
  blankedObject: Emptying,
) {
  const isInModel = (address: string) => hasChild(model.shape(parentOf(address)), lastKey(address))

  /** Returns the draft, or nothing where the model already holds the value. */
  function edit(given: Edit, { keepsRows, keepsTyping }: EditOptions = {}): Draft | undefined {
    const made = given.value === undefined || given.value === '' ? asBlank(given) : given
    const blanked = (made.emptied || !made.value) && blankedObject(made)
    const { address, unreadable } = (given = blanked || made)
    const old = drafts.get(address)
    const order = given.order ?? old?.order

    if (!keepsTyping) typed.end(address)
    errors.reveal(address)
    unsaved.noteEdit(given)
    for (const above of drafts.at(drafts.all.above(address))) {
      drafts.note(above, { isQuiet: false })
      // An object whose blank is not decided yet is empty no longer.
      if (above.emptied && above.value) drafts.change(above, { emptied: undefined })
    }
    // A verdict that is in belongs to an earlier attempt. One that is open may still be wanted.
    if (given.attempt) runs.forget(address, (run) => !run.outcome)
    const object = screen.missingAbove(address)
    if (object) beginObject(object)
    const replaced = screen.base(address, 'shape')
    if (!order) types.noteReplaced(address, replaced, given.value)
    if (unreadable) return drafts.put({ ...given, order })

    const known = () => [model.read(address), unsaved.read(address)]
    const value = types.preferKnown(address, clearBelow(address, given.value, keepsRows), known)
    const current = model.peek(address)
    const hasPlace = !drafts.all.above(address).length || isInModel(address)
    // The model may hold a blank that its schema refuses, and that has yet to get another.
    const isUpToSchema =
      given.emptied && (blanked || given.text === '' || value === '') && types.at(address).hasSchema
    if (
      order ||
      !hasPlace ||
      isUpToSchema ||
      !isEqual(value, current) ||
      movesRows(value, current)
    ) {
      const isNewVariant = isOtherVariant(replaced, (tag) => childOf(value, tag))
      const isAsGiven = value === given.value && order === given.order && !isNewVariant
      return drafts.put(isAsGiven ? given : { ...given, value, order, isNewVariant })
    }
    if (old) drafts.drop(old)
    drafts.patchAbove(address, (above, below) => setIn(above, below, value))
  }

  /** Where the object's removal is itself a draft, that becomes the draft of a new object. */
  function beginObject(address: string): void {
    types.noteReplaced(address, screen.base(address), {})
    const removal = drafts.get(address)
    if (removal && !removal.unreadable)
      drafts.put({ address, value: {}, order: removal.order, isBegun: true })
  }

  /** `undefined` takes the key away again where there was none, or where a schema wants none. */
  function asBlank(given: Edit): Edit {
    if (given.value !== undefined || given.emptied || given.unreadable || given.removes)
      return given
    const blank = { value: undefined, removes: types.at(given.address).startingBlank?.removes }
    return { ...given, ...blank, emptied: { ...blank, others: [REMOVAL] } }
  }

  /**
   * Drops the drafts, typing and errors below an address that a new value replaces. In a list they
   * stay with each row that the value only moves. Returns the value without the drafts that stay.
   */
  function clearBelow(address: string, given: unknown, keepsRows?: boolean): unknown {
    if (typeof given !== 'object') {
      discardBelow(address, () => false)
      return given
    }
    const base = screen.base(address)
    const shown = screen.read(address)
    let value = alignRows(given, shown, !mayHaveLostRows(address, given))
    // The model's own list is a way back, unless it is what is left when a new row is removed.
    const isBack = isEqual(value, model.peek(address))
    const isRowChange = isBack && given !== model.peek(address) && movesRows(value, shown)
    const olds = !Array.isArray(value) ? [] : !isBack ? [base, shown] : isRowChange ? [shown] : []
    const aligned = value
    const owned = new WeakSet<object>()

    discardBelow(address, (below) => {
      const at = relative(below, address)
      const draft = drafts.get(below)
      if (keepsRows) return hasIn(aligned, at) || isInDraft(below, address, aligned)
      if (!hasIn(aligned, at)) return false
      if (!olds.some((old) => isEqual(getIn(aligned, at), getIn(old, at)))) return false
      if (draft?.order) drafts.change(draft, { order: childKeys(getIn(aligned, parentOf(at))) })
      if (draft) value = draft.order ? removeIn(value, at) : copyIn(base, value, at, owned)
      return true
    })
    return value
  }

  /** The model, `saved` or a request may hold a row that is off screen. A new row is not that row. */
  const mayHaveLostRows = (address: string, given: unknown) =>
    (drafts.all.overlaps(address) || unsaved.differsNear(address)) &&
    !isEqual(given, model.peek(address))

  /** What a draft below the address adds is not in its value. It has a place while that draft has. */
  const isInDraft = (below: string, address: string, value: unknown) =>
    [...drafts.all.above(below), below].some((at) => {
      const draft = drafts.get(at)
      if (!draft || at.length <= address.length) return false
      if (!draft.order) return hasIn(value, relative(at, address))
      return Array.isArray(getIn(value, relative(parentOf(at), address)))
    })

  function discardBelow(address: string, stays: (below: string) => boolean): void {
    const tables = [drafts.all, typed.all, errors.outside.addresses]
    if (!tables.some((table) => table.hasBelow(address))) return
    for (const below of new Set(tables.flatMap((table) => table.below(address)))) {
      if (stays(below)) continue
      discardAt(below)
      errors.setOutside(below)
    }
  }

  function discardAt(address: string): void {
    typed.end(address)
    const draft = drafts.get(address)
    if (draft) drafts.drop(draft)
  }

  /** Drops every edit at and below an address that is not in the model, with its errors. */
  function discard(address: string): void {
    for (const error of errors.outside.addresses.within(address)) {
      if (drafts.get(error) || screen.cover(error)) errors.setOutside(error)
    }
    for (const below of [...drafts.all.within(address), ...typed.all.within(address)]) {
      discardAt(below)
    }
    if (address && isInModel(address)) {
      const value = model.read(address)
      drafts.patchAbove(address, (above, below) => setIn(above, below, value))
    }
  }

  return { edit, discard }
}
