/** Between an attribute's value and its text. */
import { isContainer, isEmpty } from '../../data/equality.js'
import { misuse } from '../../data/path.js'
import type { Format, Parsed, ParseError } from '../../formats/format.js'
import { impliedFormat } from '../../formats/implied.js'
import { reportMissingData } from '../../formats/locale-data.js'
import type { Cell } from '../cells/cell.js'
import { UNCHECKED } from '../rules/failure.js'
import type { Store } from '../store.js'
import type { Emptied } from './value-type.js'

/** What an input holds. */
export interface Entered {
  readonly text?: string | undefined
  readonly inputType?: string | undefined
  /** Its value, where the element gives that: a checkbox's, or "this is half a date". */
  readonly parsed?: Parsed<unknown> | undefined
}

/** What that means for its attribute. */
export interface Reading extends Pick<Entered, 'text' | 'inputType'> {
  readonly value: unknown
  readonly removes?: boolean | undefined
  readonly unreadable?: ParseError | undefined
  readonly emptied?: Emptied | undefined
}

export const givenFormat = (store: Store, cell: Cell) => store.rules.formatAt(store.screen, cell)

const formatOf = (store: Store, cell: Cell, inputType?: string): Format<unknown> => {
  const shown = store.screen.glance(cell)
  const showsType = shown != null && !store.rules.compiled.hasSchemas
  if (!showsType) return store.types.at(cell).formatFor(inputType)
  return givenFormat(store, cell) ?? impliedFormat(shown, inputType)
}

/** The format of one row of a list, such as an option of a multiple select. */
export const rowFormatOf = (store: Store, cell: Cell): Format<unknown> => {
  const list = store.screen.base(cell)
  const row = store.types
    .at(cell)
    .below({ key: '*', index: -1, held: Array.isArray(list) ? list.slice(0, 1) : [] })
  return row.shape.plan.given('format') ?? impliedFormat(row.example)
}

export const writeText = (store: Store, cell: Cell, value: unknown, inputType?: string): string => {
  const given = givenFormat(store, cell)
  if (typeof value === 'string' && !given) return value
  try {
    // A list or an object has no text, unless a schema has made it of one.
    const shown =
      (!given && isContainer(value) ? store.tester.inputOf(cell, value) : undefined) ?? value
    return (given ?? impliedFormat(shown)).format(shown, { locale: store.rules.locale, inputType })
  } catch (error) {
    store.rules.report(error, store.screen.attributeOf(cell))
    return ''
  }
}

/** A format that throws gives an error like any other. */
export const parseText = (
  store: Store,
  cell: Cell,
  { text, inputType }: Entered,
  format = formatOf(store, cell, inputType),
): Parsed<unknown> => {
  try {
    const parsed = format.parse(text!, { locale: store.rules.locale, inputType })
    if (!('value' in parsed) || typeof parsed.value !== 'string') reportMissingData(store.rules)
    if ('error' in parsed && parsed.error !== undefined) return parsed
    if ('value' in parsed) return { value: parsed.value }
    throw misuse(cell.address, 'has a format that returned neither { value } nor { error }.')
  } catch (error) {
    store.rules.report(error, store.screen.attributeOf(cell))
    return { error: UNCHECKED.text, code: UNCHECKED.code }
  }
}

export const readText = (store: Store, cell: Cell, entered: Entered): Reading => {
  // The text of the model's own value is that value, with whatever the text leaves out.
  const value = store.model.read(cell)
  const isOwnText =
    !entered.parsed &&
    entered.text &&
    value !== undefined &&
    entered.text === writeText(store, cell, value, entered.inputType)
  if (isOwnText && !isOfOldVariant(store, cell, value))
    return { text: entered.text, inputType: entered.inputType, value }

  const parsed = entered.parsed ?? parseText(store, cell, entered)
  if (isEmptied(entered.text, parsed, !!entered.parsed)) {
    const emptied = store.types
      .at(cell)
      .emptied(!entered.text && value === null ? { value } : parsed)
    return { text: entered.text, inputType: entered.inputType, ...emptied, emptied }
  }
  return 'value' in parsed
    ? { text: entered.text, inputType: entered.inputType, value: parsed.value }
    : { text: entered.text, inputType: entered.inputType, value: undefined, unreadable: parsed }
}

/** Whether the variant on screen wants another type here: a `ref` of 7 has to become `'7'`. */
const isOfOldVariant = (store: Store, cell: Cell, value: unknown) =>
  store.types.shapeAt(cell).isInVariant &&
  typeof (store.types.at(cell).example ?? value) !== typeof value

/** Blank text, or a group of boxes with none ticked. Spaces in a string are text like any other. */
const isEmptied = (
  text: string | undefined,
  parsed: Parsed<unknown>,
  isPicked: boolean,
): boolean => {
  if (!('value' in parsed)) return !isPicked && isEmpty(text)
  const { value } = parsed
  if (Array.isArray(value)) return !value.length && isEmpty(text)
  return !isPicked && isEmpty(text) && (value == null || value === '')
}
