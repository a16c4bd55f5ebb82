import { memo } from 'react'
import { useSaveStatus, useVetField, type VetStore } from 'use-vet'
import { attributeAt, COLUMNS, placeOf, type Place } from './cells'
import type { Plan } from './model'

interface RowProps {
  form: VetStore<Plan>
  row: number
  /** The column of the cursor, if that is in this row. */
  cursor: number | undefined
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

function Cell({ form, row, column, cursor, onFocus }: RowProps & Place) {
  const { label, inputMode } = COLUMNS[column]!
  const attribute = attributeAt({ row, column })
  const { inputProps, errorProps, errors, isHeld, waitsFor } = useVetField(form, attribute)
  const { status, theirs } = useSaveStatus(form, attribute)

  const wait =
    status === 'conflict'
      ? `Elsewhere: ${theirs ?? 'removed'}`
      : isHeld
        ? `Waiting for ${namesOf(waitsFor)} to fit.`
        : ''
  const message = errors[0] ?? wait
  const isUnsaved = status !== 'saved' && status !== 'editing'
  const state = errors.length ? 'invalid' : wait ? 'held' : isUnsaved ? 'unsaved' : undefined
  return (
    <div role="gridcell" data-state={state}>
      <input
        {...inputProps}
        aria-label={`${label}, row ${row + 1}`}
        aria-describedby={message ? errorProps.id : undefined}
        tabIndex={column === cursor ? 0 : -1}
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
