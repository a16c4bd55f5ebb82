import { useSaveStatus } from 'use-vet'
import { Icon } from '../shared/icon'
import type { Mario } from './model'
import type { Editor } from './use-editor'

/** How the page words and draws each status. */
const LOOKS = {
  editing: ['editing', 'pencil'],
  invalid: ['draft', 'barred'],
  waiting: ['draft', 'barred'],
  saving: ['saving', 'spinner'],
  unsaved: ['unsaved', 'warning'],
  conflict: ['conflict', 'warning'],
  saved: ['saved', 'check'],
} as const

/** How far one field's last edit has come on its way to the server. */
export function SaveStatus({ editor, attribute }: { editor: Editor; attribute: keyof Mario }) {
  const [word, icon] = LOOKS[useSaveStatus(editor.form, attribute).status]
  return (
    <span className="status" data-status={word}>
      <Icon name={icon} />
      {editor.words.statuses[word]}
    </span>
  )
}
