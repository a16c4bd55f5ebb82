'use server'

import { revalidatePath } from 'next/cache'
import { redirect } from 'next/navigation'
import { saveSettings } from '@/lib/players'
import { currentPlayer } from '@/lib/session'
import { vetSettings } from '@/lib/vet'

export async function save(_: unknown, input: unknown) {
  const player = await currentPlayer()
  if (!player) redirect('/sign-up')
  const result = await vetSettings(player, input)
  if (result.ok) await saveSettings(player.id, result.model)
  revalidatePath('/', 'layout')
  return result
}

export async function finish() {
  redirect('/welcome')
}
