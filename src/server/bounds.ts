/** What `permit` means to the store: which cells it may change of its own accord, and which it validates. */
import { scopeOf, type Cell, type Failure, type Scope, type Store } from '../core/index.js'
import { isPlain } from '../data/equality.js'
import { pathsAbove, split } from '../data/path.js'
import { childKeys } from '../data/tree.js'
import type { Patterns } from './patterns.js'

/**
 * To find the edits that fit together, the store tries them in sets, and each trial may run a schema
 * on the whole record. So a request gets this many trials of all its edits, and a small one some more.
 */
const TRIALS_PER_EDIT = 8
const SPARE_TRIALS = 400

/**
 * To see whether an edit empties an object takes a look at all its fields. Whatever came before, an
 * object can end up empty only through its last edits, so only this many of them ask.
 */
const LAST_EDITS = 20

/** Call `begin` before each of the edits. */
export function boundsOf({ screen }: Store, permit: Patterns, edits: readonly { cell: Cell }[]) {
  let work = TRIALS_PER_EDIT * edits.length + SPARE_TRIALS
  /** By object, how many edits of its fields are still to come. */
  const editsLeft = new Map<Cell, number>()
  const count = ({ parent }: Cell, by: number): void => {
    if (parent.isRoot) return
    editsLeft.set(parent, (editsLeft.get(parent) ?? 0) + by)
    count(parent, by)
  }
  for (const { cell } of edits) count(cell, 1)

  const mayFill = (cell: Cell) => permit.reach(screen.attributeOf(cell))

  /** An object goes only if the request may change it, or all of its fields. */
  function mayEmpty(cell: Cell): boolean {
    if (mayFill(cell)) return true
    const value = screen.read(cell)
    return isPlain(value) && childKeys(value).every((key) => mayEmpty(cell.child(key)))
  }

  return {
    mayFill,
    mayEmpty: (object: Cell) => (editsLeft.get(object) ?? 0) < LAST_EDITS && mayEmpty(object),
    mayTry: (drafts: number) => (work -= drafts) >= 0,
    begin: (cell: Cell) => count(cell, -1),
  }
}

/** The permitted attributes. No later step follows a request, so the tests above them count too. */
export function permittedScope(store: Store, permit: readonly string[]): Scope {
  const { screen, drafts, types } = store
  const asked = scopeOf(store, permit)
  // `rows.*.name` stands for no cell in an empty list, whose own tests must run all the same.
  const above = new Set(
    permit.flatMap(pathsAbove).flatMap((pattern) => screen.expand(split(pattern))),
  )
  const reaches = (tested: Cell) => above.has(tested) || asked.reaches(tested)
  // Where a draft is left, the values above it are not the ones that were asked about.
  const has = (cell: Cell) => asked.has(cell) || (reaches(cell) && !drafts.all.hasNear(cell))
  // A refinement may name something that is no attribute, such as `consent`, and its issue must not be lost.
  // But a key that the record lacks and no request may give, such as a new record's `id`, is not its fault.
  const isStray = ({ cell, tested }: Failure) =>
    !drafts.all.size &&
    tested.isRoot &&
    !screen.hasKey(cell) &&
    types.shapeAt(cell).isDeclared === false
  return {
    has,
    reaches,
    takes: isStray,
    isStep: true,
  }
}
