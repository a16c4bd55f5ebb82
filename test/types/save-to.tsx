import { createAutosave, readErrors, saveTo, useAutosave, useVet, type Save } from 'use-vet'

type Player = { handle: string; lives: number }

const shared = saveTo('/api/player')
export const asSave: Save<Player> = shared

export function useBoth(player: Player) {
  const form = useVet(player)
  useAutosave(form, shared)
  form.handleSubmit(shared)

  // The model's type reaches `body` from the form.
  useAutosave(form, saveTo('/api/player', { body: ({ changes }) => changes.lives?.toFixed() }))
  createAutosave(form.store, saveTo('/api/player', { body: ({ model }) => model.handle.trim() }))
  form.handleSubmit(saveTo('/api/player', { body: ({ model }) => model.handle.trim() }))
  // @ts-expect-error A player has no coins.
  form.handleSubmit(saveTo('/api/player', { body: ({ model }) => model.coins }))
  // @ts-expect-error This one is for another model.
  useAutosave(form, saveTo<{ title: string }>('/api/post'))

  useAutosave(form, saveTo('/api/player', { record: (json: { data: Player }) => json.data }))
  form.handleSubmit((model, { reject }) => reject(readErrors({}, model)))
  form.setErrors(readErrors({}, player))
}
