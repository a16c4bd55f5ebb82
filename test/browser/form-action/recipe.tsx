import { startTransition, useActionState } from 'react'
import { useVet, VetField } from 'use-vet'
import { hasLengthInRange, isAccepted, isInRange, isUriFriendly } from 'use-vet/core'
import { vetInput, withSecrets, type VetConfig, type VetResult } from 'use-vet/core'

// Shared by both sides.
const blank = { handle: '', lives: 3, password: '', terms: false }
type Player = typeof blank
type Result = VetResult<Player> | null

const config = {
  tests: {
    handle: [isUriFriendly()],
    lives: [isInRange(0, 99)],
    password: [hasLengthInRange(8, 64)],
    terms: [isAccepted()],
  },
  secret: ['password'],
} satisfies VetConfig<Player>

// On the server, in a file that starts with 'use server'. The map stands for a database.
const players = new Map<string, Player>()
const isFree = async (handle: string) => !players.has(handle) || 'is taken.'

export async function signUp(_: Result, formData: FormData): Promise<Result> {
  const result = await vetInput(
    blank,
    formData,
    { ...config, tests: { ...config.tests, handle: [...config.tests.handle, isFree] } },
    { permit: ['handle', 'lives', 'password', 'terms'], checkboxes: ['terms'] },
  )
  if (result.ok) players.set(result.model.handle, withSecrets(result).model)
  return result
}

// In the browser, in a file that starts with 'use client'. Render <SignUp action={signUp} />.
export function SignUp({ action }: { action: typeof signUp }) {
  const [lastResult, formAction, isPending] = useActionState(action, null)
  const form = useVet(blank, { ...config, lastResult })
  const { errorProps, vetErrors, handleSubmit, isDirty } = form
  const submit = handleSubmit((_, { formData }) => startTransition(() => formAction(formData)))
  return (
    <form action={formAction} onSubmit={submit}>
      <VetField form={form} attribute="handle" label="Handle" />
      <VetField form={form} attribute="lives" label="Lives" />
      <VetField form={form} attribute="password" label="Password" type="password" />
      <VetField form={form} attribute="terms" label="I accept the terms" />
      <p {...errorProps('')}>{vetErrors['']?.[0]}</p>
      <button disabled={isPending}>Sign up</button>
      <output>{lastResult?.ok && !isDirty && 'Saved.'}</output>
    </form>
  )
}
