import { storeOf, type Cell, type VetForm, type VetStore } from '../core/index.js'
import { join } from '../data/path.js'
import { boundFormOf } from '../dom/bound-form.js'

interface Scope {
  api: VetForm<never>
  cell: Cell
  /** The same scope over another store. */
  over(store: VetForm<never>): unknown
}

/** For each result of `useVetScope`: its form's store, and where in that its object is. */
export const scopes = /* @__PURE__ */ new WeakMap<object, Scope>()

/**
 * The store of a form, with its actions. A store or a scope is its own.
 *
 * @example storeOf(form).vet('lives', 3)
 */
export const storeOrScope = <M>(form: VetForm<M>): VetStore<M> =>
  scopes.has(form) ? (form as VetStore<M>) : storeOf(form)

/** Finds an attribute of a form or a scope in the whole form. `path` is its attribute there. */
export const locate = <M>(form: VetForm<M>, attribute: string) => {
  const scope = scopes.get(form)
  const bound = scope ? boundFormOf(scope.api) : boundFormOf(form)
  const { screen } = bound.store
  const path = scope ? join(screen.attributeOf(scope.cell), attribute) : attribute
  return { bound, path, cell: screen.cellOf(path) }
}

/** The store or scope as the server has rendered it, for a boundary that hydrates late. */
export const servedStore = <M>(store: VetStore<M>): VetStore<M> => {
  const scope = scopes.get(store)
  const bound = scope ? boundFormOf(scope.api) : boundFormOf(store)
  const served = bound.served?.form
  if (!served) return store
  return (scope ? scope.over(served.api) : served.api) as VetStore<M>
}
