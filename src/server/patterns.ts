import { checkedKeys, isIndex, misuse, split } from '../data/path.js'

/** A list of patterns, followed one key at a time. */
export class Patterns {
  /** What is left of each pattern that has matched so far. */
  private readonly rests: readonly (readonly string[])[]
  /** Whether a pattern has ended at this place or above it. */
  readonly covers: boolean
  /** Whether a pattern ends at this very place. */
  readonly endsHere: boolean
  /** The keys with which the patterns go on, `*` included. */
  readonly next: readonly string[]
  /** All the keys that no pattern names lead to one place. */
  private other: Patterns | undefined

  private constructor(rests: readonly (readonly string[])[], isCovered: boolean) {
    this.rests = rests.filter((rest) => rest.length)
    this.endsHere = this.rests.length < rests.length
    this.covers = isCovered || this.endsHere
    this.next = this.rests.map((rest) => rest[0]!)
  }

  static of(patterns: readonly string[], option: string): Patterns {
    if (!Array.isArray(patterns) || patterns.includes('')) {
      throw misuse(option, "must be a list of attributes, such as ['name', 'items.*.name'].")
    }
    return new Patterns(patterns.map(checkedKeys), false)
  }

  /** Whether a pattern ends at or above an attribute below this place. */
  reach(attribute: string): boolean {
    return split(attribute).reduce<Patterns>((left, key) => left.at(key), this).covers
  }

  /** With `anyRow`, a pattern that names one row stands for them all. */
  at(key: string, anyRow = false): Patterns {
    if (!this.rests.length && !this.endsHere) return this
    if (key !== '*' && !anyRow && !this.next.includes(key)) return (this.other ??= this.at('*'))
    const rests = this.rests
      .filter(([first]) => first === key || first === '*' || (anyRow && isIndex(first!)))
      .map((rest) => rest.slice(1))
    return new Patterns(rests, this.covers)
  }
}
