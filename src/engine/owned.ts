import type { CellLookup, CellMap } from './cells/cell-map.js'
import type { Tree, TreeReader } from './cells/lazy-tree.js'
import type { Findings, FindingsReader } from './errors/findings.js'

/** An owner of state as all others see it. They can read its fields, but only its methods change them. */
export type Owned<Owner> = { readonly [Key in keyof Owner]: ReadOnly<Owner[Key]> }

type ReadOnly<Field> = Field extends Findings
  ? Owned<FindingsReader>
  : Field extends Tree
    ? TreeReader
    : Field extends CellMap<infer Value>
      ? CellLookup<Value>
      : Field extends Map<infer Key, infer Value>
        ? ReadonlyMap<Key, Value>
        : Field extends Set<infer Value>
          ? ReadonlySet<Value>
          : Field
