type Params = Readonly<Record<string, unknown>>

/** The ways to word a range. */
export type RangeKind = 'atLeast' | 'atMost' | 'exactly' | 'between'

/** How to word `isInRange`'s ends, of which an infinite one goes unsaid. */
export function rangeKind({ min, max }: Params): RangeKind {
  if (max === Infinity) return 'atLeast'
  if (min === -Infinity) return 'atMost'
  return min === max ? 'exactly' : 'between'
}

/** How to word `hasLengthInRange`'s ends. A least length of 0 goes unsaid too, unless it is the only one. */
export function lengthKind({ min, max }: Params): RangeKind {
  return rangeKind({ min: min === 0 && max !== 0 ? -Infinity : min, max })
}

/** The number that stands just before the unit, and so makes it singular or plural. */
export function lastCount({ min, max }: Params): number {
  return Number(max === Infinity ? min : max)
}
