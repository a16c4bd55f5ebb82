// The config that a developer would write for a form, following the manual.
import {
  asNumber,
  hasLengthInRange,
  isAccepted,
  isInRange,
  isNotEmpty,
  linkedTo,
  onlyWhen,
  optional,
  passes,
  warns,
  when,
} from 'use-vet/core'
import { read } from '../oracle/places.js'
import { applies, compares, failing, fits, messageOf, ruleVerdicts } from '../oracle/verdicts.js'
import { modelSchemaOf, schemaOf } from './schemas.js'

/** Every pattern of a shape. One inside a union comes once for each variant that has it. */
export function patternsOf({ fields = {}, variants = {}, row }, parent) {
  const children = [
    ...Object.entries(row ? { '*': row } : fields),
    ...Object.entries(variants).flatMap(([kind, each]) =>
      Object.entries(each).map((entry) => [...entry, { attribute: `${parent}.kind`, kind }]),
    ),
  ]
  return children.flatMap(([key, shape, variant]) => {
    const pattern = parent ? `${parent}.${key}` : key
    return [{ pattern, shape, variant }, ...patternsOf(shape, pattern)]
  })
}

function testOf(form, shape) {
  if (form.isSchema) return schemaOf(form, shape)
  const builtIn = { text: hasLengthInRange(2, 99), count: isInRange(0, form.max) }[shape.kind]
  const now = { ...form }
  const test =
    (form.library === 'built-ins' && builtIn) ||
    ((value) => fits(now, shape, value) || 'does not fit.')
  return shape.blanks.length ? optional(test) : test
}

function ownTests(form, { pattern, shape, variant }) {
  if (shape.isRuled) return []
  if (shape.shownBy)
    return [(form.hides ? onlyWhen : when)(shape.shownBy, (isOn) => isOn, testOf(form, shape))]
  if (form.place === 'model') return []
  if (form.place === 'attribute') return pattern.includes('.') ? [] : [testOf(form, shape)]
  if (variant) {
    return [when(variant.attribute, (kind) => kind === variant.kind, testOf(form, shape))]
  }
  if (shape.kind === 'list') return [hasLengthInRange(shape.min, 99)]
  // This is what lets the server take a null for the object.
  if (shape.kind === 'object') return shape.blanks.length ? [optional()] : []
  return shape.kind === 'union' || shape.kind === 'flag' ? [] : [testOf(form, shape)]
}

function refinements(form, { shape }) {
  if (form.place === 'model') return []
  if (shape.neededBy) return [when(shape.neededBy, (isOn) => isOn, isNotEmpty())]
  return shape.mustBeTicked ? [isAccepted()] : []
}

/** Yup's unions are lazy, and so cannot be looked into. */
export const knowsVariants = ({ isSchema, library, place }) =>
  isSchema && library !== 'yup' && place !== 'field'

function needsFormat(form, { pattern, shape, variant }) {
  if (shape.kind !== 'count' || variant || pattern.includes('*') || form.isSchema) return false
  const isShown = typeof read(form.initial, pattern) === 'number'
  return !isShown || shape.blanks.length > 0
}

function testOfRule(rule, deliver) {
  const judge = (passed, context) => deliver(passed || messageOf(rule), rule, context)
  const own = (value, context) => judge(compares(rule, value), context)
  const linked = (value, other, context) => judge(compares(rule, value, other), context)
  const test = {
    own: () => own,
    when: () => when(rule.other, applies, own),
    link: () => linkedTo(rule.other, linked),
  }[rule.kind]()
  return rule.level > 1 ? passes(test, { level: rule.level }) : test
}

function schemaOfRules(form) {
  function validate(value) {
    // The oracle remembers by form and model, and a store may write to a model that nobody has seen.
    const issues = failing(ruleVerdicts({ ...form }, value)).map(({ rule, attribute }) => ({
      message: messageOf(rule),
      path: attribute.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key)),
    }))
    return issues.length ? { issues } : { value }
  }
  return { '~standard': { version: 1, vendor: 'test', validate } }
}

/**
 * `ask` is called whenever a field's async test would call a server. A rule's test returns what
 * `deliver` makes of its verdict, which may be a promise.
 */
export function configOf(form, { ask = () => {}, deliver = (verdict) => verdict } = {}) {
  const [tests, formats] = [{}, {}]
  for (const each of patternsOf(form.shape)) {
    const { pattern, shape } = each
    const all = [...(tests[pattern] ?? []), ...ownTests(form, each), ...refinements(form, each)]
    if (shape.isAsked) all.push(async (value) => void ask(value))
    if (form.warns && all.length) all.push(warns(() => 'is unusual.'))
    if (all.length) tests[pattern] = all
    if (needsFormat(form, each)) formats[pattern] = asNumber({ optional: shape.blanks.length > 0 })
  }
  for (const rule of form.rules.filter((each) => !each.schema)) {
    tests[rule.on] = [...(tests[rule.on] ?? []), testOfRule(rule, deliver)]
  }
  const inSchema = form.rules.filter((each) => each.schema)
  const { showErrors, commitOn } = form
  return {
    tests,
    formats,
    showErrors,
    commitOn,
    ...(form.place === 'model' && { schema: modelSchemaOf(form) }),
    ...(inSchema.length && { schema: schemaOfRules({ ...form, rules: inSchema }) }),
  }
}
