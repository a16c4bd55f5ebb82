'use client'

import { useState, useSyncExternalStore, type ReactElement } from 'react'
import { storeOf, type VetForm } from '../core/index.js'

/** A button that opens a panel on a form. */
export function VetDevtools<M>({ form }: { form: VetForm<M> }): ReactElement {
  const [isOpen, setOpen] = useState(false)
  storeOf(form)
  return (
    <div style={{ position: 'fixed', right: 16, bottom: 16, background: 'Canvas' }}>
      {isOpen && <Panel form={form} />}
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Vet devtools
      </button>
    </div>
  )
}

function Panel<M>({ form }: { form: VetForm<M> }) {
  const { subscribe, getState } = storeOf(form)
  const state = useSyncExternalStore(subscribe, getState, getState)
  return (
    <section aria-label="Vet devtools">
      {state.vetModifiedAttributes.length} modified, {state.heldAttributes.length} held
    </section>
  )
}
