/** What stays out of storage: `config.secret`, and whatever has been bound to a password input. */
import type { Reader } from '../core/index.js'
import { lastKey, lineage, matches, split } from '../data/path.js'

export interface Secrets {
  /** Whether the attribute is a secret, or is in one. */
  covers(attribute: string): boolean
  /** Whether a secret may be anywhere in it. */
  liesIn(attribute: string): boolean
}

export function secretsOf({ screen, rules }: Reader, bound: Iterable<string>): Secrets {
  // A password in one row stands for every row's: the others may have no input on screen.
  const patternOf = (address: string) =>
    lineage(address)
      .map((step) => (screen.isRow(step) ? '*' : lastKey(step)))
      .join('.')
  const passwords = [...new Set([...bound].map(patternOf))]
  return {
    covers: (attribute) =>
      rules.isSecret(attribute) || passwords.some((pattern) => matches(attribute, pattern)),
    liesIn: (attribute) =>
      [...rules.compiled.secret, ...passwords].some((pattern) =>
        matches(attribute, split(pattern).slice(0, split(attribute).length).join('.')),
      ),
  }
}
