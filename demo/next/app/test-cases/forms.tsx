'use client'

import { startTransition, useActionState, useState } from 'react'
import { useAutosave, useDraftStorage, useUndo, useUnsavedWarning, useVet } from 'use-vet'
import { Field } from '@/components/field'
import type { Settings } from '@/lib/forms'
import { finish, save } from './actions'
import { State } from './state'

export function SubmitRedirect() {
  const form = useVet({ motto: '' })
  return (
    <form onSubmit={form.handleSubmit(() => finish())}>
      <Field form={form} attribute="motto" label="Motto" />
      <button>Save</button>
      <State form={form} />
    </form>
  )
}

export function SaveButton({ settings }: { settings: Settings }) {
  const [lastResult, formAction, isPending] = useActionState(save, null)
  const form = useVet(settings, { source: settings, lastResult })
  const submit = form.handleSubmit((_, { formData }) => startTransition(() => formAction(formData)))
  return (
    <form action={formAction} onSubmit={submit}>
      <Field form={form} attribute="handle" label="Handle" />
      <button disabled={isPending}>Save</button>
      <State form={form} />
    </form>
  )
}

export function ActionAutosave({ settings }: { settings: Settings }) {
  const [saves, setSaves] = useState(0)
  const form = useVet(settings, { source: settings })
  const { status } = useAutosave(form, (changes) => {
    setSaves((count) => count + 1)
    return save(null, changes)
  })
  useDraftStorage(form, { key: 'action-autosave' })
  return (
    <form>
      <Field form={form} attribute="motto" label="Motto" />
      <State form={form} status={status} saves={saves} />
    </form>
  )
}

const source = { motto: 'Here we go' }
const lastResult = { ok: true, model: source, changes: source, errors: {}, drafts: {} }

export function Prerendered() {
  const form = useVet({ motto: '' }, { source, lastResult })
  useAutosave(form, (changes) => save(null, changes))
  useDraftStorage(form, { key: 'prerendered' })
  useUndo(form)
  useUnsavedWarning(form)
  return <Field form={form} attribute="motto" label="Motto" />
}
