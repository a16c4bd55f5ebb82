/** Which errors concern the user now: none of a field not yet reached, or no longer asked for. */
import { isEmpty } from '../../data/equality.js'
import type { TreeReader } from '../../data/lazy-tree.js'
import { join, lastKey, parentOf } from '../../data/path.js'
import { isOtherVariant } from '../../data/samples.js'
import { hasChild } from '../../data/tree.js'
import type { View } from '../../data/view.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import { isConditional } from '../rules/rule.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Runs } from '../rules/runs.js'
import type { Tester } from '../rules/tester.js'
import type { AttributeTypes } from '../values/attribute-types.js'
import type { Draft, Drafts } from './drafts.js'
import type { Watchers } from './watchers.js'

export type Relevance = ReturnType<typeof createRelevance>

export function createRelevance(
  rules: Rulebook,
  tester: Tester,
  runs: Runs,
  model: TreeReader,
  screen: View,
  drafts: Drafts,
  types: AttributeTypes,
  watchers: Watchers,
) {
  const isOffPage = (address: string) => watchers.shows(address) === false

  /** Whether a failure is in a field that another has just revealed. `owner` is the draft it rejects. */
  function isEarly(failure: Failure, owner: Draft | undefined): boolean {
    const { address, isConditional } = failure
    if (runs.isUrgent || !address || drafts.get(address) || drafts.all.hasBelow(address))
      return false
    // A new row keeps quiet in its own way.
    if (owner && (owner.order || Array.isArray(owner.value))) return false
    const value = screen.base(address)
    const isBlank = isEmpty(value) || value === false
    if (isOffPage(address) && (isBlank || (isConditional && !owner))) return true
    // An empty list may have no input that its user could leave.
    if (!isBlank || Array.isArray(value)) return false
    if (screen.missingAbove(address)) return true
    if (!owner) return isConditional || isFromSchema(failure)
    // An object that is vetted whole has revealed its fields if it is new, or another variant.
    const object = parentOf(address)
    const isBegunAgain = !screen.hasKey(address) && !!types.at(object).startingBlank
    const old = isBegunAgain ? undefined : model.peek(object)
    const read = (tag: string) => screen.base(join(object, tag))
    return !!owner.isNewVariant || !hasChild(old, lastKey(address)) || isOtherVariant(old, read)
  }

  /** Whether text without a value is in a field that a condition, or another variant, has turned off. */
  function isOff(draft: Draft): boolean {
    const { address } = draft
    const all = rules.rulesAt(screen, address)
    const conditional = all.filter(isConditional)
    const value = screen.base(address)
    const isOn = conditional.length
      ? conditional.some(
          (rule) => rules.guard(() => tester.applies(screen, address, rule, value ?? 0)) ?? true,
        )
      : !(rules.compiled.hasSchemas && types.at(address).isOfOtherVariant)
    if (isOn) drafts.note(draft, { wasOn: true })
    // Text that was typed into a field that was off already is wrong for as long as that is shown.
    return !isOn && (isOffPage(address) || (!!draft.wasOn && conditional.length === all.length))
  }

  return { isEarly, isOff }
}
