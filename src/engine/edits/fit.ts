/** Finds the drafts that can join the model together. */
import { isEqual } from '../../data/equality.js'
import { addTo } from '../../data/collections.js'
import { getIn } from '../../data/tree.js'
import { cellSet } from '../cells/cell-map.js'
import { byDepth, type Cell } from '../cells/cell.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import type { Store } from '../store.js'
import { judgeWithFills } from './completion.js'
import { chooseDrafts, FEW, type Objection } from './choose.js'
import { toDraft, type Draft } from './drafts.js'
import type { Judgement } from './judge.js'

type Group = readonly Draft[]

export interface Fitting {
  /** Those of the drafts that nothing of their own stops, given the judgement of them all. */
  ready(group: Group, all: Judgement): Group
  /** Moves a draft into the model, as `value`. */
  take(draft: Draft, value: unknown): void
  /** Those that need no trial. */
  isFree?(draft: Draft): boolean
}

/** Commits what fits, and tries the rest on the new model. Returns the rest, and their judgement. */
export const commitWhatFits = (store: Store, group: Group, { ready, take, isFree }: Fitting) => {
  let rest = group
  while (rest.length) {
    store.drafts.seal()
    let chosen = isFree ? rest.filter(isFree) : []
    let passed: Judgement | undefined
    if (!chosen.length) {
      const all = judgeWithFills(store, rest)
      ;({ chosen, passed } = choose(store, rest, all, ready(rest, all)))
      if (!chosen.length) return { rest, judgement: all }
    }
    for (const draft of chosen.sort((a, b) => byDepth(a.cell, b.cell))) {
      take(draft, (passed?.outputs.get(draft.cell) ?? draft).value)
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
const choose = (store: Store, group: Group, all: Judgement, ready: Group) => {
  let passed = all
  let wrongParts: Map<Draft | undefined, Cell[]> | undefined

  /** Notes what a set waits for: the fields that it would break, or the drafts that it needs. */
  const hold = (set: Iterable<Draft>, needed: Draft[], trial?: Judgement): Objection<Draft> => {
    const broken = trial && faultsByDraft(trial).get(undefined)
    const cells =
      broken ??
      needed.flatMap((draft) => (wrongParts ??= faultsByDraft(all)).get(draft) ?? draft.cell)
    const faults = cellSet(Array.from(trial?.faults.keys() ?? [], (one) => one.cell))
    const blamed = new Set<Draft>()
    for (const draft of set) {
      const inRow = draft.cell.depth > 2 ? faults.within(draft.cell.parent) : []
      if (inRow.length) blamed.add(draft)
      store.drafts.setWaitsFor(draft, broken && inRow.length && group.length > FEW ? inRow : cells)
    }
    return { needed, blamed }
  }

  const chosen = chooseDrafts(ready, (set) => {
    const missing = companionsOf(store, set).filter((draft) => !set.has(draft))
    if (missing.length) return hold(set, missing)

    if (set.size < ready.length && store.bounds?.mayTry(group.length) === false)
      return { needed: [] }
    const trial = set.size === group.length ? all : judgeWithFills(store, set)
    const [fault] = trial.faults.keys()
    if (fault) {
      const others = group.filter((draft) => !set.has(draft))
      return hold(set, mightMend(fault, others), trial)
    }
    if (!trial.waiting.size) return void (passed = trial)
    for (const draft of set) {
      if (draft.reach.some((tested) => trial.waiting.has(tested)))
        store.drafts.setStatus(draft, 'pending')
    }
    return { needed: [] }
  })
  return { chosen, passed }
}

/** The drafts that these cannot go in without. */
const companionsOf = (store: Store, set: Iterable<Draft>): Draft[] => {
  const needed: Cell[] = []
  const objects = new Set<Cell>()
  for (const draft of set) {
    const { cell, order } = draft
    const hasPlace = order ? Array.isArray(store.model.glance(cell.parent)) : store.model.has(cell)
    // A field needs the new row that holds it, and an object that is null so far joins the model whole.
    if (!hasPlace) needed.push(...store.drafts.all.above(cell))
    const object = !hasPlace && store.screen.missingAbove(cell)
    if (object) objects.add(object)
    for (const part of store.drafts.at(store.drafts.all.below(cell))) {
      if (needsPart(store, draft, part)) needed.push(part.cell)
    }
  }
  const parts = [...objects].flatMap((object) => store.drafts.all.below(object))
  return store.drafts
    .at([...new Set([...needed, ...parts])])
    .filter((draft) => draft.status !== 'off')
}

/** Whether the draft of an object or a list has to wait for the draft of one of its parts. */
const needsPart = (store: Store, whole: Draft, { cell, value, unreadable }: Draft): boolean => {
  const inWhole = getIn(whole.value, cell.keysFrom(whole.cell))
  const inModel = store.model.read(cell)
  // It must not go in with a hole where the text has no value.
  if (unreadable && inWhole === undefined) {
    return (
      inModel !== undefined || store.screen.isRow(cell) || store.model.glance(cell.parent) == null
    )
  }
  if (isEqual(inWhole, inModel)) return false
  // Nor with a value that a server has refused, or that has yet to pass the tests of its part.
  return !!whole.wasRefused || (!unreadable && isEqual(value, inWhole))
}

/** The drafts that might mend a fault: those at its cell, or else all that its test reads. */
const mightMend = (fault: Failure, others: Group): Draft[] => {
  const read = others.filter((draft) => draft.reach.includes(fault.tested))
  const named = read.filter((draft) => draft.cell.overlaps(fault.cell))
  return isFromSchema(fault) && named.length ? named : read
}

/** Where the faults are, by the draft that they reject. Those of the form as a whole are nowhere. */
const faultsByDraft = ({ faults }: Judgement): Map<Draft | undefined, Cell[]> => {
  const all = new Map<Draft | undefined, Cell[]>()
  for (const [{ cell }, draft] of faults) if (!cell.isRoot) addTo(all, draft, cell)
  return all
}
