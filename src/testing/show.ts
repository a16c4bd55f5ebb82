import { isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'

/** A value, much as it would be written in code. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return value.name || 'a function'
  if (isA(value, 'Date')) return `Date(${value.toJSON()})`
  if (!Array.isArray(value) && !isPlain(value)) return String(value)
  if (depth > 4) return '…'
  if (Array.isArray(value)) return `[${value.map((row) => show(row, depth + 1)).join(', ')}]`
  const cells = Object.entries(value).map(([key, cell]) => `${key}: ${show(cell, depth + 1)}`)
  return cells.length ? `{ ${cells.join(', ')} }` : '{}'
}
