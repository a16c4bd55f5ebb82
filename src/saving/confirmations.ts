/** A user who vets an attribute that is in conflict has confirmed their own value. */
import type { Cell, Conflict, Store } from '../core/index.js'

const confirmed = /* @__PURE__ */ new WeakSet<Conflict>()

/** Whether there is a conflict at a cell that its user has yet to answer. */
export function isOpen(store: Store, cell: Cell): boolean {
  const conflict = store.conflicts.all.get(cell)
  return !!conflict && !confirmed.has(conflict)
}

export const openConflicts = (store: Store): Cell[] =>
  [...store.conflicts.all.keys()].filter((cell) => isOpen(store, cell))

export function followConfirmations(store: Store): void {
  const { conflicts, transactions } = store
  store.beforeEdit ??= (edit) => {
    for (const near of conflicts.all.near(edit.cell)) {
      if (conflicts.asking?.isAnswer(edit, near) === false) continue
      confirmed.add(conflicts.all.get(near)!)
      transactions.note('confirmed', near)
    }
  }
}
