import { remembered } from '../../data/collections.js'
import { isEqual } from '../../data/equality.js'
import { isA } from '../../data/kinds.js'
import type { Cell } from '../cells/cell.js'
import type { View } from '../cells/view.js'
import { placeIssue } from '../errors/place-issue.js'
import type { Store } from '../store.js'
import { UNCHECKED, type Failure, type Reason } from './failure.js'
import { PASSED, readOutcome, THREW, type Outcome } from './outcome.js'
import { isBuiltIn, isConditional, levelOf, type PlacedRule } from './rule.js'
import type { Verbatim } from './test-types.js'

/** Where the outcomes of tests come from. Nothing stands for a promise that is open. */
export interface Outcomes {
  outcome(rule: PlacedRule, tested: Cell, inputs: unknown[]): Outcome | undefined
}

/** Some tests of one cell, to be run on one view. */
export interface Trial {
  readonly view: View
  readonly tested: Cell
  readonly rules: readonly PlacedRule[]
  readonly attempt?: object | undefined
  /** The view's value by default. */
  readonly value?: unknown
  /** The store's runs by default. */
  readonly outcomes?: Outcomes
}

/** What the tests of one cell say. */
export interface Verdict {
  failures: Failure[]
  /** The rules whose promise is open. */
  pending: PlacedRule[]
  /** The value, as the attribute's schemas left it. */
  value: unknown
  /** What the last schema made of it, even one that only judges. */
  output?: { value: unknown } | undefined
}

/** As many as undo goes back by default. */
const MAX_OUTPUTS = 100

/** Runs tests. Owns the count of attempts at each warning, and what schemas have made of which input. */
export class Tester {
  readonly #store: Store
  /** By the cell's address and the rule's id. */
  readonly #failedAttempts = new Map<string, Set<object>>()
  readonly #outputs = new Map<Cell, { input: unknown; output: unknown }[]>()

  constructor(store: Store) {
    this.#store = store
  }

  reset(): void {
    this.#failedAttempts.clear()
  }

  /** What a value was made of, if its attribute's schema has made it: `'1,2'` for `[1, 2]`. */
  inputOf(cell: Cell, value: unknown): unknown {
    return this.#outputs.get(cell)?.find((one) => isEqual(one.output, value))?.input
  }

  test(trial: Trial): Verdict {
    const { view, tested, rules, attempt, value = rules[0] && view.read(tested) } = trial
    const verdict: Verdict = { failures: [], pending: [], value, output: undefined }
    let level = -Infinity

    for (const rule of rules) {
      if (levelOf(rule) > level && (verdict.failures.length || verdict.pending.length)) break
      level = levelOf(rule)
      const failedAttempts = rule.times === undefined ? undefined : this.#attemptsAt(tested, rule)
      if (failedAttempts && this.#isOverruled(rule, failedAttempts, attempt)) continue

      const transforms = rule.schema && !rule.judgesOnly
      let outcome = this.#outcome(trial, rule, verdict.value)
      if (transforms && outcome?.reasons.length)
        outcome = this.#asOutput(trial, rule, verdict.value, outcome)
      if (!outcome) {
        verdict.pending.push(rule)
        // The tests after a schema are owed its output.
        if (transforms) break
        continue
      }
      const { output, reasons, isAsync } = outcome
      if (output) verdict.output = output
      if (transforms && output && !reasons.length) {
        this.#noteOutput(tested, verdict.value, output.value)
        verdict.value = output.value
      }
      for (const reason of reasons) {
        if (attempt && reason !== UNCHECKED) failedAttempts?.add(attempt)
        const cell = reason.below ? placeIssue(this.#store, tested, reason.below, value) : tested
        verdict.failures.push(failureOf(reason, rule, { cell, tested, isAsync, attempt }))
      }
    }
    return verdict
  }

  #outcome(trial: Trial, rule: PlacedRule, value: unknown): Outcome | undefined {
    const { view, tested, outcomes = this.#store.runs } = trial
    try {
      const others = rule.linking ? rule.linking.othersOf(view, tested, rule, value) : []
      if (!others) return PASSED
      if (!isBuiltIn(rule) || rule.debounce)
        return outcomes.outcome(rule, tested, [value, ...others])
      return readOutcome(rule.check!(value, undefined as never, others), rule)
    } catch (error) {
      this.#store.rules.report(error, view.attributeOf(tested))
      return THREW
    }
  }

  /**
   * A schema that makes `[1, 2]` of `'1,2'` refuses `[1, 2]`, its own output. Such a value passes if
   * the schema makes it again of the input that it came from, or else of its text.
   */
  #asOutput(trial: Trial, rule: PlacedRule, value: unknown, refusal: Outcome): Outcome | undefined {
    const { tested, outcomes = this.#store.runs } = trial
    const isOfOtherType =
      !refusal.isAsync && refusal.reasons.every((one) => one.below?.length === 0)
    const input = this.inputOf(tested, value) ?? (isOfOtherType ? textOf(value) : undefined)
    if (input === undefined) return refusal
    const again = this.#store.rules.quietly(() => outcomes.outcome(rule, tested, [input]))
    return again && (again.reasons.length || !isEqual(again.output?.value, value) ? refusal : again)
  }

  #noteOutput(cell: Cell, input: unknown, output: unknown): void {
    if (isEqual(input, output)) return
    const others = (this.#outputs.get(cell) ?? []).filter((one) => !isEqual(one.output, output))
    this.#outputs.set(cell, [{ input, output }, ...others].slice(0, MAX_OUTPUTS))
  }

  #attemptsAt(tested: Cell, rule: PlacedRule): Set<object> {
    return remembered(this.#failedAttempts, `${tested.address} ${rule.id}`, () => new Set())
  }

  /**
   * The attempt under way does not count, so that one gesture cannot overrule its own warning. On a
   * server nobody could try again, so there a warning never objects.
   */
  #isOverruled(rule: PlacedRule, failed: Set<object>, attempt?: object): boolean {
    return !!this.#store.bounds || failed.size - +failed.has(attempt!) >= rule.times!
  }
}

const failureOf = (
  reason: Reason,
  rule: PlacedRule,
  { cell, tested, isAsync, attempt }: Pick<Failure, 'cell' | 'tested' | 'isAsync' | 'attempt'>,
): Failure => {
  // A test that has thrown gets neither its own code nor its own message.
  const isOwn = reason !== UNCHECKED
  return {
    id: `${cell.address} ${rule.id} ${reason.below ? (reason.text as Verbatim).verbatim : ''}`,
    cell,
    tested,
    code: (isOwn && rule.code) || reason.code,
    message: isOwn ? rule.message : undefined,
    text: reason.text,
    params: reason.params,
    below: reason.below,
    stopsSchema: reason.stopsSchema,
    level: levelOf(rule),
    ruleId: rule.id,
    isConditional: isConditional(rule),
    isAsync,
    attempt,
  }
}

const textOf = (value: unknown): string | undefined => {
  if (isA(value, 'Date')) return value.toJSON()
  const isSimple = (one: unknown) => one != null && Object(one) !== one && !Number.isNaN(one)
  return typeof value !== 'string' && [value].flat().every(isSimple) ? String(value) : undefined
}
