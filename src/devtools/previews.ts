/** Values as short texts, written as JavaScript would, so that 4 and "4" look different. */
import { isContainer, isPlain } from '../data/equality.js'
import { isA, isMapOrSet } from '../data/kinds.js'
import type { Secrets } from './secrets.js'

export const HIDDEN = '••••••'

const MAX_LENGTH = 120
const MAX_PARTS = 5

export interface Preview {
  readonly text: string
  /** What may be said of it if a secret could lie within. */
  readonly outline: string
}

export const shorten = (text: string, length = MAX_LENGTH): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text

export const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`

export function previewOf(value: unknown): Preview {
  if (Array.isArray(value)) {
    const outline = value.length ? `[${count(value.length, 'row')}]` : '[]'
    const isBrief = value.length <= MAX_PARTS && !value.some(isContainer)
    return { text: isBrief ? shorten(`[${value.map(write).join(', ')}]`) : outline, outline }
  }
  if (isPlain(value)) {
    const keys = Object.keys(value)
    const parts = keys.slice(0, MAX_PARTS).map((key) => `${shorten(key)}: ${write(value[key])}`)
    if (keys.length > MAX_PARTS) parts.push('…')
    return { text: parts.length ? shorten(`{ ${parts.join(', ')} }`) : '{}', outline: '{…}' }
  }
  const text = write(value)
  return { text, outline: Object(value) === value ? HIDDEN : text }
}

/** An input's text may spell out a whole object, with its secrets. */
export const previewOfText = (text: string): Preview => ({ text: write(text), outline: HIDDEN })

/** The one way from a preview to the screen. */
export const reveal = (secrets: Secrets, path: string, { text, outline }: Preview): string =>
  secrets.covers(path) ? HIDDEN : secrets.overlaps(path) ? outline : text

function write(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value))
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return 'function'
  if (typeof value !== 'object' || !value) return String(value)
  if (isContainer(value)) return Array.isArray(value) ? '[…]' : '{…}'
  if (isA(value, 'Date')) return `Date(${value.toJSON()?.replace('T00:00:00.000Z', '') ?? NaN})`
  if (isA(value, 'File')) return `File(${write(value.name)})`
  try {
    const text = isMapOrSet(value) ? String(value.size) : String(value)
    const name = value.constructor.name
    return text.startsWith('[object ') ? name : `${name}(${shorten(text)})`
  } catch {
    return 'object'
  }
}
