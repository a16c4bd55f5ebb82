// Steps that go back to the model or to what is saved, and those of autosave and its server.
import { differences, fieldsOf, isDigit, placesIn } from '../oracle/fields.js'
import { isPlain, overlap, read, same, topOf, under, written } from '../oracle/places.js'
import { isLinkedTo, verdicts } from '../oracle/verdicts.js'
import { SERVER_ERROR } from '../page.js'
import { choose } from './editing.js'

/** Takes one field, or the whole screen, back to what it is in `model`. */
function goBack(user, action, model, { at, all }) {
  const takeBack = (place) => {
    const refused = [...user.refused]
    user.replace(place, read(model, place))
    // A value that the server refuses although it is saved is no draft, so its error may stay.
    for (const [each, message] of refused) {
      if (!under(each, place) || read(user.state.values, each) !== read(user.saved, each)) continue
      if (action !== 'discard' || message !== SERVER_ERROR) continue
      user.refused.set(each, message)
      user.mayLapse.add(each)
    }
  }
  if (all) {
    Object.keys(model).forEach(takeBack)
    return user.act(action)
  }
  const { place, attribute } = choose(user.sees(), at)
  // A row that is only on screen has nothing to go back to.
  if (read(model, place) === undefined) return undefined
  takeBack(place)
  return user.act(action, attribute)
}

function markSaved(user) {
  if (user.page.request) return undefined
  user.saved = user.state.model
  return user.act('markSaved')
}

function sync(user, { edits }) {
  const { form, screen, saved, stuck, state, page } = user
  const isEdited = (place) =>
    [screen, state.model].some((each) => !same(read(each, place), read(saved, place))) ||
    stuck.some((each) => under(each, place))
  // Lists are saved whole. How to merge one that both sides changed is left open.
  // So is a change to what an unconfirmed request has sent.
  const candidates = placesIn(fieldsOf(form, saved).filter(isDigit))
    .filter((place) => !under(place, 'rows') || !isEdited('rows'))
    .filter((place) => !page.inDoubt.has(topOf(place)))
  if (!candidates.length) return undefined
  for (const { at, digit } of edits) {
    const place = choose(candidates, at)
    user.saved = written(user.saved, place, digit)
    if (!isEdited(place)) user.screen = written(user.screen, place, digit)
  }
  return user.act('sync', user.saved)
}

function reply(user, { at, ok }) {
  const {
    form,
    state,
    page: { request },
  } = user
  if (!request) return undefined
  const sent = fieldsOf(form, request.model).filter(
    (field) => isDigit(field) && field.value !== read(user.saved, field.place),
  )
  if (ok || !sent.length) {
    for (const [key, value] of Object.entries(request.changes)) {
      user.saved = written(
        user.saved,
        key,
        isPlain(value) ? { ...user.saved[key], ...value } : value,
      )
    }
    return user.act('reply')
  }
  const { place, attribute, value } = choose(sent, at)
  if (read(user.screen, place) === value) {
    user.refused.set(place, SERVER_ERROR)
    // Edited since and back at the value that was sent: either reading is fair.
    const isEdited = [...user.editedSinceSent].some((each) => overlap(each, place))
    const changed = placesIn(differences(form, request.model, state.model))
    if (isEdited || isLinkedTo(verdicts(form, state.model), place, changed))
      user.mayLapse.add(place)
  }
  return user.act('reply', { [attribute]: SERVER_ERROR })
}

export const saving = {
  discard: (user, step) => goBack(user, 'discard', user.state.model, step),
  revert: (user, step) => goBack(user, 'revert', user.saved, step),
  markSaved,
  sync,
  send: (user) => (user.page.request ? undefined : user.act('send')),
  reply,
}
