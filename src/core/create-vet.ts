import type { Config } from '../engine/rules/rulebook.js'
import { assemble } from './assemble.js'
import type { Ports } from './ports.js'
import type { ConfigWith, VetForm, VetStore, WithOutput } from './types.js'

const portsByStore = /* @__PURE__ */ new WeakMap<object, Ports>()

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
  const { store, ports } = assemble(initial, (config ?? {}) as Config)
  portsByStore.set(store, ports)
  return store as never
}

export function storeOf<M>(form: VetForm<M>): VetStore<M> {
  const store = (form as { store?: VetStore<M> } | undefined)?.store ?? (form as VetStore<M>)
  if (portsByStore.has(store)) return store
  throw new Error('use-vet: expected a form. Pass the result of useVet, or a store, and no scope.')
}

/** Asks a store for one of the things that it offers to features. */
export const ask = <M, Role extends keyof Ports>(form: VetForm<M>, role: Role): Ports[Role] =>
  portsByStore.get(storeOf(form))![role]
