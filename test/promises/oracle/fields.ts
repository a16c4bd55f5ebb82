// The fields that a form has for a plain model, and those in which two models differ.
import { isBlank, read, rowKeys, same, topOf } from './places.js'

export const isA = (kind) => (field) => field.shape.kind === kind
export const isTyped = ({ shape }) => shape.kind === 'text' || shape.kind === 'count'
export const isCollection = ({ shape }) => shape.kind === 'set' || shape.kind === 'map'
export const isDigit = ({ shape }) => shape.kind === 'count' && Boolean(shape.isRuled)

/** Text that has no value: nonsense, which the screen keeps as NaN, or no number where one is due. */
export const isUnreadable = ({ shape, value, isInBlank }) =>
  shape.kind === 'count' &&
  (Number.isNaN(value) || (isBlank(value) && !shape.blanks.length && !isInBlank))

/** The keys of the part that a place or an attribute is in. No test reads outside its own part. */
export const partOf = (form, place) => form.parts.find((keys) => keys.includes(topOf(place)))

/** Answers once for each form and model, which nobody writes to. */
export function perModel(compute) {
  const forms = new WeakMap()
  return (form, model) => {
    if (!forms.has(form)) forms.set(form, new WeakMap())
    const answers = forms.get(form)
    if (!answers.has(model)) answers.set(model, compute(form, model))
    return answers.get(model)
  }
}

function childrenOf({ shape, value }) {
  if (shape.kind === 'list') return rowKeys(value).map((name, key) => [key, shape.row, name])
  return Object.entries(shape.fields ?? shape.variants?.[value.kind] ?? {})
}

const join = (parent, key) => (parent ? `${parent}.${key}` : key)

/** Every field, parents first. A blank object has its fields. */
export const fieldsOf = perModel((form, model) => {
  const below = (parent) =>
    childrenOf(parent).flatMap(([key, shape, rowKey]) => {
      const child = {
        attribute: join(parent.attribute, key),
        place: join(parent.place, rowKey ?? key),
        pattern: join(parent.pattern, rowKey ? '*' : key),
        shape,
        value: parent.value?.[key],
        isInBlank: isBlank(parent.value),
        isHidden: Boolean(shape.shownBy) && !model[shape.shownBy],
      }
      return [child, ...below(child)]
    })
  return below({ shape: form.shape, value: model })
})

export const onScreen = (form, model) => fieldsOf(form, model).filter((each) => !each.isHidden)

export const fieldAt = (form, model, place) =>
  fieldsOf(form, model).find((each) => each.place === place)

/** All blanks look alike. A parent looks alike whatever its children hold. */
function looksAlike({ shape, value }, other) {
  if (shape.kind === 'list') return Boolean(other) && same(rowKeys(value), rowKeys(other))
  if (shape.kind === 'union') return value.kind === other.kind
  if (shape.kind === 'flag') return !value === !other
  if (isBlank(value)) return isBlank(other)
  return shape.kind === 'object' || same(value, other)
}

/** The fields that look different in two models. Those of a row that only one has are among them. */
export function differences(form, one, other) {
  if (one === other) return []
  const unlike = (from, to) =>
    fieldsOf(form, from).filter((each) => !looksAlike(each, read(to, each.place)))
  const isGone = ({ place }) => place.includes('#') && !fieldAt(form, one, place)
  return [...unlike(one, other), ...unlike(other, one).filter(isGone)]
}

/** What is on a screen and not in a model, other than text without a value and what `onlyWhen` hides. */
export const lacking = (form, screen, model) =>
  differences(form, screen, model).filter(
    (each) => !isUnreadable(each) && !(form.hides && each.isHidden),
  )

export const placesIn = (fields) => fields.map(({ place }) => place)
