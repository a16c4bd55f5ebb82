'use client'

import { createContext, createElement, useContext, type ReactNode } from 'react'
import { type VetForm, type VetStore, type WithOutput } from '../core/index.js'
import { storeOrScope } from './scopes.js'

/**
 * A typed way to hand a form down the tree. It carries the store, so edits do not re-render it.
 * With the type of a schema's output as a second argument, `handleSubmit` knows it.
 *
 * @example const { VetProvider, useVetContext } = createVetContext<Profile>()
 */
export function createVetContext<M, Output = unknown>() {
  const Context = createContext<VetStore<M> | null>(null)

  function VetProvider({
    form,
    children,
  }: {
    form: WithOutput<VetForm<M>, M, Output>
    children?: ReactNode
  }) {
    return createElement(Context.Provider, { value: storeOrScope(form as VetForm<M>) }, children)
  }

  function useVetContext(): WithOutput<VetStore<M>, M, Output> {
    const store = useContext(Context)
    if (!store)
      throw new Error('use-vet: useVetContext needs a <VetProvider form={form}> above it.')
    return store as never
  }

  return { VetProvider, useVetContext }
}
