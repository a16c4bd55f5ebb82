import { useUndo, type VetStore } from 'use-vet'
import { COLUMNS, type Place } from './cells'
import type { Level, Plan } from './model'
import type { Cursor } from './use-cursor'

export type History = ReturnType<typeof useHistory>

/** Undo and redo that go to the first cell they change, which may be thousands of rows away. */
export function useHistory(form: VetStore<Plan>, { place, goTo }: Cursor) {
  const history = useUndo(form, { drafts: true })
  const follow = (travel: () => void) => () => {
    const before = form.getState().values.levels
    travel()
    goTo(firstChange(before, form.getState().values.levels) ?? place)
  }
  return { ...history, undo: follow(history.undo), redo: follow(history.redo) }
}

function firstChange(before: Level[], after: Level[]): Place | undefined {
  for (const [row, level] of after.entries()) {
    const column = COLUMNS.findIndex(({ key }) => level[key] !== before[row]?.[key])
    if (column >= 0) return { row, column }
  }
  return undefined
}
