/**
 * Of the linked drafts that pass their own tests on screen, which can join the model?
 *
 * With start 1 and end 5, start 10 cannot go in alone, and neither can end 0 with start -5 left
 * out. So drafts are tried in sets. This module knows nothing of tests or stores: `object` says
 * whether a set would keep the model clean.
 */

/** Nothing if the set fits. Otherwise the drafts outside it that might mend it. */
export type Objector<Draft> = (set: ReadonlySet<Draft>) => readonly Draft[] | undefined

/** Bounds the search in a huge group. Drafts that are not reached stay held until the next edit. */
const MAX_TRIALS = 200

/** Up to this many drafts are tried one by one. More are tried together, and then by halves. */
const FEW = 16

/** A set of the drafts that fits, preferring those that come first. Empty if none is found. */
export const chooseDrafts = <Draft>(ready: readonly Draft[], object: Objector<Draft>): Draft[] => {
  const isReady = new Set(ready)
  // Whenever the screen is valid, this is the answer, however the links run.
  if (!ready.length || !object(isReady)) return [...ready]

  let chosen = new Set<Draft>()
  let trials = 0

  /** Adds these, and the drafts that a failing test reads, until the set fits or none is left. */
  const tryAdding = (drafts: readonly Draft[], set = chosen): boolean => {
    const added = drafts.filter((draft) => isReady.has(draft) && !set.has(draft))
    if (!added.length || trials++ >= MAX_TRIALS) return false
    const grown = new Set([...set, ...added])
    const involved = object(grown)
    if (!involved) chosen = grown
    return !involved || tryAdding(involved, grown)
  }

  const tryParts = (drafts: readonly Draft[]): void => {
    const middle = drafts.length >> 1
    const halves = [drafts.slice(0, middle), drafts.slice(middle)]
    for (const part of drafts.length > FEW ? halves : drafts.map((draft) => [draft])) {
      if (trials < MAX_TRIALS && !tryAdding(part) && part.length > 1) tryParts(part)
    }
  }

  if (ready.length > 1) tryParts(ready)
  return [...chosen]
}
