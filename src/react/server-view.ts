'use client'

import { ask, createVet, type VetConfig, type VetForm } from '../core/index.js'
import { boundFormOf } from '../dom/bound-form.js'

/**
 * A Suspense boundary may hydrate after stored edits are back, and must then render what the server
 * did. Call this in the first render. What it returns gives the form a copy of itself as it was.
 */
export function prepareServerView(form: VetForm<never>): () => void {
  const bound = boundFormOf(form)
  const { model, saved, rules } = bound.reader
  const first = { model: model.read() as object, saved: saved.tree.read() }
  const config = { ...rules.config, onCommit: undefined, onError() {} } as VetConfig<object>

  return () =>
    bound.keepServerView(() => {
      const copy = createVet(first.model, config)
      ask(copy, 'events').run(() => ask(copy, 'editing').setSaved(first.saved))
      ask(copy, 'host').apply()
      return boundFormOf(copy)
    })
}
