import type { JsonSchema } from '../json-schema.js'

/** Reads the schemas of one library. */
export interface Reader<Schema> {
  /** The input that a schema takes. It may throw if it cannot tell. */
  describe(schema: Schema): JsonSchema
  /** Whether it takes `undefined`, which a JSON Schema says only of an object's keys. */
  isOptional(schema: Schema): unknown
}

/** Any other type, such as a lazy or a custom one, may take anything. */
export const ofType = (type: string): JsonSchema =>
  /^(string|number|bigint|boolean|date|null|array)$/.test(type) ? { type } : {}

export const orNull = (schema: JsonSchema): JsonSchema => ({ anyOf: [schema, { type: 'null' }] })

export function objectOf<Schema>(
  parts: Record<string, Schema>,
  reader: Reader<Schema>,
): JsonSchema {
  const keys = Object.keys(parts)
  return {
    type: 'object',
    properties: Object.fromEntries(keys.map((key) => [key, reader.describe(parts[key]!)])),
    required: keys.filter((key) => !reader.isOptional(parts[key]!)),
  }
}
