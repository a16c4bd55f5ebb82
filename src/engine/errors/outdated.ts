/** A server judged a value beside its linked ones. Once one of them changes, it must judge again. */
import { isEqual, isPlain } from '../../data/equality.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import { covers, lastKey, lineage, parentOf } from '../../data/path.js'
import { childKeys, differences } from '../../data/tree.js'
import type { View } from '../cells/view.js'
import type { Errors } from './errors.js'
import type { Reach } from '../edits/reach.js'
import { isOptional, type Rule } from '../rules/rule.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { AttributeTypes } from '../shapes/types.js'

export type Outdated = ReturnType<typeof createOutdated>

export function createOutdated(
  rules: Rulebook,
  model: TreeReader,
  screen: View,
  errors: Errors,
  types: AttributeTypes,
  reach: Reach,
) {
  /** The addresses that are linked to a change from one value to another: alone, or with all below. */
  function linkedTo(address: string, values: readonly unknown[]) {
    // Either of the two may be the model's own value, which alters nothing for its readers.
    const readers = values.flatMap((value) => reach.readersOf(address, value))
    const wholes = [...readers, ...variantOf(address, values[0])]
    const isOther = (one: string) => one !== address
    return { alone: reach.inputsOf(address).filter(isOther), wholes: wholes.filter(isOther) }
  }

  /** For the tag of a union: its object. Of the model itself, only what another variant lacks. */
  function variantOf(tag: string, value: unknown): readonly string[] {
    const object = parentOf(tag)
    const union = rules.compiled.hasSchemas && types.at(object)
    if (!union || !union.tags.includes(lastKey(tag))) return []
    if (object) return [object]
    const read = (key: string) => (key === tag ? value : screen.read(key))
    return childKeys(screen.read()).filter((key) => union.below({ key, read }).isOfOtherVariant)
  }

  /** The objects around an address that have a test of their own. */
  const testedAround = (address: string) =>
    lineage(parentOf(address)).filter(
      (above) => isPlain(screen.shape(above)) && rules.rulesAt(screen, above).some(readsFields),
    )

  return {
    /** Ends the errors from outside that a new value at an address outdates. */
    endErrors(address: string, value: unknown): void {
      const { addresses } = errors.outside
      const shown = addresses.size ? screen.read(address) : value
      if (isEqual(value, shown)) return
      const { alone, wholes } = linkedTo(address, [value, shown])
      // An edit that answers its own error says nothing of the others in its row.
      if (!addresses.has(address)) wholes.push(...testedAround(address))
      for (const at of [...alone, ...wholes.flatMap((whole) => addresses.within(whole))]) {
        if (at !== address) errors.setOutside(at)
      }
    },

    /** Says of an address whether its user has changed a linked value since a request was sent. */
    since(sent: View, isEdited: (address: string) => boolean): (address: string) => boolean {
      const changed = differences(sent.read(), model.peek()).filter(isEdited)
      const links = changed.map((address) => linkedTo(address, [sent.read(address)]))
      const alone = new Set(links.flatMap((linked) => linked.alone))
      const wholes = new Set(links.flatMap((linked) => linked.wholes))
      return (address) => !!address && (alone.has(address) || covers(wholes, address))
    },
  }
}

/** A function of the user's own on an object is there to compare its fields. */
const readsFields = (rule: Rule) => !!rule.check && !rule.params && !isOptional(rule)
