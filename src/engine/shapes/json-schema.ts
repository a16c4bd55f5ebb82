/** The part of JSON Schema that tells of types. Every library's schemas are described in it. */
import type { StandardSchemaV1 } from '@standard-schema/spec'

/** A schema inside another stays as its library made it until it is asked about, so it may be recursive. */
export type Part = JsonSchema | StandardSchemaV1

export interface JsonSchema {
  type?: string | string[] | undefined
  const?: unknown
  enum?: unknown[] | undefined
  /** The value, or a function that gives it. */
  default?: unknown
  properties?: Record<string, Part> | undefined
  additionalProperties?: Part | boolean | undefined
  required?: string[] | undefined
  items?: Part | boolean | undefined
  prefixItems?: Part[] | undefined
  anyOf?: Part[] | undefined
  oneOf?: Part[]
  allOf?: Part[]
  $ref?: unknown
  minLength?: number
  /** With Zod, all of its checks. */
  format?: unknown

  // The rest are our own additions.
  /** It takes `undefined`. JSON Schema says so only of an object's keys. */
  isOptional?: boolean | undefined
  /** Its author has written the message for a value that is missing or of another type. */
  hasMessage?: boolean
  /** The user's schema that it describes. */
  origin?: StandardSchemaV1
}

export type Describe = (part: Part) => JsonSchema

export const orNull = (schema: JsonSchema): JsonSchema => ({ anyOf: [schema, { type: 'null' }] })

/** The fixed values of a literal or an enum. */
export const valuesOf = (schema: JsonSchema = {}): unknown[] =>
  schema.enum ?? ('const' in schema ? [schema.const] : [])

const EXAMPLES: Record<string, unknown> = {
  null: null,
  string: 'a',
  number: 0,
  integer: 0,
  bigint: 0n,
  boolean: false,
  date: /* @__PURE__ */ new Date(0),
  array: [],
  object: {},
}

/** A value of each type that a schema takes. Any other type, such as a custom one, tells nothing. */
export const examplesOf = (schema: JsonSchema): unknown[] =>
  valuesOf(schema).length
    ? valuesOf(schema)
    : [schema.type ?? []].flat().flatMap((type) => (type in EXAMPLES ? [EXAMPLES[type]] : []))

export const limitsOf = (schema: JsonSchema): unknown[] =>
  Object.entries(schema).filter(([key]) =>
    /^(min|max|exclusive|multiple|pattern|format|enum|const)/.test(key),
  )
