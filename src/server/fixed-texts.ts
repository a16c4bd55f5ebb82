/** The texts that stand in the definition of a schema or a test, and so owe nothing to the value that it is given. */
import { remembered } from '../data/collections.js'

const known = /* @__PURE__ */ new WeakMap<object, { texts: Set<string>; sources: string[] }>()

/** A schema's definition may lead to much of its library. */
const MAX_PARTS = 20_000

export function isFixedIn(definition: unknown, text: string): boolean {
  if (Object(definition) !== definition) return false
  const { texts, sources } = remembered(known, definition!, () => collect(definition!))
  return (
    texts.has(text) ||
    sources.some((source) => [...`'"\``].some((quote) => source.includes(quote + text + quote)))
  )
}

function collect(definition: object) {
  const texts = new Set<string>()
  const sources = new Set<string>()
  const parts = new Set<object>([definition])
  for (const part of parts) {
    if (parts.size > MAX_PARTS) break
    if (typeof part === 'function') sources.add(String(part))
    // Only what is there to read: a getter may do anything.
    const { _zod, shape } = part as { _zod?: unknown; shape?: unknown }
    const own = Object.entries(Object.getOwnPropertyDescriptors(part)).map(
      ([key, { value }]) => [key, value] as const,
    )
    for (const [key, value] of [...own, ['_zod', _zod], ['shape', shape]] as [string, unknown][]) {
      if (key === 'message' && typeof value === 'string') texts.add(value)
      if (key === 'error' && typeof value === 'function' && !value.length)
        texts.add(textFrom(value as () => unknown))
      if (Object(value) === value && key !== 'prototype') parts.add(value as object)
    }
  }
  return { texts, sources: [...sources] }
}

/** Zod 4 keeps a fixed message as a function without parameters. */
function textFrom(message: () => unknown): string {
  try {
    return String(message())
  } catch {
    return ''
  }
}
