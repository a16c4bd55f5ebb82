// Steps that ask for verdicts, and the ending of every scenario, in which the user gets to Submit.
import assert from 'node:assert/strict'
import { modelSchemaOf } from '../forms/schemas.js'
import {
  differences,
  fieldAt,
  isA,
  isCollection,
  isTyped,
  lacking,
  placesIn,
} from '../oracle/fields.js'
import { read, same, under } from '../oracle/places.js'
import { failures, mended } from '../oracle/verdicts.js'
import { SERVER_ERROR } from '../page.js'
import { refusedIn } from '../user.js'
import { mend, on } from './editing.js'
import { appendRow } from './rearranging.js'

export async function schemaAccepts(form, model) {
  if (failures(form, model).length) return false
  return form.place !== 'model' || !(await modelSchemaOf(form)['~standard'].validate(model)).issues
}

function answer(user, { at }) {
  const { length } = user.page.open
  return length ? user.act('answer', at % length) : undefined
}

async function answerAll(user, at) {
  for (let count = 0; user.page.open.length; count++) {
    assert.ok(count < 500, 'async tests are being run without end')
    await answer(user, { at })
  }
}

function startValidating(user) {
  user.hasValidated = true
  // A server's error at a key that the values lack ends with the next validation.
  for (const place of user.refused.keys()) {
    if (read(user.state.values, place) === undefined) user.mayLapse.add(place)
  }
}

function validate(user) {
  startValidating(user)
  return user.act('validate')
}

/** Presses Submit, and tells whether `onValid` was called. The server refuses `path`, if given. */
async function submit(user, path) {
  const { form, page, stuck } = user
  const [[failure], earlier] = [user.failures, page.submitted]
  startValidating(user)
  await user.act('submit', ...(path ? [{ [path]: SERVER_ERROR }] : []))
  await answerAll(user, 0)

  if (page.submitted !== earlier) {
    const { model } = page.submitted
    assert.ok(!failure, `Submit went through although ${failure?.attribute} fails`)
    assert.ok(await schemaAccepts(form, model), 'onValid got a model that the schema refuses')
    assert.ok(!lacking(form, user.screen, model).length, 'onValid did not get what is on screen')
    assert.ok(path || !user.state.isDirty, 'the form is dirty after it was saved')
    return true
  }
  assert.ok(failure || stuck.length, 'Submit is blocked although nothing is wrong')
  const places = ['', ...user.sees().map(({ attribute }) => attribute)]
  const isSaid = places.some((attribute) => user.state.vetErrors[attribute])
  assert.ok(isSaid, 'Submit is blocked, and no message on screen says why')
  return false
}

/** Submits to a server that refuses a field, which it may name with brackets or by a member. */
async function submitAndBeRefused(user, { attribute, shape, isInBlank }, { either: hasBrackets }) {
  const dotted = shape.member ? `${attribute}.0` : attribute
  if (!(await submit(user, hasBrackets ? dotted.replace(/\.(\d+)/g, '[$1]') : dotted))) return
  const isShown = refusedIn(user.state).some((at) =>
    isInBlank ? under(attribute, at) : at === attribute,
  )
  assert.ok(isShown, `the server's error does not show at ${attribute}`)
}

async function refuseCaptcha(user) {
  if (!(await submit(user, 'captcha'))) return
  assert.ok(refusedIn(user.state).includes('captcha'), 'an error at an unknown name was dropped')
}

/** Enters digits that pass every rule, in no useful order. Tells whether it has found any. */
async function solveTheRules(user, seed) {
  const { form, state } = user
  const target = mended(form, state.values, seed + 1)
  const wrong = target ? [...placesIn(differences(form, state.values, target)), ...user.stuck] : []
  while (wrong.length) {
    const [place] = wrong.splice(seed % wrong.length, 1)
    await user.set(fieldAt(form, user.screen, place), read(target, place))
  }
  await answerAll(user, seed)
  if (target) assert.ok(same(user.state.model, target), 'valid values did not end up in the model')
  return Boolean(target)
}

/** Edits only where a message shows, until Submit goes through. */
async function followTheMessages(user) {
  // A schema that stops early gives one message a round.
  for (let rounds = user.sees().length + 5; !(await submit(user)); rounds--) {
    assert.ok(rounds, 'no edit where the messages show gets past them')
    const marked = user.sees(({ attribute }) => user.state.vetErrors[attribute])
    // A message of the form's own has no field, so the user reads it to learn which one is meant.
    for (const field of marked.length ? marked : user.failures.slice(0, 1)) {
      await (isA('list')(field) ? appendRow(user, field) : mend(user, field))
    }
  }
}

export async function finish(user, seed) {
  if (seed % 2) await answerAll(user, seed)
  // A rule's message does not say which digit would do, and random rules may have no solution.
  const canBeValid = !user.form.isRuled || (await solveTheRules(user, seed))
  // Submit would wait for autosave's request. The simulations play the two side by side.
  if (user.page.autosave) return
  await (canBeValid ? followTheMessages(user) : submit(user))
}

export const submitting = {
  answer,
  validate,
  submit: (user) => submit(user),
  refuse: on((field) => isTyped(field) || isCollection(field), submitAndBeRefused),
  refuseCaptcha,
}
