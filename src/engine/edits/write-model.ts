import { isEqual } from '../../data/equality.js'
import { getIn, type Write } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'
import { reachOf } from './reach.js'

/** The one way into the model. */
export function writeModel(store: Store, cell: Cell, write: Write): void {
  const { model, errors, transactions } = store
  const { inModel } = errors
  if (inModel.tested.size) {
    // An error that `validate` found goes with its value. Those that depend on it are tried again.
    for (const erring of inModel.cells.within(cell)) {
      if (!isEqual(model.read(erring), getIn(write.value, erring.keysFrom(cell))))
        errors.clearInModel(erring)
    }
    for (const tested of [...reachOf(store, cell, write.value), ...inModel.tested.within(cell)])
      errors.markStale(tested)
  }
  model.write(cell, write)
  transactions.touch(write.order ? cell.parent : cell)
}
