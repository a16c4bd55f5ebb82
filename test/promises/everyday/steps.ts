// What each step of a scenario does. One that finds nothing on screen to act on does nothing.
import assert from 'node:assert/strict'
import { refusedIn } from './checks.js'
import { knowsVariants } from './config.js'
import {
  failures,
  isBlank,
  isCollection,
  isTyped,
  isUnreadable,
  partOf,
  read,
  show,
} from './oracle.js'
import { postChanges, postField, postScreen } from './server.js'
import { submit, submitAndBeRefused } from './submit.js'

const isA = (kind) => (field) => field.shape.kind === kind
const isRow = ({ pattern }) => pattern.endsWith('*')
const hasFields = (field) => isRemovable(field) || isA('union')(field)
const isRemovable = (field) => isA('object')(field) && field.shape.blanks.length > 0

/** A step on one of the attributes that are on screen and wanted. */
const on = (isWanted, act) => (user, step) => {
  const fields = user.sees((field) => isWanted(field, user))
  return fields.length ? act(user, fields[step.at % fields.length], step) : undefined
}

const onRow = (act) =>
  on(isRow, (user, { attribute }) => {
    const [list, index] = attribute.split('.')
    const rows = user.state.values[list].map(show)
    // Among rows that are alike, a new list cannot say which one has text without a value.
    const hasTwin = rows.indexOf(rows[index]) !== rows.lastIndexOf(rows[index])
    if (hasTwin && user.sees(isUnreadable).length) return undefined
    return act(user, list, Number(index))
  })

/** A field that is still the blank it started as, in a part that has nothing wrong with it. */
function isStillBlank(field, { form, screen, state }) {
  const { attribute, value } = field
  const wrong = [...failures(form, screen).map((each) => each.attribute), ...refusedIn(state)]
  const start = read(form.initial, attribute)
  // An emptied object goes back to the blank that is saved, not to another that was vetted since.
  const [top] = attribute.split('.')
  if (isBlank(state.model[top]) && state.model[top] !== state.saved[top]) return false
  // A new issue may hide another's from such a schema, whose draft is then judged anew.
  if (form.stopsEarly && state.heldAttributes.length) return false
  return (
    isTyped(field) &&
    isBlank(value) &&
    isBlank(start) &&
    [state.saved, state.model].every((model) => read(model, attribute) === start) &&
    !wrong.some((each) => partOf(form, each) === partOf(form, attribute))
  )
}

async function typeAndClear(user, field, { quality }) {
  const summary = ({ model, changes, isDirty }) =>
    show([read(model, field.attribute), changes, isDirty])
  const before = summary(user.state)
  await user.type(field, quality)
  await user.type(field, 'empty')
  assert.equal(summary(user.state), before, `typing and clearing is a change: ${field.attribute}`)
}

function chooseVariant(user, field, { quality }) {
  const { attribute, shape, value } = field
  const kind = Object.keys(shape.variants).find((each) => each !== value.kind)
  // Only a schema of the whole union can say what the new variant lacks.
  if (shape.isPickedByTag) return knowsVariants(user.form) ? user.pickTag(field, kind) : undefined
  const { ref } = shape.variants[kind]
  if (ref.kind === 'count') return user.set(attribute, { kind, ref: quality === 'bad' ? 15 : 1 })
  return user.set(attribute, { kind, ref: user.textFor({ shape: ref }, quality) })
}

/** Behind a first issue that stands, a schema cannot say that a number may be emptied. */
function qualityFor({ form, state }, { shape }, quality) {
  const isHidden = form.stopsEarly && failures(form, state.model).length > 0
  return isHidden && shape.kind === 'count' && quality === 'empty' ? 'bad' : quality
}

async function emptyFields(user, object, { either }) {
  const { attribute, value } = object
  if (!value) await user.mend(object)
  const fields = user.sees((field) => field.attribute.startsWith(`${attribute}.`) && field.value)
  for (const field of either ? fields : fields.toReversed()) {
    if (isTyped(field)) await user.type(field, qualityFor(user, field, 'empty'))
    else await user.set(field.attribute, false)
  }
}

const isRefusable = (field) => isTyped(field) || isCollection(field)

export const steps = {
  type: on(isTyped, (user, field, { quality }) =>
    user.type(field, qualityFor(user, field, quality)),
  ),
  typeAndClear: on(isStillBlank, typeAndClear),
  tick: on(isA('flag'), (user, { attribute, value }) => user.set(attribute, !value)),
  fill: on(isRemovable, (user, field) => user.mend(field)),
  emptyFields: on(isRemovable, emptyFields),
  remove: on(isRemovable, (user, { attribute, shape }) =>
    // ArkType's optional keys take no undefined.
    user.form.library === 'arktype' && shape.blanks[0] === undefined
      ? undefined
      : user.set(attribute, shape.blanks[0]),
  ),
  chooseVariant: on(isA('union'), chooseVariant),
  collect: on(isCollection, (user, field, { quality }) =>
    user.collect(field, quality === 'good' || quality === 'high' ? quality : 'bad'),
  ),
  appendRow: on(isA('list'), (user, field, { quality }) => user.append(field, quality)),
  removeRow: onRow((user, list, at) => user.splice(list, at, 1)),
  duplicateRow: onRow((user, list, at) => {
    const rows = user.state.values[list]
    user.hasCopied = true
    return user.splice(list, at + 1, 0, { ...rows[at] })
  }),
  submit: (user) => submit(user),
  refuse: on(isRefusable, (user, field, { either }) => submitAndBeRefused(user, field, either)),
  async refuseCaptcha(user) {
    if (!(await submit(user, 'captcha'))) return
    assert.ok(refusedIn(user.state).includes('captcha'), 'an error at an unknown name was dropped')
  },
  postChanges: (user, { either }) => postChanges(user, either),
  postScreen: (user, { either }) => postScreen(user, either),
  postField: on(hasFields, (user, { attribute, shape }, { at, quality }) => {
    const [key, field] = Object.entries(shape.fields ?? { kind: {} })[0]
    const choices = field.kind
      ? [user.textFor({ shape: field }, quality)]
      : Object.keys(shape.variants)
    return postField(user, `${attribute}.${key}`, [...choices, null][at % (choices.length + 1)])
  }),
  render(user, { at }, page) {
    user.form.max = [user.form.max, 5, 9, 20][at % 4]
    return user.act(['render', { max: user.form.max }], page.render)
  },
}
