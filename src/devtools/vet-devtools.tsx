'use client'

import { useId, useInsertionEffect, useMemo, useState, type ReactElement } from 'react'
import { storeOf, type VetForm } from '../core/index.js'
import { Panel } from './panel.js'
import { Button } from './parts.js'
import { styles } from './styles.js'
import { Watch } from './watch.js'

/**
 * A button that opens a panel on a form: each attribute's saved value, model value and draft, why a
 * draft is not in the model, and a timeline. It runs no test, and shows no secret.
 *
 * @example {import.meta.env.DEV && <VetDevtools form={form} />}
 */
export function VetDevtools<M>({ form }: { form: VetForm<M> }): ReactElement {
  const store = storeOf(form)
  const watch = useMemo(() => new Watch(store as never), [store])
  // Before any other effect can call an action.
  useInsertionEffect(() => watch.start(), [watch])
  const [isOpen, setOpen] = useState(false)
  const id = useId()

  function close(panel: HTMLElement) {
    if (panel.matches(':focus-within')) (panel.previousElementSibling as HTMLElement).focus()
    setOpen(false)
  }

  return (
    <>
      <Button
        style={isOpen ? styles.pressed : styles.button}
        aria-expanded={isOpen}
        aria-controls={isOpen ? id : undefined}
        onClick={() => setOpen(!isOpen)}
      >
        Vet devtools
      </Button>
      {isOpen && <Panel id={id} watch={watch} onClose={close} />}
    </>
  )
}
