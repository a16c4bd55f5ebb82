'use client'

import type { ComponentProps, ReactElement } from 'react'
import type { Mark } from './attribute-row.js'
import type { Note } from './reasons.js'
import { badgeStyle, styles } from './styles.js'
import type { Kind } from './timeline.js'

/** The form's own errors are at the attribute `''`. */
export const nameOf = (attribute: string): string => attribute || '(form)'

/** A press leaves the focus where it is: to take it from an input would have its text vetted. */
export function Button(props: ComponentProps<'button'>): ReactElement {
  return <button type="button" onMouseDown={(event) => event.preventDefault()} {...props} />
}

export function Badge({ kind, count }: { kind: Mark | Kind; count?: number }): ReactElement {
  return <span style={badgeStyle(kind)}>{count ? `${count} ${kind}` : kind} </span>
}

export function Notes({ notes }: { notes: readonly Note[] }): ReactElement {
  return (
    <>
      {notes.map(({ test, text }, index) => (
        <div key={index} style={styles.note}>
          {test && <span style={styles.strong}>{test}: </span>}
          {text}{' '}
        </div>
      ))}
    </>
  )
}
