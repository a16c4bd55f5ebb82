/** The part of JSON Schema that tells of types, and the questions that are put to it. */
import { isEqual } from '../../data/equality.js'
import { unescapeKey } from '../../data/path.js'
import type { ReadKey } from './variants.js'
import { childOf } from '../../data/tree.js'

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

const valuesOf = (schema: JsonSchema) => schema.enum ?? ('const' in schema ? [schema.const] : [])

/** The keys whose fixed values tell a union's objects apart. */
export function tagsOf(schemas: JsonSchema[]): string[] {
  const objects = schemas.flatMap(({ properties }) => (properties ? [properties] : []))
  return Object.keys(objects[1] ?? {}).filter((key) => {
    const all = objects.map((properties) => valuesOf(properties[key] ?? {}))
    return all.every((values) => values.length) && all.some((values) => !isEqual(values, all[0]))
  })
}

/** Of a union's objects, those whose fixed values the object has. All, if that singles out none. */
export function variantsFor(schemas: JsonSchema[], read: ReadKey): JsonSchema[] {
  const objects = schemas.filter((schema) => schema.properties)
  if (objects.length < 2) return schemas
  const tags = tagsOf(objects)
  // As text, since a form sends nothing else.
  const fitting = objects.filter(({ properties }) =>
    tags.every((tag) =>
      valuesOf(properties![tag]!)
        .map(String)
        .includes(String(read(tag))),
    ),
  )
  return fitting.length ? fitting : schemas
}

/** The schemas of one key, or of the row at one position. */
export const schemasBelow = (schemas: JsonSchema[], key: string): JsonSchema[] =>
  alternativesOf(
    schemas.map(
      ({ properties, prefixItems, items, additionalProperties }) =>
        childOf(properties ?? prefixItems, key) ?? items ?? additionalProperties,
    ),
  )

export const isRequiredIn = (schemas: JsonSchema[], key: string): boolean =>
  schemas.some(({ required }) => required?.includes(unescapeKey(key)))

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

/** A value of each type that the schemas take. */
export const examplesOf = (schemas: JsonSchema[]): unknown[] =>
  schemas.flatMap((schema) =>
    valuesOf(schema).length
      ? valuesOf(schema)
      : [schema.type ?? []].flat().map((type) => EXAMPLES[type]),
  )

/** The fixed texts that the schemas take beside values of another type, such as `'all'` or a number. */
export function wordsOf(schemas: JsonSchema[]): string[] {
  const [words, all] = [schemas.flatMap(valuesOf).filter(isText), examplesOf(schemas)]
  const hasOthers = all.some((example) => example !== null && !isText(example))
  return hasOthers && words.length === all.filter(isText).length ? words : []
}

const isText = (value: unknown) => typeof value === 'string'

export const limitsOf = (schema: JsonSchema): unknown[] =>
  Object.entries(schema).filter(([key]) =>
    /^(min|max|exclusive|multiple|pattern|format|enum|const)/.test(key),
  )
