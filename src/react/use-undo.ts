'use client'

import { useEffect, useInsertionEffect, useMemo, useSyncExternalStore } from 'react'
import { engineOf, type VetForm } from '../core/index.js'
import { History, type UndoActions, type UndoOptions, type UndoState } from '../saving/undo.js'

/** Undo and redo. One commit is one step, and an old value goes back through the tests. */
export function useUndo<M>(form: VetForm<M>, options?: UndoOptions): UndoState & UndoActions {
  const store = engineOf(form)
  const history = useMemo(() => new History(store), [store])
  useInsertionEffect(() => history.configure(options))
  useEffect(() => history.start(), [history])
  const state = useSyncExternalStore(history.subscribe, history.getState, history.getState)
  return useMemo(() => ({ ...state, undo: history.undo, redo: history.redo }), [state, history])
}
