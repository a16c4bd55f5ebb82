// Sends a form through JSON to `vetInput`, which runs the same config on the saved record.
import assert from 'node:assert/strict'
import { vetInput } from 'use-vet/core'
import { configOf, knowsVariants, patternsOf } from '../forms/config.js'
import { isA, isCollection, isTyped, lacking } from '../oracle/fields.js'
import { show } from '../oracle/places.js'
import { failures, newFailures } from '../oracle/verdicts.js'
import { isRemovable, on } from './editing.js'
import { schemaAccepts } from './submitting.js'

/** JSON has no Sets and Maps, so those stay at home. */
function bodyOf(sent) {
  const replace = (key, value) => {
    if (value instanceof Set || value instanceof Map) return undefined
    if (value === undefined) return null
    return Number.isNaN(value) ? `no ${key}` : value
  }
  return JSON.parse(JSON.stringify(sent, replace))
}

async function post({ form, state: { saved } }, sent, partial) {
  const body = bodyOf(sent)
  const permit = patternsOf(form.shape).map(({ pattern }) => pattern)
  const result = await vetInput(saved, body, configOf(form), { permit, partial })
  const call = () => `vetInput(${show(saved)}, ${show(body)}, ${show({ partial })})`
  const claim = (holds, complaint) =>
    holds || assert.fail(`${complaint}\n${call()}\n    ${show(result)}`)

  claim(!newFailures(form, result.model, saved).length, 'the server took a failing value')
  if (result.ok && (!partial || !failures(form, saved).length)) {
    claim(await schemaAccepts(form, result.model), 'the server says ok of a record that fails')
  }
  const hasArrived = (model) => lacking(form, model, result.model).every(isCollection)
  return { ok: result.ok, claim, hasArrived }
}

/** What the form has committed, the server takes. */
async function postChanges(user, { either: partial }) {
  const { form } = user
  const { model, saved, changes } = user.state
  const { ok, claim, hasArrived } = await post(user, changes, partial)
  // Only a schema of the whole union can tell the server the types of another variant.
  if (model.payment?.kind !== saved.payment?.kind && !knowsVariants(form)) return
  if (failures(form, model).length) return
  claim(ok, 'the server refuses the changes of a valid model')
  claim(hasArrived(model), 'the server ends with another model')
}

/** A client that vets nothing sends the whole screen. */
async function postScreen(user, { either: partial }) {
  const sent = structuredClone(user.screen)
  // In an object that was begun anew, a field that is left out would keep its saved value.
  for (const { attribute, isInBlank } of user.sees(isTyped)) {
    const [object, key] = attribute.split('.')
    if (key && !isInBlank && !Array.isArray(sent[object])) sent[object][key] ??= null
  }
  const { ok, claim, hasArrived } = await post(user, sent, partial)
  claim(!ok || hasArrived(user.screen), 'the server says ok of input that it dropped')
}

/** A request may change one field of an object, and that alone changes, whatever follows from it. */
async function postField(user, { attribute: object, shape }, step) {
  const {
    form,
    state: { saved },
  } = user
  const [key, field] = Object.entries(shape.fields ?? { kind: {} })[0]
  const choices = field.kind ? [user.textFor({ shape: field }, step)] : Object.keys(shape.variants)
  const value = [...choices, null][step.at % (choices.length + 1)]
  const body = { [object]: { [key]: value } }
  const { model } = await vetInput(saved, body, configOf(form), { permit: [`${object}.${key}`] })
  const others = (record) => show({ ...record, [object]: { ...record[object], [key]: undefined } })
  assert.equal(others(model), others(saved), `${show(body)} has changed more than is permitted`)
}

const hasFields = (field) => isRemovable(field) || isA('union')(field)

export const posting = { postChanges, postScreen, postField: on(hasFields, postField) }
