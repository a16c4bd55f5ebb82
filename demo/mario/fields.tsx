import type { ComponentProps, ReactNode } from 'react'
import { Icon } from '../shared/icon'
import { Conflict } from './conflict'
import { STATUSES, type Mario } from './model'
import { SaveStatus } from './save-status'
import type { Editor } from './use-editor'

interface FieldProps {
  editor: Editor
  attribute: keyof Mario
}

type TextFieldProps = FieldProps & Pick<ComponentProps<'input'>, 'inputMode'> & { wide?: boolean }

/** One spread parses the text, commits on blur and Enter, and ties the input to its error. */
export function TextField({ editor, attribute, inputMode, wide }: TextFieldProps) {
  const { inputProps, labelProps } = editor.form
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label {...labelProps(attribute)}>{editor.words.labels[attribute]}</label>
      <SaveStatus editor={editor} attribute={attribute} />
      <input
        {...inputProps(attribute)}
        inputMode={inputMode}
        autoCapitalize="none"
        autoComplete="off"
      />
      <Errors editor={editor} attribute={attribute} />
      <Conflict editor={editor} attribute={attribute} />
    </div>
  )
}

/** Radio buttons commit as soon as they are picked. */
export function StatusField({ editor }: { editor: Editor }) {
  return (
    <Group editor={editor} attribute="status">
      <div className="choices">
        {STATUSES.map((status) => (
          <label key={status}>
            <input {...editor.form.optionProps('status', status)} />
            <Icon name={status} /> {editor.words.options[status]}
          </label>
        ))}
      </div>
    </Group>
  )
}

/** A field made of several controls. */
export function Group({ editor, attribute, children }: FieldProps & { children: ReactNode }) {
  const { id } = editor.form.labelProps(attribute)
  return (
    <div className="field wide" role="group" aria-labelledby={id}>
      <span className="label" id={id}>
        {editor.words.labels[attribute]}
      </span>
      <SaveStatus editor={editor} attribute={attribute} />
      {children}
      <Errors editor={editor} attribute={attribute} />
      <Conflict editor={editor} attribute={attribute} />
    </div>
  )
}

/** Rendered even when empty: a live region is only read out if it was there before its text. */
function Errors({ editor: { form }, attribute }: FieldProps) {
  return (
    <p className="error" {...form.errorProps(attribute)}>
      {form.vetErrors[attribute]?.join(' ')}
    </p>
  )
}
