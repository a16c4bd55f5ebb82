/** Reads the input at one place: as a value of the place's type, or as data to walk further. */
import { isContainer } from '../data/equality.js'
import { Fields, isFile } from './fields.js'
import type { Place } from './place.js'
import { readField, type Reading } from './read-field.js'
import { ifSchemaTakes, readValue, WRONG_TYPE } from './read-value.js'
import type { Walk } from './walk.js'

/** The input at one place: as it goes on to be read, and as it would be shown again. */
function open(walk: Walk, input: unknown, place: Place): [Reading, unknown] {
  if (!(input instanceof Fields)) {
    return [isContainer(input) ? { data: input } : readValue(walk.store.rules, input, place), input]
  }
  const { values } = input
  if (!values.length) {
    const isUnticked = place.checkboxes.endsHere && !input.children.size && place.permit.covers
    if (!isUnticked) return [{ data: input }, undefined]
    // A box that has never been set is not ticked either, and its user has not touched it.
    const { current, type } = place
    const isUnset =
      current === null
        ? type.shape.isNullable !== false
        : current === undefined && type.shape.mayBeMissing
    if (isUnset && !place.inNew) return [{ value: current }, undefined]
    return open(
      walk,
      [...place.samples, ...type.shape.examples].some(Array.isArray) ? [] : false,
      place,
    )
  }
  const reading = readField(walk.store, walk.limits, values, place)
  if ('data' in reading) return open(walk, reading.data, place)
  // A ticked box may send any text, which would not tick it again.
  if ('value' in reading && typeof reading.value === 'boolean') return [reading, reading.value]
  return [reading, values.some(isFile) ? undefined : values.at(-1)]
}

/** Where the record has only null, tests of its parts still tell that no text or number belongs. */
function isInPlaceOfParts(value: unknown, place: Place): boolean {
  if (place.current != null || typeof value === 'object' || value === undefined || value === '')
    return false
  return place.shape.plan.keys.size > 0 && !place.shape.hasSchema && !place.type.examples.length
}

/** As `open`, with the types that the record cannot show: of a null object, and of a new variant. */
export function openInput(walk: Walk, input: unknown, place: Place): [Reading, unknown] {
  const [reading, received] = open(walk, input, place)
  if ('value' in reading && isInPlaceOfParts(reading.value, place)) return [WRONG_TYPE, received]
  // Where no schema tells the types of a new variant, the value goes in if the schema takes it.
  const isUntold = place.isInNewVariant && place.shape.isDeclared === undefined
  if (!isUntold || 'data' in reading || reading.emptied || typeof received === 'object') {
    return [reading, received]
  }
  const isAsSent = 'value' in reading && reading.value === received
  if (isAsSent && place.samples.length) return [reading, received]
  const asNumber = input instanceof Fields ? [{ value: Number(received) }] : []
  return [
    ifSchemaTakes([{ value: received }, ...('value' in reading ? [reading] : []), ...asNumber]),
    received,
  ]
}
