import { useSaveStatus } from 'use-vet'
import type { Mario } from './model'
import type { Editor } from './use-editor'

/** Where another tab has saved another value: both values, and a button for each. */
export function Conflict({ editor, attribute }: { editor: Editor; attribute: keyof Mario }) {
  const { form, words, locale } = editor
  const { status, theirs } = useSaveStatus(form, attribute)
  if (status !== 'conflict') return null

  function textOf(value: unknown): string {
    if (Array.isArray(value)) return value.map(textOf).join(', ') || '–'
    if (value instanceof Date) return value.toLocaleDateString(locale, { timeZone: 'UTC' })
    if (typeof value === 'number') return value.toLocaleString(locale)
    const isOption = attribute === 'status' || attribute === 'cards' || attribute === 'items'
    return isOption ? words.options[value as keyof typeof words.options] : String(value)
  }

  /** The buttons are about to go, and would take the focus with them. */
  const choose = (action: () => void) => () => {
    action()
    form.focus(attribute)
  }
  const mine = form.values[attribute]
  return (
    <div className="conflict" role="alert">
      <button onClick={choose(() => form.vet(attribute, mine))}>
        {words.keepMine}: <b>{textOf(mine)}</b>
      </button>
      <button onClick={choose(() => form.revert(attribute))}>
        {words.takeTheirs}: <b>{textOf(theirs)}</b>
      </button>
    </div>
  )
}
