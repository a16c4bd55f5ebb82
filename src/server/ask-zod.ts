/**
 * Zod first runs a schema as if it were synchronous, and drops the promise of an async refinement
 * that it meets. If that promise rejects, Node.js ends the process. So a server must know beforehand.
 */
import { askZodAsync, isPromise, type AskSchema } from '../core/index.js'

interface Zod4 {
  _zod?: {
    run(input: object, context: object): { value: unknown; issues: unknown[] } | Promise<unknown>
  }
}

export function withoutLostPromises(ask: AskSchema): AskSchema {
  const asyncZods = new WeakSet<object>()
  return (schema, value) => {
    if (schema['~standard'].vendor !== 'zod') return ask(schema, value)
    // Zod 4 can say in one run whether it needs a promise for this value. Zod 3 cannot.
    const tried = asyncZods.has(schema)
      ? undefined
      : (schema as Zod4)._zod?.run({ value, issues: [] }, { async: true })
    // It words its messages only in a run of its own.
    if (tried && !isPromise(tried))
      return tried.issues.length ? ask(schema, value) : { value: tried.value }
    tried?.then(undefined, () => {})
    asyncZods.add(schema)
    return askZodAsync(schema, value)
  }
}
