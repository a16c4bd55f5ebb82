/**
 * Walks the input beside the record and turns each difference into an edit, or into a refusal.
 * This is the trust boundary: no value gets to the store but as a proposal.
 */
import { isContainer, isEqual, isPlain, type Plain } from '../data/equality.js'
import type { Cell, Emptied, ReadKey, Shape, Store } from '../core/index.js'
import { isIndex, unescapeKey } from '../data/path.js'
import { childKeys, childOf, hasChild, REMOVAL } from '../data/tree.js'
import { keyAt, newRowKey, withKeys } from '../data/rows.js'
import type { ParseError } from '../formats/format.js'
import { Fields } from './fields.js'
import { LONG_PATH, type Limits } from './limits.js'
import { idOf, matchRows } from './match-rows.js'
import { isNamedAt, placeOfKey, rowPlaces, type Place } from './place.js'
import { openInput } from './open-input.js'
import type { Reading } from './read-field.js'
import { takesContainer, WRONG_TYPE, type Read } from './read-value.js'

const NOT_PERMITTED: ParseError = { error: 'cannot be changed.', code: 'notPermitted' }

/** One thing that the input asks for. */
export interface Proposal {
  cell: Cell
  /** What to show again if it is not applied. A form's list or object has no one such value. */
  received: unknown
  value?: unknown
  refusal?: ParseError
  emptied?: Emptied | undefined
  removes?: boolean | undefined
}

export interface Walk {
  store: Store
  limits: Limits
  /** Outermost first. */
  proposals: Proposal[]
}

function refuse(walk: Walk, place: Place, received: unknown, refusal: ParseError): undefined {
  walk.proposals.push({ cell: place.cell, received, refusal })
}

/** Nothing was sent here: the walk has come only to look for unticked checkboxes. */
const isAbsent = (input: unknown) => input instanceof Fields && !input.children.size

/** Reads the input for a place whose parent is in the record. */
export function visit(walk: Walk, input: unknown, place: Place): void {
  const { current, permit } = place
  const leadsToPermitted = permit.next.length > 0 && (current == null || isContainer(current))
  if (place.secret.covers && !permit.covers && !leadsToPermitted) {
    // It is not compared, or the answer would tell whether a guess was right.
    const isBlank =
      input instanceof Fields ? isAbsent(input) && !input.values.some(Boolean) : !input
    return isBlank ? undefined : refuse(walk, place, undefined, NOT_PERMITTED)
  }
  // A form sends the inputs of a value that is not there, too.
  const isUntouched = current == null && input instanceof Fields && input.isBlank
  if (isUntouched && !place.checkboxes.endsHere) return
  const [reading, received] = openInput(walk, input, place)
  if ('data' in reading) {
    const { data } = reading
    if (Array.isArray(current) && !isPlain(data)) return visitRows(walk, data, place, received)
    if (isPlain(current) && !Array.isArray(data)) {
      for (const [, child, below] of childrenOf(walk, data, place)) visit(walk, child, below)
      return dropOldVariant(walk, data, place)
    }
    if (isAbsent(data)) return
  } else if ('value' in reading && isEqual(reading.value ?? null, current ?? null)) {
    // A record may start with a blank text that its schema wants another blank for.
    if (current !== '' || !reading.emptied || !permit.covers || !place.shape.hasSchema) return
  }

  // The permitted keys of an object that is null so far can only be set by making the object.
  const makesObject = current == null && 'data' in reading && leadsToPermitted
  if (!permit.covers && !makesObject) return refuse(walk, place, received, NOT_PERMITTED)
  if ('data' in reading) propose(walk, place, received, () => build(walk, reading, received, place))
  else proposeRead(walk, place, received, reading)
}

/** `changes` cannot say that a key has gone, but a schema can say that a variant has none such. */
function dropOldVariant(walk: Walk, data: unknown, place: Place): void {
  if (!place.shape.hasSchema || !place.permit.covers) return
  const read = keysAsSent(data, place)
  for (const key of childKeys(place.current)) {
    const isGone = (how: ReadKey) => place.shape.below({ key, read: how }).isOfOtherVariant
    if (!isGone(read) || isGone((tag) => childOf(place.current, tag))) continue
    walk.proposals.push({ cell: place.cell.child(key), received: undefined, ...REMOVAL })
  }
}

const keysAsSent =
  (data: unknown, place: Place): ReadKey =>
  (key) =>
    (data instanceof Fields ? data.children.get(key)?.values.at(-1) : childOf(data, key)) ??
    childOf(place.current, key)

function proposeRead(walk: Walk, { cell }: Place, received: unknown, read: Read): void {
  const { emptied } = read
  const made =
    'value' in read ? { value: read.value, removes: emptied?.removes } : { refusal: read }
  walk.proposals.push({ cell, received, emptied, ...made })
}

function propose(walk: Walk, place: Place, received: unknown, make: () => unknown): void {
  const { proposals } = walk
  const proposal: Proposal = { cell: place.cell, received }
  const index = proposals.push(proposal) - 1
  proposal.value = make()
  if (proposal.value === undefined) proposals.splice(index, 1)
}

/** Makes a value that the record has nothing of: a new row, say. Nothing, if it is refused. */
function build(walk: Walk, reading: Reading, received: unknown, place: Place): unknown {
  const isData = 'data' in reading
  if (walk.limits.passed) return undefined
  if (!place.permit.covers && !(isData && place.permit.next.length)) {
    return refuse(walk, place, received, NOT_PERMITTED)
  }
  if (!isData) {
    // As an edit of its own, a blank cell can take the blank that its schema prefers.
    const isEdit = !('value' in reading) || (reading.emptied && place.shape.hasSchema)
    if (isEdit) proposeRead(walk, place, received, reading)
    return 'value' in reading ? reading.value : undefined
  }
  const { data } = reading
  if (isAbsent(data)) return undefined
  const isList =
    data instanceof Fields
      ? !place.samples.some(isPlain) && [...data.children.keys()].every(isIndex)
      : Array.isArray(data)
  if (!takesContainer(place, isList ? 'list' : 'object')) {
    return refuse(walk, place, received, WRONG_TYPE)
  }

  if (isList) {
    const rows = rowsOf(data, 0)
    if (!mayArrange(place)) return refuse(walk, place, received, NOT_PERMITTED)
    if (!rows) return refuse(walk, place, received, WRONG_TYPE)
    const placeOfRow = rowPlaces(place)
    return rows.map((row, index) => buildFrom(walk, row, placeOfRow(index), 'row'))
  }
  const entries = childrenOf(walk, data, place)
    .map(([key, child, below]) => [
      unescapeKey(key),
      buildFrom(walk, child, below, place.inNew ?? 'object'),
    ])
    .filter(([, value]) => value !== undefined)
  if (!entries.length && !place.permit.covers) return undefined
  return withMissingKeys(walk, Object.fromEntries(entries), place, data instanceof Fields)
}

/** Each key that a new object lacks may cost an error, so it counts as an entry of the request. */
function withMissingKeys({ limits }: Walk, object: Plain, place: Place, isPosted: boolean): Plain {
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
function keysExpectedBy(shape: Shape): string[] {
  if (!expected.has(shape)) {
    const keys = [...shape.plan.keys, ...shape.schemas.flatMap((one) => childKeys(one.properties))]
    expected.set(
      shape,
      [...new Set(keys)].filter((key) => key !== '*'),
    )
  }
  return expected.get(shape)!
}

function buildFrom(walk: Walk, input: unknown, at: Place, inNew: 'row' | 'object'): unknown {
  const place = at.with({ inNew })
  return build(walk, ...openInput(walk, input, place), place)
}

/** The keys of an object's input that mean something here. The rest, a CSRF token say, is ignored. */
function childrenOf(walk: Walk, data: unknown, place: Place): [string, unknown, Place][] {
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

/** Rows may come, go and move only where any row may change as a whole. */
const mayArrange = (place: Place) => place.permit.at('*').covers

/** The rows sent, at least `length` of them. Nothing, if a form's row numbers leave a gap. */
function rowsOf(data: unknown, length: number): unknown[] | undefined {
  if (!(data instanceof Fields)) return Array.from(data as unknown[], (row) => row ?? null)
  const { children } = data
  const added = [...children.keys()].filter((key) => isIndex(key) && +key >= length)
  const total = length + added.length
  if (added.some((key) => +key >= total)) return undefined
  return Array.from({ length: total }, (_, index) => children.get(String(index)) ?? new Fields())
}

function visitRows(walk: Walk, data: unknown, place: Place, received: unknown): void {
  const known = place.current as unknown[]
  // A form's absent rows are unchanged, unless the list is one whose absence means "unticked".
  const isWhole = !(data instanceof Fields) || (place.checkboxes.endsHere && mayArrange(place))
  const sent = rowsOf(data, isWhole ? 0 : known.length)
  if (!sent) return refuse(walk, place, received, mayArrange(place) ? WRONG_TYPE : NOT_PERMITTED)
  const placeOfRow = rowPlaces(place)
  const matched = isWhole
    ? matchRows(sent, known, place.secret)
    : sent.map((_, index) => (index < known.length ? index : -1))

  function visitRow(index: number, match: number): void {
    const [row, old] = [sent![index], known[match]]
    // A patch sends every row that it leaves alone as its id, and there may be thousands.
    const isIdOnly = isPlain(row) && Object.keys(row).length === 1 && idOf(row) !== undefined
    if (isIdOnly && idOf(row) === idOf(old)) return
    visit(walk, row, placeOfRow(index, keyAt(known, match), old))
  }

  if (!mayArrange(place)) {
    const isAnother = (row: unknown, index: number) =>
      idOf(row) !== undefined &&
      idOf(known[index]) !== undefined &&
      idOf(row) !== idOf(known[index]) &&
      !placeOfKey(placeOfRow(index), 'id').permit.covers
    if (sent.length !== known.length || sent.some(isAnother)) {
      return refuse(walk, place, received, NOT_PERMITTED)
    }
    const start = walk.proposals.length
    sent.forEach((_, index) => visitRow(index, index))
    // Rows without ids have moved if cells differ that may not. Their other cells must stay too.
    // A list of plain values is one field, so its error is the list's.
    const isOneField = !place.permit.next.length && !known.some(isContainer)
    const hasMoved = matched.some((match, index) => match >= 0 && match !== index)
    if (
      (hasMoved || isOneField) &&
      walk.proposals.slice(start).some(({ refusal }) => refusal === NOT_PERMITTED)
    ) {
      walk.proposals.length = start
      refuse(walk, place, received, NOT_PERMITTED)
    }
    return
  }

  // The rows that stay keep their keys, so each of their cells is an edit of its own.
  const keys = matched.map((match) => (match < 0 ? newRowKey() : keyAt(known, match)))
  if (sent.length !== known.length || matched.some((match, index) => match !== index)) {
    const rowAt = (match: number, index: number) =>
      match < 0 ? buildFrom(walk, sent[index], placeOfRow(index, keys[index]), 'row') : known[match]
    propose(walk, place, received, () => withKeys(matched.map(rowAt), keys))
  }
  matched.forEach((match, index) => match >= 0 && visitRow(index, match))
}
