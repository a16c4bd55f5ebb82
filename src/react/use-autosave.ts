'use client'

import { useEffect, useInsertionEffect, useMemo, useSyncExternalStore } from 'react'
import type { VetForm } from '../core/index.js'
import { boundFormOf } from '../dom/bound-form.js'
import { saverOf } from '../saving/autosave.js'
import type {
  AutosaveActions,
  AutosaveOptions,
  AutosaveState,
  Save,
} from '../saving/autosave-types.js'

/** What a server renders. A late Suspense boundary may hydrate while a save is under way. */
const IDLE = { status: 'idle', error: undefined, savingAttributes: [] }

/**
 * Saves each valid change as it commits, one request at a time.
 *
 * @example
 * const { status } = useAutosave(form, (changes, { signal, keepalive }) =>
 *   fetch('/api/me', { method: 'PATCH', body: JSON.stringify(changes), signal, keepalive }))
 */
export function useAutosave<M>(
  form: VetForm<M>,
  save: NoInfer<Save<M>>,
  options?: AutosaveOptions,
): AutosaveState<M> & AutosaveActions {
  // When `key` changes, the old saver keeps the old `save` and finishes with it.
  const saver = saverOf(form)
  useInsertionEffect(() => saver.configure(save, options, boundFormOf(form).passwords))
  useEffect(() => saver.start(), [saver])
  const state = useSyncExternalStore<AutosaveState<M>>(
    saver.subscribe,
    saver.getState,
    () => IDLE as never,
  )
  return useMemo(() => ({ ...state, flush: saver.flush, retry: saver.retry }), [state, saver])
}
