'use client'

import { createVet, engineOf, followConfig, type VetConfig, type VetForm } from '../core/index.js'
import { boundFormOf } from '../dom/bound-form.js'

/**
 * A Suspense boundary may hydrate after stored edits are back, and must then render what the server
 * did. Call this in the first render. What it returns gives the form a copy of itself as it was.
 */
export function prepareServerView(form: VetForm<never>): () => void {
  const bound = boundFormOf(form)
  const { model, saved, rules } = bound.store
  const first = { model: model.read() as object, saved: saved.tree.read() }
  const config = { ...rules.config, onCommit: undefined, onError() {} } as VetConfig<object>

  return () =>
    bound.keepServerView(() => {
      const copy = createVet(first.model, config)
      const store = engineOf(copy)
      store.transactions.run(() => store.saved.take(first.saved))
      followConfig(store).apply()
      return boundFormOf(copy)
    })
}
