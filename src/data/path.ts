/**
 * Paths are keys joined by dots, and `''` is the model itself. A key's own dots are escaped, much
 * as in a JSON Pointer, so a dot in a path always separates two keys.
 */

export const MAX_DEPTH = 64

const ESCAPES: Record<string, string> = { '~': '~0', '.': '~1', '*': '~2', '': '~3' }
const UNESCAPES = ['~', '.', '*', '']

export const escapeKey = (key: string): string =>
  /[~.]|^\*?$/.test(key) ? key.replace(/[~.]|^\*?$/g, (found) => ESCAPES[found]!) : key

export const unescapeKey = (key: string): string =>
  key.includes('~') ? key.replace(/~([0-3])/g, (_, digit) => UNESCAPES[digit]!) : key

type Joined<Keys> = Keys extends [infer Key extends string | number, ...infer Rest]
  ? `${Key extends `${string}.${string}` ? string : Key}${Rest extends [] ? '' : `.${Joined<Rest>}`}`
  : string

/**
 * Builds an attribute from keys, whatever text they hold.
 *
 * @example vet(path('emails', 'a@b.co'), true)
 */
export const path = <Keys extends (string | number)[]>(...keys: Keys) =>
  keys.map((key) => escapeKey(String(key))).join('.') as Joined<Keys>

export const split = (dotted: string): string[] => (dotted ? dotted.split('.') : [])

export const join = (parent: string, child: string): string =>
  parent && child ? `${parent}.${child}` : parent || child

/** `'a.b.c'` gives `['a', 'a.b']`. */
export const pathsAbove = (dotted: string): string[] => {
  const paths: string[] = []
  for (let end = dotted.indexOf('.'); end >= 0; end = dotted.indexOf('.', end + 1)) {
    paths.push(dotted.slice(0, end))
  }
  return paths
}

export const isWithin = (inner: string, outer: string): boolean =>
  !outer || inner === outer || inner.startsWith(`${outer}.`)

/** What is left of `inner` below `outer`. */
export const relative = (inner: string, outer: string): string =>
  outer ? inner.slice(outer.length + 1) : inner

/** Whether an attribute is at or below a pattern. */
export const matches = (attribute: string, pattern: string): boolean => {
  const keys = split(attribute)
  return split(pattern).every((key, depth) => key === keys[depth] || (key === '*' && keys[depth]))
}

export const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key)

/** Whether a pattern names a row by its position, so that moving rows changes what it means. */
export const isPositional = (pattern: string): boolean => split(pattern).some(isIndex)

/** A path as servers spell it: `items[0].name`, `$.items[0]['name']` or `/items/0/name`. */
export const toDotted = (written: string): string => {
  if (/^#?\//.test(written)) {
    const steps = written.split('/').slice(1)
    return path(...steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')))
  }
  return written
    .replace(/\[(["']?)([^[\]]*)\1\]/g, (_, __, key: string) => key && `.${escapeKey(key)}`)
    .replace(/^\$?\./, '')
}

/** The error for a call that is wrong in itself. It names the attribute and the mend. */
export const misuse = (attribute: unknown, problem: string): Error =>
  new Error(`use-vet: "${String(attribute).slice(0, 200)}" ${problem}`)

/** The keys of a path that a caller wrote, in their one escaped spelling. */
export const checkedKeys = (attribute: string): readonly string[] => {
  if (typeof attribute !== 'string') {
    throw misuse(attribute, 'is not an attribute. Pass a dotted path, such as "address.city".')
  }
  // With a limit, V8 does not keep the keys in its table of strings, which takes most of the time.
  const keys = attribute ? attribute.split('.', MAX_DEPTH + 1) : []
  if (keys.length > MAX_DEPTH) {
    throw misuse(attribute, `is more than ${MAX_DEPTH} keys deep. Flatten the model.`)
  }
  if (keys.includes('__proto__')) throw misuse(attribute, 'holds __proto__. Use another key.')
  if (keys.includes('')) throw misuse(attribute, 'has an empty key. Build it with path(...keys).')
  return attribute.includes('~') ? keys.map((key) => escapeKey(unescapeKey(key))) : keys
}

/** Under this name a form lists the fields that it posts although they are disabled. No path is spelt so. */
export const DISABLED = '~disabled'
