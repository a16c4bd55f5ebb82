/** The moments of a page that matter to saving. Where there is no page, none ever comes. */

export interface PageLife {
  /** The user has switched away. On a phone it may be the last that the page hears. */
  hide(): void
  close(): void
  /** The page is back from the back/forward cache, after a `close`. */
  reopen?(): void
  online?(): void
  focus?(): void
  /** Another tab has written to storage. */
  storage?(event: StorageEvent): void
}

export const isHidden = (): boolean => globalThis.document?.visibilityState === 'hidden'

/** Returns a function that stops listening. */
export function onPageLife({ hide, close, reopen, online, focus, storage }: PageLife): () => void {
  const listeners: [EventTarget | undefined, string, (event: Event) => void][] = [
    [globalThis.document, 'visibilitychange', () => isHidden() && hide()],
    [globalThis, 'pagehide', close],
    [globalThis, 'pageshow', (event) => (event as PageTransitionEvent).persisted && reopen?.()],
    [globalThis, 'online', () => online?.()],
    [globalThis, 'focus', () => focus?.()],
    [globalThis, 'storage', (event) => storage?.(event as StorageEvent)],
  ]
  for (const [target, type, listener] of listeners) target?.addEventListener?.(type, listener)
  return () => {
    for (const [target, type, listener] of listeners) target?.removeEventListener?.(type, listener)
  }
}
