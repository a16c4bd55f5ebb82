/**
 * Walks the input beside the record and turns each difference into an edit, or into a refusal.
 * This is the trust boundary: no value gets to the store but as a proposal.
 */
import { isContainer, isEqual, isPlain } from '../data/equality.js'
import type { ReadKey } from '../core/index.js'
import { isIndex, unescapeKey } from '../data/path.js'
import { childKeys, childOf, REMOVAL } from '../data/tree.js'
import { keyAt, newRowKey, withKeys } from '../data/rows.js'
import { Fields } from './fields.js'
import { idOf, matchRows } from './match-rows.js'
import { childrenOf, keysAsSent, withMissingKeys } from './object-keys.js'
import { mayArrange, placeOfKey, rowPlaces, type Place } from './place.js'
import { openInput } from './open-input.js'
import type { Reading } from './read-field.js'
import { takesContainer, WRONG_TYPE, type Read } from './read-value.js'
import { NOT_PERMITTED, refuse, type Proposal, type Walk } from './walk.js'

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

function buildFrom(walk: Walk, input: unknown, at: Place, inNew: 'row' | 'object'): unknown {
  const place = at.with({ inNew })
  return build(walk, ...openInput(walk, input, place), place)
}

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
