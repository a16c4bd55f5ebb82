/** Stands for your authentication. */
import { createMemorySessionStorage } from 'react-router'
import { findPlayer } from './players.server'

const { getSession, commitSession } = createMemorySessionStorage<{ playerId: string }>({
  cookie: { name: 'session', httpOnly: true, sameSite: 'lax', secrets: [crypto.randomUUID()] },
})

/** Returns the headers that set the session's cookie. */
export async function startSession(playerId: string) {
  const session = await getSession()
  session.set('playerId', playerId)
  return { 'set-cookie': await commitSession(session) }
}

export async function currentPlayer(request: Request) {
  const session = await getSession(request.headers.get('cookie'))
  const playerId = session.get('playerId')
  return playerId ? findPlayer(playerId) : undefined
}
