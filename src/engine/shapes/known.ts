/** `config.equals`. A value that equals a known one becomes that one, so the rest need not ask. */
import { isContainer } from '../../data/equality.js'
import { childKeys, childOf, setIn } from '../../data/tree.js'
import { entriesBelow, type Entry } from '../rules/compile.js'
import type { Rulebook } from '../rules/rulebook.js'

export function preferKnown(
  rules: Rulebook,
  entries: readonly Entry[],
  value: unknown,
  known: readonly unknown[],
): unknown {
  const equals = entries.find((entry) => entry.equals)?.equals
  if (equals && value != null) {
    const isSame = (one: unknown) =>
      one != null && (one === value || rules.guard(() => equals(one, value)))
    return known.find(isSame) ?? value
  }
  if (!isContainer(value) || !entries.some((entry) => entry.children)) return value
  const owned = new WeakSet<object>()
  return childKeys(value).reduce<unknown>((whole, key) => {
    const child = childOf(value, key)
    const below = known.map((one) => childOf(one, key))
    const kept = preferKnown(rules, entriesBelow(entries, key, value), child, below)
    return Object.is(kept, child) ? whole : setIn(whole, key, kept, {}, owned)
  }, value)
}
