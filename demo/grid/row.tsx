import { memo } from 'react'
import { useVetField, type VetStore } from 'use-vet'
import { attributeAt, COLUMNS, placeOf, type Place } from './cells'
import type { Plan } from './model'

interface RowProps {
  form: VetStore<Plan>
  row: number
  isCurrent: boolean
  onFocus(place: Place): void
}

/** A row's cells. They keep no state, so nothing is lost when they unmount. */
export const Row = memo(function Row(props: RowProps) {
  return (
    <>
      <span role="rowheader">{props.row + 1}</span>
      {COLUMNS.map(({ key }, column) => (
        <Cell key={key} {...props} column={column} />
      ))}
    </>
  )
})

function Cell({ form, row, column, isCurrent, onFocus }: RowProps & Place) {
  const { label, inputMode } = COLUMNS[column]!
  const field = useVetField(form, attributeAt({ row, column }), { revertOnEscape: true })
  const { inputProps, errorProps, errors, isHeld, waitsFor, isModified } = field

  const message = errors[0] ?? (isHeld ? `Waiting for ${namesOf(waitsFor)} to fit.` : '')
  const state = errors.length ? 'invalid' : isHeld ? 'held' : isModified ? 'unsaved' : undefined
  return (
    <div role="gridcell" data-state={state}>
      <input
        {...inputProps}
        aria-label={`${label}, row ${row + 1}`}
        aria-describedby={message ? errorProps.id : undefined}
        // Tab goes along one row and then leaves the grid, which would otherwise be a trap.
        tabIndex={isCurrent ? 0 : -1}
        onFocus={() => onFocus({ row, column })}
        inputMode={inputMode}
        autoComplete="off"
      />
      <p className="error" {...errorProps}>
        {message}
      </p>
    </div>
  )
}

const namesOf = (attributes: readonly string[]) =>
  attributes
    .flatMap((attribute) => placeOf(attribute) ?? [])
    .map(({ column }) => COLUMNS[column]!.label)
    .join(' and ') || 'the rest of the row'
