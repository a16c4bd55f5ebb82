/** Describes the input that a user's schema takes. Each library has a reader of its own. */
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { remembered } from '../../../data/collections.js'
import { unescapeKey } from '../../../data/path.js'
import { childOf } from '../../../data/tree.js'
import type { Describe, JsonSchema } from '../json-schema.js'
import { arktype } from './arktype.js'
import { askForJsonSchema } from './standard.js'
import { valibot } from './valibot.js'
import { zod } from './zod.js'
import { yup } from './yup.js'

const READERS: Record<string, (schema: never, describe: Describe) => JsonSchema> = {
  zod,
  arktype,
  valibot,
  yup,
}

const described = new WeakMap<object, JsonSchema>()

const vendorOf = (part: unknown) => (part as Partial<StandardSchemaV1>)?.['~standard']?.vendor

/** A part that is JSON Schema already is returned as it is. */
export const describe = (part: unknown): JsonSchema => {
  const vendor = vendorOf(part)
  if (vendor === undefined) return part as JsonSchema
  return remembered(described, part!, () => ({
    ...(READERS[vendor]?.(part as never, describe) ?? askForJsonSchema(part as never)),
    origin: part as StandardSchemaV1,
  }))
}

/** The plain schemas that these stand for, with unions and references opened. */
export const alternativesOf = (parts: unknown[]): JsonSchema[] => {
  const all = new Set(parts.map(describe))
  const optionsOf = (one?: JsonSchema) => one?.anyOf ?? one?.oneOf ?? one?.allOf
  for (const one of all) for (const option of optionsOf(one) ?? []) all.add(describe(option))
  return [...all].filter((one) => typeof one === 'object' && (one.properties || !optionsOf(one)))
}

/** Whether an object must have a key. */
export const requires = (schema: JsonSchema, key: string): boolean => {
  const part = childOf(schema.properties, key)
  return vendorOf(part) ? !describe(part).isOptional : !!schema.required?.includes(unescapeKey(key))
}
