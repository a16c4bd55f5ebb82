import type { JsonSchema } from '../json-schema.js'
import { objectOf, ofType, orNull, type Reader } from './reader.js'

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

export const yup: Reader<Yup> = {
  describe,
  // Yup fills in an object that is missing, unless it has been given a default.
  isOptional: ({ spec, fields }) =>
    spec?.optional && (!fields || ('default' in spec && !spec.default)),
}

function describe({ type, spec, conditions, fields, innerType }: Yup): JsonSchema {
  // `when` may make anything of it, and a `ref` is no schema.
  if (conditions?.length || !spec) return {}
  let schema = fields ? objectOf(fields, yup) : ofType(type)
  // It reads the text of a date in its own ways, so the model may be meant to hold that text.
  if (type === 'date' && !spec.strict) schema = {}
  if (innerType) schema = { type: 'array', items: describe(innerType) }
  if (type === 'tuple') schema = { type: 'array', prefixItems: spec.types!.map(describe) }
  return spec.nullable ? orNull(schema) : schema
}
