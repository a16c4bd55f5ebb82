import type { StandardJSONSchemaV1 } from '@standard-schema/spec'
import type { JsonSchema } from '../json-schema.js'
import { askForJsonSchema } from './standard.js'

interface ArkType extends StandardJSONSchemaV1 {
  extract?(type: string): { expression: string }
}

/** ArkType would throw on what JSON Schema cannot say, such as a Date or a predicate. */
const OPTIONS = {
  fallback: { date: () => ({ type: 'date' }), default: ({ base }: { base: JsonSchema }) => base },
}

export const arktype = (schema: ArkType): JsonSchema => ({
  ...askForJsonSchema(schema, OPTIONS),
  isOptional: schema.extract?.('undefined').expression === 'undefined',
})
