// What a form's shape says about a plain value. Nothing here knows the store or a schema library.
import { inspect, isDeepStrictEqual } from 'node:util'

export const show = (value) => inspect(value, { depth: 9, breakLength: Infinity, compact: 9 })
export const isBlank = (value) => value === undefined || value === null || value === ''
export const read = (model, attribute) =>
  attribute.split('.').reduce((value, key) => value?.[key], model)

/** The keys of the part that an attribute is in. No rule reads outside its own part. */
export const partOf = (form, attribute) =>
  form.parts.find((keys) => keys.includes(attribute.split('.')[0]))

export const isTyped = ({ shape }) => shape.kind === 'text' || shape.kind === 'count'
export const isCollection = ({ shape }) => shape.kind === 'set' || shape.kind === 'map'

function childrenOf(shape, value) {
  if (shape.kind === 'list') return value.map((_, index) => [index, shape.row])
  return Object.entries(shape.fields ?? shape.variants?.[value.kind] ?? {})
}

/** Every attribute that the form has for this model, parents first. A blank object has its fields. */
export function attributesOf(form, model) {
  const below = (parent) =>
    childrenOf(parent.shape, parent.value).flatMap(([key, shape]) => {
      const attribute = parent.attribute ? `${parent.attribute}.${key}` : key
      const child = {
        attribute,
        pattern: attribute.replace(/\.\d+/g, '.*'),
        shape,
        value: parent.value?.[key],
        isInBlank: isBlank(parent.value),
        isHidden: Boolean(shape.shownBy) && !model[shape.shownBy],
      }
      return [child, ...below(child)]
    })
  return below({ shape: form.shape, value: model })
}

export const onScreen = (form, model) => attributesOf(form, model).filter((each) => !each.isHidden)

/** Whether a value fits, leaving aside the attributes below it. */
export function fits(form, shape, value) {
  // A box that was never touched is not ticked.
  if (shape.kind === 'flag') return true
  // Where each field has a schema of its own, none says which blank their object takes.
  const isExact = form.isSchema && !(shape.kind === 'object' && form.place === 'field')
  if (isBlank(value)) return isExact ? shape.blanks.includes(value) : shape.blanks.length > 0
  switch (shape.kind) {
    case 'text':
      return typeof value === 'string' && value.length >= 2
    case 'count':
      return typeof value === 'number' && value >= 0 && value <= form.max
    case 'set':
      return [...value].every(({ label }) => fits(form, shape.member.fields.label, label))
    case 'map':
      return [...value.values()].every((each) => fits(form, shape.member, each))
    case 'list':
      return value.length >= shape.min
    default:
      return true
  }
}

/** The rules that a schema for the whole model states as refinements. */
export const breaksRefinement = ({ shape, value }, model) =>
  Boolean(shape.mustBeTicked ? !value : shape.neededBy && model[shape.neededBy] && isBlank(value))

export const failures = (form, model) =>
  onScreen(form, model).filter(
    (each) =>
      !each.isInBlank && (!fits(form, each.shape, each.value) || breaksRefinement(each, model)),
  )

/** Text that has no value: nonsense, which the screen keeps as NaN, or no number where one is due. */
export const isUnreadable = ({ shape, value, isInBlank }) =>
  shape.kind === 'count' &&
  (Number.isNaN(value) || (isBlank(value) && !shape.blanks.length && !isInBlank))

function looksAlike(entered, value) {
  if (isUnreadable(entered)) return true
  if (entered.shape.kind === 'list') {
    const idsOf = (rows) => rows.map(({ id }) => id).join()
    return idsOf(entered.value) === idsOf(value)
  }
  if (entered.shape.kind === 'union') return entered.value.kind === value.kind
  if (entered.shape.kind === 'flag') return !entered.value === !value
  if (isBlank(entered.value)) return isBlank(value)
  return entered.shape.kind === 'object' || isDeepStrictEqual(entered.value, value)
}

/** The attributes in which a model would look different from the screen. All blanks look alike. */
export const differences = (form, screen, model) =>
  attributesOf(form, screen).filter(
    (each) => !(form.hides && each.isHidden) && !looksAlike(each, read(model, each.attribute)),
  )

/**
 * The failures of `model` that none of the `earlier` models had. A schema may skip its refinements
 * while a field fails, and then nobody can know that one is broken.
 */
export function newFailures(form, model, ...earlier) {
  const known = earlier.flatMap((each) => failures(form, each))
  const maySkip = form.place === 'model' && known.length > 0
  const isKnown = ({ pattern, value, shape }) =>
    known.some(
      (old) =>
        old.pattern === pattern && (shape.kind === 'list' || show(old.value) === show(value)),
    )
  return failures(form, model).filter(
    (each) => !isKnown(each) && !(maySkip && breaksRefinement(each, model)),
  )
}
