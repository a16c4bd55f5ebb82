import type { VetStore } from '../core/index.js'

/** Listens only while there is something to lose: the listener can bar a page from the back cache. */
export function warnWhileDirty<M>(store: VetStore<M>): () => void {
  const ask = (event: BeforeUnloadEvent) => {
    event.preventDefault()
    // Chrome before 119 asks only when this is set.
    event.returnValue = true
  }
  let isListening = false
  const listen = (isWanted: boolean) => {
    if (isWanted === isListening) return
    isListening = isWanted
    globalThis[isWanted ? 'addEventListener' : 'removeEventListener']?.('beforeunload', ask)
  }
  const update = () => listen(store.getState().isDirty)
  const unsubscribe = store.subscribe(update)
  update()
  return () => {
    unsubscribe()
    listen(false)
  }
}
