/** Puts failures into words. It happens on reading, so errors follow the latest config. */
import { remembered } from '../../data/collections.js'
import { isA } from '../../data/kinds.js'
import { unescapeKey } from '../../data/path.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'
import type { Reason } from './failure.js'
import type { Issue, Verbatim } from './test-types.js'

/**
 * Marks a message to be shown exactly as written, such as a translation key.
 *
 * @example lives => lives % 2 === 1 || verbatim('errors.odd')
 */
export const verbatim = (text: string): Verbatim => ({ verbatim: text })

/** `URL` and `iPhone` keep their case. */
const recase = (name: string, how: 'toUpperCase' | 'toLowerCase') =>
  name.replace(/^.(?![\p{Lu}\d])/u, (first) => first[how]())

const humanize = (key: string): string => {
  const words = key
    .replace(/\p{Ll}(?=\p{Lu})|\p{Lu}(?=\p{Lu}\p{Ll}{2})|\p{L}(?=\d)/gu, '$& ')
    .split(/[\s_-]+/)
    .filter(Boolean)
  return recase(words.map((word) => recase(word, 'toLowerCase')).join(' '), 'toUpperCase')
}

export const nameOf = (store: Store, cell: Cell): string => {
  const given = store.rules.planAt(store.screen, cell).given('name')
  if (given || cell.isRoot) return given ?? 'Form'
  return store.screen.isRow(cell) ? nameOf(store, cell.parent) : humanize(unescapeKey(cell.key))
}

/** Making one costs as much as the rest of an edit. */
const numberFormats = new Map<string, Intl.NumberFormat>()

const show = (value: unknown, locale: string): string => {
  if (typeof value === 'number') {
    const options = { useGrouping: false, maximumSignificantDigits: 17 }
    return remembered(numberFormats, locale, () => new Intl.NumberFormat(locale, options)).format(
      value,
    )
  }
  if (isA(value, 'Date')) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? ''
  return Array.isArray(value) ? value.map((one) => show(one, locale)).join(', ') : String(value)
}

/** Fills placeholders in one pass, so that a name or a value is never read as a placeholder. */
export const fill = (text: string, params: Issue['params'], locale = 'en', name?: string): string =>
  text.replace(/\{(\w+)\}/g, (placeholder, key: string, offset: number) => {
    if (key === 'ATTRIBUTE_NAME' && name)
      return recase(name, offset ? 'toLowerCase' : 'toUpperCase')
    return Object.hasOwn(params, key) ? show(params[key], locale) : placeholder
  })

export const toIssue = (store: Store, cell: Cell, reason: Reason): Issue => {
  const { code, params = {} } = reason
  const attribute = store.screen.attributeOf(cell)
  const name = () => nameOf(store, cell)
  const word = (text: string | Verbatim) => {
    if (typeof text !== 'string') return text.verbatim
    const hasName = text.includes('{ATTRIBUTE_NAME}')
    const needsName = !hasName && /^\p{Ll}/u.test(text)
    const whole = needsName ? `{ATTRIBUTE_NAME} ${text}` : text
    return fill(whole, params, store.rules.locale, hasName || needsName ? name() : undefined)
  }

  const issue = { attribute, code, params, message: code }
  const { messages = {} } = store.rules.config
  const custom = reason.message ?? (Object.hasOwn(messages, code) ? messages[code] : undefined)
  store.rules.guard(() => {
    if (typeof custom !== 'function') issue.message = word(custom || reason.text)
    else {
      issue.message = word(reason.text)
      const text = custom({ ...issue, name: name() })
      if (text) issue.message = word(text)
    }
  }, attribute)
  return issue
}
