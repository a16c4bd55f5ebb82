'use client'

import { useActionState, useEffect } from 'react'
import { useDraftStorage, useVet } from 'use-vet'
import { Field } from '@/components/field'
import { blankSignUp, signUpConfig } from '@/lib/forms'
import { signUp } from './actions'

export function SignUpForm() {
  // Without JavaScript, the browser posts to `formAction` and the answer is `lastResult`.
  const [lastResult, formAction] = useActionState(signUp, null)
  const form = useVet(blankSignUp, { ...signUpConfig, lastResult })
  const { store, handleSubmit, errorProps, vetErrors, isSubmitting, submitError } = form
  useDraftStorage(store, { key: 'sign-up' })

  // With JavaScript, the form calls the action itself, and so learns how it ended.
  const submit = handleSubmit((_, { formData }) => signUp(null, formData))

  // Next hides a page that is left, and keeps its state. A finished form must not show again.
  useEffect(() => {
    return () => {
      if (!store.getState().isDirty) store.reset(blankSignUp)
    }
  }, [store])

  return (
    <form action={formAction} onSubmit={submit}>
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
      {submitError !== undefined && <p role="alert">Could not sign you up. Try again.</p>}
      <button disabled={isSubmitting}>Sign up</button>
    </form>
  )
}
