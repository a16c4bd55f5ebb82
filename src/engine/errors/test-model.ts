/** Runs tests on the model's own values, which no edit has brought before them. */
import type { Cell } from '../cells/cell.js'
import { owns } from '../edits/judge.js'
import { walker } from '../edits/reach.js'
import type { Failure } from '../rules/failure.js'
import { levelOf } from '../rules/rule.js'
import type { Trial, Verdict } from '../rules/tester.js'
import type { Store } from '../store.js'
import type { Scope } from './scope.js'
import { erringCells, shownAt } from './shown.js'

/** Whether the screen shows a draft's value there, so that the model's is of no concern. */
const isDrafted = (store: Store, cell: Cell): boolean => {
  const draft =
    store.drafts.all.size && (store.drafts.get(cell) ?? store.drafts.get(store.screen.cover(cell)))
  return !!draft && draft.status !== 'off' && owns(store, draft, cell)
}

/** Records what fails in the model, level by level. `open` are the cells to wait for. */
const testModel = (store: Store, scope: Scope, attempt: object) => {
  const trials: Trial[] = []
  const levels = new Set<number>()
  const view = store.modelView
  const add = (tested: Cell, value?: unknown, known?: Trial['rules']): void => {
    if (!scope.reaches(tested) || isDrafted(store, tested)) return
    const rules = known ?? store.rules.rulesAt(view, tested)
    // The cells of a column share their rules.
    if (rules !== trials.at(-1)?.rules) for (const rule of rules) levels.add(levelOf(rule))
    trials.push({ view, tested, rules, attempt, value })
  }
  const { within = store.root } = scope
  for (const tested of [store.root, ...within.lineage]) add(tested)
  walker(add)(store.rules.planAt(view, within), within, view.read(within))
  /** The lowest level at which a draft shows an error. Later levels wait until that is mended. */
  const draftLevel = () =>
    erringCells(store)
      .filter((cell) => scope.has(cell) && isDrafted(store, cell))
      .flatMap((cell) => shownAt(store, cell))
      .reduce((lowest, { level }) => Math.min(lowest, Math.max(level, 1)), Infinity)

  /** Replaces what this validation has looked at. Returns whether any of it fails. */
  const record = (tested: Cell, found: Failure[], level: number): boolean => {
    if (!found.length && !store.errors.inModel.tested.has(tested)) return false
    const counts = (failure: Failure) => scope.has(failure.cell) || scope.takes?.(failure)
    const fresh = found.filter(counts)
    const kept = store.errors.inModel.of(tested).filter((one) => !counts(one) || one.level > level)
    store.errors.setInModel(tested, [...kept, ...fresh])
    // Where drafts reach the cell, the screen decides which of these still apply.
    if (store.errors.onScreen.tested.has(tested)) store.drafts.unsettle(tested)
    return fresh.some((one) => !store.drafts.get(one.cell))
  }

  store.runs.startPass()
  const open: Cell[] = []
  let output: Verdict['output']
  let hasFailed = false
  for (const level of [...levels].sort((a, b) => a - b)) {
    if (hasFailed || open.length || (level > 1 && level > draftLevel())) break
    const upToLevel = (trial: Trial) => ({
      ...trial,
      rules: trial.rules.filter((rule) => levelOf(rule) <= level),
    })
    for (const trial of levels.size > 1 ? trials.map(upToLevel) : trials) {
      const verdict = store.tester.test(trial)
      if (trial.tested.isRoot && !verdict.failures.length) output = verdict.output
      if (verdict.pending.length) open.push(trial.tested)
      else if (record(trial.tested, verdict.failures, level)) hasFailed = true
    }
  }
  store.runs.forgetAll(() => true)
  return { open, output }
}

export interface Validation {
  isValid: boolean
  /** What `config.schema` has made of the model. */
  output?: { value: unknown } | undefined
}

/** Shows the errors of one field's committed value, and of nothing else. */
export const testField = (store: Store, cell: Cell): void => {
  const findScope = () => ({
    has: (at: Cell) => at.isWithin(cell),
    reaches: () => true,
    within: cell,
  })
  void testUntilAnswered(store, findScope)
}

export const testUntilAnswered = async (
  store: Store,
  findScope: () => Scope,
  prepare?: (store: Store, scope: Scope, attempt: object) => void,
  isValid?: (store: Store, scope: Scope) => boolean,
): Promise<Validation> => {
  const wasReset = store.transactions.watchForReset()
  // The test of one field, which has nothing to prepare, is no validation.
  const relax = store.runs.hurry(prepare ? 1 : 0)
  try {
    const attempt = store.transactions.run((change) => {
      prepare?.(store, findScope(), change.attempt)
      return change.attempt
    })
    // Edits may come while it waits, so it looks at everything anew until nothing is open.
    while (!wasReset()) {
      const scope = findScope()
      const { open, output } = store.transactions.run(() => testModel(store, scope, attempt))
      const pending = [...store.drafts.pending].filter((one) => scope.has(one.cell))
      if (!open.length && !pending.length) return { isValid: !!isValid?.(store, scope), output }
      await store.transactions.until(() => {
        // Each is looked at only until it has closed, as there may be thousands.
        while (open.length && !store.runs.isOpen(open.at(-1)!)) open.pop()
        while (pending.length && !store.drafts.pending.has(pending.at(-1)!)) pending.pop()
        return !open.length && !pending.length
      })
    }
    return { isValid: false }
  } finally {
    relax()
  }
}
