/** A form's fields, seen as a tree. A branch is sorted out only when somebody goes into it. */
import { isContainer } from '../data/equality.js'
import { DISABLED, escapeKey, MAX_DEPTH, split, toDotted, unescapeKey } from '../data/path.js'
import { getIn, hasIn } from '../data/tree.js'
import type { Limits } from './limits.js'
import type { Patterns } from './patterns.js'

export type FormValue = string | Blob

interface Field {
  /** What is left of its name, or nothing once the name has ended. */
  rest: string | undefined
  value: FormValue
}

/** The fields whose names start with one attribute. */
export class Fields {
  private readonly all: Field[] = []
  private below: Map<string, Fields> | undefined

  static of(form: FormData, limits: Limits, permit: Patterns, record: unknown): Fields {
    const fields = new Fields()
    const disabled = new Set(form.getAll(DISABLED))
    for (const [written, value] of form) {
      const name = dottedName(written, record)
      if (limits.count(1, name.split('.', MAX_DEPTH + 1).length)) break
      // A disabled input only shows a value, so it does not ask to change one that may not be.
      if (name === DISABLED || (disabled.has(name) && !permit.reach(name))) continue
      // A browser sends every line break as CRLF, whatever the textarea held.
      if (typeof value === 'string') fields.all.push({ rest: name, value: withLf(value) })
      else if (!isNoFile(value)) fields.all.push({ rest: name, value })
    }
    return fields
  }

  /** The values sent under the attribute's own name. */
  get values(): FormValue[] {
    return this.all.filter(({ rest }) => rest === undefined).map(({ value }) => value)
  }

  /** Whether there are some, and nothing has been entered in any of them. */
  get isBlank(): boolean {
    return this.all.length > 0 && this.all.every(({ value }) => value === '')
  }

  /** The fields one key down, by that key in its one escaped spelling. */
  get children(): Map<string, Fields> {
    if (this.below) return this.below
    const below = (this.below = new Map<string, Fields>())
    for (const { rest, value } of this.all) {
      if (rest === undefined) continue
      const dot = rest.indexOf('.')
      const name = dot < 0 ? rest : rest.slice(0, dot)
      if (!name || name === '__proto__') continue
      const key = escapeKey(unescapeKey(name))
      if (!below.has(key)) below.set(key, new Fields())
      below.get(key)!.all.push({ rest: dot < 0 ? undefined : rest.slice(dot + 1), value })
    }
    return below
  }
}

/** Other form libraries post `rows[0].name` or `address[city]`. But a key may have brackets of its own. */
function dottedName(name: string, record: unknown): string {
  const bracket = name.indexOf('[')
  if (bracket < 1) return name
  const keys = split(name.slice(0, bracket))
  const holder = getIn(record, keys.slice(0, MAX_DEPTH))
  const isOwnKey = hasIn(record, [...keys.slice(0, -1), split(name)[keys.length - 1]!])
  const goesIn =
    isContainer(holder) ||
    (holder == null &&
      (keys.length === 1 || /^\[\d*\]/.test(name.slice(bracket)) || hasIn(record, keys)))
  return goesIn && !isOwnKey ? toDotted(name) : name
}

export const withLf = (text: string): string => text.replace(/\r\n?/g, '\n')

/** An empty file input sends a file without content or name. On its way it may get one of these. */
const isNoFile = (file: Blob & { name?: string }) =>
  !file.size && ['', 'blob', 'undefined'].includes(file.name ?? '')

/** By its tag, because a framework may bring its own FormData, or one from another realm. */
export const hasTag = (value: unknown, ...tags: string[]): boolean =>
  tags.includes(Object.prototype.toString.call(value).slice(8, -1))

export const isFile = (value: unknown): value is Blob => hasTag(value, 'File', 'Blob')
