import { matches } from '../../data/path.js'
import type { Format } from '../../formats/format.js'
import type { Cell } from '../cells/cell.js'
import type { View } from '../cells/view.js'
import { compile, type Compiled } from './compile.js'
import type { Plan } from './plan.js'
import { byLevel, type PlacedRule, type Tables } from './rule.js'
import type { Messages } from './test-types.js'

/** A config whose model type no longer matters. */
export interface Config extends Tables {
  locale?: string | undefined
  messages?: Messages | undefined
  showErrors?: 'edited' | 'left' | 'submit' | undefined
  commitOn?: 'blur' | 'change' | undefined
  source?: unknown
  key?: unknown
  lastResult?: unknown
  onCommit?(commit: { model: unknown; previous: unknown; attributes: string[] }): void
  onError?(error: unknown, attribute: string): void
}

const TABLES = ['tests', 'names', 'formats', 'equals', 'schema', 'secret'] as const

export const haveSameTables = (a: Config, b: Config): boolean =>
  TABLES.every((table) => a[table] === b[table])

const isForAnyKey = (rule: PlacedRule) => rule.pattern === '*' || rule.pattern.endsWith('.*')

/** Owns the config, and says what it holds for a cell. */
export class Rulebook {
  config: Config
  /** A new config is compiled when it is first needed, which after most renders is never. */
  #compiled: Compiled | undefined
  isQuiet = false

  constructor(config: Config) {
    this.config = config
    this.#compiled = compile(config)
  }

  configure(config: Config): void {
    if (!haveSameTables(config, this.config)) this.#compiled = undefined
    this.config = config
  }

  get compiled(): Compiled {
    return (this.#compiled ??= compile(this.config))
  }

  get locale(): string {
    return this.config.locale ?? 'en'
  }

  /** It takes a view, because a pattern such as `rows.0.name` goes by where a row stands. */
  planAt(view: View, { parent, key, isRoot }: Cell): Plan {
    if (isRoot) return this.compiled.plan
    const above = this.planAt(view, parent)
    return above.below(key, above.namesRows && view.glance(parent))
  }

  /** The tests of a call of `vet`, then the config's. None for a cell that has no place in the view. */
  rulesAt(view: View, cell: Cell, ofCall?: readonly PlacedRule[]): readonly PlacedRule[] {
    if (!view.has(cell)) return []
    const { rules, due } = this.planAt(view, cell)
    // A `*` stands for the keys that are there, so a removed key has nothing to pass.
    const isRemoved = rules.some(isForAnyKey) && !view.hasKey(cell)
    if (!ofCall && !isRemoved) return due
    return byLevel([...(ofCall ?? []), ...rules.filter((rule) => !isRemoved || !isForAnyKey(rule))])
  }

  formatAt(view: View, cell: Cell): Format<unknown> | undefined {
    return this.compiled.hasFormats ? this.planAt(view, cell).given('format') : undefined
  }

  /** Whether a value must stay out of storage and of what a server sends back. */
  isSecret(attribute: string): boolean {
    return this.compiled.secret.some((pattern) => matches(attribute, pattern))
  }

  report(error: unknown, attribute = ''): void {
    if (this.isQuiet) return
    try {
      if (this.config.onError) this.config.onError(error, attribute)
      else console.error(error)
    } catch (thrown) {
      console.error(thrown)
    }
  }

  /** Runs a user's callback. What it throws goes to `onError` and stops nothing. */
  guard<T>(callback: () => T, attribute?: string): T | undefined {
    try {
      return callback()
    } catch (error) {
      this.report(error, attribute)
    }
  }

  /** For tests that the store runs of its own accord: what they throw is not reported. */
  quietly<T>(action: () => T): T {
    const wasQuiet = this.isQuiet
    this.isQuiet = true
    try {
      return action()
    } finally {
      this.isQuiet = wasQuiet
    }
  }
}
