import type { StandardJSONSchemaV1 } from '@standard-schema/spec'
import type { JsonSchema } from '../json-schema.js'
import { askForJsonSchema } from './standard.js'

interface Zod extends StandardJSONSchemaV1 {
  _zod?: { optin?: string; def: { type: string } }
}

/** JSON has no Dates or bigints. This has Zod name them, where it would throw. */
const OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: { zodSchema: Zod; jsonSchema: JsonSchema }) {
    const { type } = zodSchema._zod!.def
    if (type === 'date' || type === 'bigint') jsonSchema.type = type
  },
}

export const zod = (schema: Zod): JsonSchema => ({
  ...askForJsonSchema(schema, OPTIONS),
  isOptional: schema._zod?.optin === 'optional',
})
