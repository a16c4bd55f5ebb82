/** Tests that block nothing. The store runs a stand-in that passes, and this runs the tests themselves. */
import {
  CellMap,
  Runs,
  testedWithin,
  toIssue,
  type Cell,
  type Change,
  type PlacedRule,
  type Rule,
  type Store,
  type Test,
  type TestFunction,
} from '../core/index.js'
import { isEmpty, isEqual } from '../data/equality.js'
import { misuse } from '../data/path.js'
import { reachedBy } from '../links/reached.js'
import { maker } from './define.js'
import { wrap } from './wrappers.js'

/** Wrappers around `warns` add their part to the stand-in. */
function standInFor(rule: Rule): Rule {
  const { check, schema, params, debounce, pause, placed, include } = rule
  if (include) throw misuse('warns', 'cannot hold includeTests. Put warns in the included config.')
  const warning = { check, schema, params, debounce, pause, judgesOnly: true }
  return {
    ...rule,
    ...STANDS_IN,
    check: () => true,
    warning,
    feature: start,
    placed:
      placed &&
      ((pattern) => {
        const { links, check } = placed(pattern)
        return { links, warning: { ...warning, check } }
      }),
  }
}

const STANDS_IN = { schema: undefined, params: {}, debounce: undefined, pause: undefined }

/**
 * Makes tests that never block. Their messages are in `vetWarnings`, and in a field's `warnings`.
 *
 * @example hours: [isInRange(0, 24), warns(isInRange(0, 12, { message: 'That is a long day.' }))]
 */
export const warns = /* @__PURE__ */ maker(
  'warns',
  <Value, M>(...tests: NoInfer<Test<Value, M>>[]): TestFunction<Value, M> =>
    wrap(tests, standInFor),
)

/** A server has nobody to warn. */
function start(store: Store): void {
  if (!store.warnings && !store.bounds) followWarnings(store)
}

function followWarnings(store: Store): void {
  const { root, rules, screen, drafts, tester, transactions } = store
  const messages = (store.warnings = new Map<Cell, readonly string[]>())
  const runs = new Runs(store)
  /** Like an error, a warning shows once its field has been edited or validated. These have been. */
  const active = new CellMap<true>()
  /** The cells that wait for an async test. */
  const waiting = new Set<Cell>()
  /** By tested cell, the cells at which its warnings show. A schema's may be below it. */
  const shown = new Map<Cell, Cell[]>()
  let { config } = rules

  const warningsAt = (cell: Cell): PlacedRule[] =>
    rules.rulesAt(screen, cell).flatMap((rule) => {
      const { warning } = rule
      return warning ? { ...rule, ...warning } : []
    })

  function test(tested: Cell): void {
    // An error says more, and the tests may take it that their value has passed the others.
    const isWrong = drafts.get(tested)?.status === 'rejected' || !!drafts.get(tested)?.unreadable
    const due = isWrong ? [] : warningsAt(tested)
    const { failures, pending } = tester.test({ view: screen, tested, rules: due, outcomes: runs })
    runs.forgetUnasked(tested)
    if (pending.length) waiting.add(tested)
    else waiting.delete(tested)
    if (!screen.has(tested)) active.delete(tested)

    const cells = [...new Set(failures.map(({ cell }) => cell))]
    for (const cell of new Set([...(shown.get(tested) ?? []), ...cells])) {
      const own = failures.filter((failure) => failure.cell === cell)
      show(cell, [...new Set(own.map((failure) => toIssue(store, cell, failure).message))])
    }
    if (cells.length) shown.set(tested, cells)
    else shown.delete(tested)
  }

  function show(cell: Cell, texts: string[]): void {
    if (isEqual(texts, messages.get(cell) ?? [])) return
    if (texts.length) messages.set(cell, texts)
    else messages.delete(cell)
    transactions.touch(cell)
  }

  function activate({ edited, validated }: Change): Cell[] {
    const own = new Set(edited)
    // A blank field that another edit has only reached is not worth a warning yet.
    const isDue = (cell: Cell) => own.has(cell) || !isEmpty(screen.base(cell))
    const changed = edited.filter((cell) => drafts.get(cell) || store.saved.isModified(cell))
    const cells = [
      ...[...reachedBy(store, screen, changed)].filter(isDue),
      ...(validated ? testedWithin(store, screen, root).filter(validated.has) : []),
    ].filter((cell) => warningsAt(cell).length)
    for (const cell of cells) active.set(cell, true)
    return cells
  }

  transactions.follow({
    settled(change) {
      if (change.isReset) {
        for (const table of [active, waiting, shown, messages]) table.clear()
        return runs.forgetAll()
      }
      const due = new Set([...activate(change), ...waiting])
      if (config !== (config = rules.config)) for (const cell of active.keys()) due.add(cell)
      else if (change.isStateChanged && active.size) {
        const gone = [...change.touched].flatMap((cell) => active.within(cell))
        for (const cell of [...reachedBy(store, screen, change.touched), ...gone])
          if (active.has(cell)) due.add(cell)
      }
      runs.startPass()
      due.forEach(test)
    },
  })
}
