/** Gets a JSON Schema of a user's schema. Each library has a reader of its own. */
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { alternativesOf, type JsonSchema } from '../json-schema.js'
import { arktype } from './arktype.js'
import type { Reader } from './reader.js'
import { standard } from './standard.js'
import { valibot } from './valibot.js'
import { yup } from './yup.js'
import { zod } from './zod.js'

const READERS: Record<string, Reader<never>> = { zod, arktype, valibot, yup }

const readerOf = (schema: StandardSchemaV1) =>
  (READERS[schema['~standard'].vendor] ?? standard) as Reader<StandardSchemaV1>

const described = new WeakMap<object, JsonSchema[]>()

function describe(schema: StandardSchemaV1): JsonSchema[] {
  try {
    return alternativesOf([readerOf(schema).describe(schema)])
  } catch {
    // The library offers no description, or none for this schema.
    return []
  }
}

/** Empty if the schema tells nothing of its types. */
export function jsonSchemasOf(schema: StandardSchemaV1): JsonSchema[] {
  if (!described.has(schema)) described.set(schema, describe(schema))
  return described.get(schema)!
}

export const takesUndefined = (schema: StandardSchemaV1): boolean =>
  !!readerOf(schema).isOptional(schema)
