import { useEffect } from 'react'
import { useAutosave, useUnsavedWarning, useVetState, type VetStore } from 'use-vet'
import type { Plan } from './model'
import { load, save } from './server'

const SUMMARIES = { idle: 'Nothing to save', saving: 'Saving…', saved: 'Valid cells saved' }

/** Keeps the plan in step with the server, and says how that is going. */
export function Saving({ form }: { form: VetStore<Plan> }) {
  // `changes` would hold all 10,000 rows. `patch` names only the cells that changed.
  const { status, error, retry } = useAutosave(
    form,
    (_changes, { patch, signal, keepalive }) => save(patch, { signal, keepalive }),
    { delay: 300, maxDelay: 2000 },
  )
  useUnsavedWarning(form)

  // Another tab may have saved meanwhile. If this fails, the next focus tries again.
  useEffect(() => {
    const refresh = () => void load().then(form.sync, () => {})
    window.addEventListener('focus', refresh)
    return () => window.removeEventListener('focus', refresh)
  }, [form])

  // A refusal that is about no one cell has nowhere else to show.
  const refusal = useVetState(form, ({ vetErrors }) => (vetErrors[''] ?? vetErrors.levels)?.[0])
  const problem = error instanceof Error ? error.message : (refusal ?? 'A change was refused.')
  return (
    <div className="saving">
      <p role="status" className="status" data-status={status}>
        {status === 'error' ? problem : SUMMARIES[status]}
      </p>
      {status === 'error' && <button onClick={retry}>Retry now</button>}
    </div>
  )
}
