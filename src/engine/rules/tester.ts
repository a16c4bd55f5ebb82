import { isEqual } from '../../data/equality.js'
import { isA } from '../../data/kinds.js'
import type { View } from '../cells/view.js'
import { resolveLink } from './compile.js'
import { UNCHECKED, type Failure, type Reason } from './failure.js'
import { PASSED, readOutcome, THREW, type Outcome } from './outcome.js'
import { isConditional, levelOf, type PlacedRule } from './rule.js'
import type { Rulebook } from './rulebook.js'
import type { Outputs } from './outputs.js'

/** What the tests of one address say. */
export interface Verdict {
  failures: Failure[]
  /** The rules whose promise is open. */
  pending: PlacedRule[]
  /** The value, as the attribute's schemas left it. */
  value: unknown
  /** What the last schema made of it, even one that only judges. */
  output?: { value: unknown } | undefined
}

/** Finds the address at which a schema's issue shows. `below` is its path in `value`. */
export type PlaceIssue = (tested: string, below: string, value: unknown) => string

/** Where the outcomes of tests come from. Nothing stands for a promise that is open. */
export interface Outcomes {
  outcome(rule: PlacedRule, tested: string, inputs: unknown[]): Outcome | undefined
}

const NO_LINKS: unknown[] = []

/** Runs the tests of one address on one view. Owns the count of attempts at each warning. */
export class Tester {
  readonly #rules: Rulebook
  readonly #runs: Outcomes
  readonly #outputs: Outputs
  readonly #placeIssue: PlaceIssue
  #attempts = new Map<string, Set<object>>()
  #hasWarnings = true

  constructor(rules: Rulebook, runs: Outcomes, outputs: Outputs, placeIssue: PlaceIssue) {
    this.#rules = rules
    this.#runs = runs
    this.#outputs = outputs
    this.#placeIssue = placeIssue
  }

  /** Where nobody could overrule a warning, as on a server, it must not object. */
  skipWarnings(): void {
    this.#hasWarnings = false
  }

  /** A tester that gets its outcomes elsewhere, and knows of the same attempts. */
  using(outcomes: Outcomes): Pick<Tester, 'test'> {
    const other = new Tester(this.#rules, outcomes, this.#outputs, this.#placeIssue)
    other.#attempts = this.#attempts
    return other
  }

  reset(): void {
    this.#attempts.clear()
  }

  test(
    view: View,
    tested: string,
    rules: readonly PlacedRule[],
    attempt?: object,
    value = rules.length ? view.read(tested) : undefined,
  ): Verdict {
    const verdict: Verdict = { failures: [], pending: [], value, output: undefined }
    let level = -Infinity

    for (const rule of rules) {
      if (levelOf(rule) > level && (verdict.failures.length || verdict.pending.length)) break
      level = levelOf(rule)
      if (rule.times !== undefined && this.#isOverruled(rule, tested, attempt)) continue

      const transforms = rule.schema && !rule.judgesOnly
      let outcome = this.#outcome(view, tested, rule, verdict.value)
      if (transforms && outcome?.reasons.length)
        outcome = this.#asOutput(outcome, rule, tested, verdict.value)
      if (!outcome) {
        verdict.pending.push(rule)
        // The tests after a schema are owed its output.
        if (transforms) break
        continue
      }
      if (outcome.output) verdict.output = outcome.output
      if (transforms && outcome.output && !outcome.reasons.length) {
        this.#outputs.note(tested, verdict.value, outcome.output.value)
        verdict.value = outcome.output.value
      }
      for (const reason of outcome.reasons) {
        if (rule.times !== undefined && reason !== UNCHECKED) this.#count(rule, tested, attempt)
        verdict.failures.push(this.#place(reason, rule, tested, value, outcome.isAsync, attempt))
      }
    }
    return verdict
  }

  /** Whether every condition of a rule holds. */
  applies(view: View, tested: string, rule: PlacedRule, value?: unknown): boolean {
    return (rule.gates ?? []).every(({ attribute, opens }) =>
      opens(attribute ? readLink(view, attribute, rule, tested) : value),
    )
  }

  #outcome(view: View, tested: string, rule: PlacedRule, value: unknown): Outcome | undefined {
    try {
      if (rule.gates && !this.applies(view, tested, rule, value)) return PASSED
      const others = rule.links?.map((link) => readLink(view, link, rule, tested)) ?? NO_LINKS
      if (!rule.params || rule.debounce) return this.#runs.outcome(rule, tested, [value, ...others])
      // A built-in test is quick, has no effects and reads no context, so it needs no run.
      return readOutcome(rule.check!(value, undefined as never, others), rule, tested)
    } catch (error) {
      this.#rules.report(error, view.attributeOf(tested))
      return THREW
    }
  }

  /**
   * A schema may refuse its own output, such as the list that it has made of a text. A value passes
   * all the same if the schema makes it of the input that it came from, or else of its text.
   */
  #asOutput(
    refusal: Outcome,
    rule: PlacedRule,
    tested: string,
    value: unknown,
  ): Outcome | undefined {
    const isOfOtherType = !refusal.isAsync && refusal.reasons.every(({ below }) => below === '')
    const input =
      this.#outputs.inputOf(tested, value) ?? (isOfOtherType ? textOf(value) : undefined)
    if (input === undefined) return refusal
    const outcome = this.#rules.quietly(() => this.#runs.outcome(rule, tested, [input]))
    return (
      outcome &&
      (outcome.reasons.length || !isEqual(outcome.output?.value, value) ? refusal : outcome)
    )
  }

  #place(
    reason: Reason,
    rule: PlacedRule,
    tested: string,
    value: unknown,
    isAsync: boolean | undefined,
    attempt: object | undefined,
  ): Failure {
    const { below, text, params, isLast } = reason
    const isOwn = reason !== UNCHECKED
    const address = below === undefined ? tested : this.#placeIssue(tested, below, value)
    return {
      id: `${address} ${rule.id} ${below === undefined ? '' : JSON.stringify(text)}`,
      address,
      tested,
      code: (isOwn && rule.code) || reason.code,
      message: isOwn ? rule.message : undefined,
      text,
      params,
      below,
      isLast,
      level: levelOf(rule),
      ruleId: rule.id,
      isConditional: isConditional(rule),
      isAsync,
      attempt,
    }
  }

  /** The attempt under way does not count, so that one gesture cannot overrule its own warning. */
  #isOverruled(rule: PlacedRule, tested: string, attempt?: object): boolean {
    const failed = [...(this.#attempts.get(`${tested} ${rule.id}`) ?? [])]
    return !this.#hasWarnings || failed.filter((one) => one !== attempt).length >= rule.times!
  }

  #count(rule: PlacedRule, tested: string, attempt?: object): void {
    const key = `${tested} ${rule.id}`
    if (attempt) this.#attempts.set(key, new Set(this.#attempts.get(key)).add(attempt))
  }
}

function readLink(view: View, link: string, rule: PlacedRule, tested: string): unknown {
  const address = resolveLink(link, rule, tested, view)
  return address === undefined ? undefined : view.read(address)
}

function textOf(value: unknown): string | undefined {
  if (isA(value, 'Date')) return value.toJSON()
  const isSimple = (one: unknown) => one != null && Object(one) !== one && !Number.isNaN(one)
  return typeof value !== 'string' && [value].flat().every(isSimple) ? String(value) : undefined
}
