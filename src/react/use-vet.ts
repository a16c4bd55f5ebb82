'use client'

import { useMemo, useSyncExternalStore } from 'react'
import type { Attribute, ValueAt } from '../data/path-types.js'
import type { ConfigWith, VetActions, VetState, VetStore, WithOutput } from '../core/index.js'
import { Bindings } from '../dom/bindings.js'
import { boundFormOf } from '../dom/bound-form.js'
import { noteHydration } from '../dom/hydration.js'
import { elementId } from '../dom/ids.js'
import * as props from '../dom/props.js'
import type { InputOptions, OptionOf } from './input-options.js'
import { useVetForm } from './use-vet-form.js'

export interface VetBindings<M> {
  /** For an input, a textarea, a select, a boolean's checkbox or a file input. */
  inputProps(attribute: Attribute<M>, options?: InputOptions): props.InputProps
  /** For one radio button, or one checkbox of a list. */
  optionProps<A extends Attribute<M>>(
    attribute: A,
    option: NoInfer<OptionOf<ValueAt<M, A>>>,
    options?: InputOptions,
  ): props.OptionProps
  labelProps(attribute: Attribute<M>): props.LabelProps
  /** For the error text: a polite live region that describes the input. */
  errorProps(attribute: Attribute<M> | ''): props.ErrorProps
  /** For a Cancel button: moving to it commits nothing, and pressing it discards. */
  cancelProps(attribute?: Attribute<M>): props.CancelProps
}

export interface Vet<M> extends VetState<M>, VetActions<M>, VetBindings<M> {
  readonly store: VetStore<M>
}

/** The states that were rendered on a server, or to hydrate. */
const served = /* @__PURE__ */ new WeakSet<object>()

/**
 * Keeps a model, and vets each change before it is applied.
 *
 * @example
 * const { model, vetErrors, inputProps } = useVet({ lives: 3 }, { tests: { lives: [isInRange(0, 99)] } })
 */
export function useVet<M extends object, Output = unknown>(
  initial: M | (() => M),
  config?: ConfigWith<M, Output>,
): WithOutput<Vet<M>, M, Output> {
  const store = useVetForm<M>(initial, config)
  const state = useSyncExternalStore(store.subscribe, store.getState, () => {
    noteHydration(boundFormOf(store))
    served.add(store.getState())
    return store.getState()
  })
  const bindings = useMemo(() => new Bindings(boundFormOf(store)), [store])
  // React Compiler caches on identity, so the functions that read state are made anew with it.
  return useMemo(() => {
    const { getState: _, subscribe: __, ...actions } = store
    return { ...state, ...actions, ...bind(store, state, bindings), store } as never
  }, [store, state, bindings])
}

function bind<M>(store: VetStore<M>, state: VetState<M>, bindings: Bindings): VetBindings<M> {
  const form = boundFormOf(store)
  const cellOf = (attribute: string) => form.store.screen.cellOf(attribute)
  function shown(attribute: string) {
    // React hydrates a late Suspense boundary with the props that it was first given.
    form.served?.noteRender(served.has(state) && state !== store.getState())
    const isInvalid = Object.hasOwn(state.vetErrors, attribute)
    return { attribute, id: elementId(form, attribute), isInvalid }
  }
  return {
    inputProps(attribute, options) {
      const binding = bindings.get(cellOf(attribute))
      return props.inputProps(binding, shown(attribute), options)
    },
    optionProps(attribute, value, options) {
      const binding = bindings.get(cellOf(attribute), { value })
      return props.optionProps(binding, shown(attribute), options)
    },
    labelProps: (attribute) => props.labelProps(elementId(form, attribute)),
    errorProps: (attribute) => props.errorProps(elementId(form, attribute)),
    cancelProps: (attribute) => props.cancelProps(form, cellOf(attribute ?? '')),
  }
}
