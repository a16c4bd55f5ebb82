/** What the record, the config and the options say about one attribute. */
import { isOtherVariant, type Cell, type ReadKey, type ValueType } from '../core/index.js'
import { childOf } from '../data/tree.js'
import { isPlain } from '../data/equality.js'
import type { Patterns } from './patterns.js'

export interface Place {
  cell: Cell
  /** What the record holds here. */
  current: unknown
  type: ValueType
  /** That value, and what other rows hold in the same cell. */
  samples: readonly unknown[]
  permit: Patterns
  checkboxes: Patterns
  secret: Patterns
  /** It lies in a row of a list that has none to learn from, so any plain data may go here. */
  isOpen: boolean
  /** What it lies in, where the request makes that. */
  inNew?: 'row' | 'object'
  /** Its object has become another variant of a union, of which the record shows nothing. */
  isInNewVariant?: boolean
  /** Its text is the value of an option, which no locale has touched. */
  isOption?: boolean
}

export const rulesAt = (place: Place) => place.type.shape.plan.rules

/** The keys below the place that the config or `permit` names, `*` included. */
export const namedKeys = (place: Place): string[] => [
  ...place.permit.next,
  ...place.type.shape.plan.keys,
]

/** For a row, `index` is its position as sent. */
function step(place: Place, key: string, type: ValueType, index?: number): Place {
  const [name, isRow] = [String(index ?? key), index !== undefined]
  return {
    cell: place.cell.child(key),
    current: isRow ? undefined : childOf(place.current, key),
    type,
    samples: type.samples,
    permit: place.permit.at(name),
    checkboxes: place.checkboxes.at(name),
    secret: place.secret.at(name, isRow),
    isOpen: place.isOpen,
  }
}

/** `read` gives the object's keys as they were sent, which tell its variant. */
export function placeOfKey(place: Place, key: string, read?: ReadKey): Place {
  const below = step(place, key, place.type.below({ key, read }))
  if (below.samples.length || !read || place.cell.isRoot) return below
  const objects = place.samples.filter(isPlain)
  if (!objects.some((object) => isOtherVariant(object, read))) return below
  // A request must not escape an attribute's type by changing a tag. Only a schema can lift it.
  const old = step(place, key, place.type.below({ key }))
  return {
    ...(below.type.shape.isDeclared ? below : old),
    isInNewVariant: place.type.shape.hasSchema,
  }
}

/** Makes the places of a list's rows, each from its position as sent, its key and its old value. */
export function rowPlaces(place: Place) {
  const isOpen = !place.samples.some((list) => Array.isArray(list) && list.length)
  return (index: number, key = String(index), current?: unknown): Place => {
    const type = place.type.below({ key: current === undefined ? '*' : key, index })
    return { ...step(place, key, type, index), current, isOpen }
  }
}
