/** Makes a form's first model of its schema. */
import type { StandardSchemaV1 } from '@standard-schema/spec'
import {
  alternativesOf,
  describe,
  requires,
  tagsOf,
  valuesOf,
  type JsonSchema,
} from '../core/index.js'
import { isPlain, type Plain } from '../data/equality.js'
import type { Changes } from '../data/path-types.js'
import { escapeKey, MAX_DEPTH, misuse } from '../data/path.js'
import { copyDeep } from '../data/tree.js'

/**
 * The first model for a schema: the given values, then the schema's defaults, then what an untouched
 * input shows. A field that may be left out or `null` starts so, and is valid.
 *
 * @example const form = useVet(initialOf(schema, { country: 'JP' }), { schema })
 */
export function initialOf<Schema extends StandardSchemaV1<object | undefined, unknown>>(
  schema: Schema,
  values?: NoInfer<Changes<NonNullable<StandardSchemaV1.InferInput<Schema>>>>,
): NonNullable<StandardSchemaV1.InferInput<Schema>> {
  if (!schema?.['~standard'] || !alternativesOf([schema]).some((one) => one.properties)) {
    throw misuse('schema', 'does not tell which fields it has. Write the first model yourself.')
  }
  return valueFor(schema, values ?? {}, false, 0) as never
}

function valueFor(part: unknown, given: unknown, isOptional: boolean, depth: number): unknown {
  const schemas = alternativesOf([part])
  if (depth > MAX_DEPTH) throw misuse('schema', 'requires an object within itself without end.')
  const value = given === undefined ? defaultOf([describe(part), ...schemas]) : given
  if (Array.isArray(value)) {
    const { items, prefixItems } = schemas.find((one) => one.type === 'array') ?? {}
    return value.map((row, at) => valueFor(prefixItems?.[at] ?? items, row, true, depth + 1))
  }
  if (value !== undefined) return isPlain(value) ? objectFor(schemas, value, depth) : value

  const types = schemas.flatMap((one) =>
    valuesOf(one).length
      ? valuesOf(one).map((fixed) => (fixed === null ? 'null' : typeof fixed))
      : (one.type ?? []),
  )
  // An unticked checkbox is `false`, even one that might be left out.
  if (
    types.includes('boolean') &&
    !types.includes('null') &&
    !(isOptional && schemas.some((one) => valuesOf(one).length === 1))
  )
    return false
  if (isOptional && !types.includes('null')) return undefined
  if (types.includes('null')) return null
  if (types.includes('string')) return ''
  const tuple = schemas.find((one) => one.prefixItems)?.prefixItems
  if (tuple) return tuple.map((item) => valueFor(item, undefined, false, depth + 1))
  if (types.includes('array')) return []
  // An empty number or date input has no value.
  return types.includes('object') ? objectFor(schemas, {}, depth) : undefined
}

function defaultOf(schemas: (JsonSchema | undefined)[]): unknown {
  const given = schemas.find((one) => one?.default !== undefined)?.default
  return copyDeep(typeof given === 'function' ? given() : given)
}

/** Of a union, the variant that the given tag names, or else the first. Of an intersection, all. */
function objectFor(schemas: JsonSchema[], given: Plain, depth: number): Plain {
  const objects = schemas.filter((one) => one.properties)
  const tags = tagsOf(objects)
  const namesOf = (object: JsonSchema, tag: string) => valuesOf(describe(object.properties![tag]))
  const variant = objects.find((object) =>
    tags.every((tag) => given[tag] === undefined || namesOf(object, tag).includes(given[tag])),
  )
  const made = { ...given }
  for (const object of tags.length ? [variant ?? objects[0]!] : objects) {
    for (const [name, part] of Object.entries(object.properties!)) {
      const [only, another] = namesOf(object, name)
      const isFixed =
        tags.includes(name) ||
        (typeof only === 'string' && another === undefined && requires(object, escapeKey(name)))
      const value = isFixed
        ? (given[name] ?? only)
        : valueFor(part, given[name], !requires(object, escapeKey(name)), depth + 1)
      // Some schemas take a key that is missing, and refuse one that holds `undefined`.
      if (value !== undefined || requires(object, escapeKey(name))) made[name] = value
    }
  }
  return made
}
