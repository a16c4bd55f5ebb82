/**
 * An object that its user has begun, or turned into another variant, lacks the fields that they have
 * left alone. Where a schema misses one, it is judged and committed with the blank that the field
 * shows: no tick, no choice, or the `null` that the schema allows.
 */
import { isEqual, isPlain } from '../../data/equality.js'
import type { Layer, Layers } from '../cells/layers.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import { join, parentOf } from '../../data/path.js'
import { childKeys, childOf, REMOVAL } from '../../data/tree.js'
import { View } from '../cells/view.js'
import { isFromSchema } from '../rules/failure.js'
import type { Blank } from '../shapes/value-type.js'
import type { AttributeTypes } from '../shapes/types.js'
import type { Bounds } from './bounds.js'
import type { Draft, Drafts, Edit } from './drafts.js'
import type { Fields } from '../fields.js'
import type { Judge, Judgement } from './judge.js'

export function createCompletion(
  model: TreeReader,
  drafts: Drafts,
  types: AttributeTypes,
  fields: Fields,
  bounds: Bounds,
  judgeAsGiven: Judge,
) {
  /** What a strict variant has made go, for when its user comes back to the one before. */
  const setAside = new Map<string, Blank>()

  function judge(set: Iterable<Draft>): Judgement {
    let judgement = judgeAsGiven(set)
    // A schema may stop at its first issue, or see an object's keys only once that is there.
    for (let more; (more = fillsFor(judgement)).length;) {
      judgement = judgeAsGiven(set, [...judgement.fills, ...more])
    }
    return judgement
  }

  /** The edits that answer what the schemas have said. */
  function fillsFor({ failures, outputs }: Judgement): Edit[] {
    const view = new View(model, outputs as Layers<Layer>)
    const fills = new Map<string, Edit>()
    const fill = (address: string, blank: Blank | undefined) =>
      blank && bounds.allows(address) && fills.set(address, { address, ...blank })

    function isBegun(object: string): boolean {
      if (!outputs.has(object))
        return outputs.hasBelow(object) && view.base(object, 'shape') == null
      const draft = drafts.get(object)
      return !draft || !!draft.isBegun || (isEqual(draft.value, {}) && outputs.hasBelow(object))
    }

    const isSwitched = (object: string) =>
      outputs.hasBelow(object) &&
      types.at(object).tags.some((tag) => {
        const layer = outputs.get(join(object, tag))
        return layer && layer.value !== childOf(view.base(object), tag)
      })

    /** A strict schema refuses the keys that the variant before has left. */
    function dropLeftOvers(object: string): void {
      if (!isPlain(view.shape(object)) || !isSwitched(object)) return
      for (const address of childKeys(view.read(object)).map((key) => join(object, key))) {
        if (!types.at(address).isForbidden) continue
        setAside.set(address, { value: view.read(address) })
        fill(address, REMOVAL)
      }
    }

    for (const found of failures.values()) {
      for (const { address } of found.filter(isFromSchema)) {
        if (outputs.has(address)) continue
        const object = parentOf(address)
        if (view.base(address, 'shape') !== undefined) [address, object].forEach(dropLeftOvers)
        else if (drafts.get(address) || outputs.hasBelow(address)) continue
        else if (isSwitched(object)) fill(address, setAside.get(address) ?? blankAt(address))
        else if (isBegun(object)) fill(address, blankAt(address))
      }
    }
    return [...fills.values()]
  }

  /** A yes or no that is chosen has no answer until its user gives one. */
  function blankAt(address: string): Blank | undefined {
    const blank = types.at(address).untouchedBlank
    return blank?.value === false && fields.isChoice(address) ? undefined : blank
  }

  return { judge, reset: () => setAside.clear() }
}
