import { data, Form, redirect, useSubmit } from 'react-router'
import { useVet } from 'use-vet'
import { withSecrets } from 'use-vet/core'
import { Field } from '../components/field'
import { LeaveGuard } from '../components/leave-guard'
import { blankSignUp, signUpConfig } from '../lib/forms'
import { addPlayer } from '../lib/players.server'
import { startSession } from '../lib/session.server'
import { vetSignUp } from '../lib/vet.server'
import type { Route } from './+types/sign-up'

export async function action({ request }: Route.ActionArgs) {
  const result = await vetSignUp(await request.formData())
  if (!result.ok) return data(result, { status: 422 })

  const player = await addPlayer(withSecrets(result).model)
  return redirect('/welcome', { headers: await startSession(player.id) })
}

// A request that fails would replace the form, and all that was typed, with an error boundary.
export async function clientAction({ serverAction }: Route.ClientActionArgs) {
  try {
    return await serverAction()
  } catch (error) {
    if (error instanceof Response) throw error // the redirect
    const errors = { '': ['Could not sign you up. Try again.'] }
    return { ok: false, model: blankSignUp, changes: {}, drafts: {}, errors }
  }
}

export default function SignUp({ actionData }: Route.ComponentProps) {
  const form = useVet(blankSignUp, { ...signUpConfig, lastResult: actionData })
  const { handleSubmit, errorProps, vetErrors, isSubmitting } = form
  const post = useSubmit()
  const submit = handleSubmit((_, { formData }) => post(formData, { method: 'post' }))

  return (
    <>
      <h1>Sign up</h1>
      <Form method="post" onSubmit={submit}>
        <Field form={form} attribute="handle" label="Handle" autoComplete="username" />
        <Field
          form={form}
          attribute="password"
          label="Password"
          type="password"
          autoComplete="new-password"
        />
        <Field form={form} attribute="terms" label="I accept the terms" />
        <p {...errorProps('')}>{vetErrors['']?.[0]}</p>
        <button disabled={isSubmitting}>Sign up</button>
      </Form>
      <LeaveGuard form={form} />
    </>
  )
}
