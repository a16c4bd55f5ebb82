'use server'

import { redirect } from 'next/navigation'
import { withSecrets } from 'use-vet/core'
import { addPlayer } from '@/lib/players'
import { startSession } from '@/lib/session'
import { vetSignUp } from '@/lib/vet'

export async function signUp(_: unknown, formData: FormData) {
  const result = await vetSignUp(formData)
  if (!result.ok) return result

  const player = await addPlayer(withSecrets(result).model)
  await startSession(player.id)
  redirect('/welcome')
}
