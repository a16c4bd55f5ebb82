/** For a library that offers a Standard JSON Schema. */
import type { StandardJSONSchemaV1 } from '@standard-schema/spec'
import { split, toDotted } from '../../../data/path.js'
import { getIn } from '../../../data/tree.js'
import type { JsonSchema } from '../json-schema.js'

/** Each `$ref` in the result leads to its schema through `anyOf`. */
export const askForJsonSchema = (
  schema: StandardJSONSchemaV1,
  libraryOptions?: Record<string, unknown>,
): JsonSchema => {
  try {
    const given = schema['~standard'].jsonSchema.input({ target: 'draft-2020-12', libraryOptions })
    const references: JsonSchema[] = []
    const root = JSON.parse(JSON.stringify(given), (_, node: JsonSchema | null) => {
      if (typeof node?.$ref === 'string') references.push(node)
      return node
    })
    for (const node of references)
      node.anyOf = [
        getIn(root, split(toDotted(node.$ref as string).replace(/^#$/, ''))) as JsonSchema,
      ]
    return root
  } catch {
    // The library offers no description, or none for this schema.
    return { anyOf: [] }
  }
}
