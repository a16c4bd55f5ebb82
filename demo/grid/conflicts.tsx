import { useSaveStatus, useVetField, useVetList, useVetState, type VetStore } from 'use-vet'
import { attributeAt, COLUMNS, placeOf, type Place } from './cells'
import type { Level, Plan } from './model'

type Props = { form: VetStore<Plan> }

/** Asks about the first few things that another tab has changed too. They may be in any row. */
export function Conflicts({ form }: Props) {
  const attributes = useVetState(form, ({ conflicts }) => Object.keys(conflicts).slice(0, 3))
  return attributes.map((attribute) => {
    const place = placeOf(attribute)
    return place ? (
      <CellConflict key={attribute} form={form} {...place} />
    ) : (
      <RowConflict key={attribute} form={form} />
    )
  })
}

function CellConflict({ form, ...place }: Props & Place) {
  const attribute = attributeAt(place)
  const { value, vet } = useVetField(form, attribute)
  const { status, theirs } = useSaveStatus(form, attribute)
  if (status !== 'conflict') return null
  return (
    <div className="conflict" role="alert">
      Somebody else has changed {COLUMNS[place.column]!.label} in row {place.row + 1}.
      <button onClick={() => vet(value)}>
        Keep mine: <b>{value}</b>
      </button>
      <button onClick={() => form.revert(attribute)}>
        Take theirs: <b>{theirs}</b>
      </button>
    </div>
  )
}

function missingFrom(list: Level[], others: Level[]): Level[] {
  const ids = new Set(list.map(({ id }) => id))
  return others.filter(({ id }) => !ids.has(id))
}

/** One side has removed a row that the other has changed. */
function RowConflict({ form }: Props) {
  const { insert, remove } = useVetList(form, 'levels')
  const { status } = useSaveStatus(form, 'levels')
  const { model, saved, values } = useVetState(form)
  const removedThere = missingFrom(saved.levels, model.levels)
  const removedHere = missingFrom(model.levels, saved.levels)
  if (status !== 'conflict') return null

  // Row by row, since `revert('levels')` would drop the drafts of all other rows too.
  function takeTheirs() {
    const shown = () => form.getState().values.levels
    for (const { id } of removedThere) remove(shown().findIndex((row) => row.id === id))
    for (const row of removedHere) insert(Math.min(saved.levels.indexOf(row), shown().length), row)
  }

  return (
    <div className="conflict" role="alert">
      {removedThere.map(
        ({ name }) => `Somebody else has removed “${name}”, which you have changed. `,
      )}
      {removedHere.map(
        ({ name }) => `Somebody else has changed “${name}”, which you have removed. `,
      )}
      <button onClick={() => form.vet('levels', values.levels)}>Keep mine</button>
      <button onClick={takeTheirs}>Take theirs</button>
    </div>
  )
}
