import { useEffect } from 'react'
import { useBlocker } from 'react-router'
import { useUnsavedWarning, type Vet } from 'use-vet'

const showModal = (dialog: HTMLDialogElement | null) => dialog?.showModal()

/** Holds a navigation while the form is being saved, and asks if edits are left after that. */
export function LeaveGuard<M>({ form, isSaving }: { form: Vet<M>; isSaving?: boolean }) {
  const { store, isDirty, isSubmitting, pendingAttributes } = form
  useUnsavedWarning(store)

  const blocker = useBlocker(({ currentLocation, nextLocation }) => {
    // The form's own submit stays on this page.
    if (currentLocation.pathname === nextLocation.pathname) return false
    // The Back button leaves no field, so typed text may not be vetted yet.
    store.flush()
    return store.getState().isDirty
  })

  useEffect(() => {
    if (blocker.state === 'blocked' && !isDirty) blocker.proceed()
  }, [blocker, isDirty])

  const isBusy = isSaving || isSubmitting || pendingAttributes.length > 0
  if (blocker.state !== 'blocked' || !isDirty || isBusy) return null
  return (
    <dialog ref={showModal} onClose={blocker.reset} aria-label="Unsaved changes">
      <p>Some changes are not saved. Leave anyway?</p>
      <form method="dialog">
        <button>Stay</button>
        <button type="button" onClick={blocker.proceed}>
          Leave
        </button>
      </form>
    </dialog>
  )
}
