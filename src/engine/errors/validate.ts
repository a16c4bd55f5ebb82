/** Tests the values that nobody has edited, too. */
import type { Tree } from '../cells/lazy-tree.js'
import { checkedKeys, covers, lineage, misuse } from '../../data/path.js'
import { View } from '../cells/view.js'
import { failureAt, INVALID, UNCHECKED, type Failure } from '../rules/failure.js'
import { levelOf } from '../rules/rule.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Runs } from '../rules/runs.js'
import type { Tester } from '../rules/tester.js'
import type { Draft, Drafts } from '../edits/drafts.js'
import type { Errors } from './errors.js'
import { owns } from '../edits/judge.js'
import type { Reach } from '../edits/reach.js'
import type { Transactions } from '../transaction.js'

/** Whether an address is among those asked for, and whether its tests can report there. */
interface Scope {
  has(address: string): boolean
  reaches(tested: string): boolean
  isLastStep?: boolean
}

export interface Validation {
  isValid: boolean
  /** What `config.schema` has made of the model. */
  output?: { value: unknown } | undefined
}

export interface ValidateOptions {
  /** No later step follows, so the tests above the attributes count too. */
  isLastStep?: boolean
}

export type Validate = ReturnType<typeof createValidate>

export function createValidate(
  rules: Rulebook,
  tester: Tester,
  runs: Runs,
  model: Tree,
  screen: View,
  drafts: Drafts,
  errors: Errors,
  transactions: Transactions,
  reach: Reach,
  flush: () => void,
) {
  const modelView = new View(model)

  async function validate(attributes?: readonly string[], options?: ValidateOptions) {
    const wasReset = transactions.watchForReset()
    const relax = runs.hurry()
    try {
      const attempt = transactions.run((change) => (begin(scopeOf(attributes)), change.attempt))
      // Edits may come while it waits, so it looks at everything anew until nothing is open.
      while (!wasReset()) {
        const scope = scopeOf(attributes, options)
        const { open, output } = transactions.run(() => testModel(scope, attempt))
        const pending = [...drafts.pending].filter(({ address }) => scope.has(address))
        if (!open.length && !pending.length) {
          return { isValid: isValid(scope, !!attributes), output } as Validation
        }
        await transactions.untilClosed<string | Draft>([...open, ...pending], (one) =>
          typeof one === 'string' ? runs.isOpen(one) : drafts.pending.has(one),
        )
      }
      return { isValid: false } as Validation
    } finally {
      relax()
    }
  }

  function scopeOf(attributes?: readonly string[], options?: ValidateOptions): Scope {
    if (!attributes) return { has: () => true, reaches: () => true }
    if (!Array.isArray(attributes)) throw misuse(attributes, 'is no list. Pass attributes in [ ].')
    const roots = new Set(attributes.flatMap((one) => screen.expand(checkedKeys(one).join('.'))))
    const above = new Set(['', ...[...roots].flatMap(lineage)])
    const reaches = (tested: string) => above.has(tested) || covers(roots, tested)
    if (!options?.isLastStep) return { has: (address) => covers(roots, address), reaches }

    // A list without rows has parents too. Where a draft is left, they do not hold what was asked.
    const parents = attributes.flatMap(lineage).flatMap((pattern) => screen.expand(pattern))
    for (const parent of parents) above.add(parent)
    const has = (at: string) => covers(roots, at) || (above.has(at) && !drafts.all.overlaps(at))
    return { has, reaches, isLastStep: !drafts.all.size }
  }

  /** Flushes, and makes this an attempt at every draft in scope. */
  function begin(scope: Scope): void {
    flush()
    errors.unmuteAll()
    for (const address of errors.onScreen.addresses.keys()) {
      if (scope.has(address)) errors.reveal(address)
    }
    for (const address of errors.outside.addresses.keys()) {
      // A step of a wizard must not end the errors of the steps that are not shown.
      const isAsked = scope.has('') || !address || !screen.hasKey(address)
      if (isAsked && errors.isOutOfReach(address)) errors.setOutside(address)
    }
    runs.forgetAll((run, tested) => {
      if (!run.outcome || !scope.reaches(tested)) return true
      const backsDraft = errors.onScreen.tested.has(tested)
      // An inline schema may have closed over a prop that has changed since.
      const { schema } = run.rule
      const isReplaced =
        schema && !rules.rulesAt(screen, tested).some((one) => one.schema === schema)
      return backsDraft && !isReplaced && !run.outcome.reasons.includes(UNCHECKED)
    })
    for (const draft of drafts.all.values()) {
      if (!scope.reaches(draft.address)) continue
      drafts.note(draft, { isQuiet: false })
      drafts.retry(draft)
    }
  }

  function isDrafted(address: string): boolean {
    if (!drafts.all.size) return false
    const draft = drafts.get(address) ?? drafts.get(screen.cover(address))
    return !!draft && draft.status !== 'off' && owns(model, draft, address)
  }

  /** Records what fails in the model, level by level. `open` are the addresses to wait for. */
  function testModel(scope: Scope, attempt: object) {
    const all = reach
      .testedWithin(modelView, '')
      .filter((tested) => scope.reaches(tested) && !isDrafted(tested))
      .map((tested) => ({ tested, due: rules.rulesAt(modelView, tested) }))
    const levels = new Set<number>()
    for (const { due } of all) for (const rule of due) levels.add(levelOf(rule))
    const draftLevel = errors
      .addresses()
      .filter((address) => scope.has(address) && isDrafted(address))
      .flatMap((address) => errors.shownAt(address))
      .reduce((lowest, { level }) => Math.min(lowest, Math.max(level, 1)), Infinity)

    runs.startPass()
    const open: string[] = []
    let output: Validation['output']
    let hasFailed = false
    for (const level of [...levels].sort((a, b) => a - b)) {
      if (hasFailed || open.length || level > draftLevel) break
      for (const { tested, due } of all) {
        const upToLevel = levels.size > 1 ? due.filter((rule) => levelOf(rule) <= level) : due
        const verdict = tester.test(modelView, tested, upToLevel, attempt)
        if (!tested && !verdict.failures.length) output = verdict.output
        if (verdict.pending.length) open.push(tested)
        else if (record(tested, verdict.failures, scope, level)) hasFailed = true
      }
    }
    runs.forgetAll(() => true)
    return { open, output }
  }

  /** Replaces what this validation has looked at. Returns whether any of it fails. */
  function record(tested: string, found: Failure[], scope: Scope, level: number): boolean {
    const old = errors.inModel.of(tested)
    if (!old.length && !found.length) return false
    // No step has a name that the model lacks, so the last one answers for it.
    const counts = ({ address }: Failure) =>
      scope.has(address) || (scope.isLastStep && !tested && !screen.hasKey(address))
    const fresh = found.filter(counts)
    const kept = old.filter((one) => !counts(one) || one.level > level)
    errors.setInModel(tested, [...kept, ...fresh])
    // Where drafts reach the address, the screen decides which of these still apply.
    if (errors.onScreen.tested.has(tested)) drafts.unsettle(tested)
    return fresh.some(({ address }) => !drafts.get(address))
  }

  function isValid(scope: Scope, isStep: boolean): boolean {
    if (errors.addresses().some(scope.has)) return false
    // A draft that only a later step holds must not keep its user from that step.
    const stops = ({ address, status }: Draft) =>
      scope.has(address) && (status === 'rejected' || (status === 'held' && !isStep))
    const stopping = [...drafts.all.values()].filter(stops)
    if (stopping.length && !errors.addresses().length) explain(stopping)
    return !stopping.length
  }

  /** The reason for these drafts is not on screen, yet a form that does not pass must say why. */
  function explain(stopping: readonly Draft[]): void {
    // A row that was added while the validation waited has kept its errors to itself.
    transactions.run(() => {
      for (const draft of stopping.filter(({ isQuiet }) => isQuiet)) {
        drafts.note(draft, { isQuiet: false })
        drafts.unsettle(draft.address)
      }
    })
    if (errors.addresses().length) return
    transactions.run(() => {
      for (const { address } of stopping) errors.setOnScreen(address, [failureAt(address, INVALID)])
    })
  }

  return validate
}
