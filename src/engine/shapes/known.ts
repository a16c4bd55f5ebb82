import { childOf, mapChildren } from '../../data/tree.js'
import type { Plan } from '../rules/plan.js'
import type { Rulebook } from '../rules/rulebook.js'

/**
 * The value, with each part that `config.equals` finds in one of `known` taken from there. From then
 * on identity tells, and nothing else has to ask the config.
 */
export const preferKnown = (
  rules: Pick<Rulebook, 'guard'>,
  plan: Plan,
  value: unknown,
  known: readonly unknown[],
): unknown => {
  const equals = plan.given('equals')
  if (equals && value != null) {
    return (
      known.find(
        (one) => one != null && (one === value || rules.guard(() => equals(one, value))),
      ) ?? value
    )
  }
  if (!plan.keys.size) return value
  return mapChildren(value, (child, key) =>
    preferKnown(
      rules,
      plan.below(key, value),
      child,
      known.map((one) => childOf(one, key)),
    ),
  )
}
