import { addTo, NONE } from '../../data/collections.js'
import { CellMap } from '../cells/cell-map.js'
import type { Cell } from '../cells/cell.js'
import type { Failure } from '../rules/failure.js'

/**
 * What the tests of each cell have found. A schema on the whole model is tested at one cell and
 * fails at others, so failures are replaced by the first and looked up by the second.
 */
export class Findings {
  /** The cells that have been tested, be there no failure, each with its failures by id. */
  readonly tested = new CellMap<Map<string, Failure>>()
  /** The cells that have a failure. */
  readonly cells = new CellMap<Failure[]>()

  at(cell: Cell): readonly Failure[] {
    return this.cells.get(cell) ?? NONE
  }

  of(tested: Cell): readonly Failure[] {
    return [...(this.tested.get(tested)?.values() ?? NONE)]
  }

  /** The same failure, as it was found before. */
  find({ tested, id }: Failure): Failure | undefined {
    return this.tested.get(tested)?.get(id)
  }

  /**
   * Without failures, not even an empty list, it forgets that the cell was tested. A cell that fails
   * again keeps its place among the others, or judging the same twice would change the state.
   */
  replace(tested: Cell, failures: readonly Failure[] | undefined): void {
    const failed = new Set(this.of(tested).map((one) => one.cell))
    for (const cell of failed)
      this.cells.set(
        cell,
        this.at(cell).filter((one) => one.tested !== tested),
      )
    for (const failure of failures ?? NONE) addTo(this.cells, failure.cell, failure)
    for (const cell of failed) if (!this.at(cell).length) this.cells.delete(cell)
    if (failures) this.tested.set(tested, new Map(failures.map((one) => [one.id, one])))
    else this.tested.delete(tested)
  }

  removeAt(cell: Cell): void {
    for (const { tested, id } of this.at(cell)) {
      const others = this.tested.get(tested)
      if (others?.delete(id) && !others.size) this.tested.delete(tested)
    }
    this.cells.delete(cell)
  }

  clear(): void {
    this.tested.clear()
    this.cells.clear()
  }
}

export type FindingsReader = Omit<Findings, 'replace' | 'removeAt' | 'clear'>
