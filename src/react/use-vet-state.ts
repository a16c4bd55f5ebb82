'use client'

import { useMemo, useSyncExternalStore } from 'react'
import { keep } from '../data/equality.js'
import type { VetForm, VetState, VetStore } from '../core/index.js'
import { servedStore, storeOrScope } from './scopes.js'

/** Remembers the last selection, and keeps its identity for as long as its content is equal. */
function selectFrom<M>(store: VetStore<M>) {
  let last: { state: VetState<M>; selector: unknown; selected: unknown } | undefined
  return (selector?: (state: VetState<M>) => unknown, from = store) => {
    const state = from.getState()
    if (!selector) return state
    if (last?.state !== state || last.selector !== selector) {
      last = { state, selector, selected: keep(last?.selected, selector(state)) }
    }
    return last.selected
  }
}

/**
 * The state of a form, or a part of it. The component re-renders when that part changes.
 *
 * @example const isDirty = useVetState(form, (state) => state.isDirty)
 */
export function useVetState<M, Selected = VetState<M>>(
  form: VetForm<M>,
  selector?: (state: VetState<M>) => Selected,
): Selected {
  const store = storeOrScope(form)
  const select = useMemo(() => selectFrom(store), [store])
  const read = () => select(selector) as Selected
  const readOnHydration = () => select(selector, servedStore(store)) as Selected
  return useSyncExternalStore(store.subscribe, read, readOnHydration)
}
