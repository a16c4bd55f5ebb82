// Each step does something to the form, and does to `user` what that should mean for the screen.
//
// `user.screen` and `user.saved` are what `values` and `saved` must be. `user.refused` holds the
// places that are drafts for a reason outside the rules. `user.whole` holds the parents that were
// entered in one piece, and so may stand or fall in one piece.
import * as oracle from './oracle.js'
import { numbered, shapes } from './scenarios.js'

const { attributeOf, copy, overlap, placesOf, read, same, under, write } = oracle

export const SERVER_ERROR = 'The server says no.'
const UNREADABLE = 'must be a number.'
const CALL_ERROR = 'This call says no.'

const choose = (list, at) => list[at % list.length]
const places = (user, model = user.screen) =>
  shapes[user.shape].flatMap((pattern) => placesOf(model, pattern))
const numbers = (user, model = user.screen) =>
  places(user, model).filter((place) => typeof read(model, place) === 'number')
const lists = (user) => places(user).filter((place) => Array.isArray(read(user.screen, place)))

function forget(user, place) {
  for (const each of user.refused.keys()) {
    if (!place || under(each, place)) user.refused.delete(each)
  }
}

/** Puts a value on screen, and returns the attribute to give to the store. */
export function enter(user, place, value) {
  write(user.screen, place, value)
  forget(user, place)
  user.editedSinceSent.add(place)
  if (typeof value === 'object') user.whole.add(place)
  return attributeOf(user.screen, place)
}

/** Takes one place, or the whole screen, back to what it is in `model`. */
function goBack(user, run, action, model, { at, all }) {
  const place = all ? undefined : choose(places(user), at)
  // A row that is only on screen has nothing to go back to.
  if (place && read(model, place) === undefined) return
  const attributes = place ? [attributeOf(user.screen, place)] : []
  if (place) write(user.screen, place, read(model, place))
  else user.screen = copy(model)
  forget(user, place)
  for (const each of place ? [place] : Object.keys(model)) user.editedSinceSent.add(each)
  run.call(action, ...attributes)
}

function rearrange(user, { at, how, from, to, row }) {
  const place = choose(lists(user), at)
  const rows = copy(read(user.screen, place))
  const [added] = numbered([place === 'rows' ? row : { s: row.s, e: row.e }], user.ids)
  const [i, j] = [from % rows.length, to % rows.length]
  if (how === 'append' || !rows.length) {
    return { place, rows: [...rows, added], call: ['append', added] }
  }
  if (how === 'insert') rows.splice(i, 0, added)
  if (how === 'remove') rows.splice(i, 1)
  if (how === 'move') rows.splice(j, 0, ...rows.splice(i, 1))
  if (how === 'swap') [rows[i], rows[j]] = [rows[j], rows[i]]
  return { place, rows, call: [how, ...({ insert: [i, added], remove: [i] }[how] ?? [i, j])] }
}

/** Whether a test reads a place together with one of those that have changed. */
function isLinkedTo(changed, place, user, values) {
  return oracle.verdicts(user.rules, values).some(({ rule, reads }) => {
    const isLink = !rule.schema && (reads[1] || reads[0] !== place)
    const isRead = reads.includes(place) || under(place, reads[0])
    return isLink && isRead && reads.some((other) => changed.some((each) => overlap(each, other)))
  })
}

/** A server's error may go once a value that is linked to its own has changed. */
export function allowLapses(user, before, after) {
  const changed = ['values', 'model'].flatMap((key) => oracle.differences(before[key], after[key]))
  for (const [place, message] of user.refused) {
    if (message === SERVER_ERROR && isLinkedTo(changed, place, user, before.values)) {
      user.mayLapse.add(place)
    }
  }
}

/** Takes from the store what the design leaves to it. */
export function concede(user, { model, values, saved, vetErrors }) {
  for (const [place, message] of user.refused) {
    const value = read(values, place)
    const isShown = vetErrors[attributeOf(values, place)]?.some((each) => each.endsWith(message))
    // The owner's values are taken as they are, even one that was a refused draft.
    const isOwners = message !== UNREADABLE && [model, saved].every((m) => read(m, place) === value)
    if (value === undefined || (!isShown && (isOwners || user.mayLapse.has(place)))) {
      user.refused.delete(place)
      // The server's error may have lain over that of the call's own test.
      const isCalls = vetErrors[attributeOf(values, place)]?.includes(CALL_ERROR)
      if (message === SERVER_ERROR && isCalls) user.refused.set(place, CALL_ERROR)
    }
    // Text that is no number has no value of its own to show.
    if (message === UNREADABLE && value !== undefined) write(user.screen, place, value)
  }
  user.mayLapse.clear()
}

export const steps = {
  vet(user, run, { at, value }) {
    run.call('vet', enter(user, choose(numbers(user), at), value), value)
  },
  vetFree(user, run, { value }) {
    run.call('vet', enter(user, 'free', value), value)
  },
  vetText(user, run, { at, value }) {
    run.call('vetText', enter(user, choose(numbers(user), at), value), ` ${value}`)
  },
  vetNonsense(user, run, { at }) {
    const place = choose(numbers(user), at)
    // Text in a field that a `when` can turn off is left to the scenarios of ordinary forms.
    const conditional = user.rules.filter(({ kind, schema }) => kind === 'when' && !schema)
    if (conditional.some(({ on }) => placesOf(user.screen, on).includes(place))) return
    run.call('vetText', enter(user, place, read(user.screen, place)), 'x')
    user.refused.set(place, UNREADABLE)
  },
  vetWithFailingTest(user, run, { at, value }) {
    const place = choose(numbers(user), at)
    run.call('vet', enter(user, place, value), value, () => CALL_ERROR)
    if (value !== read(run.state.model, place)) user.refused.set(place, CALL_ERROR)
  },
  vetEach(user, run, { edits }) {
    const entries = edits.map(({ at, value }) => [
      enter(user, choose(numbers(user), at), value),
      value,
    ])
    run.call('vetEach', Object.fromEntries(entries))
  },
  vetParent(user, run, { at, values: [one, two] }) {
    const place = choose(user.screen.g ? ['g'] : placesOf(user.screen, 'rows.*'), at)
    if (!place) return
    const value =
      place === 'g' ? { x: one, y: two } : { ...read(user.screen, place), s: one, e: two }
    run.call('vet', enter(user, place, value), value)
  },
  vetList(user, run, step) {
    const { place, rows } = rearrange(user, step)
    // A refusal may move with its row, or go with the value that the list replaces.
    const refused = new Map(user.refused)
    for (const each of refused.keys()) if (under(each, place)) user.mayLapse.add(each)
    run.call('vet', enter(user, place, rows), rows)
    user.refused = refused
  },
  useList(user, run, step) {
    const { place, rows, call } = rearrange(user, step)
    write(user.screen, place, rows)
    user.editedSinceSent.add(place)
    run.call('list', attributeOf(user.screen, place), ...call)
  },
  discard: (user, run, step) => goBack(user, run, 'discard', run.state.model, step),
  revert: (user, run, step) => goBack(user, run, 'revert', user.saved, step),
  validate: (_user, run) => run.call('validate'),
  answer(_user, run, { at }) {
    if (run.form.open.length) run.call('answer', at % run.form.open.length)
  },
  markSaved(user, run) {
    if (run.form.request) return
    user.saved = copy(run.state.model)
    run.call('markSaved')
  },
  sync(user, run, { edits }) {
    const record = copy(user.saved)
    const isEdited = (place) =>
      [user.screen, run.state.model].some((m) => !same(read(m, place), read(user.saved, place))) ||
      [...user.refused.keys()].some((each) => under(each, place))
    // Lists are saved whole. How to merge one that both sides changed is left open.
    // So is a change to what an unconfirmed request has sent.
    const candidates = numbers(user, record)
      .filter((place) => !under(place, 'rows') || !isEdited('rows'))
      .filter((place) => !run.form.inDoubt.has(place.split('.')[0]))
    if (!candidates.length) return
    const changed = edits.map(({ at, value }) => [choose(candidates, at), value])
    for (const [place, value] of changed) write(record, place, value)
    for (const [place, value] of changed.filter(([each]) => !isEdited(each))) {
      write(user.screen, place, value)
    }
    user.saved = record
    run.call('sync', record)
  },
  syncList(user, run, step) {
    const isEdited = [user.screen, run.state.model].some((m) => !same(m.rows, user.saved.rows))
    if (isEdited || user.refused.size || run.form.inDoubt.has('rows')) return
    const { place, rows } = rearrange(user, step)
    write(user.screen, place, rows)
    write(user.saved, place, rows)
    run.call('sync', user.saved)
  },
  send: (_user, run) => run.form.request || run.call('send'),
  reply(user, run, { at, ok }) {
    const { request } = run.form
    if (!request) return
    const sent = numbers(user, request.model).filter(
      (place) => read(request.model, place) !== read(user.saved, place),
    )
    if (ok || !sent.length) {
      for (const [key, value] of Object.entries(request.changes)) {
        user.saved[key] = key === 'g' ? { ...user.saved.g, ...value } : copy(value)
      }
      return run.call('reply')
    }
    const place = choose(sent, at)
    const isEdited = [...user.editedSinceSent].some((each) => overlap(each, place))
    const isOnScreen = read(user.screen, place) === read(request.model, place)
    if (isOnScreen && user.refused.get(place) !== UNREADABLE) {
      user.refused.set(place, SERVER_ERROR)
      // Edited since and back at the value that was sent: either reading is fair.
      if (isEdited) user.mayLapse.add(place)
      const changed = oracle.differences(request.model, run.state.model)
      if (isLinkedTo(changed, place, user, run.state.model)) user.mayLapse.add(place)
    }
    run.call('reply', { [attributeOf(request.model, place)]: SERVER_ERROR })
  },
}
