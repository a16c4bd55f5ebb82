/** What a server's errors do to the values that it was sent. */
import { isEqual } from '../data/equality.js'
import { childKeys } from '../data/tree.js'
import { covers, type Cell } from '../engine/cells/cell.js'
import { differences } from '../engine/cells/differences.js'
import { nearestCell } from '../engine/cells/locate.js'
import { viewOf, type View } from '../engine/cells/view.js'
import { takeOut } from '../engine/edits/going-back.js'
import { outdatedBy } from '../engine/errors/outdated.js'
import type { RemoteStore } from './store.js'

/**
 * The refused values of the model that was sent leave the model and become drafts with these errors,
 * unless they or linked ones have changed since. Returns the cells that the errors name.
 */
export const refuse = (
  store: RemoteStore,
  sentModel: unknown,
  named: object,
  answersSubmit?: boolean,
): Cell[] => {
  const sent = viewOf(store.root, sentModel)
  const all = Object.entries(named).map(([attribute, messages]: [string, unknown]) => {
    const cell = nearestCell(sent, attribute)
    return { cell, messages: [messages ?? []].flat(), value: sent.read(cell) }
  })
  const isOutdated = outdatedSince(store, sent)
  // A sync may have turned a value into a draft since it was sent.
  const isStillThere = (cell: Cell, value: unknown) =>
    (isEqual(value, store.model.read(cell)) || isEqual(value, store.screen.base(cell))) &&
    store.screen.has(cell) === sent.has(cell)
  const current = all.filter(
    ({ cell, messages, value }) =>
      messages.length && (cell.isRoot || (!isOutdated(cell) && isStillThere(cell, value))),
  )

  const shown = new Map<Cell, unknown[]>()
  for (const { cell, messages, value } of current) {
    const wasRetyped =
      store.drafts.get(cell)?.unreadable || !isEqual(store.screen.base(cell), value)
    if (cell.isRoot || !wasRetyped) shown.set(cell, [...(shown.get(cell) ?? []), ...messages])
  }
  for (const [cell, messages] of shown) store.errors.setOutside(cell, messages, answersSubmit)

  const unsaved = current.filter(
    ({ cell, value }) =>
      !cell.isRoot &&
      !isEqual(value, store.saved.tree.read(cell)) &&
      isEqual(value, store.model.read(cell)),
  )
  takeOut(
    store,
    unsaved.map((one) => one.cell),
  )
  return all.map((one) => one.cell)
}

/** Says of a cell whether its user has changed a linked value since a request was sent. */
const outdatedSince = (store: RemoteStore, sent: View): ((cell: Cell) => boolean) => {
  const outdated = differences(sent.read(), store.model.read(), store.root)
    .filter((cell) => store.saved.modified.hasNear(cell) || store.isInDoubt(cell))
    .map((cell) => outdatedBy(store, cell, [sent.read(cell)]))
  const alone = new Set(outdated.flatMap((some) => some.alone))
  const wholes = new Set(outdated.flatMap((some) => some.wholes))
  return (cell) => alone.has(cell) || covers(wholes, cell)
}

/** For a refusal that follows an `accept`, which has put the server's values over the refused ones. */
export const bringBack = (
  store: RemoteStore,
  sentModel: unknown,
  named: object,
  answersSubmit?: boolean,
): void => {
  const sent = viewOf(store.root, sentModel)
  for (const [attribute, messages] of Object.entries(named)) {
    const erring = nearestCell(sent, attribute)
    const cell = erring.lineage.find((step) => !store.screen.has(step)) ?? erring
    const value = sent.read(cell)
    if (cell.isRoot || store.isEdited(cell) || isEqual(value, store.model.read(cell))) continue
    const order =
      sent.isRow(cell) && !store.screen.has(cell) ? childKeys(sent.read(cell.parent)) : undefined
    store.drafts.put({ cell, value, order })
    store.errors.setOutside(erring, messages, answersSubmit)
  }
}
