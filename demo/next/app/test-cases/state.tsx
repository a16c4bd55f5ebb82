import type { VetState } from 'use-vet'

export function State<M>({
  form,
  ...more
}: {
  form: VetState<M>
  status?: string
  saves?: number
}) {
  const { model, saved, conflicts, isDirty, submitError } = form
  const state = { model, saved, conflicts, isDirty, hasFailed: submitError !== undefined, ...more }
  return <pre>{JSON.stringify(state, null, 2)}</pre>
}
