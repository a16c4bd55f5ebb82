import { AddressMap } from '../cells/cell-map.js'
import { isContainer } from '../../data/equality.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import { join, lastKey, lineage, parentOf, split } from '../../data/path.js'
import { indexOfKey, keyAt } from '../../data/rows.js'
import { isOtherVariant } from './variants.js'
import { childOf, hasChild } from '../../data/tree.js'
import type { View } from '../cells/view.js'
import type { Outputs } from '../rules/outputs.js'
import type { Rulebook } from '../rules/rulebook.js'
import { AttributeType } from './value-type.js'
import { preferKnown } from './known.js'

const kindOf = (value: unknown) => (value === null || value === '' ? value : typeof value)

/** Finds the type of each attribute on screen. Owns the memory of what edits have replaced. */
export class AttributeTypes {
  readonly #rules: Rulebook
  readonly #screen: View
  readonly #saved: TreeReader
  readonly #outputs: Outputs
  readonly #initial: unknown
  /** By address, one of each kind of value that it has held, the latest first. */
  readonly #held = new AddressMap<unknown[]>()

  constructor(
    rules: Rulebook,
    screen: View,
    saved: TreeReader,
    outputs: Outputs,
    initial: unknown,
  ) {
    this.#rules = rules
    this.#screen = screen
    this.#saved = saved
    this.#outputs = outputs
    this.#initial = initial
  }

  get initial(): unknown {
    return this.#initial
  }

  /** The type of the model itself, from which to walk down beside some other record. */
  ofModel(...newer: unknown[]): AttributeType {
    const versions = [...new Set([...newer, this.#saved.read(), this.#initial])]
    return new AttributeType([this.#rules.compiled.root], versions)
  }

  at(address: string): AttributeType {
    const screen = this.#screen
    return lineage(address).reduce((type, step) => {
      const above = parentOf(step)
      const key = lastKey(step)
      const parent = screen.shape(above)
      const held = this.#held.get(step) ?? []
      return type.below({
        key,
        index: Array.isArray(parent) ? indexOfKey(parent, key) : undefined,
        read: (tag) => screen.base(join(above, tag), 'shape'),
        held: step === address ? [this.asEntered(step, screen.shape(step)), ...held] : held,
      })
    }, this.ofModel())
  }

  /** A value as its user gave it, before its attribute's schema made something else of it. */
  asEntered(address: string, value: unknown): unknown {
    return this.#outputs.inputOf(address, value) ?? value
  }

  /** The value, with each part that `config.equals` finds in one of `known` taken from there. */
  preferKnown(address: string, value: unknown, known: () => unknown[]): unknown {
    const rules = this.#rules
    if (!rules.compiled.hasEquals) return value
    return preferKnown(rules, rules.entriesAt(this.#screen, address), value, known())
  }

  /** Notes that a value is about to be replaced. It may be the last that shows the type or blank. */
  noteReplaced(address: string, old: unknown, value: unknown): void {
    if (isOtherVariant(old, (tag) => childOf(value, tag))) {
      for (const below of this.#held.below(address)) this.#held.delete(below)
    }
    if (kindOf(old) === kindOf(value)) return
    const held = this.#held.get(address) ?? []
    if (!held.some((one) => kindOf(one) === kindOf(old))) this.#held.set(address, [old, ...held])
  }

  reset(): void {
    this.#held.clear()
  }

  /**
   * Where a schema's issue shows: at its attribute, or else at the nearest one above. `below` is its
   * path in `value`, which counts rows as the schema was given them.
   */
  placeIssue(
    tested: string,
    below: string,
    value: unknown,
    isShown: (at: string) => boolean | undefined,
  ) {
    let address = tested
    for (const name of split(below)) {
      const isRow = Array.isArray(value)
      const key = Array.isArray(value) && +name < value.length ? keyAt(value, +name) : name
      const next = join(address, key)
      const exists = isRow ? +name < (value as unknown[]).length : hasChild(value, key)
      if (!exists && (isRow || !this.#mayHave(next, value, isShown(next)))) break
      address = next
      value = childOf(value, key)
    }
    return address
  }

  /** Whether a key that an object lacks is an attribute all the same, such as an optional one. */
  #mayHave(address: string, object: unknown, isShown: boolean | undefined): boolean {
    if (isShown) return true
    if (!isContainer(object) || lastKey(address) === '__proto__') return false
    const type = this.at(address)
    const isKnown = type.isDeclared ?? isShown
    return isKnown !== false || type.isOfOtherVariant || type.entries.length > 0
  }
}
