import { keep } from '../data/equality.js'
import { messagesAt, type Cell, type Draft, type Store } from '../core/index.js'
import { NONE } from '../data/collections.js'

export interface FieldState<Value> {
  /** The value on screen: the draft if there is one, and otherwise the model's. */
  value: Value
  errors: readonly string[]
  /** The messages of its tests in `warns`. */
  warnings: readonly string[]
  /** Whether the committed value differs from `saved`. */
  isModified: boolean
  /** The same, or it has typed text or a draft. */
  isDirty: boolean
  isPending: boolean
  isHeld: boolean
  /** While it is held: the attributes that it waits for. */
  waitsFor: readonly string[]
}

export const errorsOf = (
  store: Store,
  cell: Cell,
  old: readonly string[] = NONE,
): readonly string[] => {
  if (!store.errors.hasWithin(cell)) return NONE
  const messages = messagesAt(store, cell)
  return messages.length ? keep(old, messages) : NONE
}

const isHeld = (draft: Draft) => draft.status === 'held'

const awaitedBy = (store: Store, cell: Cell, drafts: readonly Draft[]): string[] => {
  const awaited = new Set(drafts.filter(isHeld).flatMap((one) => one.waitsFor ?? []))
  return [...awaited].filter((at) => at !== cell).map((at) => store.screen.attributeOf(at))
}

export const fieldState = (
  store: Store,
  cell: Cell,
  old?: FieldState<unknown>,
): FieldState<unknown> => {
  const isModified = store.saved.modified.size > 0 && store.saved.isModified(cell)
  const drafts = store.drafts.at(store.drafts.all.within(cell))
  const holds = drafts.some(isHeld)
  return {
    value: keep(old?.value, store.screen.read(cell)),
    errors: errorsOf(store, cell, old?.errors),
    warnings: store.warnings?.get(cell) ?? NONE,
    isModified,
    isDirty:
      isModified ||
      drafts.some((one) => one.status !== 'off') ||
      store.typed.unvetted.some((at) => at.isWithin(cell)),
    isPending: drafts.some((one) => one.status === 'pending'),
    isHeld: holds,
    waitsFor: holds ? keep(old?.waitsFor, awaitedBy(store, cell, drafts)) : NONE,
  }
}
