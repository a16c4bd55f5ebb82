/** Runs a user's schema, in the way that its library needs. */
import type { StandardSchemaV1 } from '@standard-schema/spec'

export type AskSchema = (schema: StandardSchemaV1, value: unknown) => unknown

interface Zod {
  safeParseAsync(value: unknown): Promise<{ data?: unknown; error?: object }>
}

export const isPromise = (result: unknown): result is PromiseLike<unknown> =>
  typeof (result as PromiseLike<unknown> | undefined)?.then === 'function'

export const askZodAsync: AskSchema = (schema, value) =>
  (schema as unknown as Zod)
    .safeParseAsync(value)
    .then(({ data, error }) => error ?? { value: data })

/** Zod finds out that a schema is async by running it, and then runs it again. Once is enough. */
const asyncZods = /* @__PURE__ */ new WeakSet<object>()

export const askSchema: AskSchema = (schema, value) => {
  if (asyncZods.has(schema)) return askZodAsync(schema, value)
  const { vendor } = schema['~standard']
  // Joi would stop at its first issue.
  const whole = vendor === 'joi' ? (schema as unknown as Joi).prefs({ abortEarly: false }) : schema
  const result = whole['~standard'].validate(value)
  if (vendor === 'zod' && isPromise(result)) asyncZods.add(schema)
  return result
}

interface Joi {
  prefs(options: object): StandardSchemaV1
}
