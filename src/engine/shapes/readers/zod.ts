/** Reads Zod 3, Zod 4 and `zod/mini`, whose definitions differ mostly in their names. */
import { orNull, type Describe, type JsonSchema, type Part } from '../json-schema.js'

interface Zod {
  _zod?: { def: Definition; values?: Set<unknown> }
  _def?: Definition
}

interface Definition {
  /** In Zod 3 this is a list's row, and `typeName` is the type. */
  type: string & Part
  typeName?: string
  innerType?: Part
  in?: Part & Zod
  out?: Part
  schema?: Part
  getter?(): Part
  shape?: Record<string, Part> | (() => Record<string, Part>)
  catchall?: Part & Zod
  unknownKeys?: string
  valueType?: Part
  element?: Part
  items?: Part[]
  options?: Part[]
  left?: Part
  right?: Part
  value?: unknown
  values?: object
  defaultValue?: unknown
  checks?: Zod[]
  format?: string
  error?: unknown
  errorMap?: unknown
}

const JSON_TYPES: Record<string, string> = {
  record: 'object',
  tuple: 'array',
  template_literal: 'string',
}

const definitionOf = (schema?: Zod) => schema?._zod?.def ?? schema?._def

const typeOf = (schema?: Zod): string | undefined => {
  const { typeName, type } = definitionOf(schema) ?? {}
  return typeName?.slice(3).toLowerCase() ?? type
}

export const zod = (schema: Zod, describe: Describe): JsonSchema => {
  const def = definitionOf(schema)!
  const type = typeOf(schema)!
  // What a pipe takes is what its first step takes, unless that only prepares the input.
  const first = typeOf(def.in) === 'transform' ? def.out : def.in
  const wrapped =
    def.innerType ?? first ?? def.schema ?? def.getter?.() ?? (type === 'branded' && def.type)
  if (wrapped) {
    const inner = describe(wrapped)
    return {
      ...(type === 'nullable' ? orNull(inner) : inner),
      isOptional:
        /^optional|fault|catch/.test(type) || (type !== 'nonoptional' && inner.isOptional),
      default: def.defaultValue ?? inner.default,
    }
  }

  // Zod 3 gives every object a `catchall` of `never`.
  const isClosed = typeOf(def.catchall) === 'never'
  const isStrict = isClosed && (def.unknownKeys ?? 'strict') === 'strict'
  const values =
    /^(native)?enum|^literal/.test(type) &&
    (schema._zod?.values ?? Object.values(def.values ?? [def.value]))
  return {
    type: JSON_TYPES[type] ?? type,
    enum: values ? [...values] : undefined,
    properties: typeof def.shape === 'function' ? def.shape() : def.shape,
    additionalProperties: !isStrict && (isClosed ? undefined : (def.catchall ?? def.valueType)),
    items: type === 'array' ? (def.element ?? def.type) : undefined,
    prefixItems: def.items,
    anyOf: def.left ? [def.left, def.right!] : def.options,
    format: [def.format, def.checks?.map((check) => definitionOf(check) ?? check)],
    hasMessage: !!(def.error ?? def.errorMap),
  }
}
