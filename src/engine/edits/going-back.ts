/**
 * Puts values into the model without testing them: `saved` ones after a revert or a rejection, a
 * server's after a sync. Committed edits that no longer fit beside them become drafts.
 */
import { isContainer, isEqual } from '../../data/equality.js'
import { childKeys, getIn, type Write } from '../../data/tree.js'
import { CellMap } from '../cells/cell-map.js'
import { outermost, type Cell } from '../cells/cell.js'
import { endOutdatedErrors } from '../errors/outdated.js'
import { changesVariant, isTag } from '../shapes/variants.js'
import type { Store } from '../store.js'
import { toDraft, type Draft } from './drafts.js'
import { commitWhatFits } from './fit.js'
import { inputsOf, reachOf } from './reach.js'
import { writeModel } from './write-model.js'

/** Returns the cells that the change from `before` reaches, which are for `takeSaved` to look at. */
export const putUntested = (
  store: Store,
  cell: Cell,
  write: Write,
  before = store.model.read(cell),
): Cell[] => {
  const reached = reachOf(store, cell, write.value)
  if (write.removes && store.screen.isRow(cell)) store.transactions.touch(cell.parent)
  store.types.noteReplaced(cell, before, write.value)
  writeModel(store, cell, write)
  store.saved.noteMoved(write.removes ? cell.parent : cell)
  // Seen from the other side too: the rows that have left had tests of their own.
  const needsBoth = typeof before === 'object' || store.rules.compiled.links
  const affected = needsBoth ? [...new Set([...reached, ...reachOf(store, cell, before)])] : reached
  for (const tested of affected) store.drafts.unsettle(tested)
  return affected
}

/** Makes the model hold what `saved` holds at a cell. */
const restore = (store: Store, cell: Cell, before?: unknown): Cell[] => {
  const { tree } = store.saved
  return putUntested(store, cell, { value: tree.read(cell), removes: !tree.has(cell) }, before)
}

/** The cell itself, or the row or object around it that only one of `saved` and the model has. */
const placeOf = (store: Store, cell: Cell): Cell =>
  cell.lineage.find(
    (above) => !isContainer(store.saved.tree.glance(above)) || store.model.glance(above) == null,
  ) ?? cell

/** The same, but a value whose type is its variant's cannot leave without that variant. */
const placeWithVariant = (store: Store, cell: Cell): Cell => {
  const object = cell.parent
  const old = store.saved.tree.read(cell)
  const now = store.model.read(cell)
  const isRetyped = !object.isRoot && old != null && now != null && typeof old !== typeof now
  return placeOf(
    store,
    isRetyped && changesVariant(store.saved.tree.read(object), store.model.read(object))
      ? object
      : cell,
  )
}

/** Makes a function that takes a committed edit out of the model, as a draft not yet on screen. */
const startWithdrawing = (store: Store, wasRefused: boolean) => {
  // The rows withdrawn first leave the screen for now, so their order is taken before.
  const orders = new Map<Cell, readonly string[] | undefined>()
  let before: unknown
  return (cell: Cell): Draft => {
    const list = cell.parent
    if (!orders.has(list)) {
      const rows = store.screen.glance(list) ?? store.model.glance(list)
      orders.set(list, Array.isArray(rows) ? childKeys(rows) : undefined)
    }
    // A list goes whole, and takes along the cells that were withdrawn before it, and their tests.
    const value = getIn((before ??= store.model.read()), cell.keys)
    const order = store.saved.tree.has(cell) ? undefined : orders.get(list)
    const edit = {
      cell,
      value,
      order,
      removes: !store.model.has(cell),
      wasRefused,
      isProven: !wasRefused,
    }
    return toDraft(edit, restore(store, cell, value))
  }
}

/** A newer draft at the same cell is what the user means, and stays. */
const keepOnScreen = (store: Store, draft: Draft): void => {
  const { cell, order } = draft
  const newer = store.drafts.get(cell)
  if (newer && !newer.order && order) store.drafts.change(newer, { order }, cell.parent)
  else if (!newer && !store.screen.cover(cell)) store.drafts.put(draft)
}

/** Withdraws the committed edits that these cells' tests read, and puts back all that fit. */
const refit = (store: Store, affected: readonly Cell[]): void => {
  const cells = new Set(affected)
  store.drafts.resume(cells, store.drafts.all.values())
  const withdrawn = new CellMap<Draft>()
  const withdraw = startWithdrawing(store, false)
  for (const tested of cells) {
    if (!store.rules.rulesAt(store.modelView, tested).length) continue
    for (const input of inputsOf(store, tested)) {
      for (const cell of outermost(
        store.saved.editsWithin(input).map((edited) => placeOf(store, edited)),
      )) {
        const draft = withdraw(cell)
        for (const inner of withdrawn.within(cell)) withdrawn.delete(inner)
        withdrawn.set(cell, draft)
        for (const reached of draft.reach) cells.add(reached)
      }
    }
  }

  store.runs.startPass()
  const { rest } = commitWhatFits(store, [...withdrawn.values()], {
    ready: (group) => group,
    take: (draft, value) => writeModel(store, draft.cell, { ...draft, value }),
  })
  for (const draft of rest) keepOnScreen(store, draft)
}

/** Makes the model take the values that `saved` holds at these cells. */
export const takeSaved = (
  store: Store,
  cells: readonly Cell[],
  reached: readonly Cell[] = [],
): void => {
  const affected = cells.flatMap((cell) => {
    const old = store.model.read(cell)
    const value = store.saved.tree.read(cell)
    if (!store.screen.cover(cell)) endOutdatedErrors(store, cell, value)
    store.drafts.writeAbove(cell, { value }, (above) =>
      isEqual(getIn(above.value, cell.keysFrom(above.cell)), old),
    )
    return restore(store, cell)
  })
  refit(store, [...reached, ...affected])
}

/** For the tag of a union: the keys that have come and gone with its variant. */
const keysOfVariants = (store: Store, cell: Cell): Cell[] => {
  if (!store.saved.isModified(cell) || !isTag(store, cell)) return []
  return store.saved
    .editsWithin(cell.parent)
    .filter(
      (one) => one.parent === cell.parent && store.saved.tree.has(one) !== store.model.has(one),
    )
}

/** Goes back to `saved`, once the drafts at the cell have been discarded. */
export const revertCommits = (store: Store, cell: Cell): void => {
  for (const erring of store.errors.outside.cells.within(cell)) store.errors.setOutside(erring)
  const place = placeOf(store, cell)
  // A field of a new row has no saved value to go back to.
  if (place !== cell && Array.isArray(store.model.glance(place.parent))) return
  const edits = [...store.saved.editsWithin(place), ...keysOfVariants(store, cell)]
  for (const edited of edits) store.transactions.note('reverted', edited)
  takeSaved(store, edits)
}

/** Turns refused values into drafts, along with the edits that do not fit without them. */
export const takeOut = (store: Store, cells: readonly Cell[]): void => {
  const places = outermost(cells.map((cell) => placeWithVariant(store, cell)))
  const withdrawn = places.map(startWithdrawing(store, true))
  for (const draft of withdrawn) keepOnScreen(store, draft)
  refit(
    store,
    withdrawn.flatMap((draft) => draft.reach),
  )
}
