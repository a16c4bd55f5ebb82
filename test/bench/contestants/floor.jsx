/**
 * The least that an accessible field with its state outside React costs: an uncontrolled input with
 * an id, a ref, ARIA attributes and one subscription. It is no peer: it cannot validate a form.
 */
import { useState, useSyncExternalStore } from 'react'
import { COLUMNS, errorOf, LINKED, linkedErrorOf, SOURCE } from '../page/model.js'
import { noteRender } from '../page/renders.js'

/** One field's state. `source` is the field that it must differ from, if any. */
class Cell {
  constructor(name, value, source) {
    this.name = name
    this.initial = value
    this.value = value
    this.source = source
    if (source) source.linked = this
  }

  ref = { current: null }
  getError = () => this.error
  subscribe = (listener) => {
    this.listener = listener
    return () => (this.listener = undefined)
  }

  vet() {
    const text = this.ref.current.value
    const error = this.source ? linkedErrorOf(text, this.source.value) : errorOf(text)
    if (!error) this.value = text
    this.linked?.vet()
    if (error === this.error) return
    this.error = error
    this.listener()
  }
}

function Field({ cell }) {
  noteRender()
  const { name } = cell
  const error = useSyncExternalStore(cell.subscribe, cell.getError)
  return (
    <div>
      <input
        id={name}
        name={name}
        ref={cell.ref}
        defaultValue={cell.initial}
        aria-invalid={error ? true : undefined}
        aria-describedby={error ? `${name}-error` : undefined}
        onBlur={() => cell.vet()}
      />
      <span id={`${name}-error`} aria-live="polite">
        {error}
      </span>
    </div>
  )
}

const fieldsOf = (cells) => cells.map((cell) => <Field key={cell.name} cell={cell} />)

function Row({ cells }) {
  noteRender()
  return <div>{fieldsOf(cells)}</div>
}

/** The state is made during the first render, as a library's is, so it counts in mount and heap. */
function formOf(expose, createCells, render) {
  return function Form() {
    noteRender()
    const [cells] = useState(createCells)
    expose({ read: (name) => cells.flat().find((cell) => cell.name === name).value })
    return render(cells)
  }
}

export function flat({ names, initial, expose }) {
  return formOf(expose, () => names.map((name) => new Cell(name, initial[name])), fieldsOf)
}

export function grid({ initial, expose }) {
  function createRow(row, index) {
    const cells = []
    for (const column of COLUMNS) {
      const source = column === LINKED ? cells[COLUMNS.indexOf(SOURCE)] : undefined
      cells.push(new Cell(`rows.${index}.${column}`, row[column], source))
    }
    return cells
  }
  return formOf(
    expose,
    () => initial.rows.map(createRow),
    (rows) => rows.map((cells, index) => <Row key={index} cells={cells} />),
  )
}
