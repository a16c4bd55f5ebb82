// The config that a developer would write for a form, following the manual.
import {
  asNumber,
  hasLengthInRange,
  isAccepted,
  isInRange,
  isNotEmpty,
  onlyWhen,
  optional,
  warns,
  when,
} from 'use-vet/core'
import { fits, read } from './oracle.js'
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

/** `ask` is called whenever an async test would call a server. */
export function configOf(form, ask = () => {}) {
  const [tests, formats] = [{}, {}]
  for (const each of patternsOf(form.shape)) {
    const { pattern, shape } = each
    const all = [...(tests[pattern] ?? []), ...ownTests(form, each), ...refinements(form, each)]
    if (shape.isAsked) all.push(async (value) => void ask(value))
    if (form.warns && all.length) all.push(warns(() => 'is unusual.'))
    if (all.length) tests[pattern] = all
    if (needsFormat(form, each)) formats[pattern] = asNumber({ optional: shape.blanks.length > 0 })
  }
  const { showErrors, commitOn } = form
  return {
    tests,
    formats,
    showErrors,
    commitOn,
    ...(form.place === 'model' && { schema: modelSchemaOf(form) }),
  }
}
