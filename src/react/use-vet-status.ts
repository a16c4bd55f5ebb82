'use client'

import { useMemo, useSyncExternalStore } from 'react'
import type { Cell, VetForm } from '../core/index.js'
import { keep } from '../data/equality.js'
import type { Attribute, KnownAs } from '../data/path-types.js'
import type { BoundForm } from '../dom/bound-form.js'
import { createStatus, type Statuses } from '../status/status.js'
import { locate } from './scopes.js'

interface FormStatus {
  /** Whether `validate` would pass now, as far as that can be known without an async test. */
  isValid: boolean
  /** Whether its input, or for a form or an object any input in it, has been left. */
  isTouched: boolean
}

interface FieldStatus extends FormStatus {
  /** Whether its tests or the schema refuse a blank now. */
  isRequired: boolean
}

const statuses = /* @__PURE__ */ new WeakMap<BoundForm, Statuses>()

function watchStatus(form: BoundForm, cell: Cell, isField: boolean) {
  if (!statuses.has(form)) statuses.set(form, createStatus(form.store))
  const status = statuses.get(form)!
  let last: FormStatus | undefined
  let stamp: unknown[] = []

  let served: FormStatus | undefined

  function read(): FormStatus {
    const isTouched = form.left.has(cell)
    const now = [form.store.transactions.version, form.store.rules.config, isTouched]
    if (now.every((part, at) => part === stamp[at])) return last!
    stamp = now
    const field = isField && { isRequired: status.isRequired(cell) }
    return (last = keep(last, { isValid: status.isValid(cell), isTouched, ...field }))
  }

  return {
    read,
    readAsServed(): FormStatus {
      const serverView = form.served?.form
      if (!serverView) return read()
      return (served ??= watchStatus(
        serverView,
        serverView.store.root.at(cell.address),
        isField,
      ).read())
    },
    subscribe(wake: () => void) {
      const { transactions } = form.store
      // A follower hears of every keystroke. A listener hears of a reset after `left` is cleared.
      const stops = [
        transactions.follow({ ended: wake }),
        transactions.listen(({ isReset }) => isReset && wake()),
      ]
      form.onLeft.add(wake)
      return () => {
        form.onLeft.delete(wake)
        for (const stop of stops) stop()
      }
    },
  }
}

/**
 * Whether a form, or one attribute of it, is valid and has been touched. It shows no error.
 *
 * @example
 * const { isValid } = useVetStatus(form)
 * const { isRequired, isTouched } = useVetStatus(form, 'name')
 */
export function useVetStatus<M>(form: VetForm<M>): FormStatus
export function useVetStatus<M, Value = never>(
  form: VetForm<M>,
  attribute: KnownAs<M, Value>,
): FieldStatus
export function useVetStatus<M>(form: VetForm<M>, attribute: Attribute<M>): FieldStatus
export function useVetStatus<M>(form: VetForm<M>, attribute?: Attribute<M>): FormStatus
export function useVetStatus<M>(form: VetForm<M>, attribute = ''): FormStatus {
  const { bound, cell } = locate(form, attribute)
  const isField = !!attribute
  const { read, readAsServed, subscribe } = useMemo(
    () => watchStatus(bound, cell, isField),
    [bound, cell, isField],
  )
  return useSyncExternalStore(subscribe, read, readAsServed)
}
