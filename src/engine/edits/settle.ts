/**
 * Decides what becomes of the drafts that a change has stirred: gather those that are linked,
 * judge them on screen, commit the ones that fit, and record the errors of the rest.
 */
import { inputsOf, reachOf } from './reach.js'
import { isEqual } from '../../data/equality.js'
import { movesRows } from '../../data/rows.js'
import type { Cell } from '../cells/cell.js'
import { getIn } from '../../data/tree.js'
import { failureAt, reasonOf, UNREADABLE, type Failure } from '../rules/failure.js'
import { areaOf, type Draft, type Status } from './drafts.js'
import type { Store } from '../store.js'
import { owns, type Judgement } from './judge.js'
import { chooseBlanks } from './blanks.js'
import { isEarly } from '../errors/early.js'
import { commitWhatFits } from './fit.js'
import { historyOf, isOff } from '../errors/turned-off.js'
import { writeModel } from './write-model.js'

export const isSettled = (store: Store): boolean =>
  !store.drafts.unsettled.size && !store.errors.stale.size

export const settle = (store: Store): void => {
  if (isSettled(store)) return
  store.runs.startPass()
  settleInPass(store)
}

/** The same, without running a test again that has just run in this pass. */
export const settleInPass = (store: Store): void => {
  const seen = new Set<Cell>()
  // Committing adds to the set as it is walked, but only cells that have been seen.
  for (const seed of store.drafts.unsettled) if (!seen.has(seed)) settleGroup(store, seed, seen)
  store.drafts.markSettled()

  for (const tested of store.errors.stale) checkAgain(store, tested)
  for (const tested of seen) {
    // The runs on the model's own value are still wanted for the errors that they have found.
    store.runs.forgetUnasked(
      tested,
      store.errors.inModel.tested.has(tested) ? [store.model.read(tested)] : [],
    )
  }
}

/** The tested cells and the drafts that are connected to one cell, by links or by nesting. */
const gather = (store: Store, seed: Cell, seen: ReadonlySet<Cell>) => {
  const cells = new Set<Cell>().add(seed)
  const group = new Set<Draft>()
  const inputs = new Set<Cell>()
  const addDraftsNear = (input: Cell) => {
    if (inputs.size === inputs.add(input).size) return
    for (const draft of store.drafts.at(store.drafts.all.near(input))) {
      // A sync of 10,000 rows makes 10,000 seeds, and each is near the draft of their list. A draft
      // that this pass has settled starts no new group, or it would be judged for every one of them.
      if (group.size ? group.has(draft) : seen.has(draft.cell)) continue
      group.add(draft)
      const { cell, value, unreadable, emptied, reach: before } = draft
      const reach = unreadable && !emptied ? [cell] : reachOf(store, cell, value)
      store.drafts.note(draft, { reach })
      for (const reached of [...before, ...reach]) cells.add(reached)
    }
  }
  for (const tested of cells) {
    // The fields of an object that is null so far are judged together.
    addDraftsNear(store.screen.missingAbove(tested) ?? tested)
    // Most often there is one draft, and no link can lead to another.
    if (group.size === store.drafts.all.size) break
    for (const input of inputsOf(store, tested)) if (input !== tested) addDraftsNear(input)
  }
  return { cells, group: [...group] }
}

const settleGroup = (store: Store, seed: Cell, seen: Set<Cell>): void => {
  const { cells, group } = gather(store, seed, seen)
  const undecided = new Set(chooseBlanks(store, group))

  /** Sets each draft's status from the screen. Returns those that nothing of their own stops. */
  const ready = (some: readonly Draft[], all: Judgement): Draft[] => {
    const rejected = new Set(all.faults.values())
    return some.filter((draft) => {
      const isRefused = holdsRefused(store, draft)
      if (isRefused) store.drafts.note(draft, { wasRefused: true })
      let status: Status = isRefused || rejected.has(draft) ? 'rejected' : 'held'
      if (all.pending.has(draft) || undecided.has(draft)) status = 'pending'
      else if (draft.unreadable) {
        store.drafts.note(draft, { history: historyOf(store, draft) })
        status = isOff(store, draft) ? 'off' : 'rejected'
      }
      store.drafts.setStatus(draft, status)
      return status === 'held'
    })
  }

  const { rest, judgement } = commitWhatFits(store, group, {
    ready,
    isFree: (draft) => !undecided.has(draft) && isInModel(store, draft),
    take: (draft, value) => commit(store, draft, value),
  })
  const shown = judgement && failuresOnScreen(store, rest, judgement)
  const isTooEarly = (failure: Failure) => isEarly(store, failure, judgement!.faults.get(failure))
  for (const tested of cells) {
    seen.add(tested)
    store.errors.setOnScreen(tested, shown?.get(tested), isTooEarly)
  }
}

const isInModel = (store: Store, { cell, value, order, unreadable }: Draft) =>
  !order &&
  !unreadable &&
  isEqual(value, store.model.read(cell)) &&
  !movesRows(value, store.model.read(cell)) &&
  (store.model.has(cell) || !store.drafts.all.above(cell).length)

/** Whether a draft would bring a value into the model that a server or `setErrors` has refused. */
const holdsRefused = (store: Store, draft: Draft): boolean =>
  store.errors.outside.cells.within(draft.cell).some((cell) => {
    const own = getIn(draft.value, cell.keysFrom(draft.cell))
    const isShown =
      store.screen.cover(cell) === draft.cell ||
      (own !== undefined &&
        isEqual(own, store.screen.base(cell)) &&
        !isEqual(own, store.model.read(cell)))
    return isShown && owns(store, draft, cell)
  })

const commit = (store: Store, draft: Draft, value: unknown): void => {
  const { cell, order, removes } = draft
  const before = store.model.read(cell)
  const changes = !!order || !isEqual(before, value)
  if (store.drafts.get(cell) === draft) store.drafts.drop(cell)
  if (changes) store.drafts.setStatus(draft, 'committed')
  store.drafts.writeAbove(cell, { value, order, removes })
  if (!changes && !movesRows(before, value)) return
  writeModel(store, cell, { value, order, removes })
  store.transactions.noteCommit(areaOf(draft), draft)
}

/** By tested cell: the faults, and what `validate` found and still applies. */
const failuresOnScreen = (
  store: Store,
  group: readonly Draft[],
  { faults, failures, waiting }: Judgement,
) => {
  const shown = new Map<Cell, Failure[]>()
  for (const [tested, found] of failures) {
    const applies = (failure: Failure) => {
      if (!faults.has(failure)) return store.errors.inModel.find(failure)
      const owner = faults.get(failure)
      // A field whose blank is not decided yet has no error to show.
      return owner?.brings !== 'row' && !(owner?.emptied && owner.status === 'pending')
    }
    // While a verdict is open, the errors of values that nobody has edited do not flicker.
    const kept = waiting.has(tested)
      ? [
          ...store.errors.inModel.of(tested),
          ...store.errors.onScreen.of(tested).filter((one) => one.early),
        ]
      : []
    shown.set(tested, [
      ...kept.filter((one) => !store.screen.cover(one.cell)),
      ...found.filter(applies),
    ])
  }
  for (const { cell, unreadable, status } of group) {
    if (unreadable && status === 'rejected')
      shown.set(cell, [failureAt(cell, reasonOf(unreadable), UNREADABLE)])
  }
  return shown
}

/** Drops the errors that `validate` found at a tested cell, and that the model no longer has. */
const checkAgain = (store: Store, tested: Cell): void => {
  const old = store.errors.inModel.of(tested)
  const due = old.length ? store.rules.rulesAt(store.modelView, tested) : []
  const { failures, pending } = store.tester.test({
    view: store.modelView,
    tested,
    rules: due,
    attempt: old[0]?.attempt,
  })
  if (pending.length) return
  if (!store.errors.onScreen.tested.has(tested)) store.runs.forgetUnasked(tested)
  store.errors.setInModel(
    tested,
    failures.filter((one) => store.errors.inModel.find(one)),
  )
}
