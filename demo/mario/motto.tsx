import { useRef, useState, type KeyboardEvent, type SyntheticEvent } from 'react'
import { flushSync } from 'react-dom'
import { Icon } from '../shared/icon'
import { Group } from './fields'
import type { Editor } from './use-editor'

/** Text that is edited in place. Cancel and Escape drop the edit, though the input loses focus. */
export function Motto({ editor }: { editor: Editor }) {
  const { form, words } = editor
  const [isOpen, setIsOpen] = useState(false)
  const editButton = useRef<HTMLButtonElement>(null)
  /** The motto before its user began to type. Tabbing on to Done commits the new one. */
  const before = useRef<string>(undefined)

  // A rejected motto that a reload brings back must be seen.
  if (form.vetErrors.motto && !isOpen) setIsOpen(true)

  function open() {
    flushSync(() => setIsOpen(true))
    form.focus('motto')
  }

  function close() {
    before.current = undefined
    flushSync(() => setIsOpen(false))
    editButton.current?.focus()
  }

  function cancel() {
    form.discard('motto')
    if (before.current !== undefined) form.vet('motto', before.current)
    close()
  }

  function escape({ key, nativeEvent }: KeyboardEvent) {
    if (key === 'Escape' && !nativeEvent.isComposing) cancel()
  }

  async function finish(event: SyntheticEvent) {
    event.preventDefault()
    if (await form.validate(['motto'])) close()
    else form.focus('motto')
  }

  return (
    <Group editor={editor} attribute="motto">
      {isOpen ? (
        <form
          className="inline"
          onSubmit={finish}
          onKeyDown={escape}
          onInput={() => (before.current ??= form.model.motto)}
        >
          <input {...form.inputProps('motto')} aria-label={words.labels.motto} autoComplete="off" />
          <button {...form.cancelProps('motto')} onClick={cancel}>
            {words.cancel}
          </button>
          <button className="primary">{words.done}</button>
        </form>
      ) : (
        <div className="inline">
          <q>{form.model.motto}</q>
          <button
            ref={editButton}
            onClick={open}
            aria-label={`${words.edit}: ${words.labels.motto}`}
          >
            <Icon name="pencil" /> {words.edit}
          </button>
        </div>
      )}
    </Group>
  )
}
