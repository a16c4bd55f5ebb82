/** What stays out of storage: `config.secret`, and whatever has been bound to a password input. */
import type { Cell, Store } from '../core/index.js'
import { matches, split } from '../data/path.js'

export interface Secrets {
  /** Whether the attribute is a secret, or is in one. */
  covers(attribute: string): boolean
  /** Whether a secret may be anywhere in it. */
  liesIn(attribute: string): boolean
}

export function secretsOf({ screen, rules }: Store, bound: Iterable<Cell>): Secrets {
  // A password in one row stands for every row's: the others may have no input on screen.
  const patternOf = (cell: Cell) =>
    cell.lineage.map((step) => (screen.isRow(step) ? '*' : step.key)).join('.')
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
