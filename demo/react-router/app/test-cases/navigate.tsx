import { useNavigate } from 'react-router'
import { useVet } from 'use-vet'
import { Field } from '../components/field'
import { LeaveGuard } from '../components/leave-guard'
import type { Route } from './+types/navigate'

export { loader } from '../routes/settings'

export default function Navigate({ loaderData: { id, settings } }: Route.ComponentProps) {
  const navigate = useNavigate()
  const form = useVet(settings)
  const submit = form.handleSubmit(async (_, { changes }) => {
    const body = JSON.stringify(changes)
    const response = await fetch(`/api/players/${id}`, { method: 'PATCH', body })
    if (!response.ok) return response
    await navigate('/welcome')
  })
  return (
    <>
      <form onSubmit={submit}>
        <Field form={form} attribute="motto" label="Motto" />
        <button>Save</button>
      </form>
      <LeaveGuard form={form} />
    </>
  )
}
