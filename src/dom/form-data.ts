/** Makes a form post what it shows, where the browser alone would leave out or blur a value. */
import { isEqual } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { readText, writeText } from '../core/index.js'
import { addTo } from '../data/collections.js'
import { DISABLED } from '../data/path.js'
import {
  isToggle,
  optionText,
  selectedTexts,
  shownValue,
  typeOf,
  type Control,
} from './elements.js'
import type { Input } from './input.js'

/** A field hides the member of its form that has its name, and React needs these. */
const RESERVED = /^(reset|nodeName|nodeType|parentNode|ownerDocument)$/

/** The name of an attribute's elements. In a path `~3` stands for no text, so a server reads past it. */
export const nameOf = (attribute: string): string =>
  RESERVED.test(attribute) ? `${attribute}~3` : attribute

export const completeFormData = (data: FormData, inputs: Input[]): void => {
  const groups = new Map<string, Input[]>()
  for (const input of inputs) {
    const { name } = input.element
    if (name) addTo(groups, name, input)
  }
  for (const [name, group] of groups) {
    const sent = data.getAll(name)
    const rows = rowTexts(group)
    // What no bound input accounts for stays, such as a hidden input's blank.
    const values = rows
      ? [...sent.filter((value) => !rows.includes(value as string)), ...rows]
      : group.reduce(withValueOf, sent)
    const attribute = name.replace('~3', '')
    const key = RESERVED.test(attribute) ? attribute : name
    if (key === name && isEqual(values, sent)) continue
    data.delete(name)
    for (const value of values) data.append(key, value)
    if (group.every((one) => one.element.matches(':disabled'))) data.append(DISABLED, key)
  }
}

/** A list goes whole and in its own order, with the rows whose option is disabled or missing. */
const rowTexts = (group: Input[]): string[] | undefined => {
  const { binding, element } = group[0]!
  if (element.type === 'select-multiple') return selectedTexts(binding)
  const list = shownValue(binding)
  if (element.type !== 'checkbox' || !binding.option || !Array.isArray(list)) return undefined
  const boxOf = (row: unknown) => group.find((box) => isEqual(box.binding.option?.value, row))
  return list.map((row) => boxOf(row)?.element.value ?? optionText(row))
}

const withValueOf = (sent: FormDataEntryValue[], input: Input): FormDataEntryValue[] => {
  const left = input.element.matches(':disabled') ? valuesOf(input.element) : []
  const values = [...sent, ...left.filter((value) => !sent.includes(value))]
  if (isToggle(input.element) || input.element.type === 'file') return values
  const text = instantOf(input) ?? input.postedText
  return values.map((value) => (value === input.element.value ? text : value))
}

const valuesOf = (element: Control): FormDataEntryValue[] => {
  if (element.type === 'file') return [...element.files!]
  const isChosen = isToggle(element) ? element.checked : element.selectedIndex !== -1
  return isChosen ? [element.value] : []
}

/** The ISO form of a Date whose text is in local time, which a server would read in its own zone. */
const instantOf = ({ binding: { store, cell }, element }: Input): string | undefined => {
  const dateIn = (text: string, inputType: string) => {
    const { value } = readText(store, cell, { text, inputType })
    return isA(value, 'Date') ? (value as Date) : undefined
  }
  const date = dateIn(element.value, typeOf(element))
  if (!date || !writesLocalTime(date, (probe) => writeText(store, cell, probe, typeOf(element))))
    return undefined
  const instant = date.toJSON()
  // The server has the same format, which may be one that cannot read an instant.
  return isEqual(dateIn(instant, 'hidden'), date) ? instant : undefined
}

/** A guess, as only a format knows its zone: one that is in local time asks a Date for its local year. */
const writesLocalTime = (date: Date, write: (probe: Date) => string): boolean => {
  let isLocal = false
  const probe = new Date(date)
  probe.getFullYear = () => ((isLocal = true), date.getFullYear())
  write(probe)
  return isLocal
}
