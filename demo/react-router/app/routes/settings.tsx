import { redirect } from 'react-router'
import { useAutosave, useDraftStorage, useVet } from 'use-vet'
import { Field } from '../components/field'
import { LeaveGuard } from '../components/leave-guard'
import { settingsConfig } from '../lib/forms'
import { currentPlayer } from '../lib/session.server'
import type { Route } from './+types/settings'

export async function loader({ request }: Route.LoaderArgs) {
  const player = await currentPlayer(request)
  if (!player) throw redirect('/sign-up')
  return { id: player.id, settings: player.settings }
}

const STATUS = { idle: '', saving: 'Saving…', saved: 'Saved.', error: 'Not saved.' }

export default function Settings({ loaderData: { id, settings } }: Route.ComponentProps) {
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
  })
  useDraftStorage(form, { key: `settings:${id}` })

  return (
    <>
      <h1>Settings</h1>
      <p>Signed in as {form.saved.handle}.</p>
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
      <LeaveGuard form={form} isSaving={autosave.status === 'saving'} />
    </>
  )
}
