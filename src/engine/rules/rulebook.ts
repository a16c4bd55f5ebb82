import { lastKey, matches, split } from '../../data/path.js'
import type { View } from '../cells/view.js'
import type { Format } from '../../formats/format.js'
import { compile, entriesBelow, namesRows, type Compiled, type Entry } from './compile.js'
import { levelOf, type PlacedRule, type Tables } from './rule.js'
import type { Messages } from './test-types.js'

/** A config whose model type no longer matters. */
export interface Config extends Tables {
  locale?: string | undefined
  messages?: Messages | undefined
  source?: unknown
  key?: unknown
  lastResult?: unknown
  onCommit?(commit: { model: unknown; previous: unknown; attributes: string[] }): void
  onError?(error: unknown, attribute: string): void
}

const TABLES = ['tests', 'names', 'formats', 'equals', 'schema', 'secret'] as const
const NO_RULES: readonly PlacedRule[] = []

export const haveSameTables = (a: Config, b: Config): boolean =>
  TABLES.every((table) => a[table] === b[table])

/** Owns the config, and says what it holds for an address. */
export class Rulebook {
  #config: Config
  /** A new config is compiled when it is first needed, which after most renders is never. */
  #compiled: Compiled | undefined
  #isQuiet = false

  constructor(config: Config) {
    this.#config = config
    this.#compiled = compile(config)
  }

  get config(): Readonly<Config> {
    return this.#config
  }

  configure(config: Config): void {
    if (!haveSameTables(config, this.#config)) this.#compiled = undefined
    this.#config = config
  }

  get compiled(): Compiled {
    return (this.#compiled ??= compile(this.#config))
  }

  get locale(): string {
    return this.#config.locale ?? 'en'
  }

  /** The entries whose patterns match an address, the more exact first. */
  entriesAt(view: View, address: string): readonly Entry[] {
    let entries: readonly Entry[] = [this.compiled.root]
    const keys = split(address)
    for (let depth = 0; depth < keys.length && entries.length; depth++) {
      const parent = namesRows(entries) && view.shape(keys.slice(0, depth).join('.'))
      entries = entriesBelow(entries, keys[depth]!, parent)
    }
    return entries
  }

  /** The call's rules, then the config's: each once, by level. None where the address is not. */
  rulesAt(view: View, address: string, call = NO_RULES): readonly PlacedRule[] {
    if (!view.has(address)) return NO_RULES
    const rules: PlacedRule[] = []
    for (const rule of call) addByLevel(rules, rule)
    for (const entry of this.entriesAt(view, address)) {
      for (const rule of entry.rules ?? NO_RULES) {
        // A `*` stands for the keys that are there, so a removed key has nothing to pass.
        if (lastKey(rule.pattern) !== '*' || view.hasKey(address)) addByLevel(rules, rule)
      }
    }
    return rules
  }

  formatAt(view: View, address: string): Format<unknown> | undefined {
    if (!this.compiled.hasFormats) return undefined
    return this.entriesAt(view, address).find((entry) => entry.format)?.format
  }

  /** Whether a value must stay out of storage and of what a server sends back. */
  isSecret(attribute: string): boolean {
    return this.compiled.secret.some((pattern) => matches(attribute, pattern))
  }

  get isQuiet(): boolean {
    return this.#isQuiet
  }

  report(error: unknown, attribute = ''): void {
    if (this.#isQuiet) return
    try {
      if (this.#config.onError) this.#config.onError(error, attribute)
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
    const wasQuiet = this.#isQuiet
    this.#isQuiet = true
    try {
      return action()
    } finally {
      this.#isQuiet = wasQuiet
    }
  }
}

function addByLevel(rules: PlacedRule[], rule: PlacedRule): void {
  let at = rules.length
  for (let index = at - 1; index >= 0; index--) {
    const other = rules[index]!
    const isSameTest = rule.check === other.check && rule.schema === other.schema
    if (isSameTest && !rule.gates && !other.gates) return
    if (levelOf(other) > levelOf(rule)) at = index
  }
  if (at < rules.length) rules.splice(at, 0, rule)
  else rules.push(rule)
}
