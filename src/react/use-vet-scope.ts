'use client'

import { useMemo } from 'react'
import { cellAt, engineOf, storeOf, type VetForm, type VetStore } from '../core/index.js'
import type { Attribute, ValueAt } from '../data/path-types.js'
import { scopeOver } from '../models/scope.js'
import { locate, scopes } from './scopes.js'

/**
 * A form of one object within a form, for a component that serves several of them.
 *
 * @example
 * const billing = useVetScope(form, 'billing')
 * return <AddressFields form={billing} />
 */
export function useVetScope<M, A extends Attribute<M>>(
  form: VetForm<M>,
  attribute: A,
): VetStore<NonNullable<ValueAt<M, A>>> {
  const { bound, cell } = locate(form, attribute)
  return useMemo(() => {
    const scope = scopeOver(bound.api as never, cell)
    let copy: unknown
    const over = (other: VetForm<never>) =>
      (copy ??= scopeOver(storeOf(other) as never, cellAt(engineOf(other).root, cell.address)))
    scopes.set(scope, { api: bound.api, cell, over })
    return scope as never
  }, [bound.api, cell])
}
