// The rest of the state agrees with the model, and a call says and does no more than it should.
import assert from 'node:assert/strict'

import { differences, fieldsOf, isUnreadable, placesIn } from '../oracle/fields.js'
import {
  isBlank,
  isEqual,
  isPlain,
  placeOf,
  read,
  same,
  show,
  topOf,
  under,
} from '../oracle/places.js'

/** Yup and a field's async test answer just after a call, which so passes through several states. */
const answersByItself = ({ library, shape }) =>
  library === 'yup' || Object.values(shape.fields).some(({ isAsked }) => isAsked)

function nothingThrows({ page }) {
  if (page.thrown.length) assert.fail(`something threw: ${page.thrown[0]}`)
}

/** `changes` has `null` for `undefined`. */
const isSentAlike = (one, other) => isEqual(one ?? null, other ?? null, [undefined, null])

/** An object that was vetted whole is sent whole. Of any other, only what has changed. */
function patchOf(model, saved, isAlike, vettedWhole = []) {
  const changed = Object.keys({ ...saved, ...model }).filter(
    (key) => !isAlike(model[key], saved[key]),
  )
  const partOf = (key) =>
    isPlain(model[key]) && isPlain(saved[key]) && !vettedWhole.includes(key)
      ? patchOf(model[key], saved[key], isAlike)
      : (model[key] ?? null)
  return Object.fromEntries(changed.map((key) => [key, partOf(key)]))
}

function changesAreThePatch({ after }) {
  const { model, values, saved, changes, vetModifiedAttributes: modified } = after
  // An object that is blank on screen is listed in place of its fields, however it was vetted.
  const surelyWhole = modified.filter((each) => !isBlank(values[each]))
  // A union that goes back to a variant whose keys `saved` has kept is sent whole: a server drops them.
  const returning = Object.keys(saved).filter(
    (key) =>
      model[key]?.kind !== saved[key]?.kind &&
      Object.keys(model[key] ?? {}).every((each) => each in Object(saved[key])),
  )
  const matches = (patch) =>
    Object.keys(patch).every((key) => key in changes) && isSentAlike(changes, patch)
  // A `null` in place of a missing key may or may not be sent.
  const isRight = [isSentAlike, isEqual].some((isAlike) =>
    [modified, surelyWhole]
      .flatMap((whole) => [whole, [...whole, ...returning]])
      .some((whole) => matches(patchOf(model, saved, isAlike, whole))),
  )
  if (!isRight) assert.fail(`changes are wrong: ${show(changes)}`)
}

function modifiedAttributesDiffer({ form, after }) {
  const { model, saved, values, vetModifiedAttributes: modified } = after
  assert.equal(new Set(modified).size, modified.length, 'an attribute is modified twice')
  // A list is saved whole, so any of its attributes may stand for it.
  const unitOf = (place) => (Array.isArray(model[topOf(place)]) ? topOf(place) : place)
  const listed = modified.map((attribute) => unitOf(placeOf(values, attribute)))
  for (const { place, shape } of differences(form, model, saved)) {
    const isListed = listed.some(
      (each) => under(place, each) || (shape.kind === 'union' && each === `${place}.kind`),
    )
    assert.ok(isListed, `a change is not in vetModifiedAttributes: ${place}`)
  }
  for (const place of listed) {
    assert.ok(
      !same(read(model, place), read(saved, place)),
      `vetModifiedAttributes lists too much: ${place}`,
    )
  }
}

function dirtyMeansUnsaved({ form, user, page, after }) {
  const { model, saved, values, isDirty } = after
  const isUnsaved = [saved, values].some((other) => differences(form, model, other).length)
  if (isUnsaved) return assert.ok(isDirty, 'isDirty is false although something is unsaved')
  const hasText = fieldsOf(form, user.screen).some(isUnreadable)
  // Until a request is answered, the server may hold either value.
  const mayBeDirty = hasText || user.isTyping || user.refused.size || page.inDoubt.size
  // One blank in place of another looks the same, and may or may not count.
  if (!mayBeDirty && same(model, saved) && same(model, values)) {
    assert.ok(!isDirty, 'isDirty is true although nothing is unsaved')
  }
}

function keepsIdentity(old, now, path, followsRows) {
  if (typeof old !== 'object' || typeof now !== 'object' || !old || !now || old === now) return
  assert.ok(!same(old, now), `an unchanged part lost its identity: ${path}`)
  if (Array.isArray(now) && !followsRows) return
  for (const [key, part] of Object.entries(now)) {
    const oldPart = Array.isArray(now) ? old.find((row) => row.id === part.id) : old[key]
    keepsIdentity(oldPart, part, `${path}.${key}`, followsRows)
  }
}

function unchangedPartsKeepIdentity({ form, user, before, after, action }) {
  // `npm run compare` subscribes, and so sees parts change and change back within a call.
  if (process.env.COMPARE_SEED) return
  // A copy of a row has the same id, and is another row all the same.
  const check = (key) => keepsIdentity(before[key], after[key], key, !user.hasCopied)
  for (const key of ['model', 'saved']) check(key)
  // In a call that passes through several states, the rest may change and change back.
  if (answersByItself(form) || action === 'submit') return
  for (const key of ['values', 'vetErrors']) check(key)
  for (const key in after) {
    const isCopied = before[key] !== after[key] && same(before[key], after[key])
    assert.ok(!isCopied, `an unchanged part lost its identity: ${key}`)
  }
}

function vetIsTruthful({ form, before, after, action, attribute, result }) {
  if (!['vet', 'vetText', 'vetRows', 'vetWithFailingTest'].includes(action)) return
  if (result)
    return assert.ok(!same(before.model, after.model), 'vet returned true, and nothing changed')
  if (answersByItself(form)) return
  const place = placeOf(after.values, attribute)
  // A value that comes in with the draft of its object or row does not count as the one that commits.
  const top = topOf(place)
  if (top !== place && !same(before.model[top], before.values[top])) return
  const hasCommitted =
    placesIn(differences(form, after.model, before.model)).includes(place) &&
    same(read(after.model, place), read(after.values, place))
  assert.ok(!hasCommitted, 'vet returned false, and committed')
}

function validateIsTruthful({ user, after, action, result }) {
  if (action !== 'validate' || result === undefined) return
  assert.equal(result, !user.failures.length && !user.refused.size, `validate is wrong: ${result}`)
  assert.ok(result || after.issues.length, 'validate failed and shows no error')
}

function onlyEditsAskTheServer({ form, page, action, attribute }) {
  if (action === 'submit' || action === 'validate') return
  const edited = action === 'vetEach' ? Object.keys(attribute) : [attribute]
  const allowed = edited.filter((each) => form.shape.fields[each]?.isAsked).length
  // An emptied field gets its last blank only once such a schema has seen it.
  const counted = form.stopsEarly ? page.asked.filter((value) => !isBlank(value)) : page.asked
  if (counted.length > allowed) assert.fail(`an async test was repeated: ${show(page.asked)}`)
}

export const stateChecks = [
  nothingThrows,
  changesAreThePatch,
  modifiedAttributesDiffer,
  dirtyMeansUnsaved,
  unchangedPartsKeepIdentity,
  vetIsTruthful,
  validateIsTruthful,
  onlyEditsAskTheServer,
]
