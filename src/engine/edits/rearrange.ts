import { getIn, hasIn } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'
import type { Draft, Edit } from './drafts.js'
import { edit } from './editor.js'

/** An edit that adds, removes or moves rows. The drafts, texts and errors in a row stay if it does. */
export const rearrange = (store: Store, given: Edit): Draft | undefined =>
  edit(store, { ...given, isRearranging: true }, { keeps: hasPlace })

function hasPlace(store: Store, below: Cell, list: Cell, value: unknown): boolean {
  if (hasIn(value, below.keysFrom(list))) return true
  // The list's value lacks what a draft below it adds, such as a new row. That stays while its draft does.
  return below.lineage.slice(list.depth).some((cell) => {
    const draft = store.drafts.get(cell)
    if (!draft?.order) return draft && hasIn(value, cell.keysFrom(list))
    return Array.isArray(getIn(value, cell.parent.keysFrom(list)))
  })
}
