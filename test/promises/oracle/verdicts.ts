// What a form's tests say about a plain model. Nothing here knows the store or a schema library.
//
// A *verdict* is a field, with the places that one of its tests `reads` and whether it `passes`.
// That test is the one that the field's shape implies, or a generated `rule`.
import * as fields from './fields.js'
import { contentOf, isBlank, overlap, placesOf, read, under, written } from './places.js'

const { fieldAt, fieldsOf, isDigit, isUnreadable, onScreen, partOf, perModel } = fields

/** Whether a value fits its shape, leaving aside the fields below it. */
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

/** The tests that a schema for the whole model states as refinements. */
export const breaksRefinement = ({ shape, value }, model) =>
  Boolean(shape.mustBeTicked ? !value : shape.neededBy && model[shape.neededBy] && isBlank(value))

/** Whether the form's schema may stop at one issue, and so never get as far as another. */
export const mayStopEarly = (form) => form.stopsEarly || form.library === 'arktype'

/** A ruled field has no test of its own, but its text must still be a number. */
export const shapeVerdicts = perModel((form, model) =>
  onScreen(form, model)
    .filter((field) => !field.shape.isRuled || isUnreadable(field))
    .map((field) => ({
      ...field,
      // Named by its value and not by its row, since rows may be copies of each other.
      name: `${field.pattern} ${field.shape.kind === 'list' ? 'too short' : contentOf(field.value)}`,
      reads: field.shape.isRuled ? [field.place] : partOf(form, field.place),
      passes:
        field.isInBlank ||
        (fits(form, field.shape, field.value) && !breaksRefinement(field, model)),
    })),
)

/** Any value as a number from 0 to 3, so that one set of comparisons serves every path. */
function measure(value) {
  if (typeof value === 'number') return value
  if (Array.isArray(value)) return (value.length + (value[0]?.s ?? 0)) % 4
  return ((value.x ?? value.s) + (value.y ?? value.e)) % 4
}

const comparisons = {
  '!=': (value, other) => value !== other,
  '<=': (value, other) => value <= other,
  '>=': (value, other) => value >= other,
  '==': (value, other) => value === other,
}

export const compares = (rule, value, other = rule.n) =>
  comparisons[rule.is](measure(value), measure(other))

export const applies = (other) => measure(other) >= 2

function holds(rule, value, other) {
  if (rule.kind === 'when') return !applies(other) || compares(rule, value)
  return compares(rule, value, other)
}

export const messageOf = (rule) => `Rule ${rule.id}.`

/** Every rule at every place that it covers. */
export const ruleVerdicts = (form, model) =>
  form.rules.flatMap((rule) =>
    placesOf(model, rule.on).map((place) => {
      const field = fieldAt(form, model, place)
      const rows = place.match(/#\d+/g) ?? []
      const other = rule.kind === 'own' ? undefined : rule.other.replace(/\*/g, () => rows.shift())
      return {
        ...field,
        rule,
        name: `${messageOf(rule)} at ${place}`,
        reads: other ? [place, other] : [place],
        passes: holds(rule, field.value, other && read(model, other)),
      }
    }),
  )

export const verdicts = perModel((form, model) => [
  ...shapeVerdicts(form, model),
  ...ruleVerdicts(form, model),
])

export const failing = (all) => all.filter(({ passes }) => !passes)
export const failures = (form, model) => failing(verdicts(form, model))
export const isAmong = (all, { name }) => all.some((each) => each.name === name)

const levelOf = ({ rule }) => rule?.level ?? 1

/** The failures that no failure at an earlier level of the same place hides. */
export const unhidden = (failed) =>
  failed.filter(
    (one) => !failed.some((other) => other.place === one.place && levelOf(other) < levelOf(one)),
  )

/**
 * The failures of `model` that none of the `earlier` models had. A schema may skip its refinements
 * while a field fails, and then nobody can know that one is broken.
 */
export function newFailures(form, model, ...earlier) {
  const known = earlier.flatMap((each) => failures(form, each))
  const maySkip = form.place === 'model' && known.length > 0
  return unhidden(failures(form, model)).filter(
    (each) => !isAmong(known, each) && !(maySkip && breaksRefinement(each, model)),
  )
}

/** Whether a test reads a place together with one of those that have changed. */
export const isLinkedTo = (all, place, changed) =>
  all.some(({ rule, reads }) => {
    const isLink = !rule || (!rule.schema && (reads[1] || reads[0] !== place))
    const wholes = rule ? [reads[0]] : reads
    const isRead = reads.includes(place) || wholes.some((each) => under(place, each))
    return isLink && isRead && reads.some((other) => changed.some((each) => overlap(each, other)))
  })

/** The drafts whose fate can depend on that of `start`, and the verdicts that concern them. */
export function tangle(start, drafts, all, together) {
  const members = new Set([start])
  const concerned = new Set()
  for (const member of members) {
    for (const draft of drafts) if (together(member, draft)) members.add(draft)
    for (const { place, reads } of all) {
      if (!reads.some((each) => overlap(each, member))) continue
      // The tests of one place count as one, since an earlier level guards a later one.
      for (const verdict of all.filter((each) => each.place === place && !concerned.has(each))) {
        concerned.add(verdict)
        for (const draft of drafts) {
          if (verdict.reads.some((each) => overlap(each, draft))) members.add(draft)
        }
      }
    }
  }
  return { members: [...members], concerned: [...concerned] }
}

/** A valid model that differs only in its digits, if a short walk finds one. */
export function mended(form, model, seed) {
  const next = (count) => (seed = (seed * 48271 + 11) % 2147483647) % count
  for (let [target, tries] = [model, 0]; tries < 40; tries++) {
    const [failure] = failures(form, target)
    if (!failure) return target
    const suspects = fieldsOf(form, target).filter(
      (field) => isDigit(field) && failure.reads.some((each) => under(field.place, each)),
    )
    if (suspects.length) target = written(target, suspects[next(suspects.length)].place, next(4))
  }
}
