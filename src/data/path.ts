/**
 * Paths are keys joined by dots, and `''` is the model itself. A key's own dots are escaped, much
 * as in a JSON Pointer, so a dot in a path always separates two keys.
 */

export const MAX_DEPTH = 64

const ESCAPES: Record<string, string> = { '~': '~0', '.': '~1', '*': '~2', '': '~3' }
const UNESCAPES = ['~', '.', '*', '']

export const escapeKey = (key: string): string =>
  key.replace(/[~.]|^\*?$/g, (found) => ESCAPES[found]!)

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

const recent = new Map<string, readonly string[]>()

/** An edit asks for the keys of the same few paths again and again, so the latest are kept. */
export function split(dotted: string): readonly string[] {
  if (!dotted.includes('.')) return dotted ? [dotted] : []
  let keys = recent.get(dotted)
  if (!keys) {
    if (recent.size > 100) recent.clear()
    recent.set(dotted, (keys = dotted.split('.')))
  }
  return keys
}

export const join = (parent: string, child: string): string =>
  parent && child ? `${parent}.${child}` : parent || child

export const parentOf = (dotted: string): string =>
  dotted.slice(0, Math.max(dotted.lastIndexOf('.'), 0))

export const lastKey = (dotted: string): string => dotted.slice(dotted.lastIndexOf('.') + 1)

/** `'a.b.c'` gives `['a', 'a.b', 'a.b.c']`. */
export function lineage(dotted: string): string[] {
  const paths: string[] = []
  for (let next = dotted; next; next = parentOf(next)) paths.unshift(next)
  return paths
}

export const isWithin = (inner: string, outer: string): boolean =>
  !outer || inner === outer || (inner[outer.length] === '.' && inner.startsWith(outer))

export const overlaps = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a)

/** What is left of `inner` below `outer`. */
export const relative = (inner: string, outer: string): string =>
  outer ? inner.slice(outer.length + 1) : inner

function depthOf(dotted: string): number {
  let depth = dotted ? 1 : 0
  for (let at = dotted.indexOf('.'); at >= 0; at = dotted.indexOf('.', at + 1)) depth++
  return depth
}

/** Sorts outer paths before inner ones. */
export const byDepth = (a: string, b: string): number => depthOf(a) - depthOf(b)

/** Whether a set holds a path, or one above it. */
export function covers(paths: { has(path: string): boolean }, dotted: string): boolean {
  for (let above = dotted; above; above = parentOf(above)) if (paths.has(above)) return true
  return paths.has('')
}

/** The paths that lie within no other, each once. */
export function outermost(paths: Iterable<string>): string[] {
  const all = new Set(paths)
  if (all.size < 2) return [...all]
  return [...all].filter((one) => !one || !covers(all, parentOf(one)))
}

/** Whether an attribute is at or below a pattern. */
export function matches(attribute: string, pattern: string): boolean {
  const keys = split(attribute)
  return split(pattern).every((key, depth) => key === keys[depth] || (key === '*' && keys[depth]))
}

export const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key)

/** A path as servers spell it: `items[0].name`, `$.items[0]['name']` or `/items/0/name`. */
export function toDotted(written: string): string {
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
export function checkedKeys(attribute: string): readonly string[] {
  if (typeof attribute !== 'string') {
    throw misuse(attribute, 'is not an attribute. Pass a dotted path, such as "address.city".')
  }
  const keys = split(attribute)
  if (keys.length > MAX_DEPTH) {
    throw misuse(attribute, `is more than ${MAX_DEPTH} keys deep. Flatten the model.`)
  }
  if (keys.includes('__proto__')) throw misuse(attribute, 'holds __proto__. Use another key.')
  if (keys.includes('')) throw misuse(attribute, 'has an empty key. Build it with path(...keys).')
  return attribute.includes('~') ? keys.map((key) => escapeKey(unescapeKey(key))) : keys
}
