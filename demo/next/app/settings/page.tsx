import { redirect } from 'next/navigation'
import { Suspense } from 'react'
import { currentPlayer } from '@/lib/session'
import { SettingsForm } from './form'

export default function SettingsPage() {
  return (
    <>
      <h1>Settings</h1>
      <Suspense fallback={<p>Loading…</p>}>
        <OwnSettings />
      </Suspense>
    </>
  )
}

async function OwnSettings() {
  const player = await currentPlayer()
  if (!player) redirect('/sign-up')
  return (
    <>
      <p>Signed in as {player.settings.handle}.</p>
      <SettingsForm id={player.id} settings={player.settings} />
    </>
  )
}
