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

/** An edit asks for the keys of one path and its parents again and again, and their lengths differ. */
const recent: { dotted: string; keys: readonly string[] }[] = []
const RECENT_LENGTHS = 32

export function split(dotted: string): readonly string[] {
  if (!dotted.includes('.')) return dotted ? [dotted] : []
  const slot = dotted.length % RECENT_LENGTHS
  if (recent[slot]?.dotted === dotted) return recent[slot].keys
  // This is several times as quick as `dotted.split('.')`.
  const keys: string[] = []
  let start = 0
  for (let end = dotted.indexOf('.'); end >= 0; end = dotted.indexOf('.', start)) {
    keys.push(dotted.slice(start, end))
    start = end + 1
  }
  keys.push(dotted.slice(start))
  recent[slot] = { dotted, keys }
  return keys
}

export const join = (parent: string, child: string): string =>
  parent && child ? `${parent}.${child}` : parent || child

/** `lastIndexOf` leaves compiled code for each call, and keys are short. */
function lastDot(dotted: string): number {
  let at = dotted.length - 1
  while (at >= 0 && dotted[at] !== '.') at--
  return at
}

export const parentOf = (dotted: string): string => dotted.slice(0, Math.max(lastDot(dotted), 0))

export const lastKey = (dotted: string): string => dotted.slice(lastDot(dotted) + 1)

/** `'a.b.c'` gives `['a', 'a.b', 'a.b.c']`. */
export function lineage(dotted: string): string[] {
  const paths: string[] = []
  for (let next = dotted; next; next = parentOf(next)) paths.push(next)
  return paths.reverse()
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

export function isIndex(key: string): boolean {
  for (let at = 0; at < key.length; at++) if (key[at]! < '0' || key[at]! > '9') return false
  return key.length === 1 || (key.length > 1 && key[0] !== '0')
}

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

/** Under this name a form lists the fields that it posts although they are disabled. No path is spelt so. */
export const DISABLED = '~disabled'
