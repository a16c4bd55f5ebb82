'use client'

import { useEffect, useInsertionEffect, useMemo } from 'react'
import type { VetForm } from '../core/index.js'
import { boundFormOf } from '../dom/bound-form.js'
import { DraftKeeper, type DraftStorageOptions } from '../saving/draft-storage.js'
import { prepareServerView } from './server-view.js'

/**
 * Keeps unsaved edits across a reload. They come back after mount, through the tests. `clear`
 * removes them from storage and leaves the screen as it is.
 *
 * @example
 * const { clear } = useDraftStorage(form, { key: `profile:${userId}` })
 */
export function useDraftStorage<M>(
  form: VetForm<M>,
  options: DraftStorageOptions,
): { clear(): void } {
  const { api, store, passwords } = boundFormOf(form)
  const { key } = options
  const keeper = useMemo(
    () => new DraftKeeper(store, passwords, prepareServerView(api)),
    [api, store, passwords],
  )
  useInsertionEffect(() => keeper.configure(options))
  // A hidden Activity ends other effects, but its form is still there and keeps its edits.
  useInsertionEffect(() => keeper.release, [keeper])
  useEffect(() => keeper.start(key), [keeper, key])
  return useMemo(() => ({ clear: keeper.clear }), [keeper])
}
