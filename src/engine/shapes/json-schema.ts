/** The part of JSON Schema that tells of types, and the questions that are put to it. */
import { isEqual } from '../../data/equality.js'

export interface JsonSchema {
  type?: string | string[]
  const?: unknown
  enum?: unknown[]
  default?: unknown
  properties?: Record<string, JsonSchema>
  additionalProperties?: JsonSchema | boolean
  required?: string[]
  items?: JsonSchema | boolean
  prefixItems?: JsonSchema[]
  anyOf?: JsonSchema[]
  oneOf?: JsonSchema[]
  allOf?: JsonSchema[]
  $ref?: unknown
}

/** The plain schemas that these stand for, with unions and references opened. */
export function alternativesOf(schemas: unknown[]): JsonSchema[] {
  const all = new Set(schemas as JsonSchema[])
  const partsOf = (one?: JsonSchema) => one?.anyOf ?? one?.oneOf ?? one?.allOf
  for (const schema of all) for (const part of partsOf(schema) ?? []) all.add(part)
  return [...all].filter((one) => typeof one === 'object' && (one.properties || !partsOf(one)))
}

/** The fixed values of a literal or an enum. */
export const valuesOf = (schema: JsonSchema = {}): unknown[] =>
  schema.enum ?? ('const' in schema ? [schema.const] : [])

/** The keys whose fixed values tell a union's objects apart. */
export const tagsOf = (objects: readonly JsonSchema[]): string[] =>
  Object.keys(objects[1]?.properties ?? {}).filter((key) => {
    const all = objects.map(({ properties }) => valuesOf(properties![key]))
    return all.every((values) => values.length) && all.some((values) => !isEqual(values, all[0]))
  })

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

/** A value of each type that a schema takes. */
export const examplesOf = (schema: JsonSchema): unknown[] =>
  valuesOf(schema).length
    ? valuesOf(schema)
    : [schema.type ?? []].flat().map((type) => EXAMPLES[type])

export const limitsOf = (schema: JsonSchema): unknown[] =>
  Object.entries(schema).filter(([key]) =>
    /^(min|max|exclusive|multiple|pattern|format|enum|const)/.test(key),
  )
