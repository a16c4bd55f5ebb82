/** Which errors concern the user now: none of a field not yet reached, or no longer asked for. */
import { isEmpty } from '../../data/equality.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import { join, lastKey, parentOf } from '../../data/path.js'
import { isOtherVariant } from '../shapes/variants.js'
import { hasChild } from '../../data/tree.js'
import type { View } from '../cells/view.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import { isConditional, isSection, type Rule } from '../rules/rule.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Runs } from '../rules/runs.js'
import type { Tester } from '../rules/tester.js'
import type { AttributeTypes } from '../shapes/types.js'
import type { Draft, Drafts } from '../edits/drafts.js'
import type { Fields } from '../fields.js'
import type { Watchers } from '../watchers.js'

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
  fields: Fields,
) {
  const isOffPage = (address: string) => watchers.shows(address) === false

  /** Whether a failure is in a field that another has just revealed. `owner` is the draft it rejects. */
  function isEarly(failure: Failure, owner: Draft | undefined): boolean {
    const { address, isConditional } = failure
    if (runs.isUrgent || !address || drafts.get(address) || drafts.all.hasBelow(address))
      return false
    // Its user has just been in the one input that holds it.
    if (owner && fields.of(address) === owner.address) return false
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

  /** Whether text without a value is in a field that a condition, a variant or the config has turned off. */
  function isOff(draft: Draft): boolean {
    const { address } = draft
    const own = rules.rulesAt(screen, address)
    const type = rules.compiled.hasSchemas ? types.at(address) : undefined
    const isTested = own.length > 0 || !!type?.isDeclared
    if (isTested) drafts.note(draft, { wasTested: true })
    if (draft.wasTested && !isTested && !watchers.shows(address)) return true

    const holds = (conditions: boolean[]) =>
      conditions.length ? conditions.includes(true) : !type?.isOfOtherVariant
    if (holds(conditionsOn(address, () => true))) drafts.note(draft, { wasOn: true })
    // A test on an object may only say that it is required, so it counts once the field is hidden.
    if (holds(conditionsOn(address, (rule) => isSection(rule) || isOffPage(address)))) return false
    // Text that was typed into a field that was off already is wrong for as long as that is shown,
    // and anywhere if the field has tests that always run.
    const isAllConditional = own.every(isConditional)
    return isOffPage(address) ? draft.wasOn || isAllConditional : !!draft.wasOn && isAllConditional
  }

  /** Whether each `when` holds: those at a field, or else the nearest around it that count. */
  function conditionsOn(
    field: string,
    counts: (rule: Rule) => boolean,
    address = field,
  ): boolean[] {
    if (!address) return []
    const value = screen.base(address) ?? 0
    const conditions = rules
      .rulesAt(screen, address)
      .filter((rule) => isConditional(rule) && (address === field || counts(rule)))
      .map((rule) => rules.guard(() => tester.applies(screen, address, rule, value)) ?? true)
    return conditions.length ? conditions : conditionsOn(field, counts, parentOf(address))
  }

  /** For a submit: a field that is off and still shown must show what is sent. Says whether any is. */
  function dropShownOff(): boolean {
    const shown = [...drafts.all.values()].filter(
      ({ address, status }) => status === 'off' && watchers.shows(address),
    )
    for (const draft of shown) drafts.drop(draft)
    return shown.length > 0
  }

  return { isEarly, isOff, dropShownOff }
}
