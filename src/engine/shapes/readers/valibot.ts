import { orNull, type JsonSchema, type Part } from '../json-schema.js'

interface Valibot {
  type: string
  wrapped?: Valibot
  default?: unknown
  literal?: unknown
  message?: unknown
  /** A union's schemas, or the values of a picklist. */
  options?: Part[]
  entries?: Record<string, Part>
  /** What an object or a record holds under other keys. */
  rest?: Part
  value?: Part
  item?: Part
  items?: Part[]
}

export const valibot = (schema: Valibot): JsonSchema => ({
  ...typesOf(schema),
  isOptional: /^(exact_)?optional|^nullish/.test(schema.type),
})

const typesOf = (schema: Valibot, hasNoNull?: boolean): JsonSchema => {
  const { type, wrapped, options, entries, item, items } = schema
  if (wrapped) {
    // `nonNullable` and its like take away the `null` that they wrap.
    const inner = {
      ...typesOf(wrapped, hasNoNull || type.startsWith('non_null')),
      default: schema.default,
    }
    return type.startsWith('null') && !hasNoNull ? orNull(inner) : inner
  }
  if (entries || type === 'record') {
    const others = type !== 'strict_object' && (schema.rest ?? schema.value)
    return { type: 'object', properties: entries, additionalProperties: others }
  }
  if (type === 'literal') return { const: schema.literal }
  if (type === 'picklist' || type === 'enum') return { enum: options }
  return {
    type: item || items ? 'array' : type,
    anyOf: options,
    items: item,
    prefixItems: items,
    hasMessage: !!schema.message,
  }
}
