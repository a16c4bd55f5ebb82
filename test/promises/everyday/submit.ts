// The fourth promise: a form that will not submit says why, in a place that its user can mend.
import assert from 'node:assert/strict'
import { under } from '../oracle.js'
import { REFUSED, refusedIn } from './checks.js'
import { differences, failures, partOf } from './oracle.js'
import { modelSchemaOf } from './schemas.js'

export async function schemaAccepts(form, model) {
  if (failures(form, model).length) return false
  return form.place !== 'model' || !(await modelSchemaOf(form)['~standard'].validate(model)).issues
}

/** Presses Submit, and tells whether `onValid` was called. The server refuses `path`, if given. */
export async function submit(user, path) {
  const { form, store } = user
  const isRefused = refusedIn(user.state).some((attribute) => partOf(form, attribute))
  const [failure] = failures(form, user.screen)
  let sent
  const onValid = (model, { reject }) => {
    sent = model
    if (path) reject({ [path]: REFUSED })
  }
  user.hasSubmitted = true
  await user.act(['submit', ...(path ? [{ refuse: path }] : [])], store.handleSubmit(onValid))

  if (sent) {
    assert.ok(!failure, `Submit went through although ${failure?.attribute} fails`)
    assert.ok(await schemaAccepts(form, sent), 'onValid got a model that the schema refuses')
    assert.ok(!differences(form, user.screen, sent).length, 'onValid did not get what is on screen')
    assert.ok(path || !user.state.isDirty, 'the form is dirty after it was saved')
    return true
  }
  assert.ok(failure || isRefused, 'Submit is blocked although nothing is wrong')
  const places = ['', ...user.sees().map(({ attribute }) => attribute)]
  const isSaid = places.some((attribute) => user.state.vetErrors[attribute])
  assert.ok(isSaid, 'Submit is blocked, and no message on screen says why')
  return false
}

/** Submits to a server that refuses a field, which it may name with brackets or by a member. */
export async function submitAndBeRefused(user, { attribute, shape, isInBlank }, hasBrackets) {
  const dotted = shape.member ? `${attribute}.0` : attribute
  if (!(await submit(user, hasBrackets ? dotted.replace(/\.(\d+)/g, '[$1]') : dotted))) return
  const isShown = refusedIn(user.state).some((at) =>
    isInBlank ? under(attribute, at) : at === attribute,
  )
  assert.ok(isShown, `the server's error does not show at ${attribute}`)
}

/** Edits only where a message shows, until Submit goes through. */
export async function followTheMessages(user) {
  // A schema that stops early gives one message a round.
  for (let rounds = user.sees().length + 5; !(await submit(user)); rounds--) {
    assert.ok(rounds, 'no edit where the messages show gets past them')
    const { vetErrors } = user.state
    const marked = user.sees(({ attribute }) => vetErrors[attribute])
    // A message of the form's own has no field, so the user reads it to learn which one is meant.
    for (const field of marked.length ? marked : failures(user.form, user.screen).slice(0, 1)) {
      await user.mend(field)
    }
  }
}
