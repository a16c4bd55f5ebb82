/** What a server's errors do to the values that it was sent. */
import { isEqual } from '../data/equality.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { lineage, parentOf } from '../data/path.js'
import { childKeys } from '../data/tree.js'
import type { View } from '../engine/cells/view.js'
import type { Drafts } from '../engine/edits/drafts.js'
import type { Errors } from '../engine/errors/errors.js'
import type { GoingBack } from '../engine/edits/going-back.js'
import type { Outdated } from '../engine/errors/outdated.js'
import type { Unsaved } from './unsaved.js'

export type Refusals = ReturnType<typeof createRefusals>

export function createRefusals(
  model: TreeReader,
  screen: View,
  drafts: Drafts,
  errors: Errors,
  unsaved: Unsaved,
  outdated: Outdated,
  goingBack: GoingBack,
) {
  /**
   * The refused values leave the model and become drafts with these errors, unless they or linked
   * ones have changed since they were sent. Returns the addresses that the errors name.
   */
  function refuse(sent: View, named: object, answersSubmit = false): string[] {
    const all = Object.entries(named).map(([attribute, messages]: [string, unknown]) => {
      const address = sent.nearestAddress(attribute)
      return { address, messages: [messages ?? []].flat(), value: sent.read(address) }
    })
    const isOutdated = outdated.since(sent, unsaved.differsNear)
    const current = all.filter(
      ({ address, messages, value }) =>
        messages.length &&
        !isOutdated(address) &&
        // A sync may have turned it into a draft since it was sent.
        (!address ||
          [model.peek(address), screen.base(address)].some((now) => isEqual(value, now))) &&
        screen.has(address) === sent.has(address),
    )

    const shown = new Map<string, unknown[]>()
    for (const { address, messages, value } of current) {
      const wasRetyped = drafts.get(address)?.unreadable || !isEqual(screen.base(address), value)
      if (!address || !wasRetyped) shown.set(address, [...(shown.get(address) ?? []), ...messages])
    }
    for (const [address, messages] of shown) errors.setOutside(address, messages, { answersSubmit })

    const unsavedValues = current.filter(
      ({ address, value }) =>
        address && !isEqual(value, unsaved.read(address)) && isEqual(value, model.peek(address)),
    )
    goingBack.takeOut(unsavedValues.map(({ address }) => address))
    return all.map(({ address }) => address)
  }

  /** For a refusal that follows an `accept`, which has put the server's values over the refused ones. */
  function bringBack(sent: View, named: object, answersSubmit = false): void {
    for (const [attribute, messages] of Object.entries(named)) {
      const at = sent.nearestAddress(attribute)
      const address = lineage(at).find((step) => !screen.has(step)) ?? at
      const value = sent.read(address)
      if (!address || unsaved.isEdited(address) || isEqual(value, model.peek(address))) continue
      const list = sent.shape(parentOf(address))
      const order = Array.isArray(list) && !screen.has(address) ? childKeys(list) : undefined
      drafts.put({ address, value, order })
      errors.setOutside(at, messages, { answersSubmit })
    }
  }

  return { refuse, bringBack }
}
