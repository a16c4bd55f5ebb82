/**
 * Gets a JSON Schema of a user's schema. Zod and ArkType offer one. Valibot's and Yup's schemas are
 * plain data, which is read here.
 */
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { childOf } from '../../../data/tree.js'
import { alternativesOf, type JsonSchema } from '../json-schema.js'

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

interface Yup {
  type: string
  spec: {
    nullable?: boolean
    optional?: boolean
    strict?: boolean
    default?: unknown
    types?: Yup[]
  }
  conditions?: unknown[]
  fields?: Record<string, Yup>
  innerType?: Yup
}

/** A lazy or custom schema may take anything. */
const ofType = (type: string): JsonSchema =>
  /^(string|number|bigint|boolean|date|null|array)$/.test(type) ? { type } : {}

const orNull = (schema: JsonSchema): JsonSchema => ({ anyOf: [schema, { type: 'null' }] })

function objectOf<Part>(
  parts: Record<string, Part>,
  describe: (part: Part) => JsonSchema,
  isOptional: (part: Part) => unknown,
): JsonSchema {
  const keys = Object.keys(parts)
  return {
    type: 'object',
    properties: Object.fromEntries(keys.map((key) => [key, describe(parts[key]!)])),
    required: keys.filter((key) => !isOptional(parts[key]!)),
  }
}

const isOptionalInValibot = ({ type }: Valibot) => /^(exact_)?optional|^nullish/.test(type)

function fromValibot(schema: Valibot): JsonSchema {
  const { type, wrapped, entries, options, item, items, value, rest } = schema
  if (wrapped) {
    // `nonNullable` and its like take away what they wrap, which only running them can tell.
    if (type.startsWith('non')) return {}
    const inner = { ...fromValibot(wrapped), default: schema.default }
    return type.startsWith('null') ? orNull(inner) : inner
  }
  if (entries) {
    const object = objectOf(entries, fromValibot, isOptionalInValibot)
    if (type === 'strict_object') object.additionalProperties = false
    return rest ? { ...object, additionalProperties: fromValibot(rest) } : object
  }
  if (type === 'literal') return { const: schema.literal }
  if (type === 'picklist' || type === 'enum') return { enum: options! }
  if (type === 'record') return { type: 'object', additionalProperties: fromValibot(value!) }
  if (options) return { anyOf: options.map(fromValibot) }
  if (items) return { type: 'array', prefixItems: items.map(fromValibot) }
  return item ? { type: 'array', items: fromValibot(item) } : ofType(type)
}

/** Yup fills in an object that is missing, unless it has been given a default. */
const isOptionalInYup = ({ spec, fields }: Yup) =>
  spec?.optional && (!fields || ('default' in spec && !spec.default))

function fromYup({ type, spec, conditions, fields, innerType }: Yup): JsonSchema {
  // `when` may make anything of it, and a `ref` is no schema.
  if (conditions?.length || !spec) return {}
  let schema = fields ? objectOf(fields, fromYup, isOptionalInYup) : ofType(type)
  // It reads the text of a date in its own ways, so the model may be meant to hold that text.
  if (type === 'date' && !spec.strict) schema = {}
  if (innerType) schema = { type: 'array', items: fromYup(innerType) }
  if (type === 'tuple') schema = { type: 'array', prefixItems: spec.types!.map(fromYup) }
  return spec.nullable ? orNull(schema) : schema
}

type Zod = { _zod: { optin?: string } }
type ArkType = { extract(type: string): { expression: string } }
type ZodPart = { zodSchema: { _zod: { def: { type: string } } }; jsonSchema: JsonSchema }

/** JSON has no Dates or bigints. These have Zod and ArkType name them, where they would throw. */
const libraryOptions = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: ZodPart) {
    const { type } = zodSchema._zod.def
    if (type === 'date' || type === 'bigint') jsonSchema.type = type
  },
  fallback: { date: () => ({ type: 'date' }), default: ({ base }: { base: JsonSchema }) => base },
}

function convert(schema: StandardSchemaV1): JsonSchema[] {
  try {
    const { vendor, jsonSchema } = (schema as unknown as StandardJSONSchemaV1)['~standard']
    if (vendor === 'valibot') return alternativesOf([fromValibot(schema as never)])
    if (vendor === 'yup') return alternativesOf([fromYup(schema as never)])
    const text = JSON.stringify(jsonSchema.input({ target: 'draft-2020-12', libraryOptions }))
    const references: JsonSchema[] = []
    const root = JSON.parse(text, (_, node: JsonSchema | null) => {
      if (typeof node?.$ref === 'string') references.push(node)
      return node
    })
    for (const node of references) {
      node.anyOf = [(node.$ref as string).split('/').slice(1).reduce(childOf, root) as JsonSchema]
    }
    return alternativesOf([root])
  } catch {
    // The library offers none, or none for this schema.
    return []
  }
}

const converted = new WeakMap<object, JsonSchema[]>()

export function jsonSchemasOf(schema: StandardSchemaV1): JsonSchema[] {
  if (!converted.has(schema)) converted.set(schema, convert(schema))
  return converted.get(schema)!
}

/** A JSON Schema says this of an object's keys alone, so each library is asked in its own way. */
export function takesUndefined(schema: StandardSchemaV1): boolean {
  const { vendor } = schema['~standard']
  if (vendor === 'valibot') return isOptionalInValibot(schema as never)
  if (vendor === 'yup') return !!isOptionalInYup(schema as never)
  const { _zod, extract } = schema as Partial<Zod & ArkType>
  return _zod?.optin === 'optional' || extract?.call(schema, 'undefined').expression === 'undefined'
}
