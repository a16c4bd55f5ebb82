/** Finds the drafts that can join the model together, and writes them. */
import { isEqual } from '../../data/equality.js'
import type { Tree } from '../cells/lazy-tree.js'
import { byDepth, lastKey, overlaps, parentOf, relative } from '../../data/path.js'
import { getIn, hasChild, type Placement } from '../../data/tree.js'
import type { View } from '../cells/view.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import { chooseDrafts } from './choose.js'
import { toDraft, type Draft, type Drafts } from './drafts.js'
import type { Errors } from '../errors/errors.js'
import type { Judge, Judgement } from './judge.js'
import type { Reach } from './reach.js'
import type { Transactions } from '../transaction.js'

export interface Fitting {
  /** Those of the drafts that nothing of their own stops, given the judgement of them all. */
  ready(group: readonly Draft[], all: Judgement): readonly Draft[]
  /** Moves a draft into the model, as `value`. */
  take(draft: Draft, value: unknown): void
  /** Those that need no trial. */
  isFree?(draft: Draft): boolean
}

export type Fit = ReturnType<typeof createFit>

export function createFit(
  model: Tree,
  screen: View,
  drafts: Drafts,
  errors: Errors,
  transactions: Transactions,
  reach: Reach,
  judge: Judge,
) {
  /** Commits what fits, and tries the rest on the new model. Returns them, and their judgement. */
  function commitWhatFits(group: readonly Draft[], { ready, take, isFree }: Fitting) {
    let rest = group
    while (rest.length) {
      let chosen = isFree ? rest.filter(isFree) : []
      let passed: Judgement | undefined
      if (!chosen.length) {
        const all = judge(rest)
        ;({ chosen, passed } = choose(rest, all, ready(rest, all)))
        if (!chosen.length) return { rest, judgement: all }
      }
      for (const draft of chosen.sort((a, b) => byDepth(a.address, b.address))) {
        take(draft, (passed?.outputs.get(draft.address) ?? draft).value)
      }
      const { origin, cause } = chosen[0]!
      for (const fill of passed?.fills ?? [])
        take(toDraft({ ...fill, origin }, [], cause), fill.value)
      const taken = new Set(chosen)
      rest = rest.filter((draft) => !taken.has(draft))
    }
    return { rest }
  }

  /** Those of the ready drafts that can join the model now. Any that must wait become pending. */
  function choose(group: readonly Draft[], all: Judgement, ready: readonly Draft[]) {
    let passed = all
    let wrongParts: Map<Draft | undefined, string[]> | undefined

    /** Notes what a set waits for: the fields that it would break, or the drafts that it needs. */
    function hold(set: Iterable<Draft>, needed: Draft[], trial?: Judgement): Draft[] {
      const addresses =
        (trial && addressesByDraft(trial).get(undefined)) ??
        needed.flatMap(
          (draft) => (wrongParts ??= addressesByDraft(all)).get(draft) ?? draft.address,
        )
      for (const draft of set) drafts.setWaitsFor(draft, addresses)
      return needed
    }

    const chosen = chooseDrafts(ready, (set) => {
      const missing = companionsOf(set).filter((draft) => !set.has(draft))
      if (missing.length) return hold(set, missing)

      const trial = set.size === group.length ? all : judge(set)
      const [fault] = trial.faults.keys()
      if (fault) {
        const others = group.filter((draft) => !set.has(draft))
        return hold(set, mightMend(fault, others), trial)
      }
      for (const draft of trial.waiting.size ? set : []) {
        if (draft.reach.some((tested) => trial.waiting.has(tested)))
          drafts.setStatus(draft, 'pending')
      }
      if (trial.waiting.size) return []
      passed = trial
    })
    return { chosen, passed }
  }

  /** The drafts that these cannot go in without. */
  function companionsOf(set: Iterable<Draft>): Draft[] {
    const needed: string[] = []
    const objects = new Set<string>()
    for (const draft of set) {
      const { address, order } = draft
      const above = drafts.all.above(address)
      const holder = model.shape(parentOf(address))
      // A cell needs the new row that holds it.
      const hasPlace = order ? Array.isArray(holder) : hasChild(holder, lastKey(address))
      if (!hasPlace) needed.push(...above)
      // An object that is null so far joins the model whole.
      const object = !hasPlace && screen.missingAbove(address)
      if (object) objects.add(object)
      for (const part of drafts.at(drafts.all.below(address))) {
        if (needsPart(draft, part)) needed.push(part.address)
      }
    }
    const parts = [...objects].flatMap((object) => drafts.all.below(object))
    return drafts.at([...needed, ...parts]).filter((draft) => draft.status !== 'off')
  }

  function needsPart(whole: Draft, { address, value, unreadable }: Draft): boolean {
    const inWhole = getIn(whole.value, relative(address, whole.address))
    const inModel = model.peek(address)
    // It must not go in with a hole where the text has no value.
    if (unreadable && inWhole === undefined) {
      return inModel !== undefined || screen.isRow(address) || model.peek(parentOf(address)) == null
    }
    if (isEqual(inWhole, inModel)) return false
    // Nor with a value that a server has refused, or that has yet to pass the tests of its part.
    return !!whole.wasRefused || (!unreadable && isEqual(value, inWhole))
  }

  /** The one way into the model. */
  function write(address: string, value: unknown, placement: Placement = {}): void {
    if (errors.inModel.tested.size) doubtErrors(address, value)
    model.write(address, value, placement)
    transactions.touch(placement.order ? parentOf(address) : address)
  }

  /** An error that `validate` found goes with its value. Those that depend on it are tried again. */
  function doubtErrors(address: string, value: unknown): void {
    for (const at of errors.inModel.addresses.within(address)) {
      if (!isEqual(model.peek(at), getIn(value, relative(at, address)))) errors.clearInModel(at)
    }
    const below = errors.inModel.tested.within(address)
    for (const tested of [...reach.of(address, value), ...below]) errors.markStale(tested)
  }

  return { commitWhatFits, write }
}

/** The drafts that might mend a fault: those at its address, or else all that its test reads. */
function mightMend(fault: Failure, others: readonly Draft[]): Draft[] {
  const read = others.filter((draft) => draft.reach.includes(fault.tested))
  const named = read.filter((draft) => overlaps(draft.address, fault.address))
  return isFromSchema(fault) && named.length ? named : read
}

/** Where the faults are, by the draft that they reject. Those of the form as a whole are nowhere. */
function addressesByDraft({ faults }: Judgement): Map<Draft | undefined, string[]> {
  const all = new Map<Draft | undefined, string[]>()
  for (const [{ address }, draft] of faults) {
    if (address && !all.get(draft)?.push(address)) all.set(draft, [address])
  }
  return all
}
