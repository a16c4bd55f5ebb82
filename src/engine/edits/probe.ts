/** Asks the schemas what they would say of other values. No other test sees those, unless it is named. */
import { split } from '../../data/path.js'
import { getIn } from '../../data/tree.js'
import { cellSet } from '../cells/cell-map.js'
import type { Cell } from '../cells/cell.js'
import { layersOf, type Layer } from '../cells/layers.js'
import { View } from '../cells/view.js'
import type { Rule } from '../rules/rule.js'
import type { Store } from '../store.js'

/**
 * A guess: every schema that looks at an attribute refuses `NaN`, whatever type it expects. So one
 * that does not complain of it has not looked.
 */
export const NONSENSE: Layer = { value: NaN }

/** For a field that holds a number, as Effect takes `NaN` for one. */
export const NO_NUMBER: Layer = { value: () => {} }

export interface Answer {
  /** A schema has stopped at its first issue, and says nothing of the other values. */
  hasStopped: boolean
  refuses(cell: Cell): boolean
  /** What the schemas make of the value, where they tell. */
  outputsAt(cell: Cell): unknown[]
}

type Laid = readonly (readonly [Cell, Layer])[]

/** Tries `trials` on top of `others`. Nothing, while a schema's promise is open. */
export const probe = (
  store: Store,
  others: Laid,
  trials: Laid,
  isAsked: (rule: Rule, tested: Cell) => unknown = (rule) => rule.schema,
): Answer | undefined => {
  const tried = cellSet(trials.map(([cell]) => cell))
  const layers = layersOf(others.filter(([cell]) => !tried.above(cell).length))
  for (const [cell, layer] of trials) layers.set(cell, { ...layer, order: layers.get(cell)?.order })
  const view = new View(store.model, layers)

  const verdicts = new Map(
    [...new Set([store.root, ...trials.flatMap(([cell]) => cell.lineage)])].map((tested) => {
      const asked = store.rules.rulesAt(view, tested).filter((rule) => isAsked(rule, tested))
      return [tested, store.rules.quietly(() => store.tester.test({ view, tested, rules: asked }))]
    }),
  )
  if ([...verdicts.values()].some((one) => one.pending.length)) return undefined

  const failures = [...verdicts.values()].flatMap((one) => one.failures)
  const failing = cellSet(failures.map((one) => one.cell))
  const thrown = failures.filter((one) => one.code === 'unchecked')
  return {
    hasStopped: failures.some((one) => one.stopsSchema),
    refuses: (cell) => failing.hasWithin(cell) || thrown.some((one) => cell.isWithin(one.tested)),
    outputsAt(cell) {
      // An output has no row keys, so its rows are found by position.
      const keys = split(view.attributeOf(cell))
      return [store.root, ...cell.lineage].flatMap((above) => {
        const output = verdicts.get(above)?.output
        return output ? [getIn(output.value, keys.slice(above.depth))] : []
      })
    },
  }
}
