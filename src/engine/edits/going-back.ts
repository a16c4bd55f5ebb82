/**
 * Puts values into the model without testing them: `saved` ones after a revert or a rejection, a
 * server's after a sync. Committed edits that no longer fit beside them become drafts.
 */
import { AddressMap } from '../cells/cell-map.js'
import { isContainer, isEqual } from '../../data/equality.js'
import type { Tree } from '../cells/lazy-tree.js'
import { join, lastKey, lineage, outermost, parentOf } from '../../data/path.js'
import { isOtherVariant } from '../shapes/variants.js'
import { childKeys, differences, getIn, hasChild, setIn } from '../../data/tree.js'
import { View } from '../cells/view.js'
import { toDraft, type Draft, type Drafts } from './drafts.js'
import type { Errors } from '../errors/errors.js'
import type { Fit } from './fit.js'
import type { Reach } from './reach.js'
import type { Transactions } from '../transaction.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Runs } from '../rules/runs.js'
import type { AttributeTypes } from '../shapes/types.js'
import type { Outdated } from '../errors/outdated.js'
import type { Saved } from '../saved.js'

export type GoingBack = ReturnType<typeof createGoingBack>

export function createGoingBack(
  rules: Rulebook,
  runs: Runs,
  model: Tree,
  screen: View,
  drafts: Drafts,
  errors: Errors,
  saved: Saved,
  types: AttributeTypes,
  transactions: Transactions,
  reach: Reach,
  fit: Fit,
  outdated: Outdated,
) {
  const modelView = new View(model)
  const isSaved = (address: string) =>
    hasChild(saved.tree.shape(parentOf(address)), lastKey(address))

  /** Makes the model hold what `saved` holds at an address. */
  const restore = (address: string) => put(address, saved.tree.read(address), !isSaved(address))

  /** Returns the addresses that it reaches, which are for `refit` to look at. */
  function put(address: string, value: unknown, removes = false): string[] {
    const before = model.read(address)
    const reached = reach.of(address, value)
    if (removes && screen.isRow(address)) transactions.touch(parentOf(address))
    types.noteReplaced(address, before, value)
    fit.write(address, value, { removes })
    saved.noteMoved(removes ? parentOf(address) : address)
    // Seen from the other side too: the rows that have left had tests of their own.
    const needsBoth = typeof before === 'object' || rules.compiled.readers.size
    const affected = needsBoth ? [...new Set([...reached, ...reach.of(address, before)])] : reached
    for (const tested of affected) drafts.unsettle(tested)
    return affected
  }

  /** The address itself, or the row or object around it that only one of `saved` and the model has. */
  const placeOf = (address: string): string =>
    lineage(address).find(
      (above) => !isContainer(saved.tree.peek(above)) || model.peek(above) == null,
    ) ?? address

  /** The same, but a value whose type is its variant's cannot leave without that variant. */
  function placeWithVariant(address: string): string {
    const object = parentOf(address)
    const [old, now] = [saved.tree.peek(address), model.peek(address)]
    const isRetyped = object && old != null && now != null && typeof old !== typeof now
    const read = (tag: string) => model.peek(join(object, tag))
    return placeOf(isRetyped && isOtherVariant(saved.tree.peek(object), read) ? object : address)
  }

  const editsWithin = (address: string) =>
    differences(saved.tree.peek(address), model.peek(address), address)

  /** Makes a function that takes a committed edit out of the model, as a draft not yet on screen. */
  function startWithdrawing() {
    // The rows withdrawn first leave the screen for now, so their order is taken before.
    const orders = new Map<string, readonly string[] | undefined>()
    let before: unknown
    return (address: string, wasRefused: boolean): Draft => {
      const list = parentOf(address)
      if (!orders.has(list)) {
        const rows = screen.shape(list) ?? model.peek(list)
        orders.set(list, Array.isArray(rows) ? childKeys(rows) : undefined)
      }
      // A list goes whole, and takes along the cells that were withdrawn before it.
      const value = getIn((before ??= model.read()), address)
      const order = isSaved(address) ? undefined : orders.get(list)
      const removes = !modelView.hasKey(address)
      return toDraft(
        { address, value, order, removes, wasRefused, isProven: !wasRefused },
        restore(address),
      )
    }
  }

  /** A newer draft at the same address is what the user means, and stays. */
  function keepOnScreen(draft: Draft): void {
    const newer = drafts.get(draft.address)
    if (newer && !newer.order && draft.order) {
      drafts.change(newer, { order: draft.order }, parentOf(draft.address))
    } else if (!newer && !screen.cover(draft.address)) drafts.put(draft)
  }

  /** Withdraws the committed edits that these addresses' tests read, and puts back all that fit. */
  function refit(affected: readonly string[]): void {
    const addresses = new Set(affected)
    const withdrawn = new AddressMap<Draft>()
    const withdraw = startWithdrawing()
    for (const tested of addresses) {
      if (!rules.rulesAt(modelView, tested).length) continue
      for (const input of reach.inputsOf(tested)) {
        for (const address of outermost(editsWithin(input).map(placeOf))) {
          const draft = withdraw(address, false)
          for (const inner of withdrawn.within(address)) withdrawn.delete(inner)
          withdrawn.set(address, draft)
          for (const reached of draft.reach) addresses.add(reached)
        }
      }
    }

    runs.startPass()
    const { rest } = fit.commitWhatFits([...withdrawn.values()], {
      ready: (group) => group,
      take: (draft, value) => fit.write(draft.address, value, draft),
    })
    rest.forEach(keepOnScreen)
  }

  /** Makes the model take the values that `saved` holds at these addresses. */
  function takeSaved(addresses: readonly string[], reached: readonly string[] = []): void {
    const affected = addresses.flatMap((address) => {
      const old = model.read(address)
      const value = saved.tree.read(address)
      if (!screen.cover(address)) outdated.endErrors(address, value)
      drafts.patchAbove(address, (above, below) =>
        isEqual(getIn(above, below), old) ? setIn(above, below, value) : above,
      )
      return restore(address)
    })
    refit([...reached, ...affected])
  }

  /** For the tag of a union: the keys that have come and gone with its variant. */
  function keysOfVariants(tag: string): string[] {
    const object = parentOf(tag)
    if (!saved.isModified(tag) || !types.at(object).tags.includes(lastKey(tag))) return []
    return editsWithin(object).filter(
      (at) => parentOf(at) === object && isSaved(at) !== modelView.hasKey(at),
    )
  }

  /** Goes back to `saved`, once the drafts at the address have been discarded. */
  function revert(address: string): void {
    for (const error of errors.outside.addresses.within(address)) errors.setOutside(error)
    const place = placeOf(address)
    // A cell of a new row has no saved value to go back to.
    if (place !== address && Array.isArray(model.peek(parentOf(place)))) return
    const edits = [...editsWithin(place), ...keysOfVariants(address)]
    for (const edit of edits) transactions.note('reverted', edit)
    takeSaved(edits)
  }

  /** Turns committed values into drafts, along with the edits that do not fit without them. */
  function takeOut(addresses: readonly string[]): void {
    const withdraw = startWithdrawing()
    const withdrawn = outermost(addresses.map(placeWithVariant)).map((place) =>
      withdraw(place, true),
    )
    withdrawn.forEach(keepOnScreen)
    refit(withdrawn.flatMap((draft) => draft.reach))
  }

  return { put, takeSaved, revert, takeOut }
}
