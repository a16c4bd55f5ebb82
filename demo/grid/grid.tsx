import { useRef, useState, type ReactNode } from 'react'
import type { VetStore } from 'use-vet'
import { attributeAt, COLUMNS, count } from './cells'
import { Conflicts } from './conflicts'
import type { Plan } from './model'
import { pasteBlock } from './paste'
import { Row } from './row'
import { Toolbar } from './toolbar'
import { useCursor } from './use-cursor'
import { useHistory } from './use-history'
import { useSpreadsheet } from './use-spreadsheet'

/** A paste of more rows keeps the page busy for a moment, so the page says so first. */
const AT_ONCE = 1000

/** Mounts only the rows in sight. The store holds the edits of all the others. */
export function Grid({ form, status }: { form: VetStore<Plan>; status: ReactNode }) {
  const scroller = useRef<HTMLDivElement>(null)
  const cursor = useCursor(form, scroller)
  const history = useHistory(form, cursor)
  const { rows, virtualizer, place, moveTo } = cursor

  const [notice, setNotice] = useState('')
  const clearNotice = () => setNotice('')
  const handlers = useSpreadsheet(cursor, {
    ...history,
    cancel: (entry) =>
      entry ? form.vetText(attributeAt(place), entry) : form.discard(attributeAt(place)),
    paste(block) {
      const paste = () => setNotice(pasteBlock(form, block, place))
      if (block.length <= AT_ONCE) return paste()
      setNotice(`Pasting ${count(block.length, 'row')}…`)
      requestAnimationFrame(() => setTimeout(paste))
    },
  })

  return (
    <section className="card grid" aria-label="Plan" onFocus={clearNotice} onKeyDown={clearNotice}>
      <Toolbar form={form} cursor={cursor} history={history} />
      <Conflicts form={form} />
      <div role="grid" aria-label="Levels" aria-rowcount={rows.length + 1} {...handlers}>
        <div role="rowgroup" className="head">
          <div role="row" aria-rowindex={1}>
            <span role="columnheader">Row</span>
            {COLUMNS.map(({ key, label }) => (
              <span role="columnheader" key={key}>
                {label}
              </span>
            ))}
          </div>
        </div>
        <div role="rowgroup" className="body" ref={scroller}>
          <div style={{ height: virtualizer.getTotalSize() }}>
            {virtualizer.getVirtualItems().map(({ key, index, start }) => (
              <div
                key={key}
                role="row"
                aria-rowindex={index + 2}
                data-index={index}
                data-current={index === place.row || undefined}
                ref={virtualizer.measureElement}
                style={{ top: start }}
              >
                <Row
                  form={form}
                  row={index}
                  cursor={index === place.row ? place.column : undefined}
                  onFocus={moveTo}
                />
              </div>
            ))}
          </div>
        </div>
      </div>
      <div className="foot">
        <p className="status">{count(rows.length, 'row')}</p>
        <p role="status" className="status">
          {notice}
        </p>
        {status}
      </div>
    </section>
  )
}
