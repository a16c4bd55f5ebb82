/** Asks the schemas what they would say of other values. No other test sees those, unless it is named. */
import { addressSet } from '../cells/cell-map.js'
import { Layers, type Layer } from '../cells/layers.js'
import type { Tree } from '../cells/lazy-tree.js'
import { isWithin, lineage, relative } from '../../data/path.js'
import { getIn } from '../../data/tree.js'
import { View } from '../cells/view.js'
import type { Rule } from '../rules/rule.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Tester } from '../rules/tester.js'

/** Every schema that looks at an attribute refuses this, whatever type it expects. */
export const NONSENSE: Layer = { value: NaN }

export interface Answer {
  /** A schema has stopped at its first issue, and says nothing of the other values. */
  hasStopped: boolean
  refuses(address: string): boolean
  /** What the schemas make of the value, where they tell. */
  outputsAt(address: string): unknown[]
}

export type Probe = ReturnType<typeof createProbe>

export function createProbe(rules: Rulebook, tester: Tester, model: Tree) {
  /** Tries `trials` on top of `others`. Nothing, while a schema's promise is open. */
  return (
    others: Iterable<readonly [string, Layer]>,
    trials: readonly (readonly [string, Layer])[],
    isAsked: (rule: Rule, tested: string) => unknown = (rule) => rule.schema,
  ): Answer | undefined => {
    const layers = new Layers<Layer>()
    const tried = addressSet(trials.map(([address]) => address))
    for (const [at, layer] of others) if (!tried.above(at).length) layers.set(at, layer)
    for (const [at, layer] of trials) layers.set(at, { ...layer, order: layers.get(at)?.order })
    const view = new View(model, layers)

    const tested = new Set(['', ...trials.flatMap(([address]) => lineage(address))])
    const verdicts = new Map(
      [...tested].map((at) => {
        const asked = rules.rulesAt(view, at).filter((rule) => isAsked(rule, at))
        return [at, rules.quietly(() => tester.test(view, at, asked))]
      }),
    )
    if ([...verdicts.values()].some(({ pending }) => pending.length)) return undefined

    const failures = [...verdicts.values()].flatMap((verdict) => verdict.failures)
    const failing = addressSet(failures.map(({ address }) => address))
    const threwAt = failures.filter(({ code }) => code === 'unchecked').map((one) => one.tested)
    return {
      hasStopped: failures.some(({ isLast }) => isLast),
      refuses: (address) =>
        failing.within(address).length > 0 || threwAt.some((at) => isWithin(address, at)),
      outputsAt: (address) =>
        ['', ...lineage(address)].flatMap((above) => {
          const output = verdicts.get(above)?.output
          const below = relative(view.attributeOf(address), view.attributeOf(above))
          return output ? [getIn(output.value, below)] : []
        }),
    }
  }
}
