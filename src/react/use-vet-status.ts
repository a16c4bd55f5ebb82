'use client'

import { useMemo, useSyncExternalStore } from 'react'
import type { Cell, VetForm } from '../core/index.js'
import { cellAt } from '../core/index.js'
import { keep } from '../data/equality.js'
import type { Attribute, KnownAs } from '../data/path-types.js'
import type { BoundForm } from '../dom/bound-form.js'
import { Status } from '../status/status.js'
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

const statuses = /* @__PURE__ */ new WeakMap<BoundForm, Status>()

/** What a hook asks about its cell. */
type Select<Selected> = (status: Status, cell: Cell, isTouched: boolean) => Selected

const ofForm: Select<FormStatus> = (status, cell, isTouched) => ({
  isValid: status.isValid(cell),
  isTouched,
})

const isRequired: Select<boolean> = (status, cell) => status.isRequired(cell)

const ofField: Select<FieldStatus> = (status, cell, isTouched) => ({
  ...ofForm(status, cell, isTouched),
  isRequired: status.isRequired(cell),
})

function watchStatus<Selected>(form: BoundForm, cell: Cell, select: Select<Selected>) {
  if (!statuses.has(form)) statuses.set(form, new Status(form.store))
  const status = statuses.get(form)!
  const { rules, transactions } = form.store
  let last: Selected | undefined
  let served: Selected | undefined
  let stamp: unknown[] = []

  function read(): Selected {
    const isTouched = form.left.hasWithin(cell)
    const now = [transactions.version, rules.config, isTouched]
    if (now.every((part, at) => part === stamp[at])) return last!
    stamp = now
    return (last = keep(last, select(status, cell, isTouched)))
  }

  return {
    read,
    readAsServed(): Selected {
      const old = form.served?.form
      return old
        ? (served ??= watchStatus(old, cellAt(old.store.root, cell.address), select).read())
        : read()
    },
    subscribe(wake: () => void) {
      // A follower hears of every keystroke and blur. A listener hears of a reset after `left` is cleared.
      const stops = [
        status.follow(cell.isRoot ? undefined : cell),
        transactions.follow({ ended: wake }),
        transactions.listen(({ isReset }) => isReset && wake()),
      ]
      return () => stops.forEach((stop) => stop())
    },
  }
}

type Located = ReturnType<typeof locate>

function useStatus<Selected>({ bound, cell }: Located, select: Select<Selected>): Selected {
  const { read, readAsServed, subscribe } = useMemo(
    () => watchStatus(bound, cell, select),
    [bound, cell, select],
  )
  return useSyncExternalStore(subscribe, read, readAsServed)
}

export const useIsRequired = (field: Located): boolean => useStatus(field, isRequired)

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
  return useStatus(locate(form, attribute), attribute ? ofField : ofForm)
}
