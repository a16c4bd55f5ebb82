/**
 * Most edits concern no other attribute: a new name, with tests of its own. Such an edit is tested
 * and written at once, with no draft. Any other becomes a draft, for settling to decide on.
 */
import { isContainer, isEmpty } from '../../data/equality.js'
import type { Plan } from '../rules/plan.js'
import type { Store } from '../store.js'
import type { Draft, Edit } from './drafts.js'
import { prepare, type EditOptions } from './editor.js'
import { isSettled, settleInPass } from './settle.js'
import { writeModel } from './write-model.js'

const COMMITTED = { status: 'committed' } as const

/** Does what `edit` does. What it returns says, once the transaction has ended, how the edit went. */
export function editNow(
  store: Store,
  given: Edit,
  options?: EditOptions,
): Draft | typeof COMMITTED | undefined {
  const { modelView: view, rules, drafts, runs, tester, transactions } = store
  const edit = prepare(store, given, options)
  if (!edit) return undefined
  const { cell, value, attempt, origin } = edit
  const plan = isSettled(store) && isPlainEdit(store, edit) && rules.planAt(view, cell)
  if (!plan || !standsAlone(store, edit, plan)) return drafts.put(edit)

  runs.startPass()
  const verdict = tester.test({ view, tested: cell, rules: plan.due, attempt, value })
  if (verdict.failures.length || verdict.pending.length || verdict.value !== value) {
    const draft = drafts.put(edit)
    settleInPass(store)
    return draft
  }
  writeModel(store, cell, { value })
  transactions.noteCommit(cell, origin, transactions.answeredCause)
  runs.forgetUnasked(cell, [])
  return COMMITTED
}

/** Whether it only replaces one value with another. A blank may empty the object that holds it. */
function isPlainEdit({ model }: Store, edit: Edit): boolean {
  const { cell, value, order, unreadable, emptied, rules } = edit
  if (order || unreadable || emptied || rules) return false
  if (isContainer(value) || isEmpty(value) || value === false) return false
  return model.has(cell) && !isContainer(model.glance(cell))
}

/** Whether no other test, draft or error has to do with its cell. */
function standsAlone({ rules, screen, drafts, errors, runs }: Store, { cell }: Edit, plan: Plan) {
  if (!plan.standsAlone || rules.compiled.links?.leadTo(screen, cell)) return false
  if (runs.isUrgent || drafts.withLinks.size || drafts.all.hasNear(cell)) return false
  return !errors.all.some(({ tested }) => tested.has(cell))
}
