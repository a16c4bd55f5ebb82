'use client'

import { useMemo, useSyncExternalStore } from 'react'
import type { Cell, VetForm } from '../core/index.js'
import { cellAt } from '../core/index.js'
import { keep } from '../data/equality.js'
import type { Attribute, KnownAs, ValueAt } from '../data/path-types.js'
import type { BoundForm } from '../dom/bound-form.js'
import { activityOf } from '../saving/activity.js'
import { followConfirmations } from '../saving/confirmations.js'
import { saveStatusAt, type SaveStatus } from '../saving/save-status.js'
import { locate } from './scopes.js'

function watchSaveStatus(form: BoundForm, cell: Cell) {
  const { store } = form
  let last: SaveStatus | undefined
  let served: SaveStatus | undefined
  const read = () => (last = keep(last, saveStatusAt(store, cell)))
  return {
    read,
    readAsServed(): SaveStatus {
      const old = form.served?.form.store
      return old ? (served ??= saveStatusAt(old, cellAt(old.root, cell.address))) : read()
    },
    subscribe(wake: () => void) {
      followConfirmations(store)
      const stops = [store.transactions.listen(wake), activityOf(store).subscribe(wake)]
      return () => stops.forEach((stop) => stop())
    },
  }
}

/**
 * Whether the server holds what a form, or one attribute of it, shows. And if not, why not.
 *
 * @example
 * const { status, theirs } = useSaveStatus(form, 'lives')
 */
export function useSaveStatus<M>(form: VetForm<M>): SaveStatus<M>
export function useSaveStatus<M, Value = never>(
  form: VetForm<M>,
  attribute: KnownAs<M, Value>,
): SaveStatus<Value>
export function useSaveStatus<M, A extends Attribute<M>>(
  form: VetForm<M>,
  attribute: A,
): SaveStatus<ValueAt<M, A>>
export function useSaveStatus<M>(form: VetForm<M>, attribute?: Attribute<M>): SaveStatus
export function useSaveStatus<M>(form: VetForm<M>, attribute = ''): SaveStatus {
  const { bound, cell } = locate(form, attribute)
  const { read, readAsServed, subscribe } = useMemo(
    () => watchSaveStatus(bound, cell),
    [bound, cell],
  )
  return useSyncExternalStore(subscribe, read, readAsServed)
}
