import type { JsonSchema } from '../json-schema.js'
import { objectOf, ofType, orNull, type Reader } from './reader.js'

interface Valibot {
  type: string
  wrapped?: Valibot
  entries?: Record<string, Valibot>
  /** A union's schemas, or the values of a picklist. */
  options?: Valibot[]
  literal?: unknown
  default?: unknown
  item?: Valibot
  items?: Valibot[]
  value?: Valibot
  rest?: Valibot
}

export const valibot: Reader<Valibot> = {
  describe,
  isOptional: ({ type }) => /^(exact_)?optional|^nullish/.test(type),
}

function describe(schema: Valibot): JsonSchema {
  const { type, wrapped, entries, options, item, items, value, rest } = schema
  if (wrapped) {
    // `nonNullable` and its like take away what they wrap, which only running them can tell.
    if (type.startsWith('non')) return {}
    const inner = { ...describe(wrapped), default: schema.default }
    return type.startsWith('null') ? orNull(inner) : inner
  }
  if (entries) {
    const object = objectOf(entries, valibot)
    if (type === 'strict_object') object.additionalProperties = false
    return rest ? { ...object, additionalProperties: describe(rest) } : object
  }
  if (type === 'literal') return { const: schema.literal }
  if (type === 'picklist' || type === 'enum') return { enum: options! }
  if (type === 'record') return { type: 'object', additionalProperties: describe(value!) }
  if (options) return { anyOf: options.map(describe) }
  if (items) return { type: 'array', prefixItems: items.map(describe) }
  return item ? { type: 'array', items: describe(item) } : ofType(type)
}
