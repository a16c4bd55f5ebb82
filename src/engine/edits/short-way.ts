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
export const editNow = (
  store: Store,
  given: Edit,
  options?: EditOptions,
): Draft | typeof COMMITTED | undefined => {
  const edit = prepare(store, given, options)
  if (!edit) return undefined
  const { cell, value, attempt, origin } = edit
  const plan =
    isSettled(store) && isPlainEdit(store, edit) && store.rules.planAt(store.modelView, cell)
  if (!plan || !standsAlone(store, edit, plan)) return store.drafts.put(edit)

  store.runs.startPass()
  const verdict = store.tester.test({
    view: store.modelView,
    tested: cell,
    rules: plan.due,
    attempt,
    value,
  })
  if (verdict.failures.length || verdict.pending.length || verdict.value !== value) {
    const draft = store.drafts.put(edit)
    settleInPass(store)
    return draft
  }
  writeModel(store, cell, { value })
  store.transactions.noteCommit(cell, origin, store.transactions.answeredCause)
  store.runs.forgetUnasked(cell, [])
  return COMMITTED
}

/** Whether it only replaces one value with another. A blank may empty the object that holds it. */
const isPlainEdit = (store: Store, edit: Edit): boolean => {
  const { cell, value, order, unreadable, emptied, rules } = edit
  if (order || unreadable || emptied || rules) return false
  if (isContainer(value) || isEmpty(value) || value === false) return false
  return store.model.has(cell) && !isContainer(store.model.glance(cell))
}

/** Whether no other test, draft or error has to do with its cell. */
const standsAlone = (store: Store, { cell }: Edit, plan: Plan) => {
  if (!plan.standsAlone || store.rules.compiled.links?.leadTo(store.screen, cell)) return false
  if (store.runs.isUrgent || store.drafts.withLinks.size || store.drafts.all.hasNear(cell))
    return false
  return !store.errors.all.some(({ tested }) => tested.has(cell))
}
