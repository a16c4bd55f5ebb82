/** Judges the model as it would be with a set of drafts in it. Changes no state but the runs. */
import { isContainer, isEqual } from '../../data/equality.js'
import { addTo } from '../../data/collections.js'
import { isPositional } from '../../data/path.js'
import { alignRows } from '../../data/rows.js'
import { childOf, getIn, hasChild, setIn } from '../../data/tree.js'
import { cellSet } from '../cells/cell-map.js'
import { byDepth, covers, outermost, type Cell } from '../cells/cell.js'
import { Layers } from '../cells/layers.js'
import { View } from '../cells/view.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import { levelOf, type PlacedRule } from '../rules/rule.js'
import type { Trial, Verdict } from '../rules/tester.js'
import type { Store } from '../store.js'
import { areaOf, type Draft, type Edit } from './drafts.js'
import { stoppingIssues } from './unreached.js'

export interface Judgement {
  /**
   * The failures that keep the set out of the model, each with the draft that it rejects. One
   * without a draft is a linked test that the set would break.
   */
  faults: Map<Failure, Draft | undefined>
  /** By tested cell, all that failed: the faults, and what fails on the model too. */
  failures: Map<Cell, Failure[]>
  /** The tested cells with an open test. */
  waiting: Set<Cell>
  /** The drafts that wait for a test of their own. */
  pending: Set<Draft>
  /** The drafts' values, as their schemas left them. */
  outputs: Layers
  /** What was judged along with the drafts, and goes into the model with them. */
  fills: readonly Edit[]
}

/** One cell's tests, the drafts that reach them, and what the tests have said. */
interface Result extends Trial {
  near: readonly Draft[]
  verdict: Verdict
}

export const judge = (
  store: Store,
  drafts: Iterable<Draft>,
  fills: readonly Edit[] = [],
): Judgement => {
  const byCell = new Map<Cell | undefined, Draft>()
  const outputs = new Layers()
  const reachers = new Map<Cell, Draft[]>()
  for (const draft of drafts) {
    if (draft.unreadable) continue
    byCell.set(draft.cell, draft)
    outputs.set(draft.cell, draft)
    for (const tested of draft.reach) addTo(reachers, tested, draft)
  }
  for (const fill of fills) outputs.set(fill.cell, fill)
  const view = new View(store.model, outputs)
  const ownerOf = (cell: Cell) => {
    const draft = byCell.get(view.cover(cell))
    return draft && owns(store, draft, cell) ? draft : undefined
  }

  /** The values that a schema has turned into others, as they were before. */
  const inputs = new Map<Cell, unknown>()
  const copies = new Set()
  /** What they have made of those at one depth. It goes in at once, as each change has a list read anew. */
  const made: [owner: Cell, tested: Cell, value: unknown][] = []
  const takeOutputs = (): void => {
    for (const [owner, tested, value] of made.splice(0)) {
      const { value: whole, order } = outputs.get(owner)!
      outputs.set(owner, { value: setIn(whole, tested.keysFrom(owner), { value }, copies), order })
    }
  }

  const test = (tested: Cell, at: number): Result => {
    const owner = ownerOf(tested)
    const near = reachers.get(tested)!
    const rules = rulesFor(store, { view, tested }, owner, outputs.hasWithin(tested))
    const value = inputs.has(tested) ? inputs.get(tested) : rules[0] && view.read(tested)
    const { attempt } = owner ?? near[0]!
    const verdict = store.tester.test({ view, tested, rules, attempt, value })
    if (owner && !owner.isProven && !isEqual(verdict.value, value)) {
      made.push([owner.cell, tested, alignRows(verdict.value, value)])
      inputs.set(tested, value)
    }
    if (cells[at + 1]?.depth !== tested.depth) takeOutputs()
    return { view, tested, rules, attempt, near, verdict }
  }
  // Innermost first, so that a parent's tests see the outputs of its children's schemas.
  const cells = [...reachers.keys()].sort(byDepth).reverse()
  let results = cells.map(test)
  // A schema has changed a value, which the links that ran before it have not seen.
  if (inputs.size) results = cells.map(test)

  const judgement: Judgement = {
    faults: new Map(),
    failures: new Map(),
    waiting: new Set(),
    pending: new Set(),
    outputs,
    fills,
  }
  for (const result of results) {
    judgement.failures.set(result.tested, result.verdict.failures)
    if (result.verdict.pending.length) {
      judgement.waiting.add(result.tested)
      // A schema above a draft may yet put an issue at it.
      const isSchema = result.verdict.pending.some((rule) => rule.schema)
      const owner = ownerOf(result.tested)
      for (const draft of result.near) {
        if (draft === owner || (isSchema && draft.cell.isWithin(result.tested)))
          judgement.pending.add(draft)
      }
    }
    let holds: ((failure: Failure) => boolean) | undefined
    for (const failure of result.verdict.failures) {
      const rejected = ownerOf(failure.cell)
      if (rejected || (holds ??= holdsFor(store, result, judgement))(failure))
        judgement.faults.set(failure, rejected)
    }
  }
  return judgement
}

/** A value that has not changed, or has passed before, needs only its links tried again. */
const rulesFor = (
  store: Store,
  { view, tested }: Pick<Trial, 'view' | 'tested'>,
  owner: Draft | undefined,
  isEdited: boolean,
): readonly PlacedRule[] => {
  // A server has refused this very value: that error says it all.
  if (owner && store.errors.outside.cells.has(tested)) return []
  const all = store.rules.rulesAt(view, tested, owner?.cell === tested ? owner.rules : undefined)
  const needsAll = owner
    ? !owner.isProven || isContainer(getIn(owner.value, tested.keysFrom(owner.cell)))
    : tested.isRoot ||
      isEdited ||
      store.errors.inModel.tested.has(tested) ||
      !store.modelView.has(tested)
  if (needsAll) return all

  const isLinked = (rule: PlacedRule) => rule.reads.length > 0 || isPositional(rule.pattern)
  // The levels below a link still guard it.
  const top = Math.max(...all.filter(isLinked).map(levelOf))
  return all.filter((rule) => isLinked(rule) || levelOf(rule) < top)
}

/** Says which of the failures that reject no draft still hold the drafts that reach their test. */
const holdsFor = (store: Store, result: Result, { outputs, waiting }: Judgement) => {
  // A new row or object must pass the tests of its place, whatever they said without it.
  const lists = new Set(result.near.flatMap(({ cell, order }) => (order ? cell.parent : [])))
  const objects = new Set(
    result.near.flatMap((one) => store.modelView.missingAbove(one.cell) ?? []),
  )

  const compareWithModel = (): ((failure: Failure) => boolean) => {
    const same = store.rules
      .rulesAt(store.modelView, result.tested)
      .filter((one) => result.rules.some((rule) => rule.id === one.id))
    // Where `validate` has found every one of them, the model needs no run of its own to show that.
    const isKnown = (failure: Failure) => store.errors.inModel.find(failure)
    const isOld = !store.errors.stale.has(result.tested) && result.verdict.failures.every(isKnown)
    const before = isOld
      ? undefined
      : store.tester.test({
          view: store.modelView,
          tested: result.tested,
          rules: same,
          attempt: result.attempt,
        })
    const stopping = before?.pending.length
      ? undefined
      : stoppingIssues(store, result.near, result.verdict.failures, outputs)
    if (!stopping) waiting.add(result.tested)
    const isNew = before && newlyFailing(before, result.verdict, result.near)
    return (failure) => !!stopping && (stopping.has(failure) || !!isNew?.(failure))
  }

  let isCaused: ((failure: Failure) => boolean) | undefined
  return (failure: Failure): boolean =>
    lists.has(failure.cell) ||
    covers(objects, failure.cell) ||
    (isCaused ??= compareWithModel())(failure)
}

/** A test that already failed holds nobody, and nor does an issue that the drafts only uncover. */
const newlyFailing = (before: Verdict, after: Verdict, drafts: readonly Draft[]) => {
  const old = new Set(before.failures.map((one) => one.id))
  const issuesOf = ({ failures }: Verdict) =>
    cellSet(failures.filter(isFromSchema).map((one) => one.cell))
  const had = issuesOf(before)
  const has = issuesOf(after)
  // Zod skips an object's refinements while one of its fields fails, so mending that uncovers them.
  const onlyUncover = outermost(drafts.map(areaOf)).every(
    (cell) => had.hasWithin(cell) && !has.hasWithin(cell),
  )
  return (failure: Failure) => !old.has(failure.id) && !(isFromSchema(failure) && onlyUncover)
}

/** A draft of a list answers for the rows that it adds or alters, not for those it only moves. */
export const owns = (store: Store, draft: Draft, cell: Cell): boolean => {
  if (cell.depth <= draft.cell.depth) return true
  if (!owns(store, draft, cell.parent)) return false
  const list = getIn(draft.value, cell.parent.keysFrom(draft.cell))
  const isOldRow = Array.isArray(list) && hasChild(store.model.glance(cell.parent), cell.key)
  return !isOldRow || !isEqual(childOf(list, cell.key), store.model.read(cell))
}
