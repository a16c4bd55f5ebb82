// Random forms of a kind, and random things to do to them. All of it is plain data, so it shrinks.
import fc from 'fast-check'
import { everydayForm, everydayParts, formOf, freePart, ruledParts } from './forms/parts.js'
import { failures } from './oracle/verdicts.js'

const digit = fc.integer({ min: 0, max: 3 })
const pick = fc.nat(11)
const rarely = (value, otherwise, odds = 3) =>
  fc.nat(odds).map((n) => (n === odds ? value : otherwise))

const stars = (pattern) => pattern.split('*').length
const isNumber = (pattern) => /(^|\.)[abcdxyse]$/.test(pattern)

function rule(patterns, { async, schema }) {
  const path = fc.constantFrom(...patterns, ...patterns.filter(isNumber))
  return fc
    .record({
      on: path,
      kind: fc.constantFrom('own', 'link', 'link', 'when'),
      other: path,
      is: fc.constantFrom('!=', '!=', '<=', '>=', '=='),
      n: digit,
      level: rarely(2, 1),
      async: async ? rarely(true, false, 1) : fc.constant(false),
      schema: schema ? rarely(true, false, 1) : fc.constant(false),
    })
    .map((made) => {
      const canLink = made.other !== made.on && stars(made.other) <= stars(made.on)
      const linked = canLink ? made : { ...made, kind: 'own' }
      return made.schema ? { ...linked, level: 1, async: false } : linked
    })
}

/** Random digits in a ruled shape. A list inside a row is shorter. */
function digitsFor({ fields, row }, maxLength = 3) {
  if (row) return fc.array(digitsFor(row, 2), { maxLength })
  if (!fields) return digit
  const entries = Object.entries(fields).map(([key, shape]) => [key, digitsFor(shape, maxLength)])
  return fc.record(Object.fromEntries(entries))
}

/** Gives each row an id of its own. */
export function numbered(value, nextId) {
  if (typeof value !== 'object') return value
  if (Array.isArray(value)) return value.map((row) => ({ id: nextId(), ...numbered(row, nextId) }))
  return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, numbered(v, nextId)]))
}

function ruledForms(kind) {
  const part = ruledParts[kind.ruled]
  const rules = fc.array(rule(part.tested, kind), { minLength: 1, maxLength: 7, size: 'max' })
  return fc.tuple(digitsFor(part), rules, fc.boolean()).map(([start, made, mayStartInvalid]) => {
    let id = 0
    const initial = { ...numbered(start, () => ++id), free: 0 }
    const formWith = (some) => formOf({ rules: some, isRuled: true }, [part, freePart], initial)
    const kept = made.filter((one) => mayStartInvalid || !failures(formWith([one]), initial).length)
    return formWith(kept.map((one, at) => ({ ...one, id: at })))
  })
}

function everydayForms({ judges, parts = Object.keys(everydayParts) }) {
  const part = fc.record({ part: fc.constantFrom(...parts), start: pick })
  const some = fc.uniqueArray(part, { minLength: 1, maxLength: 4, selector: (one) => one.part })
  return fc
    .tuple(fc.constantFrom(...judges), some)
    .map(([judge, chosen]) => everydayForm(judge, chosen))
}

/** `at` picks a field. What goes into it is the `digit`, or else something of that `quality`. */
const edit = {
  at: pick,
  digit,
  quality: fc.constantFrom('good', 'good', 'good', 'empty', 'empty', 'high', 'bad', 'nonsense'),
}

const rearrangement = {
  from: pick,
  to: pick,
  row: digitsFor(ruledParts.nestedRows.fields.rows.row, 2),
  how: fc.constantFrom('append', 'insert', 'remove', 'move', 'swap'),
}

/** What some steps need beside an edit and an `either`. */
const details = {
  vetEach: { edits: fc.array(fc.record(edit), { minLength: 1, maxLength: 3 }) },
  vetParent: { digits: fc.tuple(digit, digit) },
  vetList: rearrangement,
  useList: rearrangement,
  syncList: rearrangement,
  discard: { all: rarely(true, false) },
  revert: { all: rarely(true, false) },
  sync: { edits: fc.array(fc.record(edit), { maxLength: 2 }) },
  reply: { ok: rarely(true, false) },
}

const step = (weights) =>
  fc.oneof(
    ...Object.entries(weights).map(([type, weight]) => ({
      weight,
      arbitrary: fc.record({
        type: fc.constant(type),
        ...edit,
        either: fc.boolean(),
        ...details[type],
      }),
    })),
  )

export const scenarios = (kind) =>
  fc.record({
    form: kind.ruled ? ruledForms(kind) : everydayForms(kind),
    steps: fc.array(step(kind.weights), { maxLength: 20, size: 'max' }),
    ending: fc.nat(1000),
  })
