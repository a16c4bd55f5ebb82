import { Form, useNavigation } from 'react-router'
import { useVet } from 'use-vet'
import { Field } from '../components/field'
import { LeaveGuard } from '../components/leave-guard'
import type { Route } from './+types/save-button'
import { save } from './save.server'
import { State } from './state'

export { loader } from '../routes/settings'

export const action = async ({ request }: Route.ActionArgs) =>
  save(request, await request.formData())

export default function SaveButton({ loaderData: { settings }, actionData }: Route.ComponentProps) {
  const form = useVet(settings, { source: settings, lastResult: actionData })
  const { state } = useNavigation()
  return (
    <>
      <Form method="post">
        <Field form={form} attribute="handle" label="Handle" />
        <button disabled={state !== 'idle'}>Save</button>
      </Form>
      <State form={form} />
      <LeaveGuard form={form} />
    </>
  )
}
