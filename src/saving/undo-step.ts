/** One step of the history, and how it is taken back or made again. */
import {
  byDepth,
  discard,
  rearrange,
  settle,
  type Cell,
  type Edit,
  type Store,
} from '../core/index.js'
import { isEqual, isPlain } from '../data/equality.js'
import { childKeys, childOf, getIn, hasChild, setIn } from '../data/tree.js'
import { rebase } from './rebase.js'

export type Side = 'before' | 'after'

/** A value of the model that a step has changed. */
export interface Committed extends Record<Side, unknown> {
  cell: Cell
  /** Somebody else has since changed other parts of that list or object, and those stay. */
  isShared?: boolean
}

/** A draft that a step has made, replaced or dropped. */
export interface Drafted extends Record<Side, Edit | undefined> {
  cell: Cell
}

/** A step holds only what it changed, so undoing it leaves everything else as it is now. */
export interface Step {
  /** One commit, and then each that followed from it, as by `onCommit`. */
  commits: Committed[][]
  drafts: Drafted[]
  cause?: object
}

/** Puts back one side of a step, at the cells that `isDue`. `made` says who makes those edits. */
export function putBack(
  store: Store,
  { commits, drafts }: Step,
  side: Side,
  { isDue, ...made }: Pick<Edit, 'attempt' | 'origin'> & { isDue?(cell: Cell): boolean },
): void {
  const due = <T extends { cell: Cell }>(all: T[]) =>
    all.filter(({ cell }) => isDue?.(cell) ?? true)
  // Where a step has changed a cell twice, the first `before` and the last `after` count.
  const inOrder = <T>(all: T[]) => (side === 'before' ? [...all].reverse() : all)
  const wanted = new Map(due(inOrder(drafts)).map((one) => [one.cell, one[side]]))
  for (const [cell, draft] of wanted) if (!draft) dropDraft(store, cell)

  for (const committed of due(inOrder(commits).flat())) {
    const { cell } = committed
    // A draft is about to cover it, so it cannot wait for an async test that it has passed before.
    const isProven = !!wanted.get(cell)
    if (hasRows(store, cell))
      rearrange(store, { ...made, cell, value: valueOf(store, committed, side), isProven })
  }
  const covering = [...wanted.values()]
    .filter((draft) => !!draft)
    .sort((a, b) => byDepth(a.cell, b.cell))
  // A draft lies over the committed value of its cell, so that must be in the model first.
  if (covering.length) settle(store)
  for (const draft of covering)
    if (hasRows(store, draft.order ? draft.cell.parent : draft.cell))
      rearrange(store, { ...draft, ...made })
}

function dropDraft(store: Store, cell: Cell): void {
  const { drafts, errors } = store
  const draft = drafts.get(cell)
  if (!draft) return
  // The drafts in other rows of a list are not this step's.
  if (draft.order || !drafts.all.hasBelow(cell)) return discard(store, cell)
  drafts.drop(cell)
  errors.setOutside(cell)
}

function valueOf(store: Store, committed: Committed, side: Side): unknown {
  const { cell, isShared } = committed
  const value = withGivenIds(store, committed[side], committed)
  const other = committed[side === 'before' ? 'after' : 'before']
  return isShared ? rebase(cell, [other, value, store.model.read(cell)]) : value
}

/** A step may hold a new row from before the server gave it its id. Without that it would be new again. */
function withGivenIds({ saved }: Store, list: unknown, { cell, before, after }: Committed) {
  if (!Array.isArray(list)) return list
  return childKeys(list).reduce<unknown>((rows, key) => {
    const at = [key, 'id']
    const isNew = isPlain(childOf(list, key)) && (getIn(before, at) ?? getIn(after, at)) == null
    const id = isNew ? childOf(childOf(saved.tree.read(cell), key), 'id') : undefined
    return id == null ? rows : setIn(rows, at, { value: id })
  }, list)
}

/** Whether every row on the way to a cell is still on screen. */
export const hasRows = ({ screen }: Store, cell: Cell): boolean =>
  cell.lineage.every((step) => !screen.isRow(step) || screen.has(step))

type Pair = readonly [unknown, unknown]

/** Whether two changes of one value, each from one version to another, meet in any of its cells. */
export function meet(mine: Pair, theirs: Pair): boolean {
  if (isEqual(...mine) || isEqual(...theirs)) return false
  const all = [...mine, ...theirs]
  if (!all.every(Array.isArray) && !all.every(isPlain)) return true
  const at = (pair: Pair, key: string) => pair.map((one) => childOf(one, key)) as never as Pair
  const [before, after] = mine
  const keys = [...childKeys(before), ...childKeys(after).filter((key) => !hasChild(before, key))]
  return keys.some((key) => meet(at(mine, key), at(theirs, key)))
}
