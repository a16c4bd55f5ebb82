import { hasFormat, hasLengthInRange, isAccepted, isInRange } from 'use-vet/core'
import type { VetConfig } from 'use-vet/core'

const handle = [
  hasFormat(/^[\w-]{1,20}$/, { message: 'must be 1 to 20 letters, digits or dashes.' }),
]

export const blankSignUp = { handle: '', password: '', terms: false }
export type SignUp = typeof blankSignUp

export const signUpConfig = {
  tests: { handle, password: [hasLengthInRange(8, 64)], terms: [isAccepted()] },
  secret: ['password'],
} satisfies VetConfig<SignUp>

export type Settings = { handle: string; motto: string; lives: number }

export const settingsConfig = {
  tests: { handle, motto: [hasLengthInRange(0, 80)], lives: [isInRange(0, 99)] },
} satisfies VetConfig<Settings>
