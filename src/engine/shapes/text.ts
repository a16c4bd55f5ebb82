/** Between an attribute's value and its text. */
import { isContainer, isEmpty } from '../../data/equality.js'
import type { TreeReader } from '../cells/lazy-tree.js'
import { join, misuse } from '../../data/path.js'
import type { View } from '../cells/view.js'
import type { Format, Parsed, ParseError } from '../../formats/format.js'
import { impliedFormat } from '../../formats/implied.js'
import { reportMissingData } from '../../formats/locale-data.js'
import { UNCHECKED } from '../rules/failure.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Emptied } from './value-type.js'
import type { AttributeTypes } from './types.js'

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

export type Texts = ReturnType<typeof createTexts>

export function createTexts(
  rules: Rulebook,
  types: AttributeTypes,
  model: TreeReader,
  screen: View,
) {
  const givenFormat = (address: string) => rules.formatAt(screen, address)

  function formatOf(address: string, inputType?: string): Format<unknown> {
    const shown = screen.base(address, 'shape')
    const showsType = shown != null && !rules.compiled.hasSchemas
    if (!showsType) return types.at(address).formatFor(inputType)
    return givenFormat(address) ?? impliedFormat(shown, inputType)
  }

  /** The format of one row of a list, such as an option of a multiple select. */
  function rowFormatOf(address: string): Format<unknown> {
    const list = screen.shape(address)
    const held = Array.isArray(list) ? list.slice(0, 1) : []
    const row = types.at(address).below({ key: '*', index: -1, held })
    return givenFormat(join(address, '*')) ?? impliedFormat(row.example)
  }

  function format(address: string, value: unknown, inputType?: string): string {
    const given = givenFormat(address)
    if (typeof value === 'string' && !given) return value
    try {
      // A list or an object has no text, unless a schema has made it of one.
      const shown = !given && isContainer(value) ? types.asEntered(address, value) : value
      return (given ?? impliedFormat(shown)).format(shown, { locale: rules.locale, inputType })
    } catch (error) {
      rules.report(error, screen.attributeOf(address))
      return ''
    }
  }

  function parse(
    address: string,
    text: string,
    inputType?: string,
    using = formatOf(address, inputType),
  ): Parsed<unknown> {
    try {
      const parsed = using.parse(text, { locale: rules.locale, inputType })
      if (!('value' in parsed) || typeof parsed.value !== 'string') reportMissingData(rules)
      if ('error' in parsed && parsed.error !== undefined) return parsed
      if ('value' in parsed) return { value: parsed.value }
      throw misuse(address, 'has a format that returned neither { value } nor { error }.')
    } catch (error) {
      rules.report(error, screen.attributeOf(address))
      return { error: UNCHECKED.text, code: UNCHECKED.code }
    }
  }

  function isOfOldVariant(address: string, value: unknown): boolean {
    const type = rules.compiled.hasSchemas && types.at(address)
    return !!type && type.isInVariant && typeof (type.example ?? value) !== typeof value
  }

  function read(address: string, { text, inputType, parsed: given }: Entered): Reading {
    // The text of the model's own value is that value, with whatever the text leaves out.
    const value = model.read(address)
    if (!given && text && value !== undefined && text === format(address, value, inputType)) {
      if (!isOfOldVariant(address, value)) return { text, inputType, value }
    }
    const parsed = given ?? parse(address, text!, inputType)
    if (isEmptied(text, parsed, !!given)) {
      const isSame = !text && value === null
      const emptied = types.at(address).emptied(isSame ? { value } : parsed)
      return { text, inputType, ...emptied, emptied }
    }
    return 'value' in parsed
      ? { text, inputType, value: parsed.value }
      : { text, inputType, value: undefined, unreadable: parsed }
  }

  return { givenFormat, rowFormatOf, format, parse, read }
}

/** Blank text, or a group of boxes with none ticked. Spaces in a string are text like any other. */
function isEmptied(text: string | undefined, parsed: Parsed<unknown>, isPicked: boolean): boolean {
  if (!('value' in parsed)) return !isPicked && isEmpty(text)
  const { value } = parsed
  if (Array.isArray(value)) return !value.length && isEmpty(text)
  return !isPicked && isEmpty(text) && (value == null || value === '')
}
