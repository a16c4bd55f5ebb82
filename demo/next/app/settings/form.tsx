'use client'

import { useRouter } from 'next/navigation'
import { useAutosave, useDraftStorage, useVet } from 'use-vet'
import { Field } from '@/components/field'
import { useLeaveGuard } from '@/components/leave-guard'
import { settingsConfig, type Settings } from '@/lib/forms'

const STATUS = { idle: '', saving: 'Saving…', saved: 'Saved.', error: 'Not saved.' }

export function SettingsForm({ id, settings }: { id: string; settings: Settings }) {
  const router = useRouter()
  const form = useVet(settings, { ...settingsConfig, source: settings, key: id })

  const autosave = useAutosave(form, async (changes, { signal, keepalive, accept }) => {
    const response = await fetch(`/api/players/${id}`, {
      method: 'PATCH',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(changes),
      signal,
      keepalive,
    })
    if (response.status === 422) return { ok: false, errors: await response.json() }
    if (!response.ok) return response
    accept(await response.json())
    router.refresh()
  })
  useDraftStorage(form, { key: `settings:${id}` })
  useLeaveGuard(form.store, autosave.flush)

  return (
    <form autoComplete="off" onSubmit={(event) => event.preventDefault()}>
      <Field form={form} attribute="handle" label="Handle" />
      <Field form={form} attribute="motto" label="Motto" />
      <Field form={form} attribute="lives" label="Lives" />
      <output>{STATUS[autosave.status]}</output>
      {autosave.status === 'error' && form.vetModifiedAttributes.length > 0 && (
        <button type="button" onClick={autosave.retry}>
          Try again
        </button>
      )}
    </form>
  )
}
