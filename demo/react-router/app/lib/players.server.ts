/** Stands for your database. It keeps players in memory, and has no use for their passwords. */
import type { Settings, SignUp } from './forms'

export type Player = { id: string; settings: Settings }

const players = new Map<string, Player>()

export async function findPlayer(id: string) {
  return players.get(id)
}

export async function isHandleFree(handle: string, ownId?: string) {
  const owner = [...players.values()].find(
    ({ settings }) => settings.handle === handle.toLowerCase(),
  )
  return !owner || owner.id === ownId
}

export async function addPlayer({ handle }: SignUp) {
  return saveSettings(crypto.randomUUID(), { handle, motto: '', lives: 3 })
}

/** Handles are stored in lower case, so what comes back may differ from what was sent. */
export async function saveSettings(id: string, settings: Settings): Promise<Player> {
  const player = { id, settings: { ...settings, handle: settings.handle.toLowerCase() } }
  players.set(id, player)
  return player
}
