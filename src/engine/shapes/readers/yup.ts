import { orNull, type JsonSchema, type Part } from '../json-schema.js'

interface Yup {
  type: string
  spec: {
    nullable?: boolean
    optional?: boolean
    strict?: boolean
    default?: unknown
    types?: Part[]
  }
  conditions?: unknown[]
  fields?: Record<string, Part>
  innerType?: Part
}

export const yup = ({ type, spec, conditions, fields, innerType }: Yup): JsonSchema => {
  // Yup fills in an object that is missing, unless it has been given a default.
  const isOptional = spec.optional && (!fields || ('default' in spec && !spec.default))
  // `when` may make anything of it.
  if (conditions?.length) return { isOptional }
  // It reads the text of a date in its own ways, so the model may be meant to hold that text.
  const isLooseDate = type === 'date' && !spec.strict
  const schema = {
    type: spec.types ? 'array' : isLooseDate ? undefined : type,
    properties: fields,
    items: innerType,
    // Yup keeps the row of a plain list in `types` too.
    prefixItems: innerType ? undefined : spec.types,
  }
  return { ...(spec.nullable ? orNull(schema) : schema), isOptional, default: spec.default }
}
