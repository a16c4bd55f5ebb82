// What must be true after every call. Each check gets the states on both sides of it.
import assert from 'node:assert/strict'
import { overlap } from '../oracle.js'
import * as oracle from './oracle.js'

const { attributesOf, differences, failures, isBlank, partOf, read, show } = oracle

export const REFUSED = 'Refused.'

/** The attributes that show the server's error. */
export const refusedIn = ({ vetErrors }) =>
  Object.keys(vetErrors).filter((attribute) => vetErrors[attribute].includes(REFUSED))

const isIn = (form, part) => (attribute) => partOf(form, attribute) === part
const named = (all) => all.map(({ attribute }) => attribute)

function modelStaysClean({ form, before, after, action }) {
  const earlier = action === 'submit' ? [before.model, after.saved] : [before.model]
  const [failure] = oracle.newFailures(form, after.model, ...earlier)
  assert.ok(!failure, `the model took a failing value at ${failure?.attribute}`)
}

function hiddenEditsAreBlank({ form, after }) {
  for (const { attribute, value, isHidden } of form.hides ? attributesOf(form, after.model) : []) {
    const isSaved = value === read(after.saved, attribute)
    assert.ok(!isHidden || isBlank(value) || isSaved, `a hidden edit is in the model: ${attribute}`)
  }
}

function hiddenNumbersStayFilled({ form, after }) {
  if (form.hides) return
  for (const each of attributesOf(form, after.model).filter(({ isHidden }) => isHidden)) {
    assert.ok(!oracle.isUnreadable(each), `a required field was emptied: ${each.attribute}`)
  }
}

function noEditIsLost({ form, user, after }) {
  const [lost] = differences(form, user.screen, after.values)
  assert.ok(!lost, `values lack what was entered: ${lost?.attribute} is ${show(lost?.value)}`)
}

function validPartsCommit({ form, user, after }) {
  // Behind a first issue that stands, such a schema cannot say whether an edit is valid.
  const standing = failures(form, after.model)
  if (form.stopsEarly && standing.length) return
  // ArkType stops at its first refinement, so mending that seems to break the second.
  const refined = standing.filter((each) => oracle.breaksRefinement(each, after.model))
  if (form.library === 'arktype' && form.place === 'model' && refined.length > 1) return
  const wrong = [...named(failures(form, user.screen)), ...refusedIn(after)]
  for (const attribute of named(differences(form, user.screen, after.model))) {
    const hasReason = wrong.some(isIn(form, partOf(form, attribute)))
    assert.ok(hasReason, `a valid edit did not commit: ${attribute}`)
  }
}

function errorsHaveCauses({ form, user, after }) {
  const failing = named(failures(form, user.screen))
  const visible = named(user.sees())
  for (const [attribute, messages] of Object.entries(after.vetErrors)) {
    if (messages.every((message) => message === REFUSED)) continue
    assert.ok(!attribute || visible.includes(attribute), `an error is off screen: ${attribute}`)
    const hasCause = failing.some((each) => !attribute || overlap(each, attribute))
    assert.ok(hasCause, `an error has no cause: '${attribute}'`)
  }
}

function failingTextSaysSo({ form, user, after, action, attribute }) {
  if (action !== 'vetText' || (form.showErrors === 'submit' && !user.hasSubmitted)) return
  const typed = failures(form, user.screen).find((each) => each.attribute === attribute)
  if (!typed || isBlank(typed.value) || typed.value === read(after.model, attribute)) return
  const mayBeHidden = form.stopsEarly || form.library === 'arktype'
  const isHeld = mayBeHidden && after.heldAttributes.some((each) => overlap(each, attribute))
  assert.ok(after.vetErrors[attribute] || isHeld, `failing text shows no error: ${attribute}`)
}

function noErrorComesEarly({ user, after }) {
  if (user.hasSubmitted) return
  for (const { attribute, pattern, value } of user.sees(oracle.isTyped)) {
    const isEarly = isBlank(value) && !user.typed.has(pattern) && after.vetErrors[attribute]
    assert.ok(!isEarly, `an untouched field is scolded: ${attribute}`)
  }
}

function refusedValuesStayOut({ form, user, after }) {
  for (const attribute of refusedIn(after)) {
    const field = attributesOf(form, after.values).find((each) => each.attribute === attribute)
    if (!field || isBlank(field.value)) continue
    if (read(after.saved, attribute) === field.value) continue
    // A draft may hide a copy of its row, which the model is right to have.
    const hasDrafts = named(differences(form, after.values, after.model)).some(
      (other) => other !== attribute && partOf(form, other) === partOf(form, attribute),
    )
    const isListHeld = after.heldAttributes.length > 0 || after.vetErrors[attribute.split('.')[0]]
    if (user.hasCopied && (hasDrafts || isListHeld)) continue
    // Counted, since rows move and may be copies of each other.
    const [inSaved, inModel, shown] = [after.saved, after.model, after.values].map(
      (model) =>
        attributesOf(form, model).filter(
          ({ pattern, value }) => pattern === field.pattern && show(value) === show(field.value),
        ).length,
    )
    assert.ok(inSaved || inModel < shown, `a refused value is in the model: ${attribute}`)
  }
}

function refusalsLastAsLongAsTheirCause({ form, before, after, action, attribute }) {
  if (action !== 'vet' && action !== 'vetText') return
  const now = refusedIn(after)
  for (const refused of refusedIn(before).filter((each) => partOf(form, each))) {
    const isEdited = refused === attribute && show(before.values) !== show(after.values)
    if (isEdited || form.shape.fields[refused]?.shownBy === attribute) {
      assert.ok(!now.includes(refused), `a server's error outlived its cause: ${refused}`)
    } else if (partOf(form, refused) !== partOf(form, attribute)) {
      assert.ok(now.includes(refused), `a server's error went with another's edit: ${refused}`)
    }
  }
}

function onlyEditsAskTheServer({ asked, action, attribute, form }) {
  if (action === 'submit') return
  const allowed = action === 'vetText' && form.shape.fields[attribute]?.isAsked ? 1 : 0
  // An emptied field gets its last blank only once such a schema has seen it.
  const counted = form.stopsEarly ? asked.filter((value) => !isBlank(value)) : asked
  assert.ok(counted.length <= allowed, `an async test was repeated: ${show(asked)}`)
}

export const checks = [
  ({ thrown }) => assert.deepEqual(thrown, [], `something threw: ${thrown[0]}`),
  modelStaysClean,
  hiddenEditsAreBlank,
  hiddenNumbersStayFilled,
  noEditIsLost,
  validPartsCommit,
  errorsHaveCauses,
  failingTextSaysSo,
  noErrorComesEarly,
  refusedValuesStayOut,
  refusalsLastAsLongAsTheirCause,
  onlyEditsAskTheServer,
]
