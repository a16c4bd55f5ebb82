import { keep } from '../data/equality.js'
import { messagesAt, type Cell, type Draft, type Store } from '../core/index.js'

export interface FieldState<Value> {
  /** The value on screen: the draft if there is one, and otherwise the model's. */
  value: Value
  errors: readonly string[]
  /** Whether the committed value differs from `saved`. */
  isModified: boolean
  isPending: boolean
  isHeld: boolean
  /** While it is held: the attributes that it waits for. */
  waitsFor: readonly string[]
}

const NONE: readonly never[] = []

export const errorsOf = (
  store: Store,
  cell: Cell,
  old: readonly string[] = NONE,
): readonly string[] => {
  if (!store.errors.hasWithin(cell)) return NONE
  const messages = messagesAt(store, cell)
  return messages.length ? keep(old, messages) : NONE
}

const draftsWithin = (store: Store, cell: Cell) =>
  store.drafts.all.size ? store.drafts.all.within(cell).map((at) => store.drafts.get(at)!) : NONE

const isPending = ({ status }: Draft) => status === 'pending'
const isHeld = ({ status }: Draft) => status === 'held'

const awaitedBy = (store: Store, cell: Cell, drafts: readonly Draft[]): string[] => {
  const awaited = new Set(drafts.filter(isHeld).flatMap(({ waitsFor }) => waitsFor ?? []))
  return [...awaited].filter((at) => at !== cell).map((at) => store.screen.attributeOf(at))
}

export const fieldState = (
  store: Store,
  cell: Cell,
  old?: FieldState<unknown>,
): FieldState<unknown> => {
  const drafts = draftsWithin(store, cell)
  const holds = drafts.some(isHeld)
  return {
    value: keep(old?.value, store.screen.read(cell)),
    errors: errorsOf(store, cell, old?.errors),
    isModified: store.saved.modified.size > 0 && store.saved.isModified(cell),
    isPending: drafts.some(isPending),
    isHeld: holds,
    waitsFor: holds ? keep(old?.waitsFor, awaitedBy(store, cell, drafts)) : NONE,
  }
}
