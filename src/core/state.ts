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
type ErrorParts = Pick<State, 'vetErrors' | 'issues'>

export const stateOf = (store: RemoteStore) => {
  let state: State | undefined
  let errors: ErrorParts
  let builtAt = -1
  let errorsAt = -1

  const getState = (): State => {
    if (builtAt !== store.transactions.version) {
      builtAt = store.transactions.version
      if (errorsAt !== (errorsAt = store.transactions.errorsVersion))
        errors = errorsOf(store, state)
      const old = state
      const next = build(store, state, errors)
      const keys = Object.keys(next) as (keyof State)[]
      if (!old || keys.some((key) => next[key] !== old[key])) state = next
    }
    return state!
  }

  const subscribe = (listener: () => void): (() => void) => {
    let seen = getState()
    return store.transactions.listen((one) => {
      if (one.isStateChanged && seen !== (seen = getState())) listener()
    })
  }

  return { getState, subscribe }
}

/** Each part that is equal to the old state's is the old one, so that a selector can go by identity. */
const build = (store: RemoteStore, old: State | undefined, errors: ErrorParts): State => {
  const { screen, drafts, typed, saved, conflicts, submits, warnings = [] } = store
  const attributesOf = (cells: Iterable<Cell>) => [...cells].map((cell) => screen.attributeOf(cell))
  const withStatus = (status: Status) =>
    [...drafts.all.keys()].filter((cell) => drafts.get(cell)!.status === status)
  const byAttribute = <T>(table: Iterable<[Cell, T]>, read = (one: T): unknown => one) =>
    Object.fromEntries([...table].map(([cell, one]) => [screen.attributeOf(cell), read(one)]))
  const isShown = (cell: Cell) => screen.has(cell)
  // A draft may hide the row of a committed cell, whose list is modified all the same.
  const nearestShown = (cell: Cell) =>
    isShown(cell) ? cell : cell.lineage.find((step) => !isShown(step))!.parent

  const pending = withStatus('pending')
  const held = withStatus('held')
  const modified = attributesOf(new Set([...saved.modified.keys()].map(nearestShown)))
  const entered = [...withStatus('rejected'), ...pending, ...held, ...typed.unvetted]
  const parts = {
    ...errors,
    vetModifiedAttributes: modified,
    dirtyAttributes: [...new Set([...modified, ...attributesOf(entered)])],
    changes: changesOf(store),
    pendingAttributes: attributesOf(pending.filter(isShown)),
    heldAttributes: attributesOf(held.filter(isShown)),
    conflicts: byAttribute(conflicts.all, (one) => one.value),
    vetWarnings: byAttribute(warnings) as State['vetWarnings'],
    isDirty: store.isDirty,
    isSubmitting: !!submits.phase,
    submitError: submits.error,
    submitCount: submits.count,
    isSubmitSuccessful: submits.isSuccessful,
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

const errorsOf = (store: RemoteStore, old: State | undefined): ErrorParts => {
  const erring = erringFields(store)
  const issues = erring.map((cell) => issuesAt(store, cell))
  const messages = issues.map((some) => {
    const { attribute } = some[0]!
    return [
      attribute,
      keep(
        old?.vetErrors[attribute],
        some.map((one) => one.message),
      ),
    ]
  })
  return {
    vetErrors: Object.fromEntries(messages),
    // The error of a part is listed once, under the field that shows it.
    issues: issues.filter((_, at) => fieldOf(store, erring[at]!) === erring[at]).flat(),
  }
}
