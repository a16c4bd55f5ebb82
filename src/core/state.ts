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

export function stateOf(store: RemoteStore) {
  const { transactions } = store
  let state: State | undefined
  let builtAt = -1

  function getState(): State {
    if (builtAt !== transactions.version) {
      builtAt = transactions.version
      const [old, next] = [state, build(store, state)]
      const keys = Object.keys(next) as (keyof State)[]
      if (!old || keys.some((key) => next[key] !== old[key])) state = next
    }
    return state!
  }

  function subscribe(listener: () => void): () => void {
    let seen = getState()
    return transactions.listen(({ isStateChanged }) => {
      if (isStateChanged && seen !== (seen = getState())) listener()
    })
  }

  return { getState, subscribe }
}

/** Each part that is equal to the old state's is the old one, so that a selector can go by identity. */
function build(store: RemoteStore, old: State | undefined): State {
  const { screen, drafts, saved, conflicts, submits } = store
  const attributesOf = (cells: Iterable<Cell>) =>
    [...cells].filter((cell) => screen.has(cell)).map((cell) => screen.attributeOf(cell))
  const withStatus = (status: Status) =>
    attributesOf([...drafts.all.keys()].filter((cell) => drafts.get(cell)!.status === status))
  // A draft may hide the row of a committed cell, whose list is modified all the same.
  const nearestShown = (cell: Cell) =>
    screen.has(cell) ? cell : cell.lineage.find((step) => !screen.has(step))!.parent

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
    vetModifiedAttributes: attributesOf(new Set(Array.from(saved.modified.keys(), nearestShown))),
    changes: changesOf(store),
    pendingAttributes: withStatus('pending'),
    heldAttributes: withStatus('held'),
    conflicts: Object.fromEntries(
      [...conflicts.all].map(([cell, { value }]) => [screen.attributeOf(cell), value]),
    ),
    isDirty: store.isDirty,
    isSubmitting: !!submits.phase,
    submitError: submits.error,
  }

  const model = share(old?.model, store.model.read())
  const isModelShown = !drafts.all.size && old?.values === old?.model
  return {
    model,
    values: isModelShown ? model : share(old?.values, screen.read()),
    saved: share(old?.saved, saved.tree.read()),
    ...(Object.fromEntries(
      Object.entries(parts).map(([key, part]) => [key, keep(old?.[key as keyof State], part)]),
    ) as typeof parts),
  }
}
