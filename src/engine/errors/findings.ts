import { CellMap, type CellLookup } from '../cells/cell-map.js'
import type { Cell } from '../cells/cell.js'
import type { Failure } from '../rules/failure.js'

const NONE: readonly Failure[] = []

/**
 * What the tests of each cell have found. A schema on the whole model is tested at one cell and
 * fails at others, so failures are replaced by the first and looked up by the second.
 */
export class Findings {
  readonly #byTested = new CellMap<Set<Failure>>()
  readonly #byCell = new CellMap<readonly Failure[]>()
  /** The cells that have been tested, be there no failure. */
  readonly tested: CellLookup<unknown> = this.#byTested
  /** The cells that have a failure. */
  readonly cells: CellLookup<unknown> = this.#byCell

  at(cell: Cell): readonly Failure[] {
    return this.#byCell.get(cell) ?? NONE
  }

  of(tested: Cell): readonly Failure[] {
    return [...(this.#byTested.get(tested) ?? NONE)]
  }

  /**
   * Without failures, not even an empty list, it forgets that the cell was tested. A cell that fails
   * again keeps its place among the others, or judging the same twice would change the state.
   */
  replace(tested: Cell, failures: readonly Failure[] | undefined): void {
    const old = this.#byTested.get(tested) ?? NONE
    for (const failure of failures ?? NONE)
      this.#byCell.set(failure.cell, [...this.at(failure.cell), failure])
    for (const failure of old) this.#unlist(failure)
    if (failures) this.#byTested.set(tested, new Set(failures))
    else this.#byTested.delete(tested)
  }

  remove(failure: Failure): void {
    const others = this.#byTested.get(failure.tested)!
    this.#unlist(failure)
    if (others.delete(failure) && !others.size) this.#byTested.delete(failure.tested)
  }

  /** Only its first mention: a failure that is found again is listed twice for a moment. */
  #unlist(failure: Failure): void {
    const all = this.at(failure.cell)
    const index = all.indexOf(failure)
    if (all.length > 1)
      this.#byCell.set(
        failure.cell,
        all.filter((_, at) => at !== index),
      )
    else this.#byCell.delete(failure.cell)
  }

  clear(): void {
    this.#byTested.clear()
    this.#byCell.clear()
  }
}

export type FindingsReader = Omit<Findings, 'replace' | 'remove' | 'clear'>
