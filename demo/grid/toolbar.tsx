import { flushSync } from 'react-dom'
import { useVetList, useVetState, type VetStore } from 'use-vet'
import { Icon } from '../shared/icon'
import { byReading, count, placeOf } from './cells'
import type { Plan } from './model'
import type { Cursor } from './use-cursor'
import type { History } from './use-history'

interface ToolbarProps {
  form: VetStore<Plan>
  cursor: Cursor
  history: History
}

/** With `aria-disabled`, a spent button keeps its focus. */
export function Toolbar({ form, cursor, history }: ToolbarProps) {
  const { insert, remove } = useVetList(form, 'levels')
  const { place, rows, goTo } = cursor

  function addRow() {
    const row = rows.length ? place.row + 1 : 0
    flushSync(() => insert(row, { id: crypto.randomUUID(), name: '', start: 1, end: 2, coins: 0 }))
    goTo({ row, column: 0 })
  }

  function removeRow() {
    if (!rows.length) return
    flushSync(() => remove(place.row))
    goTo(place)
  }

  return (
    <div className="toolbar">
      <button onClick={history.undo} aria-label="Undo" aria-disabled={!history.canUndo}>
        <Icon name="undo" /> <span className="compact">Undo</span>
      </button>
      <button onClick={history.redo} aria-label="Redo" aria-disabled={!history.canRedo}>
        <Icon name="redo" /> <span className="compact">Redo</span>
      </button>
      <button onClick={addRow} aria-label="Add a row">
        <Icon name="plus" /> <span className="compact">Add a row</span>
      </button>
      <button onClick={removeRow} aria-disabled={!rows.length}>
        <Icon name="cross" /> Remove row {place.row + 1}
      </button>
      <Errors form={form} cursor={cursor} />
    </div>
  )
}

/** The errors come from the store, so those of rows that are not mounted count too. */
function Errors({ form, cursor: { place, goTo } }: Omit<ToolbarProps, 'history'>) {
  const total = useVetState(form, ({ vetErrors }) => Object.keys(vetErrors).length)

  function goToNext() {
    const attributes = Object.keys(form.getState().vetErrors)
    const places = attributes.flatMap((attribute) => placeOf(attribute) ?? []).sort(byReading)
    const next = places.find((one) => byReading(one, place) > 0) ?? places[0]
    if (next) goTo(next)
  }

  return (
    <div className="errors">
      <p role="status" className="status" data-status={total ? 'error' : undefined}>
        {total ? count(total, 'error') : 'No errors'}
      </p>
      <button onClick={goToNext} aria-disabled={!total}>
        <Icon name="down" /> Next error
      </button>
      <button onClick={() => total && form.discard()} aria-disabled={!total}>
        Discard errors
      </button>
    </div>
  )
}
