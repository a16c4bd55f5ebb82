import { saveSettings } from '@/lib/players'
import { currentPlayer } from '@/lib/session'
import { vetSettings } from '@/lib/vet'

export async function PATCH(request: Request, { params }: RouteContext<'/api/players/[id]'>) {
  const { id } = await params
  const player = await currentPlayer()
  // No redirect: fetch would follow it, and hand the form a login page with a 200.
  if (player?.id !== id) return new Response(null, { status: 403 })

  const result = await vetSettings(player, await request.json().catch(() => null))
  if (!result.ok) return Response.json(result.errors, { status: 422 })

  const { settings } = await saveSettings(id, result.model)
  return Response.json(settings)
}
