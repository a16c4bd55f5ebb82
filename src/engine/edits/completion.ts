/**
 * An object that its user has begun, or turned into another variant, lacks the fields that they have
 * left alone. Where a schema misses one, it is judged and committed with the blank that the field
 * shows: no tick, no choice, or the `null` that the schema allows. Such an edit is a *fill*.
 */
import { isEqual, isPlain } from '../../data/equality.js'
import { childKeys, childOf, REMOVAL } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import { View } from '../cells/view.js'
import { isChoice } from '../fields.js'
import { isFromSchema } from '../rules/failure.js'
import type { Blank } from '../shapes/shape.js'
import type { Store } from '../store.js'
import type { Draft, Edit } from './drafts.js'
import { judge, type Judgement } from './judge.js'

export const judgeWithFills = (store: Store, drafts: Iterable<Draft>): Judgement => {
  let judgement = judge(store, drafts)
  // A schema may stop at its first issue, or see an object's keys only once that is there.
  for (let more; (more = fillsFor(store, judgement)).length;) {
    if (store.bounds?.mayTry(judgement.outputs.size) === false) break
    judgement = judge(store, drafts, [...judgement.fills, ...more])
  }
  return judgement
}

/** The edits that answer what the schemas have said. */
const fillsFor = (store: Store, { failures, outputs }: Judgement): Edit[] => {
  const issues = [...failures.values()].flat().filter(isFromSchema)
  if (!issues.length) return []
  const view = new View(store.model, outputs)
  const fills = new Map<Cell, Edit>()
  const fill = (cell: Cell, blank: Blank | undefined) =>
    blank && (store.bounds?.mayFill(cell) ?? true) && fills.set(cell, { cell, ...blank })

  const isBegun = (object: Cell): boolean => {
    if (!outputs.has(object)) return outputs.hasBelow(object) && view.glance(object) == null
    const draft = store.drafts.get(object)
    return (
      !draft || draft.brings === 'object' || (isEqual(draft.value, {}) && outputs.hasBelow(object))
    )
  }

  const isSwitched = (object: Cell) =>
    outputs.hasBelow(object) &&
    store.types.shapeAt(object).tags.some((tag) => {
      const layer = outputs.get(object.child(tag))
      return layer && layer.value !== childOf(view.base(object), tag)
    })

  /** A strict schema refuses the keys that the variant before has left. */
  const dropLeftOvers = (object: Cell): void => {
    if (!isPlain(view.glance(object)) || !isSwitched(object)) return
    for (const cell of childKeys(view.read(object)).map((key) => object.child(key))) {
      if (!store.types.shapeAt(cell).isForbidden) continue
      store.types.setAside.set(cell, { value: view.read(cell) })
      fill(cell, REMOVAL)
    }
  }

  /** A "Yes" or "No" that is picked has no answer until its user gives one. */
  const blankAt = (cell: Cell): Blank | undefined => {
    const blank = store.types.at(cell).untouchedBlank
    return blank?.value === false && isChoice(cell) ? undefined : blank
  }

  for (const { cell } of issues) {
    if (outputs.has(cell) || !outputs.hasWithin(cell.parent)) continue
    if (view.glance(cell) !== undefined) [cell, cell.parent].forEach(dropLeftOvers)
    else if (store.drafts.get(cell) || outputs.hasBelow(cell)) continue
    else if (isSwitched(cell.parent)) fill(cell, store.types.setAside.get(cell) ?? blankAt(cell))
    else if (isBegun(cell.parent)) fill(cell, blankAt(cell))
  }
  return [...fills.values()]
}
