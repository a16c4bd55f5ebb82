/** Finds the attribute that a server means, however it spells the name. */
import { isContainer } from '../data/equality.js'
import { isIndex, MAX_DEPTH, path, split, toDotted, unescapeKey } from '../data/path.js'

/** The names under which Rails, Django, Pydantic, Zod and ASP.NET list an object's own errors. */
const WHOLE = /^(|\$|base|non_?field_?errors|__all__|__root__|_?errors?|detail|message)$/i

/** `first_name`, `first-name`, `FirstName` and `firstName` are all `firstname`. */
export const fold = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase()

/** Returns `''` for the form itself, and nothing if the model has no such attribute. */
export function findAttribute(model: unknown, names: readonly string[]): string | undefined {
  const steps = names.flatMap((name) => split(toDotted(name)).map(unescapeKey))
  if (steps.length > MAX_DEPTH) return undefined
  const keys = keysFor(model, names) ?? keysFor(model, steps)
  return keys && path(...keys)
}

function keysFor(value: unknown, names: readonly string[]): string[] | undefined {
  if (!names.length) return []
  // A key may have dots of its own: `emails.a@b.co` has three names and two keys.
  for (let count = 1; isContainer(value) && count <= names.length; count++) {
    const key = keyFor(value, names.slice(0, count).join('.'))
    if (key === undefined) continue
    const child: unknown = Reflect.get(value, key)
    // Pydantic goes on below a value, to name a member of its union: `['age', 'int']`.
    if (child != null && !isContainer(child)) return [key]
    const rest = keysFor(child, names.slice(count))
    if (rest) return [key, ...rest]
  }
  return names.length === 1 && WHOLE.test(names[0]!) ? [] : undefined
}

function keyFor(parent: object, name: string): string | undefined {
  if (Array.isArray(parent)) return isIndex(name) && +name < parent.length ? name : undefined
  if (name === '__proto__') return undefined
  if (Object.hasOwn(parent, name)) return name
  // Zod's `_errors` and Django's `__all__` are no spellings of `errors` and `all`.
  if (name.startsWith('_')) return undefined
  const folded = fold(name)
  return Object.keys(parent).find((key) => key !== '__proto__' && fold(key) === folded)
}
