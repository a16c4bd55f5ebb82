/**
 * Keeps an untested value out of the model when a schema has stopped before it got there.
 *
 * An issue that the model already has holds no draft: a wrong name does not block an edit of the
 * age. But some schemas stop at an issue. If a list is too short, ArkType never looks at its rows,
 * so a wrong value in a row would raise no issue of its own, and would get in. Such an issue *hides*
 * the draft, and holds it until the issue is mended.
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
 * Those of a test's failures that hide one of the drafts. `layers` are all that is being judged.
 * Nothing, while an async schema has yet to say.
 */
export const hidingIssues = (
  store: Store,
  drafts: readonly Draft[],
  failures: readonly Failure[],
  layers: Iterable<readonly [Cell, Layer]>,
): Set<Failure> | undefined => {
  const suspects = suspectsAmong(store, drafts, failures)

  // To see whether the schema looks at a cell, put nonsense there and see whether it complains.
  // Probe only the innermost cells: a schema that refuses a list never looks at its rows.
  const cells = cellSet(suspects.keys())
  const innermost = [...cells.keys()].filter((cell) => !cells.hasBelow(cell))
  // Nonsense in the tag of a union would hide that union's fields, so tags are probed apart.
  const answers = [true, false]
    .map((tags) => innermost.filter((cell) => isTag(store, cell) === tags))
    .filter((some) => some.length)
    .map((some) =>
      probe(
        store,
        [...layers],
        some.map((cell) => [cell, NONSENSE]),
      ),
    )
  if (answers.includes(undefined)) return undefined

  const hiding = new Set<Failure>()
  for (const [cell, issue] of suspects) {
    // A schema that stops halfway through an object has seen the object, but not all of it.
    const stopsInside = issue.isLast && issue.cell !== cell && issue.cell.isWithin(cell)
    if (stopsInside || !answers.some((answer) => answer!.refuses(cell))) hiding.add(issue)
  }
  return hiding
}

/** The cells that a schema may not have reached, each with the issue at which it may have stopped. */
const suspectsAmong = (store: Store, drafts: readonly Draft[], failures: readonly Failure[]) => {
  const suspects = new Map<Cell, Failure>()
  const issues = new Map(failures.filter(isFromSchema).map((issue) => [issue.cell, issue]))
  if (!issues.size) return suspects
  const last = failures.find((failure) => failure.isLast)
  const objectsWithIssues = new Set(Array.from(issues.keys(), (cell) => cell.parent))

  /** A union cannot test its fields while its tag, such as `kind`, names no variant. */
  const issueOfTagBeside = ({ parent, key }: Cell): Failure | undefined => {
    const tags = objectsWithIssues.has(parent) ? store.types.shapeAt(parent).tags : []
    return tags.includes(key)
      ? undefined
      : tags.map((tag) => issues.get(parent.child(tag))).find(Boolean)
  }

  for (const { cell } of drafts) {
    // The schema says itself that it has stopped, as Valibot does with `abortEarly`.
    if (last && cell.isWithin(last.tested)) suspects.set(cell, last)
    for (const step of cell.lineage) {
      const issue = issues.get(step.parent) ?? issueOfTagBeside(step)
      // A schema that does not name an attribute would never look at it. But it knows a list's rows.
      if (issue && store.screen.isRow(step)) suspects.set(step, issue)
      else if (issue && store.types.shapeAt(cell).isDeclared) suspects.set(cell, issue)
    }
  }
  return suspects
}
