// Steps that edit fields. Each changes the user's screen, and makes the call that should do the same.
import assert from 'node:assert/strict'
import { knowsVariants } from '../forms/config.js'
import { isA, isCollection, isDigit, isTyped, partOf, placesIn } from '../oracle/fields.js'
import { contentOf, isBlank, read, topOf, under } from '../oracle/places.js'
import { failures } from '../oracle/verdicts.js'
import { CALL_ERROR } from '../page.js'
import { untouched } from '../user.js'

export const choose = (list, at) => list[at % list.length]

/** A step on one of the fields that are on screen and wanted. If there is none, it does nothing. */
export const on = (isWanted, act) => (user, step) => {
  const fields = user.sees((field) => isWanted(field, user))
  return fields.length ? act(user, choose(fields, step.at), step) : undefined
}

export const isRemovable = (field) => isA('object')(field) && field.shape.blanks.length > 0

export const [GOOD, EMPTY] = [{ quality: 'good' }, { quality: 'empty' }]

/** A value for a typed field. Only text can be empty or nonsense. */
function valueFor(user, field, { quality, digit }) {
  if (isDigit(field)) return digit
  const text = user.textFor(field, {
    quality: quality === 'good' || quality === 'high' ? quality : 'bad',
  })
  return isA('count')(field) ? Number(text) : text
}

/** The edit, or the nearest one whose outcome the oracle knows. */
export function knowable({ form, state }, field, edit) {
  // Behind a first issue that stands, a schema cannot say that a number may be emptied.
  const isHidden = form.stopsEarly && failures(form, state.model).length > 0
  if (isHidden && isA('count')(field) && edit.quality === 'empty') return { quality: 'bad' }
  // Nonsense in a field that a `when` can turn off is left to the parts that have a checkbox for it.
  const turnsOff = ({ kind, schema, on }) => kind === 'when' && !schema && on === field.pattern
  return form.rules.some(turnsOff) ? { ...edit, ...GOOD } : edit
}

function vetEach(user, { edits }) {
  const fields = user.sees(isTyped)
  if (!fields.length) return undefined
  const entries = edits.map((edit) => {
    const field = choose(fields, edit.at)
    const value = valueFor(user, field, edit)
    user.enter(field, value)
    return [field.attribute, value]
  })
  return user.act('vetEach', Object.fromEntries(entries))
}

function vetWithFailingTest(user, field, edit) {
  const value = valueFor(user, field, edit)
  user.enter(field, value)
  if (value !== read(user.state.model, field.place)) user.refused.set(field.place, CALL_ERROR)
  return user.act('vetWithFailingTest', field.attribute, value)
}

function vetParent(user, field, { digits }) {
  const [one, two] = Object.keys(field.shape.fields)
  return user.set(field, {
    ...read(user.state.values, field.place),
    [one]: digits[0],
    [two]: digits[1],
  })
}

/** A field that is still the blank it started as, in a part that has nothing wrong with it. */
function isStillBlank(field, user) {
  const { form, state } = user
  const { attribute, value } = field
  if (!isTyped(field) || !isBlank(value)) return false
  const start = read(form.initial, attribute)
  // An emptied object goes back to the blank that is saved, not to another that was vetted since.
  const top = topOf(attribute)
  if (isBlank(state.model[top]) && state.model[top] !== state.saved[top]) return false
  // A new issue may hide another's from such a schema, whose draft is then judged anew.
  if (form.stopsEarly && state.heldAttributes.length) return false
  const wrong = [...placesIn(user.failures), ...user.refused.keys()]
  return (
    isBlank(start) &&
    [state.saved, state.model].every((model) => read(model, attribute) === start) &&
    !wrong.some((each) => partOf(form, each) === partOf(form, attribute))
  )
}

async function typeAndClear(user, field, edit) {
  const summary = ({ model, changes, isDirty }) =>
    contentOf([read(model, field.attribute), changes, isDirty])
  const before = summary(user.state)
  await user.type(field, edit)
  await user.type(field, EMPTY)
  assert.equal(summary(user.state), before, `typing and clearing is a change: ${field.attribute}`)
}

/** Picks a variant with a select. What the one before holds stays, out of sight. */
function pickTag(user, { attribute, place, shape, value }, kind) {
  user.show(place, { ...untouched(shape.variants[kind]), ...value, kind })
  return user.act('vetText', `${attribute}.kind`, kind)
}

function chooseVariant(user, field, edit) {
  const { shape, value } = field
  const kind = Object.keys(shape.variants).find((each) => each !== value.kind)
  // Only a schema of the whole union can say what the new variant lacks.
  if (shape.isPickedByTag) return knowsVariants(user.form) ? pickTag(user, field, kind) : undefined
  const { ref } = shape.variants[kind]
  if (ref.kind === 'count') return user.set(field, { kind, ref: edit.quality === 'bad' ? 15 : 1 })
  return user.set(field, { kind, ref: user.textFor({ shape: ref }, edit) })
}

/** Gives a Set or a Map one more member, or only a good one. */
function collect(user, field, edit) {
  const { kind, member } = field.shape
  const kept = edit.quality === 'good' ? [] : [...field.value]
  const value = valueFor(user, { shape: member.fields?.label ?? member }, edit)
  return kind === 'set'
    ? user.set(field, new Set([...kept, { label: value }]))
    : user.set(field, new Map([...kept, [`k${user.nextSerial()}`, value]]))
}

const inside = (user, { place }) =>
  user.sees((each) => each.place !== place && under(each.place, place))

/** Puts something new and good into a field, or into those of an object. */
export async function mend(user, field) {
  if (isTyped(field)) return user.type(field, GOOD)
  if (isA('flag')(field)) return user.set(field, !field.value)
  if (isCollection(field)) return collect(user, field, GOOD)
  for (const each of inside(user, field)) await mend(user, each)
}

async function emptyFields(user, object, { either }) {
  if (!object.value) await mend(user, object)
  const fields = inside(user, object).filter(({ value }) => value)
  for (const field of either ? fields : fields.toReversed()) {
    if (isTyped(field)) await user.type(field, knowable(user, field, EMPTY))
    else await user.set(field, false)
  }
}

function remove(user, field) {
  const [blank] = field.shape.blanks
  // ArkType's optional keys take no undefined.
  return user.form.library === 'arktype' && blank === undefined ? undefined : user.set(field, blank)
}

function render(user, { at }) {
  const max = [user.form.max, 5, 9, 20][at % 4]
  // A server's error goes when the limits of its field change.
  if (max !== user.form.max) for (const place of user.refused.keys()) user.mayLapse.add(place)
  return user.act('render', { max })
}

export const editing = {
  type: on(isTyped, (user, field, edit) => user.type(field, knowable(user, field, edit))),
  typeAndClear: on(isStillBlank, typeAndClear),
  vet: on(isTyped, (user, field, edit) => user.set(field, valueFor(user, field, edit))),
  vetWithFailingTest: on(isTyped, vetWithFailingTest),
  vetEach,
  vetParent: on(isA('object'), vetParent),
  tick: on(isA('flag'), mend),
  fill: on(isRemovable, mend),
  emptyFields: on(isRemovable, emptyFields),
  remove: on(isRemovable, remove),
  chooseVariant: on(isA('union'), chooseVariant),
  collect: on(isCollection, collect),
  render,
}
