/**
 * Of the linked drafts that pass their own tests on screen, which can join the model?
 *
 * With start 1 and end 5, start 10 cannot go in alone, and neither can end 0 with start -5 left
 * out. So drafts are tried in sets. This module knows nothing of tests or stores: `object` says
 * whether a set would keep the model clean.
 */
import { addTo } from '../../data/collections.js'
import type { Cell } from '../cells/cell.js'

/** Why a set does not fit. */
export interface Objection<Draft> {
  /** The drafts outside it that might mend it. */
  needed: readonly Draft[]
  /** Those of its own that are in a row with a fault. */
  blamed?: ReadonlySet<Draft>
}

/** Nothing, if the set fits. */
export type Objector<Draft> = (set: ReadonlySet<Draft>) => Objection<Draft> | undefined

/** Bounds the search in a huge group. Drafts that are not reached stay held until the next edit. */
const MAX_TRIALS = 200

/** Up to this many drafts are tried one by one. More are tried by rows, and then by halves. */
export const FEW = 16

/** A set of the drafts that fits, preferring those that come first. Empty if none is found. */
export const chooseDrafts = <Draft extends { cell: Cell }>(
  ready: readonly Draft[],
  object: Objector<Draft>,
): Draft[] => {
  const isReady = new Set(ready)
  let chosen = new Set<Draft>()
  let trials = 0
  // Whenever the screen is valid, this is the answer, however the links run.
  const toAll = ready.length && object(isReady)
  if (!toAll) return [...ready]

  /** One trial answers for all the rows of a paste: those with a fault stay behind. */
  const withoutFaultyRows = (
    drafts: readonly Draft[],
    objection = object(new Set(drafts)),
  ): readonly Draft[] => {
    if (!objection) return drafts
    const rest = drafts.filter((draft) => !objection.blamed?.has(draft))
    const isWorthTrying = rest.length > 0 && rest.length < drafts.length && trials++ < MAX_TRIALS
    return isWorthTrying ? withoutFaultyRows(rest) : []
  }

  /** Adds these, and the drafts that a failing test reads, until the set fits or none is left. */
  const tryAdding = (drafts: readonly Draft[], set = chosen): boolean => {
    const added = drafts.filter((draft) => isReady.has(draft) && !set.has(draft))
    if (!added.length || trials++ >= MAX_TRIALS) return false
    const grown = new Set([...set, ...added])
    const objection = object(grown)
    if (!objection) chosen = grown
    return !objection || tryAdding(objection.needed, grown)
  }

  const tryParts = (drafts: readonly Draft[]): void => {
    const middle = drafts.length >> 1
    const halves = [drafts.slice(0, middle), drafts.slice(middle)]
    for (const part of drafts.length > FEW ? halves : drafts.map((draft) => [draft])) {
      if (trials < MAX_TRIALS && !tryAdding(part) && part.length > 1) tryParts(part)
    }
  }

  let open = ready
  if (ready.length > FEW) {
    const found = withoutFaultyRows(ready, toAll)
    if (found.length) return [...found]
    // Every row has a fault. It may be in one column, and then the others can go in.
    const columns = new Map<string, Draft[]>()
    for (const draft of toAll.blamed ?? []) addTo(columns, draft.cell.key, draft)
    for (const column of columns.size > 1 ? columns.values() : []) {
      const passing = trials++ < MAX_TRIALS ? withoutFaultyRows(column) : []
      if (passing.length) return [...passing]
    }
    if (columns.size === 1) open = ready.filter((draft) => !toAll.blamed!.has(draft))
  }
  if (ready.length > 1) tryParts(open)
  return [...chosen]
}
