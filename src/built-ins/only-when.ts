import {
  CellMap,
  edit,
  settle,
  testedWithin,
  writeModel,
  type Blank,
  type Cell,
  type Change,
  type Store,
  type Test,
  type TestFunction,
  type ValueType,
  type View,
} from '../core/index.js'
import { isEmpty, isPlain } from '../data/equality.js'
import type { Pattern, ValueAt } from '../data/path-types.js'
import { escapeKey } from '../data/path.js'
import { isAlike, REMOVAL } from '../data/tree.js'
import { reachedBy } from '../links/reached.js'
import { maker, testOf } from './define.js'
import { when } from './wrappers.js'

/**
 * Like `when`, but while the field is off, the model holds its blank. What was entered comes back
 * with the field.
 *
 * @example vatNumber: [onlyWhen('kind', (kind) => kind === 'company', isNotEmpty())]
 */
export const onlyWhen = /* @__PURE__ */ maker(
  'onlyWhen',
  <Value, M, const A extends Pattern<M>>(
    attribute: A,
    condition: (other: NoInfer<ValueAt<M, A>>) => unknown,
    ...tests: NoInfer<Test<Value, M>>[]
  ): TestFunction<Value, M> => {
    // It passes, and only says under which condition the field is on.
    const mark = testOf<Value, M>([
      { check: () => true, params: {}, isSection: true, feature: start },
    ])
    return when<Value, M, A>(attribute, condition, ...tests, mark)
  },
)

const started = /* @__PURE__ */ new WeakSet<Store>()

function start(store: Store): void {
  if (started.has(store)) return
  started.add(store)
  /** By field that is off, what was entered in it. */
  const entered = new CellMap<unknown>()
  store.transactions.follow({
    settled(change) {
      const givenUp = [...change.reverted, ...(change.isReset ? [store.root] : [])]
      for (const cell of givenUp.flatMap((one) => entered.within(one))) entered.delete(cell)
      if (change.isStateChanged || change.validated) followConditions(store, entered, change)
    },
  })
}

/** Nothing, for a field without `onlyWhen`. Of several conditions, one that holds will do. */
function isOn({ rules }: Store, view: View, cell: Cell): boolean | undefined {
  const marks = rules.rulesAt(view, cell).filter((rule) => rule.feature === start)
  // Any value that is not empty gets past an `optional` around it.
  const holds = marks.map(
    (rule) => rules.guard(() => !!rule.linking!.othersOf(view, cell, rule, 0)) ?? true,
  )
  return holds.length ? holds.includes(true) : undefined
}

function followConditions(store: Store, entered: CellMap<unknown>, change: Change): void {
  const { root, model, screen, modelView, drafts, saved, types, transactions } = store
  // A record that has come with a value in a field that is off is left alone until its user acts.
  // An edit with an async test commits in a transaction of its own.
  const hasActed = change.edited.length > 0 || change.committed.length > 0
  const isAsked = !!change.validated || (hasActed && !change.reverted.length)
  const cells = change.validated
    ? new Set(testedWithin(store, screen, root))
    : reachedBy(store, screen, change.touched)

  /** Says whether it has changed anything. */
  function follow(cell: Cell): boolean {
    const isShown = isOn(store, screen, cell)
    if (isShown === undefined) return false
    const value = model.read(cell)
    if (isShown) {
      const old = entered.get(cell)
      if (!entered.delete(cell) || !isBlank(value)) return false
      // Text that has no value has stayed on screen, and is newer.
      if (drafts.get(cell)) return false
      edit(store, { cell, value: old, attempt: change.attempt }, { keeps: () => true })
      return true
    }
    const mayGo = (isAsked || saved.isModified(cell)) && (store.bounds?.mayEmpty(cell) ?? true)
    if (!mayGo || isOn(store, modelView, cell) !== false) return false
    // A server is sent the blank too, which may be a `null` that the field does not take while it is on.
    if (store.bounds && drafts.get(cell)?.unreadable) drafts.drop(cell)
    const blank = blankOf(types.at(cell), value)
    if (isBlank(value) || isAlike(value, blank.value)) return false
    entered.set(cell, value)
    types.noteReplaced(cell, value, blank.value)
    writeModel(store, cell, blank)
    transactions.noteCommit(cell, {})
    store.errors.outside.cells.within(cell).forEach((erring) => store.errors.setOutside(erring))
    drafts.unsettle(cell)
    return true
  }

  // A field that goes or comes back may be the condition of another.
  for (let due = [...cells]; due.length;) {
    const changed = due.filter(follow)
    settle(store)
    due = [...reachedBy(store, screen, changed)]
  }
}

const isBlank = (value: unknown): boolean =>
  isPlain(value) ? Object.values(value).every(isBlank) : value === false || isEmpty(value)

/** The blank that it started as or that its schema allows, or else what its untouched input shows. */
function blankOf(type: ValueType, value: unknown): Blank {
  const { startingBlank, shape } = type
  const told = startingBlank ?? shape.blank
  if (told) return told
  if (isPlain(value)) {
    const blanks = Object.entries(value).map(([name, child]) => [
      name,
      blankOf(type.below({ key: escapeKey(name) }), child).value,
    ])
    return { value: Object.fromEntries(blanks) }
  }
  if (typeof value === 'string') return { value: '' }
  if (typeof value === 'boolean') return { value: false }
  return Array.isArray(value) ? { value: [] } : shape.mayBeMissing ? REMOVAL : { value: null }
}
