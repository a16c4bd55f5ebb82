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
  const plan =
    isSettled(store) && isPlainEdit(store, edit) && store.rules.planAt(store.modelView, edit.cell)
  if (!plan || !standsAlone(store, edit, plan)) return store.drafts.put(edit)

  store.runs.startPass()
  const verdict = store.tester.test({
    view: store.modelView,
    tested: edit.cell,
    rules: plan.due,
    attempt: edit.attempt,
    value: edit.value,
  })
  if (verdict.failures.length || verdict.pending.length || verdict.value !== edit.value) {
    const draft = store.drafts.put(edit)
    settleInPass(store)
    return draft
  }
  writeModel(store, edit.cell, { value: edit.value })
  store.transactions.noteCommit(edit.cell, edit)
  store.runs.forgetUnasked(edit.cell)
  return COMMITTED
}

/** Whether it only replaces one value with another. A blank may empty the object that holds it. */
const isPlainEdit = (store: Store, edit: Edit): boolean => {
  if (edit.order || edit.unreadable || edit.emptied || edit.rules) return false
  if (isContainer(edit.value) || isEmpty(edit.value) || edit.value === false) return false
  return store.model.has(edit.cell) && !isContainer(store.model.glance(edit.cell))
}

/** Whether no other test, draft or error has to do with its cell. */
const standsAlone = (store: Store, { cell, value }: Edit, plan: Plan) => {
  if (!plan.standsAlone || store.linksOfCalls || store.drafts.all.hasNear(cell)) return false
  return (
    !store.errors.all.some((one) => one.tested.has(cell)) &&
    !store.rules.compiled.links?.mayObject(store, cell, value)
  )
}
