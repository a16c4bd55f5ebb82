import { useCallback, useEffect } from 'react'
import {
  useAutosave,
  useDraftStorage,
  useSaveStatus,
  useUnsavedWarning,
  useVetState,
  type VetStore,
} from 'use-vet'
import type { Plan } from './model'
import { load, save } from './server'

const SUMMARIES = {
  saved: 'Valid cells saved',
  saving: 'Saving…',
  editing: 'Editing…',
  invalid: 'Marked cells are not saved yet',
  waiting: 'Marked cells are not saved yet',
  unsaved: 'Not saved yet',
  conflict: 'Waiting for your choice',
}

/** Keeps the plan in step with the server, and says how that is going. */
export function Saving({ form }: { form: VetStore<Plan> }) {
  // If this fails, the next focus tries again.
  const refresh = useCallback(() => void load().then(form.sync, () => {}), [form])

  // `changes` would hold all 10,000 rows. `patch` names only the cells that changed.
  const autosave = useAutosave(
    form,
    async (_changes, { patch, signal, keepalive }) => {
      const result = await save(patch, { signal, keepalive })
      // The server may have refused a start for an end that this tab has yet to see.
      if (Object.keys(result.errors).length) refresh()
      return result
    },
    { delay: 300, maxDelay: 2000, retries: Infinity, onConflict: 'ask' },
  )
  const { status } = useSaveStatus(form)
  useDraftStorage(form, { key: 'plan' })
  useUnsavedWarning(form)

  // Another tab may have saved meanwhile.
  useEffect(() => {
    window.addEventListener('focus', refresh)
    return () => window.removeEventListener('focus', refresh)
  }, [refresh])

  // A refusal that is about no one cell has nowhere else to show.
  const refusal = useVetState(form, ({ vetErrors }) => (vetErrors[''] ?? vetErrors.levels)?.[0])
  const { error, retry } = autosave
  const problem = error instanceof Error ? error.message : refusal
  const summary =
    status === 'saved' && autosave.status === 'idle' ? 'Nothing to save' : SUMMARIES[status]
  return (
    <div className="saving">
      <p role="status" className="status" data-status={problem ? 'error' : status}>
        {problem ?? summary}
      </p>
      {problem && <button onClick={retry}>Retry now</button>}
    </div>
  )
}
