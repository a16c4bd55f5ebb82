// The first three promises: what may be in the model, what must be, and what must stay on screen.
import assert from 'node:assert/strict'

import * as fields from '../oracle/fields.js'
import {
  isBlank,
  isEqual,
  overlap,
  placeOf,
  read,
  same,
  show,
  under,
  written,
} from '../oracle/places.js'
import * as oracle from '../oracle/verdicts.js'

const { differences, fieldAt, fieldsOf, isDigit, isUnreadable, lacking, partOf, placesIn } = fields
const { failures, isAmong } = oracle

function noEditIsLost({ form, user, after }) {
  const [lost] = lacking(form, user.screen, after.values)
  if (lost) assert.fail(`values lack what was entered: ${lost.attribute} is ${show(lost.value)}`)
  if (!isEqual(after.saved, user.saved))
    assert.fail(`saved is not what was saved: ${show(user.saved)}`)
  // The store chooses between blanks, so only a form that has none can be compared key by key.
  if (!form.isRuled) return
  assert.ok(same(after.saved, user.saved), 'the keys of saved have changed their order')
  const entered = user
    .sees(isUnreadable)
    .reduce((screen, { place }) => written(screen, place, read(after.values, place)), user.screen)
  if (!same(after.values, entered)) assert.fail(`values are not what was entered: ${show(entered)}`)
}

function modelStaysClean({ form, before, after, action, attribute, isGoingBack }) {
  const changed = placesIn(differences(form, before.model, after.model))
  const failedNow = failures(form, after.model)
  const failedAsSaved = isGoingBack ? failures(form, after.saved) : []
  for (const failure of oracle.unhidden(failedNow).filter(isDigit)) {
    const isOwners = failure.value === read(after.saved, failure.place)
    const isNewValue = changed.includes(failure.place) && !isOwners
    assert.ok(
      !isNewValue || isAmong(failedAsSaved, failure),
      `the model took a failing value: ${failure.name}`,
    )
  }

  // A schema may hide issues behind another, so an edit that mends its own may uncover some.
  const edited = isGoingBack ? placesIn(differences(form, after.saved, after.model)) : []
  if (['vet', 'vetRows', 'vetWithFailingTest'].includes(action))
    edited.push(placeOf(after.values, attribute))
  const mendsSchema = [...failures(form, before.model), ...failedAsSaved].some(
    (old) =>
      old.rule?.schema &&
      !isAmong(failedNow, old) &&
      [...changed, ...edited].some((place) => overlap(place, old.place)),
  )
  const earlier = isGoingBack ? [before.model, after.saved] : [before.model]
  for (const { rule, name } of oracle.newFailures(form, after.model, ...earlier)) {
    assert.ok(rule?.schema && mendsSchema, `the model fails a test that passed: ${name}`)
  }
}

/** With `onlyWhen` a hidden field is blank or as saved. With `when` a required number stays filled. */
function hiddenFieldsAreKeptInOrder({ form, after }) {
  for (const field of fieldsOf(form, after.model).filter(({ isHidden }) => isHidden)) {
    const { attribute, value } = field
    const isBlankOrSaved = isBlank(value) || value === read(after.saved, attribute)
    if (form.hides) assert.ok(isBlankOrSaved, `a hidden edit is in the model: ${attribute}`)
    else assert.ok(!isUnreadable(field), `a required field was emptied: ${attribute}`)
  }
}

/** Copies of a row have no places of their own, so a refused value in one is counted. */
function isAmongCopiesInModel(form, state, { place, pattern, value }) {
  // A draft may hide a copy of its row, which the model is right to have.
  const hasDrafts = placesIn(lacking(form, state.values, state.model)).some(
    (other) => other !== place && partOf(form, other) === partOf(form, place),
  )
  if (hasDrafts || state.heldAttributes.length || state.vetErrors[partOf(form, place)[0]])
    return false
  const [inSaved, inModel, shown] = [state.saved, state.model, state.values].map(
    (model) =>
      fieldsOf(form, model).filter((each) => each.pattern === pattern && same(each.value, value))
        .length,
  )
  return !inSaved && inModel >= shown
}

function refusedValuesStayOut({ form, user, after }) {
  for (const place of user.refused.keys()) {
    const field = fieldAt(form, after.values, place)
    if (isBlank(field.value) || same(read(after.saved, place), field.value)) continue
    const isInModel =
      user.hasCopied && place.includes('#')
        ? isAmongCopiesInModel(form, after, field)
        : same(read(after.model, place), field.value)
    assert.ok(!isInModel, `a refused value is in the model: ${place}`)
  }
}

/** Each draft, with everything that could be a reason for it to be one. */
export function tangles({ form, user, after }) {
  const edits = placesIn(lacking(form, user.screen, after.model))
  const drafts = [...new Set([...edits, ...user.stuck])]
  if (!drafts.length) return []
  // A row that a draft hides is still in the model, where its rules may hold another draft.
  const hidden = oracle
    .ruleVerdicts(form, after.model)
    .filter(({ place }) => read(after.values, place) === undefined)
  const verdicts = [...user.verdicts, ...hidden]
  const rowOf = (place) => /^.*#\d+/.exec(place)?.[0]
  const isNew = (row) => row && read(after.model, row) === undefined
  const together = (one, other) =>
    overlap(one, other) ||
    (isNew(rowOf(one)) && under(other, rowOf(one))) ||
    [...user.whole].some((parent) => under(one, parent) && under(other, parent))
  // A parent entered whole is tested whole, its unchanged parts too.
  const parents = [...user.whole].filter((parent) => drafts.some((draft) => under(draft, parent)))
  return drafts.map((draft) => ({
    draft,
    ...oracle.tangle(draft, [...drafts, ...parents], verdicts, together),
  }))
}

/** Whether the model has an issue behind which its schema cannot say that an edit is valid. */
function hasStopped(form, model) {
  const standing = failures(form, model)
  if (form.stopsEarly) return standing.length > 0
  // ArkType stops at its first refinement, so mending that seems to break the second.
  const refined = standing.filter((each) => oracle.breaksRefinement(each, model))
  return form.library === 'arktype' && form.place === 'model' && refined.length > 1
}

function validEditsCommit({ form, user, page, after, drafts }) {
  if (hasStopped(form, after.model)) return
  const isWaiting = (rule) => page.open.some((each) => each.rule === rule && !each.signal?.aborted)
  for (const { draft, members, concerned } of drafts) {
    if (user.stuck.some((place) => members.includes(place))) continue
    if (concerned.some(({ passes, rule }) => !passes || isWaiting(rule))) continue
    assert.fail(`a valid edit did not commit: ${draft}`)
  }
}

export const modelChecks = [
  noEditIsLost,
  modelStaysClean,
  hiddenFieldsAreKeptInOrder,
  refusedValuesStayOut,
  validEditsCommit,
]
