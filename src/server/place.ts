/** What the record, the config and the options say about one attribute. */
import {
  isOtherVariant,
  type Cell,
  type ReadKey,
  type Shape,
  type Step,
  type ValueType,
} from '../core/index.js'
import { childOf } from '../data/tree.js'
import { isPlain } from '../data/equality.js'
import type { Patterns } from './patterns.js'

type Facts = Omit<Place, 'type' | 'samples' | 'with'>

export class Place {
  readonly cell: Cell
  /** What the record holds here. */
  readonly current: unknown
  readonly shape: Shape
  /** Most cells need only their shape, so the rest of their type is worked out on demand. */
  readonly findType: () => ValueType
  readonly permit: Patterns
  readonly checkboxes: Patterns
  readonly secret: Patterns
  /** It lies in a row of a list that has none to learn from, so any plain data may go here. */
  readonly isOpen: boolean
  /** What it lies in, where the request makes that. */
  readonly inNew?: 'row' | 'object' | undefined
  /** Its object has become another variant of a union, of which the record shows nothing. */
  readonly isInNewVariant?: boolean | undefined
  /** Its text is the value of an option, which no locale has touched. */
  readonly isOption?: boolean | undefined
  #type: ValueType | undefined
  #samples: readonly unknown[] | undefined

  constructor(facts: Facts) {
    this.cell = facts.cell
    this.current = facts.current
    this.shape = facts.shape
    this.findType = facts.findType
    this.permit = facts.permit
    this.checkboxes = facts.checkboxes
    this.secret = facts.secret
    this.isOpen = facts.isOpen
    this.inNew = facts.inNew
    this.isInNewVariant = facts.isInNewVariant
    this.isOption = facts.isOption
  }

  get type(): ValueType {
    return (this.#type ??= this.findType())
  }

  /** That value, and what other rows hold in the same cell. Most cells need no look at other rows. */
  get samples(): readonly unknown[] {
    return (this.#samples ??= this.type.samples)
  }

  with(facts: Partial<Facts>): Place {
    return new Place({ ...this, ...facts })
  }
}

export const rulesAt = (place: Place) => place.shape.plan.rules

/** Whether the config or `permit` names any key below the place, `*` included. */
export const namesKeys = ({ permit, shape }: Place): boolean =>
  permit.next.length > 0 || shape.plan.keys.size > 0

export const isNamedAt = ({ permit, shape }: Place, key: string): boolean =>
  permit.next.includes(key) || shape.plan.keys.has(key)

/** `key` is a row's key, and `index` its position as sent. */
function step(
  place: Place,
  key: string,
  down: Step,
  row?: { index: number; current: unknown; isOpen: boolean },
): Place {
  const name = row ? String(row.index) : key
  return new Place({
    cell: place.cell.child(key),
    current: row ? row.current : childOf(place.current, key),
    shape: place.shape.below(down),
    findType: () => place.type.below(down),
    permit: place.permit.at(name),
    checkboxes: place.checkboxes.at(name),
    secret: place.secret.at(name, !!row),
    isOpen: (row ?? place).isOpen,
  })
}

/** `read` gives the object's keys as they were sent, which tell its variant. */
export function placeOfKey(place: Place, key: string, read?: ReadKey): Place {
  const below = step(place, key, { key, read })
  if (!read || place.cell.isRoot) return below
  if ((below.current !== undefined && !isOtherVariant(place.current, read)) || below.samples.length)
    return below
  const objects = place.samples.filter(isPlain)
  if (!objects.some((object) => isOtherVariant(object, read))) return below
  // A request must not escape an attribute's type by changing a tag. Only a schema can lift it.
  const old = step(place, key, { key })
  return (below.shape.isDeclared ? below : old).with({
    isInNewVariant: place.shape.hasSchema,
  })
}

/** Makes the places of a list's rows, each from its position as sent, its key and its old value. */
export function rowPlaces(place: Place) {
  const hasRows = (list: unknown) => Array.isArray(list) && list.length > 0
  const isOpen = !hasRows(place.current) && !place.samples.some(hasRows)
  return (index: number, key = String(index), current?: unknown): Place => {
    const down = { key: current === undefined ? '*' : key, index }
    return step(place, key, down, { index, current, isOpen })
  }
}

/** Rows may come, go and move only where any row may change as a whole. */
export const mayArrange = (place: Place) => place.permit.at('*').covers
