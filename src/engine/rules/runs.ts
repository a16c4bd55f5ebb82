import { isEqual } from '../../data/equality.js'
import { lazyKeys } from '../../data/lazy-keys.js'
import { addTo, NONE } from '../../data/collections.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'
import { nameOf } from './messages.js'
import { readOutcome, THREW, type Outcome } from './outcome.js'
import { askSchema, isPromise } from './ask-schema.js'
import { outlineOf, type PlacedRule } from './rule.js'
import type { TestContext } from './test-types.js'

/** One run of one test on one set of inputs. */
export interface Run {
  readonly rule: PlacedRule
  readonly inputs: readonly unknown[]
  /** The last pass that asked for it. */
  pass: number
  isAsync?: boolean
  /** Missing while the test's promise is open. */
  outcome?: Outcome | undefined
  controller?: AbortController
  /** Set while it waits out its `debounce`. */
  endPause?(): void
  /** Its test has been the same function in two renders, so it is not made inline. */
  isStable?: boolean
}

/** With more promises open than this, answers are gathered for a moment before they are judged. */
const MANY_OPEN = 100
const OPEN_PER_MILLISECOND = 20

const controllerOf = (run: Run) => (run.controller ??= new AbortController())

const withNameAndSignal = /* @__PURE__ */ lazyKeys(
  ['name', 'signal'],
  (key, [name, run]: [() => string, Run]) => (key === 'name' ? name() : controllerOf(run).signal),
)

/**
 * Owns the runs of tests. Settling never waits: it starts again when a promise has ended, and gets
 * the remembered outcome of each test whose inputs are the same. An outcome that came at once is
 * remembered for one pass only, since the test may read something else than its inputs.
 */
export class Runs {
  readonly #store: Store
  readonly #byTested = new Map<Cell, Run[]>()
  readonly #open = new Set<Run>()
  #answered = new Set<Cell>()
  #timer: ReturnType<typeof setTimeout> | undefined
  #pass = 0
  /** How many wait for a verdict on the model's own values, as `validate` does. */
  #urgent = 0
  /** How many of those are to show every error, even one that comes too early. */
  validations = 0
  /** A server puts its own here. */
  askSchema = askSchema

  constructor(store: Store) {
    this.#store = store
  }

  /** Turns `debounce` off, until the function that it returns is called. Pass 0 for what is no validation. */
  hurry(validations = 1): () => void {
    this.#urgent++
    this.validations += validations
    for (const run of this.#open) run.endPause?.()
    return () => {
      this.#urgent--
      this.validations -= validations
    }
  }

  startPass(): void {
    this.#pass++
  }

  /** What a rule says of these inputs, or nothing while its promise is open. */
  outcome(rule: PlacedRule, tested: Cell, inputs: unknown[]): Outcome | undefined {
    let run = this.#byTested
      .get(tested)
      ?.find(
        (old) =>
          old.rule.id === rule.id &&
          (old.isAsync || old.pass === this.#pass) &&
          isEqual(old.inputs, inputs),
      )
    if (!run) {
      run = { rule, inputs, pass: this.#pass }
      addTo(this.#byTested, tested, run)
      this.#start(run, tested)
    }
    run.pass = this.#pass
    return run.outcome
  }

  #start(run: Run, tested: Cell): void {
    const [value, ...others] = run.inputs
    const attribute = this.#store.screen.attributeOf(tested)
    const previous = run.rule.check && this.#store.model.read(tested)
    const call = () => {
      if (run.rule.schema) return this.askSchema(run.rule.schema, value)
      const name = () => nameOf(this.#store, tested)
      const context = withNameAndSignal({ attribute, previous }, [name, run])
      return run.rule.check!(value, context as TestContext, others)
    }
    const read = (result: unknown) => readOutcome(result, run.rule, attribute)
    const { isQuiet } = this.#store.rules
    const fail = (error: unknown) => {
      if (!isQuiet && !run.controller?.signal.aborted) this.#store.rules.report(error, attribute)
      return THREW
    }

    try {
      const result =
        run.rule.pause && !this.#urgent
          ? run.rule.pause(run, controllerOf(run).signal).then(call)
          : call()
      if (!isPromise(result)) {
        run.outcome = read(result)
        return
      }
      run.isAsync = true
      this.#open.add(run)
      void Promise.resolve(result)
        .then(read)
        .catch(fail)
        .then((outcome) => this.#answer(run, tested, outcome))
    } catch (error) {
      run.outcome = fail(error)
    }
  }

  /** Answers go on together, or a paste of 1,000 cells would be judged and shown 1,000 times. */
  #answer(run: Run, tested: Cell, outcome: Outcome): void {
    if (!this.#open.delete(run)) return
    run.outcome = { ...outcome, isAsync: true }
    const open = this.#open.size
    const isFirst = !this.#answered.size
    this.#answered.add(tested)
    if (!open) this.#deliver()
    else if (isFirst && open <= MANY_OPEN) void Promise.resolve().then(this.#deliver)
    else if (isFirst) this.#timer = setTimeout(this.#deliver, open / OPEN_PER_MILLISECOND)
  }

  readonly #deliver = (): void => {
    const answered = this.#answered
    clearTimeout(this.#timer)
    this.#answered = new Set()
    if (answered.size) this.#store.transactions.run(() => this.#store.drafts.resume(answered))
  }

  isOpen(tested: Cell): boolean {
    return !!this.#byTested.get(tested)?.some((run) => !run.outcome)
  }

  /** Forgets the runs at a cell, but for the async ones to keep. Open ones are aborted. */
  forget(tested: Cell, keeps?: (run: Run) => unknown): void {
    const runs = this.#byTested.get(tested)
    if (!runs) return
    const kept = runs.filter((run) => run.isAsync && keeps?.(run))
    if (kept.length) this.#byTested.set(tested, kept)
    else this.#byTested.delete(tested)
    for (const run of runs) {
      if (!kept.includes(run) && this.#open.delete(run)) controllerOf(run).abort()
    }
  }

  forgetAll(keeps?: (run: Run, tested: Cell) => unknown): void {
    for (const tested of this.#byTested.keys()) this.forget(tested, (run) => keeps?.(run, tested))
  }

  /** Forgets the runs that this pass has not asked for, unless they are on a value to keep. */
  forgetUnasked(tested: Cell, kept: readonly unknown[] = NONE): void {
    // The runs on the model's own value are still wanted by whoever waits.
    if (this.#urgent && !this.#store.drafts.get(tested)) return
    const isKept = (run: Run) => kept.some((value) => isEqual(value, run.inputs[0]))
    this.forget(tested, (run) => run.pass === this.#pass || isKept(run))
  }

  /**
   * After a render: forgets the runs of tests that have been replaced. An inline test is new in
   * every render, so its runs stay unless it is seen to differ, or each answer would ask again.
   */
  forgetReplaced(): void {
    this.forgetAll((run, tested) => {
      const isOfCall = !run.rule.pattern && !run.rule.judgesOnly
      const all = isOfCall ? [run.rule] : this.#store.rules.rulesAt(this.#store.screen, tested)
      const now = all.find((one) => one.id === run.rule.id)
      if (now?.check === run.rule.check && now?.schema === run.rule.schema)
        return (run.isStable = true)
      return !run.isStable && !!now && outlineOf(now) === outlineOf(run.rule)
    })
  }
}
