/** Gives an emptied field another blank, where its own is refused and that one is taken. */
import { isEqual } from '../../data/equality.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import type { View } from '../cells/view.js'
import type { Blank } from '../shapes/value-type.js'
import type { AttributeTypes } from '../shapes/types.js'
import type { Draft, Drafts } from './drafts.js'
import { NONSENSE, type Answer, type Probe } from './probe.js'

export type ChooseBlanks = ReturnType<typeof createBlanks>

const TEXT: Blank = { value: '' }

const mayBeText = ({ emptied }: Draft) => !!emptied?.others.some(({ value }) => value === '')

export function createBlanks(
  model: TreeReader,
  screen: View,
  drafts: Drafts,
  types: AttributeTypes,
  probe: Probe,
) {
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

  /** Text that needs a value is refused as `''`, for which its messages were written. */
  function giveUp(draft: Draft): void {
    const { address, emptied } = draft
    const isUnchanged = model.peek(address) === emptied!.value && !screen.missingAbove(address)
    if (mayBeText(draft) && !isUnchanged) give(draft, TEXT)
    else give(draft, emptied!, emptied!.unreadable)
  }

  /** Without a schema, text becomes `''` where its tests refuse the blank that it started as. */
  function chooseByTests(group: readonly Draft[]): readonly Draft[] {
    const open = group.filter(
      (draft) =>
        mayBeText(draft) && draft.emptied!.value !== '' && !types.at(draft.address).hasSchema,
    )
    if (!open.length) return open
    const trials = new Map(open.map(({ address, emptied }) => [address, emptied!]))
    const layers = group.map((draft) => [draft.address, draft] as const)
    const answer = probe(layers, [...trials], (_, tested) => trials.has(tested))
    if (!answer) return open
    for (const draft of open) {
      if (answer.refuses(draft.address)) giveUp(draft)
      else give(draft, draft.emptied!)
    }
    return []
  }

  /** All of a group's emptied fields are tried together. Returns those that wait for a schema. */
  function chooseBySchemas(group: readonly Draft[]): readonly Draft[] {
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
        waiting.push(...unseen.flatMap((draft) => chooseBySchemas([draft])))
        open = open.filter(({ address }) => answer.refuses(address))
      }
      open = open.filter((draft) => {
        const emptied = draft.emptied!
        if (next >= 0 && takes(answer, draft, blankOf(draft))) return give(draft, blankOf(draft))
        const isRefused = next >= 0 || answer.refuses(draft.address) || isLetOff(draft)
        if (!isRefused) return give(draft, emptied, emptied.unreadable)
        return emptied.others[next + 1] ?? giveUp(draft)
      })
    }
    return [...open, ...waiting]
  }

  /** Returns the drafts that wait for an answer. */
  return (group: readonly Draft[]): readonly Draft[] => [
    ...chooseByTests(group),
    ...chooseBySchemas(group),
  ]
}
