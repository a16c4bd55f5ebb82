/** What the user has that the server has not. */
import { isPlain } from '../data/equality.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { outermost, parentOf } from '../data/path.js'
import { childKeys } from '../data/tree.js'
import type { Drafts, Edit } from '../engine/edits/drafts.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Reach } from '../engine/edits/reach.js'
import type { TypedTexts } from '../engine/edits/typed-texts.js'
import type { Rulebook } from '../engine/rules/rulebook.js'
import { stepInto } from '../engine/shapes/value-type.js'
import type { AttributeTypes } from '../engine/shapes/types.js'
import { changesOf, partsOf } from './changes.js'
import type { Conflicts } from './conflicts.js'
import type { Outdated } from '../engine/errors/outdated.js'
import type { Requests } from './requests.js'
import type { Saved } from '../engine/saved.js'

export type Unsaved = ReturnType<typeof createUnsaved>

export function createUnsaved(
  rules: Rulebook,
  model: TreeReader,
  drafts: Drafts,
  typed: TypedTexts,
  errors: Errors,
  saved: Saved,
  conflicts: Conflicts,
  requests: Requests,
  types: AttributeTypes,
  reach: Reach,
  outdated: Outdated,
) {
  const { modified } = saved
  const { inDoubt } = requests
  const isOptional = (address: string) => !!types.at(address).startingBlank

  /** Whether it has gone back to a variant whose keys a server will have dropped, and `saved` has kept. */
  function returnsToVariant(object: string): boolean {
    const [old, now] = [saved.tree.peek(object), model.peek(object)]
    const type = object && isPlain(old) && isPlain(now) && types.at(object)
    if (!type || !type.tags.length) return false
    const lacks = (variant: unknown, key: string) =>
      type.below(stepInto(variant, key)).isOfOtherVariant
    return childKeys(old).some((key) => lacks(old, key) && !lacks(now, key))
  }

  /** Such a variant is sent whole. */
  function wholePartsOf(addresses: Iterable<string>): string[] {
    const parts = partsOf(model, addresses)
    const objects = rules.compiled.hasSchemas
      ? [...new Set(parts.map(parentOf))].filter(returnsToVariant)
      : []
    return objects.length ? outermost([...objects, ...parts]) : parts
  }

  return {
    returnsToVariant,
    read: (address: string) => saved.tree.read(address),
    differsNear: (address: string) => modified.overlaps(address) || inDoubt.overlaps(address),

    isDirty: () => modified.size + inDoubt.size > 0 || drafts.hasUnsaved || typed.hasUnvetted,

    /** Whether the user has anything of their own here: typed text, a draft or an unsaved commit. */
    isEdited: (address: string) =>
      typed.all.overlaps(address) || drafts.all.overlaps(address) || saved.isModified(address),

    hasTyped: () => typed.hasUnvetted,

    partsOf: (addresses: Iterable<string>) => partsOf(model, addresses),

    /** What is modified, and what a failed request may have changed on the server. */
    parts: () => wholePartsOf([...modified.keys(), ...inDoubt.keys(), ...requests.toRepeat.keys()]),

    changes: (parts = wholePartsOf(modified.keys())) =>
      changesOf(model, saved.tree, parts, isOptional),

    /** The addresses that a test reads together with this one. `config.schema` reads them all. */
    linkedTo: (address: string) =>
      reach.of(address, model.peek(address)).filter(Boolean).flatMap(reach.inputsOf),

    noteEdit({ address, value, unreadable }: Edit): void {
      if (conflicts.all.size) conflicts.settleNear(address)
      if (!errors.outside.addresses.size) return
      if (!unreadable) outdated.endErrors(address, value)
      for (const at of [...errors.outside.addresses.above(address), address]) errors.setOutside(at)
    },
  }
}
