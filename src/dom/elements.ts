/** What each kind of form control holds, and how to make it show the store's value. */
import { isEqual } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import {
  givenFormat,
  parseText,
  rowFormatOf,
  settledText,
  type Cell,
  type Entered,
  type Store,
} from '../core/index.js'
import { notANumber } from '../formats/number-text.js'

export type Control = HTMLInputElement & Pick<HTMLSelectElement, 'options' | 'selectedIndex'>

/** An attribute, or one option of it. */
export interface Bound {
  readonly store: Store
  readonly cell: Cell
  readonly option?: { value: unknown } | undefined
}

/** A browser that has no picker for one of these types shows a text input, which takes any text. */
const NOTATIONS = /* @__PURE__ */ new Map([
  ['month', { pattern: /^(\d{4,}-(0[1-9]|1[0-2]))?$/, example: '2024-12' }],
  ['week', { pattern: /^(\d{4,}-W(0[1-9]|[1-4]\d|5[0-3]))?$/, example: '2024-W52' }],
])

/** The type that the page asked for, where the browser has fallen back to `text`. */
export const typeOf = (element: Control): string => {
  const { type } = element
  const asked = type === 'text' && element.getAttribute?.('type')
  return asked && NOTATIONS.has(asked) ? asked : type
}

export const isToggle = (element: Control): boolean =>
  element.type === 'checkbox' || element.type === 'radio'

export const isSelect = (element: Control): boolean => /^select/.test(element.type)

/** A radio button or a select, be it native or a kit's. */
export const isChoice = (element: unknown): boolean =>
  !!(element as Element).matches?.('select,[type=radio],[role^=radio],[role=combobox]')

export const isSlid = (element: Control): boolean =>
  element.type === 'range' || element.type === 'color'

/** Toggles, selects and files: one act is the whole edit. */
export const isPicked = (element: Control): boolean =>
  /^(checkbox|radio|select|file)/.test(element.type)

/** The browser holds text that it cannot read, such as half a date, and reports it as `''`. */
export const isBad = (element: Control): boolean => !element.value && !!element.validity?.badInput

const selected = (element: Control) => [...element.options].filter((option) => option.selected)

/** Differs whenever what the control holds differs. */
export const fingerprint = (element: Control): string | null => {
  if (element.type !== 'select-multiple') return element.value || (isBad(element) ? null : '')
  return JSON.stringify(selected(element).map((option) => option.value))
}

/** The value as its user sees it, with a choice that waits for a blur. */
export const shownValue = (bound: Bound): unknown => {
  const parsed = bound.store.typed.get(bound.cell)?.parsed
  return parsed && 'value' in parsed ? parsed.value : bound.store.screen.read(bound.cell)
}

/** The saved list, if the same rows are picked: the order of picking is no edit. */
const orSaved = (bound: Bound, picked: unknown[], canPick = (_row: unknown) => true) => {
  const saved = bound.store.saved.tree.read(bound.cell)
  if (!Array.isArray(saved)) return picked
  const covers = (list: unknown[], rows: unknown[]) =>
    rows.every((row) => list.some((other) => isEqual(row, other)))
  return covers(picked, saved.filter(canPick)) && covers(saved, picked) ? saved : picked
}

export const readControl = (element: Control, bound: Bound): Entered => {
  const inputType = typeOf(element)
  const pick = (value: unknown) => ({ parsed: { value } })

  if (bound.option) {
    const list = shownValue(bound)
    if (inputType === 'radio') return pick(bound.option.value)
    const others = Array.isArray(list)
      ? list.filter((one) => !isEqual(one, bound.option!.value))
      : []
    return pick(orSaved(bound, element.checked ? [...others, bound.option.value] : others))
  }
  if (inputType === 'checkbox') return pick(element.checked)
  if (inputType === 'radio')
    return { parsed: parseText(bound.store, bound.cell, { text: element.value, inputType }) }
  if (inputType === 'file') {
    const files = Array.from(element.files ?? [])
    return pick(element.multiple || Array.isArray(shownValue(bound)) ? files : (files[0] ?? null))
  }
  if (inputType === 'select-multiple') {
    const format = rowFormatOf(bound.store, bound.cell)
    const rows = selected(element).map((one) =>
      parseText(bound.store, bound.cell, { text: one.value, inputType }, format),
    )
    const values = rows.flatMap((row) => ('value' in row ? [row.value] : []))
    const offered = new Set(Array.from(element.options, (one) => one.value))
    const canPick = (row: unknown) =>
      offered.has(format.format(row, { locale: bound.store.rules.locale, inputType }))
    const value = orSaved(bound, values, canPick)
    return { parsed: rows.find((row) => 'error' in row) ?? { value } }
  }
  const text = element.value
  const { pattern, example } = NOTATIONS.get(inputType) ?? {}
  if (pattern && !pattern.test(text)) {
    const error = 'must be written like {example}.'
    return { text, inputType, parsed: { error, code: 'badInput', params: { example } } }
  }
  if (text || !isBad(element)) return { text, inputType }
  const parsed =
    inputType === 'number'
      ? notANumber()
      : { error: 'is incomplete or not valid.', code: 'badInput' }
  return { text: '', inputType, parsed }
}

export const isChecked = (bound: Bound, element?: Control): boolean => {
  const value = shownValue(bound)
  if (bound.option) {
    const isList = Array.isArray(value) && element?.type !== 'radio'
    return isList
      ? value.some((one) => isEqual(one, bound.option!.value))
      : isEqual(value, bound.option.value)
  }
  return element?.type === 'radio'
    ? element.value === settledText(bound.store, bound.cell, 'radio')
    : value === true
}

/** A checkbox without a value is unticked on screen, where its schema would refuse it or make it `true`. */
export const lacksItsFalse = ({ store: { screen, types }, cell, option }: Bound): boolean => {
  const { examples, blank } = types.shapeAt(cell)
  return (
    !option && !blank && examples.includes(false) && screen.has(cell) && screen.read(cell) == null
  )
}

/** The texts of the options that a select should have selected. */
export const selectedTexts = (bound: Bound, isMultiple = true): string[] => {
  if (!isMultiple) return [settledText(bound.store, bound.cell, 'select-one')]
  const format = rowFormatOf(bound.store, bound.cell)
  const context = { locale: bound.store.rules.locale, inputType: 'select-multiple' }
  return [shownValue(bound) ?? []].flat().map((row) => format.format(row, context))
}

/** What an option's element submits. */
export const optionText = (option: unknown): string => {
  if (isA(option, 'Date')) return option.toJSON()
  return typeof option === 'object' && option ? JSON.stringify(option) : String(option ?? '')
}

/** The same, unless the attribute's format would read that as another number, as 0.15 for 15%. */
export const submittedText = ({ store, cell }: Bound, option: unknown): string => {
  const text = optionText(option)
  if (typeof option !== 'number') return text
  const isList = Array.isArray(store.screen.glance(cell))
  const format = isList ? rowFormatOf(store, cell) : givenFormat(store, cell)
  const read = format && parseText(store, cell, { text, inputType: 'radio' }, format)
  const isMisread =
    read && 'value' in read && typeof read.value === 'number' && read.value !== option
  return isMisread
    ? format!.format(option, { locale: store.rules.locale, inputType: 'radio' })
    : text
}

export const showText = (element: Control, text: string): void => {
  // WebKit clears half a date only when the value changes, and that is '' already.
  if (isBad(element)) element.valueAsNumber = 0
  element.value = text
}

/** Makes a toggle, a select or a file input show the store's value. */
export const showPicked = (element: Control, bound: Bound): void => {
  if (isToggle(element)) element.checked = isChecked(bound, element)
  else if (element.type === 'file') showFiles(element, [shownValue(bound) ?? []].flat())
  else if (!element.multiple) element.value = selectedTexts(bound, false)[0]!
  else {
    const texts = new Set(selectedTexts(bound))
    for (const option of element.options) option.selected = texts.has(option.value)
  }
}

const showFiles = (element: Control, values: unknown[]): void => {
  const files = values.filter((value) => isA(value, 'File')) as File[]
  if (isEqual(files, Array.from(element.files ?? []))) return
  element.value = ''
  if (!files.length || typeof DataTransfer === 'undefined') return
  const transfer = new DataTransfer()
  for (const file of files) transfer.items.add(file)
  element.files = transfer.files
}

/** A native reset goes back to the defaults, so they become what the control holds. */
export const makeDefault = (element: Control): void => {
  if (isToggle(element)) element.defaultChecked = element.checked
  else if (isSelect(element)) {
    const chosen = selected(element)
    for (const option of element.options) option.defaultSelected = chosen.includes(option)
  } else if (element.type !== 'file') element.defaultValue = element.value
}
