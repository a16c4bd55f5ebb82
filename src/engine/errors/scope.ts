import { checkedKeys, misuse } from '../../data/path.js'
import { covers, type Cell } from '../cells/cell.js'
import type { Failure } from '../rules/failure.js'
import type { Store } from '../store.js'

/** The part of the form that is validated. */
export interface Scope {
  has(cell: Cell): boolean
  /** Whether the tests of a cell can report within it. */
  reaches(tested: Cell): boolean
  /** A cell that holds all of it, which spares a walk through the rest of the model. */
  within?: Cell
  /** Whether it answers for a failure that is not at one of its cells, too. */
  takes?(failure: Failure): boolean
  /** It is not the whole form, but some attributes, such as one step of a wizard. */
  isStep?: boolean
}

/** Without attributes, the whole form. */
export const scopeOf = (store: Store, attributes?: readonly string[]): Scope => {
  if (!attributes) return { has: () => true, reaches: () => true }
  if (!Array.isArray(attributes)) throw misuse(attributes, 'is no list. Pass attributes in [ ].')
  const asked = new Set(attributes.flatMap((one) => store.screen.expand(checkedKeys(one))))
  const above = new Set([store.root, ...[...asked].flatMap((cell) => cell.lineage)])
  const has = (cell: Cell) => covers(asked, cell)
  return { has, reaches: (tested) => above.has(tested) || has(tested), isStep: true }
}
