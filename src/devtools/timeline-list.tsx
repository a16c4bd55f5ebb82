'use client'

import { memo, type ReactElement } from 'react'
import { matchesFilter } from './find-attributes.js'
import { Badge, nameOf, Notes } from './parts.js'
import { reveal } from './previews.js'
import { notesOf } from './reasons.js'
import { styles } from './styles.js'
import type { Entry } from './timeline.js'
import type { Watch } from './watch.js'

interface Props {
  watch: Watch
  filter: string
}

export function TimelineList({ watch, filter }: Props): ReactElement {
  const { secrets, timeline } = watch
  const entries = timeline.entries.filter(({ kind, items }) =>
    [kind, ...items.map(({ attribute }) => secrets.cut(attribute))].some((name) =>
      matchesFilter(name, filter),
    ),
  )
  if (!entries.length) {
    return (
      <div style={styles.empty}>{filter ? 'No entry matches.' : 'Nothing has happened yet.'}</div>
    )
  }
  const known = secrets.update()
  return (
    <ol style={styles.list}>
      {entries.map((entry) => (
        <Line key={entry.id} watch={watch} entry={entry} known={known} />
      ))}
    </ol>
  )
}

/** An entry never changes, but what may be shown of it does once more secrets are `known`. */
const Line = /* @__PURE__ */ memo(function Line(props: {
  watch: Watch
  entry: Entry
  known: number
}) {
  const { watch, entry, known } = props
  const { store, secrets } = watch
  const { kind, text, items, size, time } = entry
  const names = items.map(({ attribute }) => nameOf(secrets.cut(attribute)))
  const more = size > items.length && (
    <span style={{ ...styles.note, ...styles.muted }}> and {size - items.length} more</span>
  )
  return (
    <li style={styles.entry}>
      <div style={styles.kind}>
        <Badge kind={kind} />
      </div>
      <div style={styles.grow}>
        {text ? (
          <>
            <div style={styles.note}>{text} </div>
            <span style={styles.strong}>{names.join(', ')}</span>
          </>
        ) : (
          items.map(({ attribute, value, standing }, index) => (
            <div key={index} style={styles.group}>
              <span style={styles.strong}>{names[index]}</span>{' '}
              <span style={styles.code}>{value && reveal(secrets, attribute, value)}</span>{' '}
              {standing && (
                <Notes notes={notesOf(store, secrets, standing, entry.secrets < known)} />
              )}
            </div>
          ))
        )}
        {more}
      </div>
      <time style={styles.time}>{new Date(time).toTimeString().slice(0, 8)}</time>
    </li>
  )
})
