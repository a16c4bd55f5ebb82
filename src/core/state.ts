/** Builds the public state, and only when somebody asks for it. */
import { keep } from '../data/equality.js'
import { share } from '../data/tree.js'
import type { Cell } from '../engine/cells/cell.js'
import type { Status } from '../engine/edits/drafts.js'
import { erringFields, issuesAt } from '../engine/errors/shown.js'
import { fieldOf } from '../engine/fields.js'
import { changesOf } from '../remote/changes.js'
import type { RemoteStore } from '../remote/store.js'
import type { VetState } from './types.js'

type State = VetState<unknown>

export const stateOf = (store: RemoteStore) => {
  let state: State | undefined
  let builtAt = -1

  const getState = (): State => {
    if (builtAt !== store.transactions.version) {
      builtAt = store.transactions.version
      const old = state
      const next = build(store, state)
      const keys = Object.keys(next) as (keyof State)[]
      if (!old || keys.some((key) => next[key] !== old[key])) state = next
    }
    return state!
  }

  const subscribe = (listener: () => void): (() => void) => {
    let seen = getState()
    return store.transactions.listen(({ isStateChanged }) => {
      if (isStateChanged && seen !== (seen = getState())) listener()
    })
  }

  return { getState, subscribe }
}

/** Each part that is equal to the old state's is the old one, so that a selector can go by identity. */
const build = (store: RemoteStore, old: State | undefined): State => {
  const attributesOf = (cells: Iterable<Cell>) =>
    [...cells]
      .filter((cell) => store.screen.has(cell))
      .map((cell) => store.screen.attributeOf(cell))
  const withStatus = (status: Status) =>
    attributesOf(
      [...store.drafts.all.keys()].filter((cell) => store.drafts.get(cell)!.status === status),
    )
  // A draft may hide the row of a committed cell, whose list is modified all the same.
  const nearestShown = (cell: Cell) =>
    store.screen.has(cell) ? cell : cell.lineage.find((step) => !store.screen.has(step))!.parent

  const erring = erringFields(store)
  const issues = erring.map((cell) => issuesAt(store, cell))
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
  const parts = {
    vetErrors: Object.fromEntries(messages),
    // The error of a part is listed once, under the field that shows it.
    issues: issues.filter((_, at) => fieldOf(store, erring[at]!) === erring[at]).flat(),
    vetModifiedAttributes: attributesOf(
      new Set(Array.from(store.saved.modified.keys(), nearestShown)),
    ),
    changes: changesOf(store),
    pendingAttributes: withStatus('pending'),
    heldAttributes: withStatus('held'),
    conflicts: Object.fromEntries(
      [...store.conflicts.all].map(([cell, { value }]) => [store.screen.attributeOf(cell), value]),
    ),
    isDirty: store.isDirty,
    isSubmitting: !!store.submits.phase,
    submitError: store.submits.error,
  }

  const model = share(old?.model, store.model.read())
  const isModelShown = !store.drafts.all.size && old?.values === old?.model
  return {
    model,
    values: isModelShown ? model : share(old?.values, store.screen.read()),
    saved: share(old?.saved, store.saved.tree.read()),
    ...(Object.fromEntries(
      Object.entries(parts).map(([key, part]) => [key, keep(old?.[key as keyof State], part)]),
    ) as typeof parts),
  }
}
