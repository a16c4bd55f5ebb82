/**
 * Keeps an untested value out of the model when a schema has stopped before it got there.
 *
 * An issue that the model already has usually blocks no edit: a wrong name does not keep a new age
 * out. But some schemas stop at an issue. If a list is too short, ArkType never looks at its rows,
 * so a wrong value in a row would raise no issue of its own, and would get in. Such an edit stays on
 * screen, held, until the issue at which the schema stops is mended.
 */
import { cellSet } from '../cells/cell-map.js'
import type { Cell } from '../cells/cell.js'
import type { Layer } from '../cells/layers.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import { isTag } from '../shapes/variants.js'
import type { Store } from '../store.js'
import type { Draft } from './drafts.js'
import { NONSENSE, probe } from './probe.js'

/**
 * Those of a test's failures that stop a schema before it reaches one of the drafts. `layers` are
 * all the values that are being tried over the model. Undefined while an async schema has yet to say.
 */
export const stoppingIssues = (
  store: Store,
  drafts: readonly Draft[],
  failures: readonly Failure[],
  layers: Iterable<readonly [Cell, Layer]>,
): Set<Failure> | undefined => {
  const suspects = suspectsAmong(store, drafts, failures)

  // To see whether the schema looks at a cell, put nonsense there and see whether it complains.
  // Probe only the innermost cells: with nonsense in place of a list, its rows would not be there.
  const cells = cellSet(suspects.keys())
  const innermost = [...cells.keys()].filter((cell) => !cells.hasBelow(cell))
  // With nonsense in the tag of a union, such as `kind`, no variant is tested. So tags go apart.
  const answers = [true, false]
    .map((wantsTags) => innermost.filter((cell) => isTag(store, cell) === wantsTags))
    .filter((some) => some.length)
    .map((some) =>
      probe(
        store,
        [...layers],
        some.map((cell) => [cell, NONSENSE]),
      ),
    )
  if (answers.includes(undefined)) return undefined

  const stopping = new Set<Failure>()
  for (const [cell, issue] of suspects) {
    // A schema that stops halfway through an object has seen the object, but not all of it.
    const stopsInside = issue.stopsSchema && issue.cell !== cell && issue.cell.isWithin(cell)
    if (stopsInside || !answers.some((answer) => answer!.refuses(cell))) stopping.add(issue)
  }
  return stopping
}

/** The cells that a schema may not have reached, each with the issue at which it may have stopped. */
const suspectsAmong = (store: Store, drafts: readonly Draft[], failures: readonly Failure[]) => {
  const suspects = new Map<Cell, Failure>()
  const issues = new Map(failures.filter(isFromSchema).map((issue) => [issue.cell, issue]))
  if (!issues.size) return suspects
  const stop = failures.find((failure) => failure.stopsSchema)
  const objectsWithIssues = new Set(Array.from(issues.keys(), (cell) => cell.parent))

  /** A union cannot test its fields while its tag, such as `kind`, names no variant. */
  const issueOfTagBeside = ({ parent, key }: Cell): Failure | undefined => {
    const tags = objectsWithIssues.has(parent) ? store.types.shapeAt(parent).tags : []
    return tags.includes(key)
      ? undefined
      : tags.map((tag) => issues.get(parent.child(tag))).find(Boolean)
  }

  for (const { cell } of drafts) {
    // Valibot with `abortEarly` says that it has stopped. `tested` is the cell that the schema is for.
    if (stop && cell.isWithin(stop.tested)) suspects.set(cell, stop)
    for (const step of cell.lineage) {
      const issue = issues.get(step.parent) ?? issueOfTagBeside(step)
      // A field that the schema does not name would go untested anyway. A list's rows are all named.
      if (issue && store.screen.isRow(step)) suspects.set(step, issue)
      else if (issue && store.types.shapeAt(cell).isDeclared) suspects.set(cell, issue)
    }
  }
  return suspects
}
