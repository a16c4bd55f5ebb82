/** What the user has that the server has not. */
import type { TreeReader } from '../../data/lazy-tree.js'
import type { Drafts, Edit } from '../edits/drafts.js'
import type { Errors } from '../edits/errors.js'
import type { Reach } from '../edits/reach.js'
import type { TypedTexts } from '../edits/typed-texts.js'
import type { AttributeTypes } from '../values/attribute-types.js'
import { changesOf, partsOf } from './changes.js'
import type { Conflicts } from './conflicts.js'
import type { Outdated } from './outdated.js'
import type { Requests } from './requests.js'
import type { Saved } from './saved.js'

export type Unsaved = ReturnType<typeof createUnsaved>

export function createUnsaved(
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

  return {
    read: (address: string) => saved.tree.read(address),
    differsNear: (address: string) => modified.overlaps(address) || inDoubt.overlaps(address),

    isDirty: () => modified.size + inDoubt.size > 0 || drafts.hasUnsaved || typed.hasUnvetted,

    /** Whether the user has anything of their own here: typed text, a draft or an unsaved commit. */
    isEdited: (address: string) =>
      typed.all.overlaps(address) || drafts.all.overlaps(address) || saved.isModified(address),

    hasTyped: () => typed.hasUnvetted,

    partsOf: (addresses: Iterable<string>) => partsOf(model, addresses),

    /** What is modified, and what a failed request may have changed on the server. */
    parts: () =>
      partsOf(model, [...modified.keys(), ...inDoubt.keys(), ...requests.toRepeat.keys()]),

    changes: (parts = partsOf(model, modified.keys())) =>
      changesOf(model, saved.tree, parts, isOptional),

    /** The addresses that a test reads together with this one. `config.schema` reads them all. */
    linkedTo: (address: string) =>
      reach.of(address, model.peek(address)).filter(Boolean).flatMap(reach.inputsOf),

    noteEdit({ address, value, unreadable }: Edit): void {
      if (conflicts.all.size) conflicts.settleNear(address)
      if (!errors.outside.addresses.size) return
      for (const at of [...errors.outside.addresses.above(address), address]) errors.setOutside(at)
      if (!unreadable) outdated.endErrors(address, value)
    },
  }
}
