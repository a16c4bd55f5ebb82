/** Checks that one value of a `changes` object has its attribute's type. */
import { isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { fromJson, isOptional, type Emptied, type Store } from '../core/index.js'
import { REMOVAL } from '../data/tree.js'
import type { Parsed, ParseError } from '../formats/format.js'
import { htmlDate } from '../formats/html-date.js'
import { isFile } from './fields.js'
import { namesKeys, rulesAt, type Place } from './place.js'

export const WRONG_TYPE: ParseError = { error: 'has the wrong type.', code: 'wrongType' }

/** A value or why there is none. With `emptied`, a schema has the last word on which. */
export type Read = Parsed<unknown> & { emptied?: Emptied | undefined }

function kindOf(value: unknown): unknown {
  if (typeof value !== 'object') return typeof value
  if (Array.isArray(value)) return 'list'
  if (isFile(value)) return 'file'
  return isPlain(value) ? 'object' : isA(value, 'Date') ? 'date' : Object.getPrototypeOf(value)
}

/** What the place's format makes of a text, if anything. A probe's failure is nobody's fault. */
function probe(place: Place, text: string, inputType?: string): unknown {
  try {
    const parsed = place.shape.plan.given('format')?.parse(text, { locale: 'en', inputType })
    return parsed && 'value' in parsed ? parsed.value : undefined
  } catch {
    return undefined
  }
}

/** The kinds of value that a place holds. Where the record has only null, its format may tell. */
function kindsAt(place: Place): unknown[] {
  const isTyped = place.isInNewVariant || place.samples.some((sample) => sample !== null)
  // A schema that parses text has made the record's value, which may be sent again in its type.
  const own =
    place.isInNewVariant || place.shape.isInVariant
      ? []
      : place.samples.filter((one) => one !== null)
  // Not text, which may be how JSON has written one of the others.
  const declared = place.shape.examples.filter((one) => one != null && typeof one !== 'string')
  const kinds = [...place.type.examples, ...own, ...declared].map(kindOf)
  if (isTyped) return place.shape.words.length ? kinds.filter((kind) => kind !== 'string') : kinds
  const date = probe(place, '2000-01-01T00:00', 'datetime-local')
  const sample = isA(date, 'Date') ? date : probe(place, '1', 'number')
  return sample == null ? [] : [kindOf(sample)]
}

/** A new row has no id until the server gives it one. */
export const isNewId = (place: Place): boolean =>
  place.current === undefined && place.cell.depth > 1 && place.cell.key === 'id'

/** A value in the record does not show whether null may replace it, so the config must. */
const takesNull = (place: Place) =>
  place.samples.includes(null) ||
  isNewId(place) ||
  place.shape.isNullable ||
  probe(place, '') === null ||
  rulesAt(place).some(isOptional)

/** JSON has only `null` for an emptied field, whichever blank that field has. */
function readNull(place: Place, kinds: unknown[]): Read {
  const others = [{ value: undefined }, REMOVAL]
  if (!kinds.length || takesNull(place)) return { value: null, emptied: { value: null, others } }
  if (!place.shape.hasSchema)
    return kinds[0] === 'string'
      ? { value: '' }
      : kinds[0] === 'boolean'
        ? { value: false }
        : WRONG_TYPE
  const named = place.shape.examples.includes('') ? [{ value: '' }] : []
  return ifSchemaTakes([{ value: null }, ...others, ...named])
}

/** The first of these that a schema is seen to take. Without one, the input has the wrong type. */
export const ifSchemaTakes = (others: Emptied['others']): Read => ({
  ...WRONG_TYPE,
  emptied: { value: undefined, unreadable: WRONG_TYPE, others },
})

/** Whether a list or an object may go here. In place of null, only if something expects one. */
export function takesContainer(place: Place, kind: 'list' | 'object'): boolean {
  const kinds = kindsAt(place)
  if (kinds.length) return kinds.includes(kind)
  return (
    place.isOpen ||
    namesKeys(place) ||
    place.type.examples.map(kindOf).includes(kind) ||
    rulesAt(place).some((rule) => rule.schema)
  )
}

/** The usual case: text in place of text, or a number in place of a number. */
function isLikeCurrent(input: unknown, { current, isInNewVariant, shape }: Place): boolean {
  const isSimple = typeof input === 'string' || Number.isFinite(input)
  return (
    isSimple &&
    typeof input === typeof current &&
    !isInNewVariant &&
    !shape.isInVariant &&
    !shape.words.length
  )
}

/** Reads anything but a list or an object. */
export function readValue(rules: Store['rules'], input: unknown, place: Place): Read {
  const { current } = place
  if (Object.is(input, current)) return { value: current }
  if (isLikeCurrent(input, place)) return { value: input }
  const kinds = kindsAt(place)
  if (input == null) return readNull(place, kinds)
  if ((typeof input === 'number' || isA(input, 'Date')) && !Number.isFinite(+input)) {
    return WRONG_TYPE
  }
  const kind = kindOf(input)
  if (kinds.includes(kind) || place.shape.words.includes(input as string)) return { value: input }
  if (!kinds.length) {
    const isData = ['string', 'number', 'boolean', 'bigint', 'date', 'file'].includes(
      kind as string,
    )
    const revived =
      typeof input === 'string' ? rules.guard(() => fromJson(input, place.type)) : input
    return isData ? { value: revived ?? input } : WRONG_TYPE
  }
  return typeof input === 'string' ? revive(rules, input, place, kinds) : WRONG_TYPE
}

/** Whether a text is how a Date, or an ORM's decimal or id, is written in JSON. */
export function isJsonOf(value: unknown, text: string): boolean {
  const instance = value as { toJSON?(): unknown } | null | undefined
  return typeof instance?.toJSON === 'function' && instance.toJSON() === text
}

/** JSON carries Dates, bigints and instances of classes as text. */
function revive(
  rules: Store['rules'],
  text: string,
  place: Place,
  kinds: unknown[],
): Parsed<unknown> {
  if (isJsonOf(place.current, text)) return { value: place.current }
  const isExact = !text.includes('T') || /Z$/.test(text)
  const value = isExact ? rules.guard(() => fromJson(text, place.type)) : undefined
  if (value !== undefined) return { value }
  const hasClass = kinds.some((kind) => typeof kind === 'object')
  const format = kinds.includes('date')
    ? htmlDate()
    : hasClass
      ? place.shape.plan.given('format')
      : undefined
  const parsed = rules.guard(() => format?.parse(text, { locale: 'en', inputType: 'hidden' }))
  return parsed && 'value' in parsed && parsed.value != null ? parsed : WRONG_TYPE
}
