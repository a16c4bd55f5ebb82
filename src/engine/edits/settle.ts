/**
 * Decides what becomes of the drafts that a change has stirred: gather those that are linked,
 * judge them on screen, commit the ones that fit, and record the errors of the rest.
 */
import { isEqual } from '../../data/equality.js'
import type { Tree } from '../cells/lazy-tree.js'
import { relative } from '../../data/path.js'
import { movesRows } from '../../data/rows.js'
import { getIn, setIn } from '../../data/tree.js'
import { View } from '../cells/view.js'
import { failureAt, reasonOf, UNREADABLE, type Failure } from '../rules/failure.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Runs } from '../rules/runs.js'
import type { Tester } from '../rules/tester.js'
import type { ChooseBlanks } from './blanks.js'
import { areaOf, type Draft, type Drafts } from './drafts.js'
import type { Errors } from '../errors/errors.js'
import type { Fit } from './fit.js'
import { owns, type Judgement } from './judge.js'
import type { Reach } from './reach.js'
import type { Relevance } from '../errors/relevance.js'
import type { Transactions } from '../transaction.js'

export type Settle = () => void

export function createSettle(
  rules: Rulebook,
  tester: Tester,
  runs: Runs,
  model: Tree,
  screen: View,
  drafts: Drafts,
  errors: Errors,
  transactions: Transactions,
  reach: Reach,
  fit: Fit,
  chooseBlanks: ChooseBlanks,
  relevance: Relevance,
): Settle {
  const modelView = new View(model)

  function settle(): void {
    if (!drafts.unsettled.size && !errors.stale.size) return
    runs.startPass()
    const seen = new Set<string>()
    // Committing adds to the set as it is walked, but only addresses that have been seen.
    for (const seed of drafts.unsettled) if (!seen.has(seed)) settleGroup(seed, seen)
    drafts.markSettled()

    for (const tested of errors.stale) checkAgain(tested)
    for (const tested of seen) {
      // The runs on the model's own value are still wanted by a validation, or for its errors.
      if (runs.isUrgent && !drafts.get(tested)) continue
      runs.forgetUnasked(tested, errors.inModel.tested.has(tested) ? [model.peek(tested)] : [])
    }
  }

  /** The tested addresses and drafts that are connected to one address, by links or by nesting. */
  function gather(seed: string) {
    const addresses = new Set<string>().add(seed)
    const group = new Set<Draft>()
    const addDraftsAt = (input: string) => {
      for (const address of drafts.all.overlapping(input)) {
        const draft = drafts.get(address)!
        if (group.has(draft)) continue
        group.add(draft)
        for (const reached of draft.reach) addresses.add(reached)
        const hasNoValue = draft.unreadable && !draft.emptied
        drafts.note(draft, { reach: hasNoValue ? [address] : reach.of(address, draft.value) })
        for (const reached of draft.reach) addresses.add(reached)
      }
    }
    for (const tested of addresses) {
      // The fields of an object that is null so far are judged together.
      addDraftsAt(screen.missingAbove(tested) ?? tested)
      // Most often there is one draft, and no link can lead to another.
      if (group.size === drafts.all.size) break
      for (const input of reach.inputsOf(tested)) if (input !== tested) addDraftsAt(input)
    }
    return { addresses, group: [...group] }
  }

  function settleGroup(seed: string, seen: Set<string>): void {
    const { addresses, group } = gather(seed)
    const undecided = new Set(group.some(({ emptied }) => emptied) ? chooseBlanks(group) : [])
    const { rest, judgement } = fit.commitWhatFits(group, {
      isFree: (draft) => !undecided.has(draft) && isInModel(draft),
      ready: (some, all) => readyAmong(some, all, undecided),
      take: commit,
    })

    const shown = judgement && failuresOnScreen(rest, judgement)
    const isEarly = (failure: Failure) => relevance.isEarly(failure, judgement!.faults.get(failure))
    for (const tested of addresses) {
      seen.add(tested)
      errors.setOnScreen(tested, shown?.get(tested), isEarly)
    }
  }

  const isInModel = ({ address, value, order, unreadable }: Draft) =>
    !order &&
    !unreadable &&
    isEqual(value, model.peek(address)) &&
    !movesRows(value, model.peek(address)) &&
    !drafts.all.above(address).length

  /** Sets each draft's status from the screen. Returns those that nothing of their own stops. */
  function readyAmong(group: readonly Draft[], all: Judgement, undecided: Set<Draft>): Draft[] {
    const rejected = new Set(all.faults.values())
    return group.filter((draft) => {
      const isRefused = holdsRefused(draft)
      if (isRefused) drafts.note(draft, { wasRefused: true })
      if (all.pending.has(draft) || undecided.has(draft)) drafts.setStatus(draft, 'pending')
      else if (draft.unreadable)
        drafts.setStatus(draft, relevance.isOff(draft) ? 'off' : 'rejected')
      else drafts.setStatus(draft, isRefused || rejected.has(draft) ? 'rejected' : 'held')
      return draft.status === 'held'
    })
  }

  /** Whether a draft would bring a value into the model that has an error from outside. */
  const holdsRefused = (draft: Draft) =>
    errors.outside.addresses.within(draft.address).some((address) => {
      const own = getIn(draft.value, relative(address, draft.address))
      const isShown =
        screen.cover(address) === draft.address ||
        (own !== undefined &&
          isEqual(own, screen.base(address)) &&
          !isEqual(own, model.peek(address)))
      return isShown && owns(model, draft, address)
    })

  function commit(draft: Draft, value: unknown): void {
    const { address } = draft
    const before = model.peek(address)
    const didChange = !!draft.order || !isEqual(before, value)
    drafts.note(draft, { didChange })
    if (drafts.get(address) === draft) drafts.drop(draft)
    drafts.patchAbove(address, (above, below) => setIn(above, below, value, draft))
    if (!didChange && !movesRows(before, value)) return
    fit.write(address, value, draft)
    transactions.noteCommit(areaOf(draft), draft.origin, draft.cause)
  }

  /** By tested address: the faults, and what `validate` found and still applies. */
  function failuresOnScreen(group: readonly Draft[], { faults, failures, waiting }: Judgement) {
    const shown = new Map<string, Failure[]>()
    for (const [tested, found] of failures) {
      const inModel = errors.inModel.of(tested)
      const ids = new Set(inModel.map(({ id }) => id))
      const applies = (failure: Failure) => {
        if (!faults.has(failure)) return ids.has(failure.id)
        const owner = faults.get(failure)
        // A field whose blank is not decided yet has no error to show.
        return !owner?.isQuiet && !(owner?.emptied && owner.status === 'pending')
      }
      // While a verdict is open, the errors of values that nobody has edited do not flicker.
      const kept = waiting.has(tested)
        ? [...inModel, ...errors.onScreen.of(tested).filter((one) => errors.wasEarly(one))]
        : []
      shown.set(tested, [
        ...kept.filter((one) => !screen.cover(one.address)),
        ...found.filter(applies),
      ])
    }
    for (const { address, unreadable, status } of group) {
      if (!unreadable || status !== 'rejected') continue
      shown.set(address, [failureAt(address, reasonOf(unreadable), UNREADABLE)])
    }
    return shown
  }

  /** Drops the errors that `validate` found at a tested address, and the model no longer has. */
  function checkAgain(tested: string): void {
    const old = errors.inModel.of(tested)
    const due = old.length ? rules.rulesAt(modelView, tested) : []
    const { failures, pending } = tester.test(modelView, tested, due, old[0]?.attempt)
    if (pending.length) return
    if (!errors.onScreen.tested.has(tested) && !runs.isUrgent) runs.forgetUnasked(tested, [])
    const ids = new Set(old.map(({ id }) => id))
    errors.setInModel(
      tested,
      failures.filter(({ id }) => ids.has(id)),
    )
  }

  return settle
}
