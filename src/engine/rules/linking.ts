/**
 * What the engine asks about tests that read other attributes. The answers are in `src/links`, and
 * each rule that needs them carries them along. So a form without such tests does not load them.
 */
import type { Cell } from '../cells/cell.js'
import type { View } from '../cells/view.js'
import type { Draft } from '../edits/drafts.js'
import type { Store } from '../store.js'
import type { Compiler } from './compile.js'
import type { PlacedRule, Rule } from './rule.js'

export interface Linking {
  /** A call of `vet` has made a draft with a rule that is not in the config. */
  noteCall(store: Store, draft: Draft): void
  /** The patterns of the other attributes that a rule reads: its links and its gates. */
  readsOf(rule: Rule): readonly string[]
  /** Puts a rule into a config, with its links. */
  add(compiler: Compiler, pattern: string, rule: Rule): void
  /** The cell that each of a rule's `reads` means, if it is there. */
  cellsRead(view: View, tested: Cell, rule: PlacedRule): (Cell | undefined)[]
  /** The values of a rule's links. Nothing, while a `when` or an `optional` turns the rule off. */
  othersOf(view: View, tested: Cell, rule: PlacedRule, value: unknown): unknown[] | undefined
}

/** All the links of one config. */
export interface Links {
  /** The cells that the tests of a cell read, itself included. */
  inputsOf(store: Store, tested: Cell): Cell[]
  /** Whether a linked test may have anything against a plain value at a cell. */
  mayObject(store: Store, cell: Cell, value: unknown): boolean
  /** The tested cells with a link to a value that would change if the model held `value` at a cell. Without one, all. */
  readersOf(store: Store, cell: Cell, ...value: [unknown?]): Cell[]
  /** Whether its `when`s, or those above it, leave a field on. Undefined if there are none. */
  isOn(store: Store, field: Cell, countsAll: boolean): boolean | undefined
  /** Its user has left one input for another, and the first has just been vetted. */
  moveOn(store: Store, from: Cell, to: Cell): void
}

/** The links that calls of `vet` have brought along. Their readers are drafts. */
export type LinksOfCalls = Pick<Links, 'inputsOf' | 'readersOf'>
