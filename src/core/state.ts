/** Builds the public state, and only when somebody asks for it. */
import { keep } from '../data/equality.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { lineage, parentOf } from '../data/path.js'
import { share } from '../data/tree.js'
import type { View } from '../engine/cells/view.js'
import type { Drafts, Status } from '../engine/edits/drafts.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Transactions } from '../engine/transaction.js'
import type { Conflicts } from '../remote/conflicts.js'
import type { Requests } from '../remote/requests.js'
import type { Saved } from '../engine/saved.js'
import type { Unsaved } from '../remote/unsaved.js'
import type { VetState } from './types.js'

type State = VetState<unknown>

/** These are compared as they are built. */
const SHARED = ['model', 'values', 'saved']

export function createState(
  tree: TreeReader,
  screen: View,
  drafts: Drafts,
  errors: Errors,
  saved: Saved,
  conflicts: Conflicts,
  requests: Requests,
  transactions: Transactions,
  unsaved: Unsaved,
) {
  let state: State | undefined
  let builtAt = -1

  function getState(): State {
    if (builtAt !== transactions.version) {
      builtAt = transactions.version
      state = keepEqualParts(state, build(state))
    }
    return state!
  }

  function subscribe(listener: () => void): () => void {
    let seen = getState()
    return transactions.listen(({ isStateChanged }) => {
      if (isStateChanged && seen !== (seen = getState())) listener()
    })
  }

  const attributesOf = (addresses: Iterable<string>) =>
    [...addresses].filter((at) => screen.has(at)).map((at) => screen.attributeOf(at))

  const withStatus = (status: Status) =>
    attributesOf([...drafts.all.keys()].filter((at) => drafts.get(at)!.status === status))

  /** A draft may hide the row of a committed cell, whose list is modified all the same. */
  const shownAt = (address: string) =>
    screen.has(address) ? address : parentOf(lineage(address).find((step) => !screen.has(step))!)

  function build(old: State | undefined): State {
    const { all: erring, parts } = errors.places()
    const issues = erring.map((address) => errors.issuesAt(address))
    const messages = issues.map((some) => {
      const { attribute } = some[0]!
      return [
        attribute,
        keep(
          old?.vetErrors[attribute],
          some.map(({ message }) => message),
        ),
      ]
    })
    const theirs = [...conflicts.all].map(([at, { value }]) => [screen.attributeOf(at), value])
    const model = share(old?.model, tree.read())
    const isModelShown = !drafts.all.size && old?.values === old?.model
    return {
      model,
      values: isModelShown ? model : share(old?.values, screen.read()),
      saved: share(old?.saved, saved.tree.read()),
      vetErrors: Object.fromEntries(messages),
      issues: issues.filter((_, at) => !parts.has(erring[at]!)).flat(),
      vetModifiedAttributes: attributesOf(new Set(Array.from(saved.modified.keys(), shownAt))),
      changes: unsaved.changes(),
      pendingAttributes: withStatus('pending'),
      heldAttributes: withStatus('held'),
      conflicts: Object.fromEntries(theirs),
      isDirty: unsaved.isDirty(),
      isSubmitting: !!requests.submitPhase,
      submitError: requests.submitError,
    }
  }

  return { getState, subscribe }
}

function keepEqualParts(old: State | undefined, next: State): State {
  if (!old) return next
  const kept = (Object.keys(next) as (keyof State)[]).map(
    (key) => [key, SHARED.includes(key) ? next[key] : keep(old[key], next[key])] as const,
  )
  const isSame = kept.every(([key, part]) => part === old[key])
  return isSame ? old : (Object.fromEntries(kept) as unknown as State)
}
