import { isIndex } from '../../data/path.js'
import { indexOfKey } from '../../data/rows.js'
import type { Format } from '../../formats/format.js'
import { byLevel, placeRule, type PlacedRule, type Rule } from './rule.js'

/** What the config has under one pattern, such as `rows.*.name`. */
export interface Entry {
  readonly pattern: string
  children?: Map<string, Entry>
  rules?: Rule[] | undefined
  name?: string
  format?: Format<unknown>
  equals?(a: unknown, b: unknown): unknown
}

/**
 * All that the config says of an attribute, from every pattern that matches it. It is worked out
 * once, and shared by all the rows or keys that the config does not tell apart.
 */
export class Plan {
  /** The more exact first: `rows.0.name` before `rows.*.name`. */
  readonly entries: readonly Entry[]
  /** Every rule, in the order of the config. */
  readonly rules: readonly PlacedRule[]
  /** The same as they run: each test once, by level. */
  readonly due: readonly PlacedRule[]
  /** The keys below it that the config names, `*` included. */
  readonly keys: ReadonlySet<string>
  /** Whether one of those is a number, which in a list means a position. */
  readonly namesRows: boolean
  /** Whether a test above it reads it, or its own tests depend on its row's position. */
  readonly #dependsOnAbove: boolean
  /** Whether its own tests are all that concern it, as far as links from elsewhere do not. */
  readonly standsAlone: boolean
  #below: Map<string, Plan> | undefined
  #anyRow: Plan | undefined

  constructor(entries: readonly Entry[], parent?: Plan) {
    const rules: PlacedRule[] = []
    const keys: string[] = []
    for (const { pattern, rules: own, children } of entries) {
      own?.forEach((rule, index) => rules.push(placeRule(rule, `${pattern}#${index}`, pattern)))
      children?.forEach((_, key) => keys.push(key))
    }
    this.entries = entries
    this.rules = rules
    this.due = byLevel(rules)
    this.keys = keys.length ? new Set(keys) : NO_KEYS
    this.namesRows = keys.some(isIndex)
    this.#dependsOnAbove =
      !!parent && (parent.#dependsOnAbove || parent.namesRows || parent.rules.length > 0)
    this.standsAlone =
      !this.#dependsOnAbove && !keys.length && !rules.some((one) => one.reads.length)
  }

  given<Key extends 'name' | 'format' | 'equals'>(key: Key): Entry[Key] | undefined {
    return this.entries.find((entry) => entry[key])?.[key]
  }

  /** The plan of one key. For a row, pass its position, or else its key and its list. */
  below(key: string, holder?: unknown): Plan {
    if (this.namesRows && Array.isArray(holder)) key = String(indexOfKey(holder, key))
    if (!this.keys.has(key)) key = '*'
    return this.#below?.get(key) ?? this.#makeBelow(key)
  }

  #makeBelow(key: string): Plan {
    const entries: Entry[] = []
    for (const { children } of this.entries) {
      for (const name of key === '*' ? [key] : [key, '*'])
        if (children?.has(name)) entries.push(children.get(name)!)
    }
    return (this.#below ??= new Map()).set(key, new Plan(entries, this)).get(key)
  }

  /** For a list whose rows are named by position: all that a row may come under as it moves. */
  get anyRow(): Plan {
    return (this.#anyRow ??= new Plan(
      this.entries.flatMap((one) => [...(one.children?.values() ?? [])]),
      this,
    ))
  }
}

const NO_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set()
