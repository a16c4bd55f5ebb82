import { CellMap, type Change, type Draft, type Edit, type Store } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import type { Drafted } from './undo-step.js'

/** Tells which drafts a transaction has made, replaced or dropped. The store keeps no old ones. */
export class DraftChanges {
  readonly #store: Store
  /** Each draft, and the edit that would make it again as it was last seen. */
  readonly #known = new CellMap<[Draft, Edit]>()

  constructor(store: Store) {
    this.#store = store
  }

  /** Call it once for each transaction, with the cells that it has touched. */
  since(touched: Change['touched']): Drafted[] {
    const { drafts } = this.#store
    const known = this.#known
    if (!known.size && !drafts.all.size) return []
    const cells = [...touched].flatMap((cell) => [...known.near(cell), ...drafts.all.near(cell)])
    return [...new Set(cells)].flatMap((cell) => {
      const [old, before] = known.get(cell) ?? []
      const draft = drafts.get(cell)
      const after = draft && editOf(draft)
      if (draft) known.set(cell, [draft, after!])
      else known.delete(cell)
      const isSame = Object.is(before?.value, after?.value) && isEqual(before?.order, after?.order)
      return draft === old && isSame ? [] : { cell, before, after }
    })
  }
}

function editOf(draft: Draft): Edit {
  const { cell, value, removes, order, text, inputType, unreadable, emptied, rules, brings } = draft
  return { cell, value, removes, order, text, inputType, unreadable, emptied, rules, brings }
}
