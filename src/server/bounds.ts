/** What `permit` means to the store: which cells it may change of its own accord, and which it validates. */
import { scopeOf, type Cell, type Scope, type Store } from '../core/index.js'
import { isPlain } from '../data/equality.js'
import { pathsAbove } from '../data/path.js'
import { childKeys } from '../data/tree.js'
import type { Patterns } from './patterns.js'

export function boundsOf({ screen }: Store, permit: Patterns): Store['bounds'] {
  const mayFill = (cell: Cell) => permit.reach(screen.attributeOf(cell))

  /** An object goes only if the request may change it, or all of its fields. */
  function mayEmpty(cell: Cell): boolean {
    if (mayFill(cell)) return true
    const value = screen.read(cell)
    return isPlain(value) && childKeys(value).every((key) => mayEmpty(cell.child(key)))
  }

  return { mayFill, mayEmpty }
}

/** The permitted attributes. No later step follows a request, so the tests above them count too. */
export function permittedScope(store: Store, permit: readonly string[]): Scope {
  const { screen, drafts } = store
  const asked = scopeOf(store, permit)
  // `rows.*.name` stands for no cell in an empty list, whose own tests must run all the same.
  const above = new Set(permit.flatMap(pathsAbove).flatMap((pattern) => screen.expand(pattern)))
  const reaches = (tested: Cell) => above.has(tested) || asked.reaches(tested)
  // Where a draft is left, the values above it are not the ones that were asked about.
  const has = (cell: Cell) => asked.has(cell) || (reaches(cell) && !drafts.all.hasNear(cell))
  const takesStrays = !drafts.all.size
  return {
    has,
    reaches,
    // A schema's issue at a name that the record lacks belongs to no attribute, but must not be lost.
    takes: ({ cell, tested }) =>
      has(cell) || (takesStrays && tested.isRoot && !screen.hasKey(cell)),
    isStep: true,
  }
}
