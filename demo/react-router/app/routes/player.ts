import { saveSettings } from '../lib/players.server'
import { currentPlayer } from '../lib/session.server'
import { vetSettings } from '../lib/vet.server'
import type { Route } from './+types/player'

export async function action({ request, params }: Route.ActionArgs) {
  if (request.method !== 'PATCH') return new Response(null, { status: 405 })
  const player = await currentPlayer(request)
  // No redirect: fetch would follow it, and hand the form a login page with a 200.
  if (player?.id !== params.id) return new Response(null, { status: 403 })

  const result = await vetSettings(player, await request.json().catch(() => null))
  if (!result.ok) return Response.json(result.errors, { status: 422 })

  const { settings } = await saveSettings(player.id, result.model)
  return Response.json(settings)
}
