import {
  CellMap,
  cellSet,
  testedWithin,
  View,
  type Cell,
  type Layers,
  type Outcomes,
  type Store,
} from '../core/index.js'
import { reachedBy } from '../links/reached.js'

/** One view, and the verdicts on it so far. So all the fields that ask share one run of a schema. */
export class Verdicts {
  readonly #store: Store
  readonly #outcomes: Outcomes
  /** By tested cell, the cells at which it has failed. */
  readonly #known = new CellMap<CellMap<true> | undefined>()
  /** The tested cells among those that have a failure. */
  readonly failing = new Set<Cell>()
  /** Those that may fail `isUnique`, and so pass once any other row has changed. */
  readonly #clashing = new Set<Cell>()
  view!: View
  layers!: Layers

  constructor(store: Store, outcomes: Outcomes, layers: Layers) {
    this.#store = store
    this.#outcomes = outcomes
    this.lay(layers)
  }

  lay(layers: Layers): void {
    this.layers = layers
    this.view = new View(this.#store.model, layers)
  }

  /** The cells at which the tests of one cell fail. */
  test(tested: Cell): CellMap<true> | undefined {
    if (this.#known.has(tested)) return this.#known.get(tested)
    const { rules, drafts, tester } = this.#store
    const due = rules.rulesAt(this.view, tested, drafts.get(tested)?.rules)
    const trial = { view: this.view, tested, rules: due, outcomes: this.#outcomes }
    const failures = rules.quietly(() => tester.test(trial).failures)
    const cells = failures.length ? cellSet(failures.map(({ cell }) => cell)) : undefined
    this.#known.set(tested, cells)
    if (cells) this.failing.add(tested)
    if (cells && due.some((rule) => rule.placed)) this.#clashing.add(tested)
    return cells
  }

  failsWithin(cell: Cell): boolean {
    const { root, drafts } = this.#store
    const tested = [
      root,
      ...cell.lineage,
      ...testedWithin(this.#store, this.view, cell),
      ...drafts.all.below(cell),
    ]
    return tested.some((one) => this.test(one)?.hasWithin(cell))
  }

  /** Forgets the verdicts that a change of these cells may have outdated. Returns their cells. */
  forget(changed: readonly Cell[]): Set<Cell> {
    const { drafts } = this.#store
    const cells = reachedBy(this.#store, this.view, changed)
    for (const cell of changed)
      for (const below of [...this.#known.below(cell), ...drafts.all.below(cell)]) cells.add(below)
    // The links of a call's own tests are in no table.
    for (const { cell, reach } of drafts.all.values())
      for (const one of [cell, ...reach]) cells.add(one)
    for (const cell of this.#clashing) cells.add(cell)
    this.#clashing.clear()
    for (const cell of cells) {
      this.#known.delete(cell)
      this.failing.delete(cell)
    }
    return cells
  }
}
