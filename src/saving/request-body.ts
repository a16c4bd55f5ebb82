/** Turns what `saveTo` sends into the body of a request. */
import { isA } from '../data/kinds.js'
import { misuse } from '../data/path.js'

export const toBody = (content: unknown): string | FormData =>
  isA(content, 'FormData') ? content : JSON.stringify(content, keepValue)

/** JSON would drop an emptied field, and write a Set or a file as `{}`. The form would say "saved". */
function keepValue(key: string, value: unknown): unknown {
  if (isA(value, 'File') || isA(value, 'Blob')) {
    throw misuse(key, 'is a file, which JSON cannot hold. Return a FormData from `body`.')
  }
  if (isA(value, 'Set')) return [...value]
  if (isA(value, 'Map')) return Object.fromEntries(value)
  return typeof value === 'bigint' ? String(value) : (value ?? null)
}
