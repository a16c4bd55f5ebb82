/** Judges the model as it would be with a set of drafts in it. Changes no state but the runs. */
import { addressSet, type AddressLookup } from '../cells/cell-map.js'
import { isContainer, isEqual } from '../../data/equality.js'
import { Layers, type Layer } from '../cells/layers.js'
import type { Tree, TreeReader } from '../cells/lazy-tree.js'
import {
  byDepth,
  covers,
  isWithin,
  join,
  outermost,
  parentOf,
  relative,
  split,
} from '../../data/path.js'
import { alignRows } from '../../data/rows.js'
import { childOf, getIn, hasChild, setIn } from '../../data/tree.js'
import { View } from '../cells/view.js'
import { isPositional } from '../rules/compile.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import { levelOf, type PlacedRule } from '../rules/rule.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Tester, Verdict } from '../rules/tester.js'
import { areaOf, type Draft, type Edit } from './drafts.js'
import type { Errors } from '../errors/errors.js'
import type { FindHiding } from './hiding.js'

export interface Judgement {
  /**
   * The failures that keep the set out of the model, each with the draft that it rejects. One
   * without a draft is a linked test that the set would break.
   */
  faults: Map<Failure, Draft | undefined>
  /** By tested address, all that failed: the faults, and what fails on the model too. */
  failures: Map<string, Failure[]>
  /** The tested addresses with an open test. */
  waiting: Set<string>
  /** The drafts that wait for a test of their own. */
  pending: Set<Draft>
  /** The drafts' values, as their schemas left them. */
  outputs: AddressLookup<Layer>
  /** What was judged along with the drafts, and goes into the model with them. */
  fills: readonly Edit[]
}

export type Judge = ReturnType<typeof createJudge>

export function createJudge(
  rules: Rulebook,
  tester: Tester,
  model: Tree,
  errors: Errors,
  findHiding: FindHiding,
) {
  const modelView = new View(model)

  function judge(drafts: Iterable<Draft>, fills: readonly Edit[] = []): Judgement {
    const byAddress = new Map<string, Draft>()
    const outputs = new Layers<Layer>()
    const reachers = new Map<string, Draft[]>()
    for (const draft of drafts) {
      if (draft.unreadable) continue
      byAddress.set(draft.address, draft)
      outputs.set(draft.address, draft)
      for (const tested of draft.reach) {
        if (!reachers.get(tested)?.push(draft)) reachers.set(tested, [draft])
      }
    }
    for (const fill of fills) outputs.set(fill.address, fill)
    const view = new View(model, outputs)
    const ownerOf = (address: string) => {
      const draft = byAddress.get(view.cover(address)!)
      return draft && owns(model, draft, address) ? draft : undefined
    }

    // Innermost first, so that a parent's tests see the outputs of its children's schemas.
    const addresses = [...reachers.keys()].sort(byDepth).reverse()
    const inputs = new Map<string, unknown>()
    const owned = new WeakSet<object>()
    const test = (tested: string) => {
      const owner = ownerOf(tested)
      const due = rulesFor(view, tested, owner, outputs.has(tested) || outputs.hasBelow(tested))
      const input = inputs.has(tested) ? inputs.get(tested) : due[0] && view.read(tested)
      const { attempt } = owner ?? reachers.get(tested)![0]!
      const verdict = tester.test(view, tested, due, attempt, input)
      if (owner && !owner.isProven && !isEqual(verdict.value, input)) {
        const { value, order } = outputs.get(owner.address)!
        const output = alignRows(verdict.value, input)
        const below = relative(tested, owner.address)
        outputs.set(owner.address, { value: setIn(value, below, output, {}, owned), order })
        inputs.set(tested, input)
      }
      return { tested, owner, due, attempt, verdict }
    }
    let results = addresses.map(test)
    // A schema changed a value, which links that ran before it have not seen.
    if (inputs.size) results = addresses.map(test)

    const judgement: Judgement = {
      faults: new Map(),
      failures: new Map(),
      waiting: new Set(),
      pending: new Set(),
      outputs,
      fills,
    }
    for (const { tested, owner, due, attempt, verdict } of results) {
      const near = reachers.get(tested)!
      judgement.failures.set(tested, verdict.failures)
      if (verdict.pending.length) {
        judgement.waiting.add(tested)
        // A schema above a draft may yet put an issue at it.
        const isSchema = verdict.pending.some((rule) => rule.schema)
        for (const draft of near) {
          if (draft === owner || (isSchema && isWithin(draft.address, tested))) {
            judgement.pending.add(draft)
          }
        }
      }

      let holds: ((failure: Failure) => boolean) | undefined
      for (const failure of verdict.failures) {
        const rejected = ownerOf(failure.address)
        if (!rejected) {
          holds ??= holdsFor(
            near,
            verdict,
            outputs,
            () => baseline(tested, due, attempt),
            () => judgement.waiting.add(tested),
          )
        }
        if (rejected || holds!(failure)) judgement.faults.set(failure, rejected)
      }
    }
    return judgement
  }

  /** A value that has not changed, or has passed before, needs only its links tried again. */
  function rulesFor(view: View, tested: string, owner: Draft | undefined, isEdited: boolean) {
    // A server has refused this very value: that error says it all.
    if (owner && errors.outside.addresses.has(tested)) return []
    const all = rules.rulesAt(view, tested, owner?.address === tested ? owner.rules : undefined)
    const needsAll = owner
      ? !owner.isProven || isContainer(getIn(owner.value, relative(tested, owner.address)))
      : !tested || isEdited || errors.inModel.tested.has(tested) || !modelView.has(tested)
    if (needsAll) return all

    const isLinked = (rule: PlacedRule) => rule.reads.length > 0 || isPositional(rule.pattern)
    // The levels below a link still guard it.
    const top = Math.max(...all.filter(isLinked).map(levelOf))
    return all.filter((rule) => isLinked(rule) || levelOf(rule) < top)
  }

  /** What the same tests say of the model as it is. */
  function baseline(tested: string, due: readonly PlacedRule[], attempt?: object): Verdict {
    const ids = new Set(due.map((rule) => rule.id))
    const same = rules.rulesAt(modelView, tested).filter((rule) => ids.has(rule.id))
    return tester.test(modelView, tested, same, attempt)
  }

  /** Says which of the failures that reject no draft still hold the drafts that reach their test. */
  function holdsFor(
    near: readonly Draft[],
    after: Verdict,
    outputs: AddressLookup<Layer>,
    getBefore: () => Verdict,
    wait: () => void,
  ) {
    // A new row or object must pass the tests of its place, whatever they said without it.
    const lists = new Set(near.flatMap(({ address, order }) => (order ? parentOf(address) : [])))
    const objects = new Set(near.flatMap(({ address }) => modelView.missingAbove(address) ?? []))
    let isNew: ((failure: Failure) => boolean) | undefined

    return (failure: Failure): boolean => {
      if (lists.has(failure.address) || covers(objects, failure.address)) return true
      if (!isNew) {
        const before = getBefore()
        const hiding = before.pending.length ? undefined : findHiding(near, after, outputs)
        if (!hiding) wait()
        const isNewlyFailing = newlyFailing(before, after, near)
        isNew = (one) => !!hiding && (hiding.has(one) || isNewlyFailing(one))
      }
      return isNew(failure)
    }
  }

  return judge
}

/** A draft of a list answers for the rows that it adds or alters, not for those it only moves. */
export function owns(model: TreeReader, draft: Draft, address: string): boolean {
  if (address === draft.address) return true
  let value = draft.value
  let at = draft.address
  for (const key of split(relative(address, draft.address))) {
    const old = model.peek(at)
    if (Array.isArray(value) && hasChild(old, key)) {
      if (isEqual(childOf(value, key), childOf(old, key))) return false
    }
    value = childOf(value, key)
    at = join(at, key)
  }
  return true
}

/** A test that already failed holds nobody, and nor does an issue that the drafts only uncover. */
function newlyFailing(before: Verdict, after: Verdict, drafts: readonly Draft[]) {
  const old = new Set(before.failures.map(({ id }) => id))
  const [hadIssue, hasIssue] = [before, after].map(({ failures }) => {
    const issues = addressSet(failures.filter(isFromSchema).map(({ address }) => address))
    return (address: string) => issues.has(address) || issues.hasBelow(address)
  })
  // Zod skips an object's refinements while one of its fields fails.
  const onlyUncover = outermost(drafts.map(areaOf)).every(
    (address) => hadIssue!(address) && !hasIssue!(address),
  )
  return (failure: Failure) => !old.has(failure.id) && !(isFromSchema(failure) && onlyUncover)
}
