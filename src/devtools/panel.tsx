'use client'

import { useCallback, useRef, useState, useSyncExternalStore } from 'react'
import type { KeyboardEvent, ReactElement, SyntheticEvent } from 'react'
import type { Mark } from './attribute-row.js'
import { AttributeTable } from './attribute-table.js'
import { Badge, Button } from './parts.js'
import { styles } from './styles.js'
import { TimelineList } from './timeline-list.js'
import type { Status } from '../core/index.js'
import type { Watch } from './watch.js'

const VIEWS = ['Attributes', 'Timeline'] as const

interface Props {
  id: string
  watch: Watch
  onClose(panel: HTMLElement): void
}

/** In the top layer, no ancestor can clip or cover it. It keeps its place in the tab order. */
const raise = (panel: HTMLElement | null) => panel?.showPopover?.()

/** A `<form>` around the panel must not take its filter for a field. */
const keepInside = (event: SyntheticEvent) => event.stopPropagation()

export function Panel({ id, watch, onClose }: Props): ReactElement {
  const [view, setView] = useState<(typeof VIEWS)[number]>('Attributes')
  const [text, setText] = useState('')
  const filter = text.trim().toLowerCase()
  const scroller = useRef<HTMLDivElement>(null)

  const subscribe = useCallback(
    (wake: () => void) => watch.subscribe(wake, scroller.current!.getRootNode()),
    [watch],
  )
  useSyncExternalStore(subscribe, watch.snapshot)

  const close = () => onClose(scroller.current!.parentElement!)

  function handleKey(event: KeyboardEvent) {
    if (event.key !== 'Escape' && event.key !== 'Enter') return
    event.stopPropagation()
    if (event.key !== 'Escape' || event.nativeEvent.isComposing) return
    // Or else a dialog around the panel would close too.
    event.preventDefault()
    close()
  }

  function keepFocus(button: HTMLElement) {
    if (button.matches(':focus')) scroller.current!.focus({ preventScroll: true })
  }

  return (
    <section
      id={id}
      ref={raise}
      popover="manual"
      aria-label="Vet devtools"
      lang="en"
      dir="ltr"
      translate="no"
      style={styles.panel}
      onKeyDown={handleKey}
      onChange={keepInside}
      onInput={keepInside}
    >
      <div style={styles.heading}>
        <span style={styles.title}>use-vet </span>
        <div style={styles.counts}>
          {countsOf(watch).map(([kind, count]) => (
            <Badge key={kind} kind={kind} count={count} />
          ))}
        </div>
        <Button style={styles.close} aria-label="Close" onClick={close}>
          ✕
        </Button>
      </div>
      <div style={styles.tools}>
        {VIEWS.map((name) => (
          <Button
            key={name}
            style={name === view ? styles.pressed : styles.button}
            aria-pressed={name === view}
            onClick={() => {
              setView(name)
              scroller.current!.scrollTop = 0
            }}
          >
            {name}
          </Button>
        ))}
        <input
          type="search"
          // It names no form, and so belongs to none: Enter submits nothing.
          form={id}
          aria-label="Filter"
          placeholder="Filter"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          style={styles.filter}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </div>
      <div ref={scroller} role="group" aria-label={view} tabIndex={0} style={styles.scroller}>
        {view === 'Timeline' ? (
          <TimelineList watch={watch} filter={filter} />
        ) : (
          <AttributeTable
            key={filter}
            watch={watch}
            version={watch.version()}
            filter={filter}
            onMore={keepFocus}
          />
        )}
      </div>
    </section>
  )
}

function countsOf({ store }: Watch): [Mark, number][] {
  const counts = { rejected: 0, held: 0, pending: 0, off: 0 }
  for (const { status } of store.drafts.all.values()) counts[status as Status]++
  const all = Object.entries({ ...counts, unsaved: store.saved.modified.size })
  const some = all.filter(([, count]) => count) as [Mark, number][]
  return store.requests.opened.size ? [...some, ['saving', 0]] : some
}
