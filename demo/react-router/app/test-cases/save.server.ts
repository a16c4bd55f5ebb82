import { redirect } from 'react-router'
import { saveSettings } from '../lib/players.server'
import { currentPlayer } from '../lib/session.server'
import { vetSettings } from '../lib/vet.server'

export async function save(request: Request, input: unknown) {
  const player = await currentPlayer(request)
  if (!player) throw redirect('/sign-up')
  const result = await vetSettings(player, input)
  if (result.ok) await saveSettings(player.id, result.model)
  return result
}
