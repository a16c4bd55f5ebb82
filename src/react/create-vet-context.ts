'use client'

import { createContext, createElement, useContext, type ReactNode } from 'react'
import { type VetForm, type VetStore } from '../core/index.js'
import { storeOrScope } from './scopes.js'

/**
 * A typed way to hand a form down the tree. It carries the store, so edits do not re-render it.
 *
 * @example const { VetProvider, useVetContext } = createVetContext<Profile>()
 */
export function createVetContext<M>() {
  const Context = createContext<VetStore<M> | null>(null)

  function VetProvider({ form, children }: { form: VetForm<M>; children?: ReactNode }) {
    return createElement(Context.Provider, { value: storeOrScope(form) }, children)
  }

  function useVetContext(): VetStore<M> {
    const store = useContext(Context)
    if (!store)
      throw new Error('use-vet: useVetContext needs a <VetProvider form={form}> above it.')
    return store
  }

  return { VetProvider, useVetContext }
}
