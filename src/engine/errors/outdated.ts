/** A server judged a value beside its linked ones. Once one of those changes, its error is outdated. */
import { isEqual, isPlain } from '../../data/equality.js'
import { childKeys } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import { inputsOf } from '../edits/reach.js'
import { isBuiltIn, isOptional, type Rule } from '../rules/rule.js'
import { isTag } from '../shapes/variants.js'
import type { Store } from '../store.js'

/**
 * The other cells whose errors a change of a cell outdates: some `alone`, and some with all that is
 * below them. Pass its values other than the model's.
 */
export const outdatedBy = (store: Store, cell: Cell, values: readonly unknown[]) => {
  const readers = values.flatMap(
    (value) => store.rules.compiled.links?.readersOf(store, cell, value) ?? [],
  )
  const wholes = [...readers, ...variantOf(store, cell, values[0])]
  const isOther = (one: Cell) => one !== cell
  return { alone: inputsOf(store, cell).filter(isOther), wholes: wholes.filter(isOther) }
}

/** For the tag of a union: its object. If that is the model itself, only what the new variant lacks. */
const variantOf = (store: Store, tag: Cell, value: unknown): readonly Cell[] => {
  if (!isTag(store, tag)) return []
  if (tag.parent !== store.root) return [tag.parent]
  const read = (key: string) => (key === tag.key ? value : store.screen.read(store.root.child(key)))
  return childKeys(store.screen.read())
    .filter((key) => store.types.shapeAt(store.root).below({ key, read }).isOfOtherVariant)
    .map((key) => store.root.child(key))
}

/** Ends the errors from outside that a new value at a cell outdates. */
export const endOutdatedErrors = (store: Store, cell: Cell, value: unknown): void => {
  const { cells } = store.errors.outside
  const shown = cells.size ? store.screen.read(cell) : value
  if (isEqual(value, shown)) return
  const { alone, wholes } = outdatedBy(store, cell, [value, shown])
  // A test on an object links its fields. But if the server refused both the city and the zip,
  // editing the city clears only the city's error.
  for (const object of cells.has(cell) ? [] : cell.parent.lineage) {
    if (
      isPlain(store.screen.glance(object)) &&
      store.rules.rulesAt(store.screen, object).some(comparesFields)
    )
      wholes.push(object)
  }
  for (const erring of [...alone, ...wholes.flatMap((whole) => cells.within(whole))]) {
    if (erring !== cell) store.errors.setOutside(erring)
  }
}

/** A guess: a function of the user's own on an object is there to compare its fields. */
const comparesFields = (rule: Rule) => !!rule.check && !isBuiltIn(rule) && !isOptional(rule)
