/** Which keys of an object's input are read, and which a new object lacks. */
import type { ReadKey, Shape } from '../core/index.js'
import { remembered } from '../data/collections.js'
import { isPlain, type Plain } from '../data/equality.js'
import { unescapeKey } from '../data/path.js'
import { childKeys, childOf, hasChild } from '../data/tree.js'
import { Fields } from './fields.js'
import { LONG_PATH } from './limits.js'
import { isNamedAt, mayArrange, placeOfKey, type Place } from './place.js'
import { NOT_PERMITTED, refuse, type Walk } from './walk.js'

export const keysAsSent =
  (data: unknown, place: Place): ReadKey =>
  (key) =>
    (data instanceof Fields ? data.children.get(key)?.values.at(-1) : childOf(data, key)) ??
    childOf(place.current, key)

/** The keys of an object's input that mean something here. The rest, a CSRF token say, is ignored. */
export function childrenOf(walk: Walk, data: unknown, place: Place): [string, unknown, Place][] {
  const sent: [string, unknown][] =
    data instanceof Fields
      ? withUnticked(data, place)
      : childKeys(data).map((key) => [key, childOf(data, key)])

  // A `*` in `permit` alone must not let a request add keys to an object of a fixed shape.
  const { isDictionary } = place.shape
  let hasShape: boolean | undefined
  const read = keysAsSent(data, place)

  return sent.flatMap(([key, child]): [string, unknown, Place][] => {
    if (child === undefined) return []
    // Most cells of a list that is sent whole are as they were. A secret is never compared.
    const isUnchanged = typeof child !== 'object' && child === childOf(place.current, key)
    if (isUnchanged && !place.secret.at(key).covers) return []
    const known = placeOfKey(place, key, read)
    if (known.shape.isOfOtherVariant) return []
    const isNamed =
      hasChild(place.current, key) ||
      isNamedAt(place, key) ||
      place.samples.some((sample) => hasChild(sample, key))
    // Within an object that may change as a whole, its schema names keys too.
    const isInSchema = place.permit.covers && (known.shape.isDeclared ?? known.isInNewVariant)
    if (isNamed || isInSchema) return [[key, child, known]]
    hasShape ??= place.samples.some((one) => isPlain(one) && (place.cell.isRoot || hasKeys(one)))
    const takesAny = !hasShape && (place.permit.covers || mayArrange(place))
    if (!isDictionary && !takesAny) return []
    const below = known.with({ isOpen: takesAny })
    if (below.permit.covers) return [[key, child, below]]
    // As with rows, permission for a cell of each entry is none to add an entry.
    refuse(walk, below, undefined, NOT_PERMITTED)
    return []
  })
}

/** A form leaves out a checkbox that is not ticked, so the walk has to go there all the same. */
function withUnticked({ children }: Fields, place: Place): [string, Fields][] {
  const sent = new Map(children)
  const keys = place.checkboxes.next.flatMap((key) =>
    key === '*' ? childKeys(place.current) : key,
  )
  for (const key of keys) if (!sent.has(key)) sent.set(key, new Fields())
  return [...sent]
}

const hasKeys = (object: object) => Object.keys(object).length > 0

/** Each key that a new object lacks may cost an error, so it counts as an entry of the request. */
export function withMissingKeys(
  { limits }: Walk,
  object: Plain,
  place: Place,
  isPosted: boolean,
): Plain {
  const { shape } = place
  const missing = keysExpectedBy(shape).filter((key) => !hasChild(object, key))
  const isAsked = (key: string) => shape.plan.keys.has(key) || !shape.below({ key }).mayBeMissing
  const weight = 1 + Math.floor(place.cell.address.length / LONG_PATH)
  limits.count(missing.filter(isAsked).length * weight, 1)
  if (!isPosted) return object

  // A form sends nothing for a list without rows.
  const keys = new Set([
    ...missing,
    ...place.samples.flatMap(childKeys).filter((key) => !hasChild(object, key)),
  ])
  for (const key of keys) {
    const { type, permit } = placeOfKey(place, key, keysAsSent(object, place))
    const isList = type.shape.isRequired
      ? Array.isArray(type.shape.untouched)
      : !type.shape.hasSchema && Array.isArray(type.example) && !type.samples.includes(null)
    if (isList && permit.covers) object[unescapeKey(key)] = []
  }
  return object
}

const expected = /* @__PURE__ */ new WeakMap<Shape, string[]>()

/** The keys of an object that its schemas or the config name. */
const keysExpectedBy = (shape: Shape): string[] =>
  remembered(expected, shape, () => {
    const keys = [...shape.plan.keys, ...shape.schemas.flatMap((one) => childKeys(one.properties))]
    return [...new Set(keys)].filter((key) => key !== '*')
  })
