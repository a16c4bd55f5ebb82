/** Stands for your authentication. */
import 'server-only'
import { cookies } from 'next/headers'
import { findPlayer } from './players'

const memory = globalThis as { sessions?: Map<string, string> }
const sessions = (memory.sessions ??= new Map<string, string>())

export async function startSession(playerId: string) {
  const token = crypto.randomUUID()
  sessions.set(token, playerId)
  const jar = await cookies()
  jar.set('session', token, { httpOnly: true, sameSite: 'lax' })
}

export async function currentPlayer() {
  const jar = await cookies()
  const playerId = sessions.get(jar.get('session')?.value ?? '')
  return playerId ? findPlayer(playerId) : undefined
}
