'use client'

import { useMemo, useState, type ReactElement } from 'react'
import { attributeRow, type AttributeRow } from './attribute-row.js'
import { findAttributes } from './find-attributes.js'
import { Badge, Button, nameOf, Notes } from './parts.js'
import { styles } from './styles.js'
import type { Watch } from './watch.js'

const PAGE = 50

interface Props {
  watch: Watch
  version: string
  filter: string
  /** The button that had the focus may be about to go. */
  onMore(button: HTMLElement): void
}

export function AttributeTable({ watch, version, filter, onMore }: Props): ReactElement {
  const [limit, setLimit] = useState(PAGE)
  // One more than is shown tells whether there are more.
  const cells = useMemo(
    () => findAttributes(watch.store, watch.secrets, filter, limit + 1),
    // oxlint-disable-next-line react/exhaustive-deps -- the version stands for the store's state
    [watch, version, filter, limit],
  )
  if (!cells.length) return <div style={styles.empty}>No attribute matches.</div>

  return (
    <>
      <table style={styles.table}>
        <thead style={styles.group}>
          <tr style={styles.group}>
            <th scope="col" style={{ ...styles.column, ...styles.firstColumn }}>
              Attribute
            </th>
            {['Saved', 'Model', 'Draft'].map((name) => (
              <th key={name} scope="col" style={styles.column}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        {cells.slice(0, limit).map((cell) => (
          <Row key={cell.address} {...attributeRow(watch, cell)} />
        ))}
      </table>
      {cells.length > limit && (
        <Button
          style={styles.more}
          onClick={({ currentTarget }) => {
            onMore(currentTarget)
            setLimit(limit + PAGE)
          }}
        >
          Show {PAGE} more
        </Button>
      )}
    </>
  )
}

function Row({ attribute, saved, model, draft, marks, notes }: AttributeRow) {
  return (
    <tbody style={styles.group}>
      <tr style={styles.group}>
        <th scope="row" style={styles.name}>
          {nameOf(attribute)}
        </th>
        <td style={{ ...styles.value, ...styles.muted }}>{saved}</td>
        <td style={styles.value}>{model}</td>
        <td style={styles.value}>{draft}</td>
      </tr>
      {marks.length + notes.length > 0 && (
        <tr style={styles.group}>
          <td colSpan={4} style={styles.why}>
            <div style={styles.line}>
              {marks.map((mark) => (
                <Badge key={mark} kind={mark} />
              ))}
              <div style={styles.grow}>
                <Notes notes={notes} />
              </div>
            </div>
          </td>
        </tr>
      )}
    </tbody>
  )
}
