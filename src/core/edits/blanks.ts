/** Gives an emptied field another blank, where a schema refuses its own and takes that one. */
import { isEqual } from '../../data/equality.js'
import type { View } from '../../data/view.js'
import type { Blank } from '../values/attribute-type.js'
import type { AttributeTypes } from '../values/attribute-types.js'
import type { Draft, Drafts } from './drafts.js'
import { NONSENSE, type Answer, type Probe } from './probe.js'

export type ChooseBlanks = ReturnType<typeof createBlanks>

export function createBlanks(screen: View, drafts: Drafts, types: AttributeTypes, probe: Probe) {
  /** A schema that only makes 0 of `null`, or a word of `undefined`, does not make its field optional. */
  function takes(answer: Answer, { address }: Draft, { value, removes }: Blank): boolean {
    if (answer.refuses(address) || (removes && screen.isRow(address))) return false
    if (value == null && answer.outputsAt(address).includes(String(value))) return false
    if (value !== null) return true
    return types.at(address).isNullable ?? answer.outputsAt(address).every((one) => one == null)
  }

  /** A schema that casts whatever it gets refuses no nonsense, but may say that it needs no value. */
  function isLetOff({ address, emptied }: Draft): boolean {
    const type = types.at(address)
    return !!emptied!.unreadable && !!(type.isNullable || type.isOnlyOptional)
  }

  function give(draft: Draft, { value, removes }: Blank, unreadable?: Draft['unreadable']): void {
    const layer = { value, removes, unreadable }
    const old = { value: draft.value, removes: draft.removes, unreadable: draft.unreadable }
    if (!isEqual(layer, old)) drafts.change(draft, layer)
  }

  /** All of a group's emptied fields are tried together. Returns those that wait for a schema. */
  function chooseBlanks(group: readonly Draft[]): readonly Draft[] {
    let open = group.filter(({ emptied, address }) => emptied && types.at(address).hasSchema)
    const waiting: Draft[] = []
    const ask = (blankOf: (draft: Draft) => Blank) =>
      probe(
        group.map((draft) => [draft.address, draft]),
        open.map((draft) => [draft.address, blankOf(draft)]),
      )

    // A field without a blank of its own gets one only from a schema that is seen to look at it.
    for (let next = -1; open.length; next++) {
      const own = ({ emptied }: Draft) => (emptied!.unreadable ? NONSENSE : emptied!)
      const blankOf = (draft: Draft) => (next < 0 ? own(draft) : draft.emptied!.others[next]!)
      const answer = ask(blankOf)
      if (!answer) break
      if (next < 0 && answer.hasStopped && group.length > 1) {
        const unseen = open.filter(({ address }) => !answer.refuses(address))
        waiting.push(...unseen.flatMap((draft) => chooseBlanks([draft])))
        open = open.filter(({ address }) => answer.refuses(address))
      }
      open = open.filter((draft) => {
        const emptied = draft.emptied!
        if (next >= 0 && takes(answer, draft, blankOf(draft))) return give(draft, blankOf(draft))
        const goesOn =
          (next >= 0 || answer.refuses(draft.address) || isLetOff(draft)) &&
          emptied.others[next + 1]
        return goesOn || give(draft, emptied, emptied.unreadable)
      })
    }
    return [...open, ...waiting]
  }

  return chooseBlanks
}
