/** Tests the values that nobody has edited, too. */
import type { Cell } from '../cells/cell.js'
import type { Draft } from '../edits/drafts.js'
import { owns } from '../edits/judge.js'
import { testedWithin } from '../edits/reach.js'
import { flush } from '../edits/typing.js'
import { failureAt, INVALID, UNCHECKED, type Failure } from '../rules/failure.js'
import { levelOf } from '../rules/rule.js'
import type { Trial } from '../rules/tester.js'
import type { Store } from '../store.js'
import { scopeOf, type Scope } from './scope.js'
import { erringCells, isOutOfReach, shownAt } from './shown.js'

export interface Validation {
  isValid: boolean
  /** What `config.schema` has made of the model. */
  output?: { value: unknown } | undefined
}

/** By default it validates all. Rows may move while it waits, so it asks for its scope each time. */
export const validate = async (
  store: Store,
  findScope = () => scopeOf(store),
): Promise<Validation> => {
  const wasReset = store.transactions.watchForReset()
  const relax = store.runs.hurry()
  try {
    const attempt = store.transactions.run((change) => begin(store, findScope(), change.attempt))
    // Edits may come while it waits, so it looks at everything anew until nothing is open.
    while (!wasReset()) {
      const scope = findScope()
      const { open, output } = store.transactions.run(() => testModel(store, scope, attempt))
      const pending = [...store.drafts.pending].filter(({ cell }) => scope.has(cell))
      if (!open.length && !pending.length) return { isValid: conclude(store, scope), output }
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

/** Vets what is typed, shows the hidden errors, and makes this an attempt at every draft in scope. */
const begin = (store: Store, scope: Scope, attempt: object): object => {
  flush(store)
  store.errors.unmuteAll()
  for (const cell of store.errors.onScreen.cells.keys())
    if (scope.has(cell)) store.errors.reveal(cell)
  for (const cell of store.errors.outside.cells.keys()) {
    // A step of a wizard must not end the errors of the steps that are not shown.
    if (scope.has(store.root) ? isOutOfReach(store, cell) : !store.screen.hasKey(cell))
      store.errors.setOutside(cell)
  }
  store.runs.forgetAll((run, tested) => {
    if (!run.outcome || !scope.reaches(tested)) return true
    // An inline schema may have closed over a prop that has changed since.
    const { schema } = run.rule
    const isReplaced =
      schema && !store.rules.rulesAt(store.screen, tested).some((one) => one.schema === schema)
    // An answer about a draft still stands, unless the test threw.
    return (
      store.errors.onScreen.tested.has(tested) &&
      !isReplaced &&
      !run.outcome.reasons.includes(UNCHECKED)
    )
  })
  for (const draft of store.drafts.all.values()) {
    if (!scope.reaches(draft.cell)) continue
    store.drafts.endQuiet(draft)
    store.drafts.retry(draft, attempt)
  }
  return attempt
}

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
  for (const tested of testedWithin(store, store.modelView, store.root)) {
    if (!scope.reaches(tested) || isDrafted(store, tested)) continue
    const due = store.rules.rulesAt(store.modelView, tested)
    // The cells of a column share their rules.
    if (due !== trials.at(-1)?.rules) for (const rule of due) levels.add(levelOf(rule))
    trials.push({ view: store.modelView, tested, rules: due, attempt })
  }
  const draftLevel = erringCells(store)
    .filter((cell) => scope.has(cell) && isDrafted(store, cell))
    .flatMap((cell) => shownAt(store, cell))
    .reduce((lowest, { level }) => Math.min(lowest, Math.max(level, 1)), Infinity)

  /** Replaces what this validation has looked at. Returns whether any of it fails. */
  const record = (tested: Cell, found: Failure[], level: number): boolean => {
    if (!found.length && !store.errors.inModel.tested.has(tested)) return false
    const counts = (failure: Failure) => scope.takes?.(failure) ?? scope.has(failure.cell)
    const fresh = found.filter(counts)
    const kept = store.errors.inModel.of(tested).filter((one) => !counts(one) || one.level > level)
    store.errors.setInModel(tested, [...kept, ...fresh])
    // Where drafts reach the cell, the screen decides which of these still apply.
    if (store.errors.onScreen.tested.has(tested)) store.drafts.unsettle(tested)
    return fresh.some(({ cell }) => !store.drafts.get(cell))
  }

  store.runs.startPass()
  const open: Cell[] = []
  let output: Validation['output']
  let hasFailed = false
  for (const level of [...levels].sort((a, b) => a - b)) {
    if (hasFailed || open.length || level > draftLevel) break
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

/** Says whether the scope is valid, and sees to it that the form says why if it is not. */
const conclude = (store: Store, scope: Scope): boolean => {
  if (erringCells(store).some(scope.has)) return false
  // A draft that only a later step holds must not keep its user from that step.
  const stops = ({ cell, status }: Draft) =>
    scope.has(cell) && (status === 'rejected' || (status === 'held' && !scope.isStep))
  const stopping = [...store.drafts.all.values()].filter(stops)
  if (!stopping.length) return true

  const unlessErrorShows = (explain: (draft: Draft) => void) =>
    erringCells(store).length || store.transactions.run(() => stopping.forEach(explain))
  // A row that was added while the validation waited has kept its errors to itself.
  unlessErrorShows((draft) => {
    if (draft.brings === 'row') store.drafts.retry(draft)
    store.drafts.endQuiet(draft)
  })
  unlessErrorShows(({ cell }) => store.errors.setOnScreen(cell, [failureAt(cell, INVALID)]))
  return false
}
