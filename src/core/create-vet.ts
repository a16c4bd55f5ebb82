import { unboundPage } from '../engine/page.js'
import type { Config } from '../engine/rules/rulebook.js'
import { RemoteStore } from '../remote/store.js'
import { actionsOf, checkedModel } from './actions.js'
import { stateOf } from './state.js'
import type { ConfigWith, VetConfig, VetForm, VetStore, WithOutput } from './types.js'

const engines = /* @__PURE__ */ new WeakMap<object, RemoteStore>()

/**
 * Makes a store: a model, and the actions that vet each change before it gets in. No React needed.
 *
 * @example
 * const store = createVet({ lives: 3 }, { tests: { lives: [isInRange(0, 99)] } })
 * store.vet('lives', 150) // false, and store.getState().model.lives is still 3
 */
export function createVet<M extends object, Output = unknown>(
  initial: M,
  config?: ConfigWith<M, Output>,
): WithOutput<VetStore<M>, M, Output> {
  const form = createPageless(initial, config as VetConfig<M>)
  const store = engineOf(form)
  store.page = unboundPage(store)
  return form as never
}

/** The same, for a caller that gives it a page at once. */
export const createPageless = <M>(initial: M, config: VetConfig<M> | undefined): VetStore<M> => {
  const store = new RemoteStore(checkedModel(initial, 'initial'), (config ?? {}) as Config)
  const state = stateOf(store)
  const form = { ...state, ...actionsOf(store, state.getState) }
  engines.set(form, store)
  return form as never
}

/** The store that users see, of a form. */
export const storeOf = <M>(form: VetForm<M>): VetStore<M> => {
  const store = (form as { store?: VetStore<M> } | undefined)?.store ?? (form as VetStore<M>)
  if (engines.has(store)) return store
  throw new Error('use-vet: expected a form. Pass the result of useVet, or a store, and no scope.')
}

/** The state behind a form, for a feature. */
export const engineOf = <M>(form: VetForm<M>): RemoteStore => engines.get(storeOf(form))!
