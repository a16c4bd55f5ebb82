/** Chooses the attributes to list. It stops at a limit, so a large form costs little more. */
import type { Reader } from '../core/index.js'
import { isContainer } from '../data/equality.js'
import { escapeKey, join, MAX_DEPTH } from '../data/path.js'
import { keyAt } from '../data/rows.js'
import type { Secrets } from './secrets.js'

/** The filter looks at names alone. One that looked at values would give secrets away. */
export const matchesFilter = (attribute: string, filter: string): boolean =>
  attribute.toLowerCase().includes(filter)

/** Up to `limit` addresses: first those with something to tell, then the rest in their order. */
export function findAttributes(
  reader: Reader,
  secrets: Secrets,
  filter: string,
  limit: number,
): string[] {
  const { screen, drafts, typed, errors, conflicts, saved } = reader
  const found = new Set<string>()

  function* notable() {
    yield* drafts.all.keys()
    yield* typed.keys()
    yield* conflicts.keys()
    yield* errors.addresses()
    yield* saved.modified.keys()
  }

  const ancestors = new Set<unknown>()
  function walk(value: unknown, address: string, attribute: string): void {
    const isOpen = isContainer(value) && !ancestors.has(value) && ancestors.size < MAX_DEPTH
    const names = isOpen && !Array.isArray(value) ? Object.keys(value) : undefined
    const size = isOpen && !secrets.covers(address) ? (names ?? (value as unknown[])).length : 0
    if (!size) return void (address && matchesFilter(attribute, filter) && found.add(address))

    ancestors.add(value)
    for (let index = 0; index < size && found.size < limit; index++) {
      const key = names ? escapeKey(names[index]!) : keyAt(value as unknown[], index)
      const below = join(address, key)
      const child = (value as Record<string, unknown>)[names ? names[index]! : index]
      // The screen knows of drafts and new rows, and the root's own values may be out of date.
      const isCurrent = address && !Array.isArray(child) && !drafts.get(below)
      walk(
        isCurrent ? child : screen.shape(below),
        below,
        join(attribute, names ? key : `${index}`),
      )
    }
    ancestors.delete(value)
  }

  for (const each of notable()) {
    if (found.size >= limit) break
    const address = secrets.cut(each)
    if (!filter || matchesFilter(screen.attributeOf(address), filter)) found.add(address)
  }
  walk(screen.shape(''), '', '')
  return [...found]
}
