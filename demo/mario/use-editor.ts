/** All that the Mario page asks of use-vet. The other files only draw it. */
import { useEffect } from 'react'
import { useAutosave, useDraftStorage, useUndo, useVet } from 'use-vet'
import { LANGUAGES, type Language } from './languages'
import { configIn, type Mario } from './model'
import * as server from './server'
import { useBothItems } from './use-both-items'

export type Editor = ReturnType<typeof useEditor>

/** A form for Mario that saves each valid change, can undo it, and survives a reload. */
export function useEditor(saved: Mario, language: Language) {
  const form = useVet(saved, configIn(language))
  const history = useUndo(form, { drafts: true })

  // Each tab has a sessionStorage of its own, so one tab's drafts never turn up in another.
  useDraftStorage(form, { key: 'mario', storage: sessionStorage })

  const autosave = useAutosave(
    form,
    async (changes, { patch, signal, keepalive, accept }) => {
      const { model, ...result } = await server.save({ patch, changes }, language, {
        signal,
        keepalive,
      })
      if (result.ok) accept(model)
      // Autosave shows its `errors`, and asks about its `conflicts`.
      return result
    },
    // The delay is long enough to watch a change pass through `vetModifiedAttributes`.
    { delay: 700, retries: Infinity, onConflict: 'ask' },
  )
  useBothItems(form)

  // Another tab may have saved meanwhile. A failure is in the log, and the next focus tries again.
  const { sync } = form
  useEffect(() => {
    const refresh = () => void server.load().then(sync, () => {})
    window.addEventListener('focus', refresh)
    return () => window.removeEventListener('focus', refresh)
  }, [sync])

  const { words, locale } = LANGUAGES[language]
  return { form, history, autosave, words, locale }
}
