'use client'

import { useInsertionEffect } from 'react'
import { storeOf, type VetForm } from '../core/index.js'
import { warnWhileDirty } from '../dom/unsaved-warning.js'

/** Has the browser ask before the page is left, only while the form `isDirty`. */
export function useUnsavedWarning<M>(form: VetForm<M>): void {
  const store = storeOf(form)
  // A hidden Activity keeps its edits, and of all effects only this kind.
  useInsertionEffect(() => warnWhileDirty(store), [store])
}
