/** Reads what a form sent under one name. A form does not say what kind of input it came from. */
import { isContainer } from '../data/equality.js'
import { parseText, type Store } from '../core/index.js'
import type { Format, ParseError } from '../formats/format.js'
import { isFile, withLf, type FormValue } from './fields.js'
import type { Limits } from './limits.js'
import { rowPlaces, type Place } from './place.js'
import { isJsonOf, isNewId, readValue, WRONG_TYPE, type Read } from './read-value.js'

/** A value, or `data` that has yet to be checked as a `changes` object would be. */
export type Reading = Read | { data: unknown }

/** The input that could have sent a text in HTML's own notation. */
const INPUT_TYPES: [string, RegExp][] = [
  ['number', /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i],
  ['date', /^\d{4,6}-\d\d-\d\d$/],
  ['datetime-local', /^\d{4,6}-\d\d-\d\dT[\d:.]+$/],
  ['hidden', /^\d{4,6}-\d\d-\d\dT[\d:.]+Z$/],
  ['month', /^\d{4,6}-\d\d$/],
  ['week', /^\d{4,6}-W\d\d$/],
  ['time', /^\d\d:\d\d(:[\d.]+)?$/],
]

export function readField(
  store: Store,
  limits: Limits,
  values: FormValue[],
  place: Place,
): Reading {
  const { type } = place
  const sample = type.example
  const last = values.at(-1)!
  if (values.length === 1 && last && type.shape.words.includes(last as string))
    return { value: last }
  const isList =
    Array.isArray(sample) || (sample === undefined && values.every(isFile) && values[1])
  const isOneText =
    type.shape.plan.given('format') && values.length === 1 && !place.checkboxes.endsHere
  if (isList && !isOneText) return readRows(store, limits, values, place)
  if (isFile(last)) return readValue(store.rules, last, place)
  // Without multipart encoding, a file input sends a name, or nothing.
  if (isFile(sample)) return last ? WRONG_TYPE : { value: place.current }

  if (place.checkboxes.endsHere && typeof (sample ?? true) === 'boolean') {
    return { value: !['false', 'off', '0', ''].includes(last) }
  }
  if (isJsonOf(place.current, last)) return { value: place.current }
  if (isContainer(sample) && !type.shape.plan.given('format'))
    return readOption(limits, last, place)
  const reading = readFieldText(store, last, place, type.formatFor())
  // One text may stand for a long list.
  const tooMany = 'value' in reading && limits.measure(reading.value, place.cell.depth)
  if (tooMany) return tooMany
  // Rows and keys need their own permission, however they were written.
  const isData = 'value' in reading && isContainer(reading.value) && !place.permit.covers
  return isData ? { data: reading.value } : reading
}

/** Checkboxes and multiple selects repeat their name. A blank one only says that the list is there. */
function readRows(store: Store, limits: Limits, values: FormValue[], place: Place): Reading {
  const placeOfRow = rowPlaces(place)
  const data: unknown[] = []
  for (const value of values) {
    if (value === '') continue
    const row = readField(store, limits, [value], placeOfRow(data.length).with({ isOption: true }))
    if ('error' in row) return row
    data.push('data' in row ? row.data : row.value)
  }
  return { data }
}

/** An option that is an object sends its JSON, and one that is null sends nothing. */
function readOption(limits: Limits, text: string, place: Place): Reading {
  try {
    const data: unknown = text ? JSON.parse(text) : null
    return limits.measure(data, place.cell.depth) ?? { data }
  } catch {
    return WRONG_TYPE
  }
}

function readFieldText(store: Store, text: string, place: Place, format: Format<unknown>): Read {
  const { rules } = store
  const { cell, current } = place
  const parse = (inputType?: string) => parseText(store, cell, { text, inputType }, format)
  const guess = INPUT_TYPES.find(([, notation]) => notation.test(text))?.[0]
  const shows = (inputType?: string) =>
    rules.guard(
      () => withLf(format.format(current, { locale: rules.locale, inputType })),
      cell.address,
    )
  // An untouched input sends the record's own text, which may leave out a Date's time.
  if (current == null ? !text : (text && text === shows()) || (guess && text === shows(guess))) {
    if (current !== undefined) return { value: current }
  }
  if (!text && current == null && (place.samples.includes(null) || isNewId(place)))
    return { value: null }
  // As on the page, a field of a new object that nobody has touched has its schema's blank.
  const untouched = !text && place.inNew === 'object' && place.shape.hasSchema && place.shape.blank
  if (untouched) return { value: untouched.value }

  if (!text.trim()) {
    const parsed = parse()
    if ('value' in parsed && parsed.value !== '' && parsed.value !== null) return parsed
    const emptied = place.type.emptied(parsed)
    return { ...(emptied.unreadable ?? { value: emptied.value }), emptied }
  }

  const html = guess && parse(guess)
  if (html && 'value' in html && (guess !== 'number' || place.isOption)) return html
  const typed = parse()
  if (!html || !('value' in html)) return typed
  if (!('value' in typed)) return html
  const isAmbiguous = typeof html.value === 'number' && html.value !== typed.value
  return isAmbiguous ? ambiguous(rules.locale) : typed
}

/** In German, `1.234` is 1234 from a text input and 1.234 from a number input. */
function ambiguous(locale: string): ParseError {
  const example = (1234.5).toLocaleString(locale, { useGrouping: false })
  const error = 'is ambiguous: write it like 1234 or {example}.'
  return { error, code: 'ambiguousNumber', params: { example } }
}
