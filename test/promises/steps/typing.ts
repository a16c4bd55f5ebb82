// Steps that go through an input, where `commitOn` and `showErrors` say when things happen.
import assert from 'node:assert/strict'
import { isTyped } from '../oracle/fields.js'
import { same } from '../oracle/places.js'
import { mayStopEarly } from '../oracle/verdicts.js'
import { knowable, on } from './editing.js'

const vetsEachKey = ({ form, hasValidated }) =>
  form.commitOn ? form.commitOn === 'change' : form.showErrors === 'submit' && hasValidated

/** Enters an input and leaves it as it is. */
async function tabThrough(user, { attribute, pattern, place }) {
  const { form, state } = user
  // With any `showErrors`, leaving a field shows the error for which a draft waits.
  const hasDrafts = !same(state.values, state.model) || user.stuck.length > 0
  if (form.showErrors === 'left' || hasDrafts) user.typed.add(pattern)
  await user.act('leave', attribute)
  assert.equal(user.state.model, state.model, `tabbing through has changed the model: ${attribute}`)
  // An object that holds only text without a value is still null, so its other fields have no tests to pass.
  const holder = attribute.split('.').slice(0, -1)
  const isThere = holder.reduce((value, key) => value?.[key], user.state.values) != null
  const isWrong = isThere && user.failures.some((each) => each.place === place)
  if (form.showErrors !== 'left' || !isWrong || mayStopEarly(form)) return
  assert.ok(
    user.state.vetErrors[attribute],
    `a failing field was left and shows no error: ${attribute}`,
  )
}

/** Types and leaves. The text is due in `values` after the first or the second, as `commitOn` says. */
async function typeAndLeave(user, field, edit) {
  const { attribute, value } = field
  const text = user.textFor(field, knowable(user, field, edit))
  if (text === String(value ?? '')) return tabThrough(user, field)
  const [isVetted, { vetErrors }] = [vetsEachKey(user), user.state]

  if (isVetted) user.enterText(field, text)
  user.isTyping = !isVetted
  await user.act('keystroke', attribute, text)
  const fresh = Object.keys(user.state.vetErrors).find((each) => !vetErrors[each])
  assert.ok(isVetted || fresh === undefined, `a keystroke has brought an error: ${fresh}`)

  user.isTyping = false
  if (!isVetted) user.enterText(field, text)
  await user.act('leave', attribute)
}

export const typing = {
  tabThrough: on(isTyped, tabThrough),
  typeAndLeave: on(isTyped, typeAndLeave),
}
