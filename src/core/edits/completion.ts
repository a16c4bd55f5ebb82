/**
 * An object that its user has begun, or turned into another variant, lacks the fields that they have
 * left alone. Where a schema misses one, it is judged and committed with the blank that the field
 * shows: no tick, no choice, or the `null` that the schema allows.
 */
import { isEqual, isPlain } from '../../data/equality.js'
import { Layers, type Layer } from '../../data/layers.js'
import type { TreeReader } from '../../data/lazy-tree.js'
import { join, parentOf } from '../../data/path.js'
import { childKeys, childOf, REMOVAL } from '../../data/tree.js'
import { View } from '../../data/view.js'
import { isFromSchema } from '../rules/failure.js'
import type { AttributeTypes } from '../values/attribute-types.js'
import type { Draft, Drafts, Edit } from './drafts.js'
import type { Judge, Judgement } from './judge.js'

export function withCompletion(
  judge: Judge,
  model: TreeReader,
  drafts: Drafts,
  types: AttributeTypes,
): Judge {
  /** The edits that answer what the schemas have said. */
  function fillsFor({ failures, outputs }: Judgement): Edit[] {
    const view = new View(model, outputs as Layers<Layer>)
    const fills = new Map<string, Edit>()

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
      for (const key of childKeys(view.read(object))) {
        const address = join(object, key)
        if (types.at(address).isForbidden) fills.set(address, { address, ...REMOVAL })
      }
    }

    for (const failure of [...failures.values()].flat().filter(isFromSchema)) {
      const { address } = failure
      if (outputs.has(address)) continue
      const object = parentOf(address)
      if (view.base(address, 'shape') !== undefined) [address, object].forEach(dropLeftOvers)
      else if (!drafts.get(address) && (isBegun(object) || isSwitched(object))) {
        const blank = outputs.hasBelow(address) ? undefined : types.at(address).untouchedBlank
        if (blank) fills.set(address, { address, ...blank })
      }
    }
    return [...fills.values()]
  }

  return (set: Iterable<Draft>) => {
    let judgement = judge(set)
    // A schema may stop at its first issue, or see an object's keys only once that is there.
    for (let more; (more = fillsFor(judgement)).length;) {
      judgement = judge(set, [...judgement.fills, ...more])
    }
    return judgement
  }
}
