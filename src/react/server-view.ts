'use client'

import { createVet, engineOf, followConfig, type VetConfig, type VetForm } from '../core/index.js'
import { boundFormOf, type BoundForm } from '../dom/bound-form.js'
import type { WatchedClass } from './use-watched.js'

/**
 * A Suspense boundary may hydrate after stored edits are back, and must then render what the server
 * did. Call this in the first render. What it returns gives the form a copy of itself as it was.
 */
export function prepareServerView(form: VetForm<never>): () => void {
  const bound = boundFormOf(form)
  const { model, saved, rules } = bound.store
  const first = { model: model.read() as object, saved: saved.tree.read() }
  const config = { ...rules.config, onCommit: undefined, onError() {} } as VetConfig<object>
  const snapshots = new WeakMap<object, object>()
  let copy: BoundForm | undefined
  let isHydrating = false

  function makeCopy(): BoundForm {
    const api = createVet(first.model, config)
    const store = engineOf(api)
    store.transactions.run(() => store.saved.take(first.saved))
    followConfig(store).apply()
    return boundFormOf(api)
  }

  return () => {
    bound.served ??= {
      get form() {
        return (copy ??= makeCopy())
      },
      noteRender: (hydrates) => void (isHydrating = hydrates),
      snapshotOf(watched, attribute) {
        isHydrating = true
        if (!snapshots.has(watched)) {
          const Kind = watched.constructor as WatchedClass<object>
          const cell = this.form.store.screen.cellOf(attribute)
          snapshots.set(watched, new Kind(this.form, cell, attribute).read())
        }
        return snapshots.get(watched)!
      },
      sourceOf({ option }, attribute) {
        if (!isHydrating) return undefined
        const { store } = this.form
        return { store, cell: store.screen.cellOf(attribute), option }
      },
    }
  }
}
