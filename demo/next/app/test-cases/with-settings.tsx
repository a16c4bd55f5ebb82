import { Suspense, type ComponentType } from 'react'
import type { Settings } from '@/lib/forms'
import { currentPlayer } from '@/lib/session'

export function withSettings(Form: ComponentType<{ settings: Settings }>) {
  async function Loaded() {
    const player = await currentPlayer()
    return player && <Form settings={player.settings} />
  }
  return function Page() {
    return (
      <Suspense>
        <Loaded />
      </Suspense>
    )
  }
}
