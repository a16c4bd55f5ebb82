import { isEqual } from '../../data/equality.js'
import { getIn, type Write } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'
import { reachOf } from './reach.js'

/** The one way into the model. */
export const writeModel = (store: Store, cell: Cell, write: Write): void => {
  const { inModel } = store.errors
  if (inModel.tested.size) {
    // An error that `validate` found goes with its value. Those that depend on it are tried again.
    for (const erring of inModel.cells.within(cell)) {
      if (!isEqual(store.model.read(erring), getIn(write.value, erring.keysFrom(cell))))
        store.errors.clearInModel(erring)
    }
    for (const tested of [...reachOf(store, cell, write.value), ...inModel.tested.within(cell)])
      store.errors.markStale(tested)
  }
  store.model.write(cell, write)
  store.transactions.touch(write.order ? cell.parent : cell)
}
