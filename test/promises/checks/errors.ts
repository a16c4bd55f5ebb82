// Errors describe the screen: each has a cause there, and whatever is kept out of the model says why.
import assert from 'node:assert/strict'
import { fieldAt, isTyped, isUnreadable, partOf, placesIn } from '../oracle/fields.js'
import {
  contentOf,
  isBlank,
  isPlain,
  overlap,
  placeOf,
  read,
  same,
  topOf,
  under,
} from '../oracle/places.js'
import { breaksRefinement, mayStopEarly, messageOf, unhidden } from '../oracle/verdicts.js'
import { CALL_ERROR, SERVER_ERROR } from '../page.js'
import { refusedIn } from '../user.js'

const errorsOf = ({ vetErrors, values }) =>
  Object.entries(vetErrors).flatMap(([attribute, messages]) =>
    messages.map((message) => ({ place: placeOf(values, attribute), message })),
  )

function errorsHaveCauses({ form, user, page, after }) {
  const { failures } = user
  for (const { place, message } of errorsOf(after)) {
    const rule = form.rules.find((each) => messageOf(each) === message)
    if (message === SERVER_ERROR || message === CALL_ERROR) {
      assert.ok(
        place === 'captcha' || user.refused.has(place),
        `an error outlived its edit: ${place} ${message}`,
      )
      continue
    }
    assert.ok(!place || placesIn(user.sees()).includes(place), `an error is off screen: ${place}`)
    // A rule's error stays until the next verdict is in.
    if (rule && page.open.length) continue
    // A library may report a field at its object, or at the form.
    const isCause = (failure) =>
      failure.rule === rule &&
      (form.isRuled ? failure.place === place : !place || overlap(failure.place, place))
    assert.ok(failures.some(isCause), `an error has no cause: ${message} at '${place}'`)
  }
}

function errorsAreListedOnce({ after }) {
  const errors = errorsOf(after)
  assert.equal(new Set(errors.map(contentOf)).size, errors.length, 'an error is shown twice')
  assert.equal(after.issues.length, errors.length, 'issues and vetErrors disagree')
}

function refusalsAreShown({ user, after }) {
  if (user.isTyping) return
  const errors = errorsOf(after)
  for (const [place, message] of user.refused) {
    const isShown = errors.some((each) => each.place === place && each.message === message)
    assert.ok(isShown, `a refusal is not shown: ${place} lacks "${message}"`)
  }
}

/** Goes by attribute and not by place, so it also covers copies of a row. */
function refusalsEndWithTheirCause({ form, before, after, action, attribute }) {
  if (!['vet', 'vetRows', 'vetText'].includes(action)) return
  const now = refusedIn(after)

  for (const refused of refusedIn(before).filter((each) => partOf(form, each))) {
    const isEdited = refused === attribute && !same(before.values, after.values)
    if (isEdited || form.shape.fields[refused]?.shownBy === attribute) {
      assert.ok(!now.includes(refused), `a server's error outlived its cause: ${refused}`)
    } else if (partOf(form, refused) !== partOf(form, attribute)) {
      assert.ok(now.includes(refused), `a server's error went with another's edit: ${refused}`)
    }
  }
}

function failingDraftsSaySo({ form, user, page, after, action, attribute: edited }) {
  if (user.isQuiet || user.isTyping) return

  for (const failure of unhidden(user.failures).filter(isTyped)) {
    const { place, attribute, value, rule, name } = failure
    // An emptied field is not always in error yet: the rest of its object may be emptied next.
    if (isBlank(value) || value === read(after.model, place)) continue
    if (rule && (page.open.length || user.stuck.includes(place))) continue
    const isHeld = after.heldAttributes.some((each) => overlap(each, attribute))
    const isJustTyped = ['vetText', 'keystroke'].includes(action) && attribute === edited && !rule
    if (mayStopEarly(form) && (isHeld || !isJustTyped)) continue
    // A new row or object says nothing of a field until that is edited.
    if (read(after.model, place) === undefined && !isJustTyped) continue
    const shown = after.vetErrors[attribute] ?? []
    // Only the messages of rules, and of a ruled form's unreadable text, are known here.
    const ending = rule ? messageOf(rule) : form.isRuled ? 'must be a number.' : ''
    const isShown = shown.some((each) => each.endsWith(ending))
    assert.ok(isShown, `a draft fails a test and does not say so: ${name}`)
  }
}

function draftsHaveReasons({ form, user, page, after, drafts }) {
  const placesOf = (attributes) => attributes.map((each) => placeOf(after.values, each))
  const waiting = placesOf(after.pendingAttributes)
  if (!page.open.length) assert.deepEqual(waiting, [], 'pending with no test open')
  if (user.isQuiet || user.isTyping) return
  const reasons = [...placesIn(errorsOf(after)), ...waiting]
  const marks = [...reasons, ...placesOf(after.heldAttributes)]
  const isNew = (place) => fieldAt(form, after.values, place) && !fieldAt(form, after.model, place)
  for (const { draft, members, concerned } of drafts) {
    // A new row says nothing until it is edited, and what waits for it has no error to point to.
    if (members.some(isNew)) continue
    const field = fieldAt(form, user.screen, draft)
    // A number that was blank from the start is no draft.
    if (field && isUnreadable(field) && isBlank(field.value)) continue
    // An object that is new, emptied, begun anew or another variant is one draft.
    const top = topOf(draft)
    const [was, is] = [after.model[top], after.values[top]]
    const isOneDraft =
      isBlank(was) ||
      isBlank(is) ||
      was.kind !== is.kind ||
      (isPlain(was) && Object.keys(was).some((key) => !(key in is)))
    const wholes = [...user.whole, ...(isOneDraft ? [top] : [])]
    const isMarked = marks.some(
      (mark) => overlap(mark, draft) || wholes.some((one) => under(mark, one) && under(draft, one)),
    )
    // A blank that its user has not reached shows no error yet. A new object is then listed as held,
    // but one that is to replace the model's is listed nowhere.
    const waitsForBlank = concerned.some(({ passes, value }) => !passes && isBlank(value))
    const mayBeUnmarked = waitsForBlank && isPlain(was)
    assert.ok(isMarked || mayBeUnmarked, `a draft is neither rejected, held nor pending: ${draft}`)
    if (waitsForBlank || mayStopEarly(form)) continue
    // A schema may skip its refinements while a field of another part fails.
    const failsElsewhere = user.failures.some(
      ({ place }) => partOf(form, place) !== partOf(form, draft),
    )
    const isRefined = concerned.some((each) => breaksRefinement(each, user.screen))
    if (form.place === 'model' && isRefined && failsElsewhere) continue
    const near = [...members, ...placesIn(concerned)]
    const isExplained = reasons.some((place) => !place || near.some((each) => overlap(each, place)))
    assert.ok(isExplained, `a draft has no visible reason: ${draft}`)
  }
}

function noErrorComesEarly({ user, after }) {
  if (user.hasValidated) return
  for (const { attribute, pattern, value } of user.sees(isTyped)) {
    const isEarly = isBlank(value) && !user.typed.has(pattern) && after.vetErrors[attribute]
    assert.ok(!isEarly, `an untouched field is scolded: ${attribute}`)
  }
}

export const errorChecks = [
  errorsHaveCauses,
  errorsAreListedOnce,
  refusalsAreShown,
  refusalsEndWithTheirCause,
  failingDraftsSaySo,
  draftsHaveReasons,
  noErrorComesEarly,
]
