import { useFetcher } from 'react-router'
import { useAutosave, useVet } from 'use-vet'
import { Field } from '../components/field'
import type { Route } from './+types/fetcher-autosave'
import { save } from './save.server'
import { State } from './state'

export { loader } from '../routes/settings'

export const action = async ({ request }: Route.ActionArgs) => save(request, await request.json())

export default function FetcherAutosave({ loaderData: { settings } }: Route.ComponentProps) {
  const fetcher = useFetcher<typeof action>()
  const form = useVet(settings, { source: settings, lastResult: fetcher.data })
  const { status } = useAutosave(form, (changes) =>
    fetcher.submit(changes, { method: 'patch', encType: 'application/json' }),
  )
  return (
    <form>
      <Field form={form} attribute="handle" label="Handle" />
      <Field form={form} attribute="motto" label="Motto" />
      <State form={form} status={status} />
    </form>
  )
}
