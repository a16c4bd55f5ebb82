import { NONE } from '../../data/collections.js'
import { CellMap } from '../cells/cell-map.js'
import type { Cell } from '../cells/cell.js'
import type { Failure } from '../rules/failure.js'

/**
 * What the tests of each cell have found. A schema on the whole model is tested at one cell and
 * fails at others, so failures are replaced by the first and looked up by the second.
 */
export class Findings {
  /** The cells that have been tested, be there no failure. */
  readonly tested = new CellMap<Set<Failure>>()
  /** The cells that have a failure. */
  readonly cells = new CellMap<readonly Failure[]>()

  at(cell: Cell): readonly Failure[] {
    return this.cells.get(cell) ?? NONE
  }

  of(tested: Cell): readonly Failure[] {
    return [...(this.tested.get(tested) ?? NONE)]
  }

  /**
   * Without failures, not even an empty list, it forgets that the cell was tested. A cell that fails
   * again keeps its place among the others, or judging the same twice would change the state.
   */
  replace(tested: Cell, failures: readonly Failure[] | undefined): void {
    const old = this.tested.get(tested) ?? NONE
    for (const failure of failures ?? NONE)
      this.cells.set(failure.cell, [...this.at(failure.cell), failure])
    for (const failure of old) this.#unlist(failure)
    if (failures) this.tested.set(tested, new Set(failures))
    else this.tested.delete(tested)
  }

  remove(failure: Failure): void {
    const others = this.tested.get(failure.tested)!
    this.#unlist(failure)
    if (others.delete(failure) && !others.size) this.tested.delete(failure.tested)
  }

  /** Only its first mention: a failure that is found again is listed twice for a moment. */
  #unlist(failure: Failure): void {
    const all = this.at(failure.cell)
    const index = all.indexOf(failure)
    if (all.length > 1)
      this.cells.set(
        failure.cell,
        all.filter((_, at) => at !== index),
      )
    else this.cells.delete(failure.cell)
  }

  clear(): void {
    this.tested.clear()
    this.cells.clear()
  }
}

export type FindingsReader = Omit<Findings, 'replace' | 'remove' | 'clear'>
