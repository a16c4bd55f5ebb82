import { vetInput } from 'use-vet/core'
import { blankSignUp, settingsConfig, signUpConfig } from './forms'
import { isHandleFree, type Player } from './players.server'

const isFree = (ownId?: string) => async (handle: string) =>
  (await isHandleFree(handle, ownId)) || 'is taken.'

export function vetSignUp(formData: FormData) {
  const { tests } = signUpConfig
  return vetInput(
    blankSignUp,
    formData,
    { ...signUpConfig, tests: { ...tests, handle: [...tests.handle, isFree()] } },
    { permit: ['handle', 'password', 'terms'], checkboxes: ['terms'] },
  )
}

export function vetSettings({ id, settings }: Player, input: unknown) {
  const { tests } = settingsConfig
  return vetInput(
    settings,
    input,
    { ...settingsConfig, tests: { ...tests, handle: [...tests.handle, isFree(id)] } },
    { permit: ['handle', 'motto', 'lives'], partial: true },
  )
}
