/** Random forms: the promise hunt's everyday parts, and parts with links, levels and async tests. */
// oxfmt-ignore
import {
  asDate, hasLengthInRange, isConfirmedBy, isInRange, isNotEmpty, linkedTo, passes, when,
} from 'use-vet'
import { configOf, patternsOf } from '../../promises/forms/config.js'
import { everydayForm, everydayParts } from '../../promises/forms/parts.js'
import { judges } from '../../promises/kinds.js'
import { wait, type Dice } from '../../saving/simulation/dice.js'

const shapeOf = (kind, more = {}) => ({ kind, blanks: [], ...more })
const [text, count, flag, date] = ['text', 'count', 'flag', 'date'].map((kind) => shapeOf(kind))
const leg = shapeOf('object', { fields: { from: count, to: count } })

const isAtLeast = (value, other) => value >= other || 'is too low.'

async function isFree(name) {
  await wait(name.length * 20)
  if (name === 'Boo') throw new Error('The lookup is down.')
  return name !== 'Bowser' || 'is taken.'
}

async function isOffered(seat, deck) {
  await wait(70)
  return seat !== deck || 'is not on that deck.'
}

const extras = {
  password: {
    fields: { password: text, confirm: text },
    start: { password: 'Peach', confirm: 'Peach' },
    tests: () => ({ password: [hasLengthInRange(2, 99), isConfirmedBy('confirm')] }),
  },
  chain: {
    fields: { low: count, middle: count, high: count },
    start: { low: 2, middle: 4, high: 6 },
    tests: () => ({
      low: [isInRange(0, 9)],
      middle: [linkedTo('low', isAtLeast)],
      high: [isInRange(0, 9), linkedTo('middle', isAtLeast)],
    }),
  },
  warnings: {
    fields: { height: count, title: text },
    start: { height: 2, title: '' },
    tests: () => ({
      height: [isInRange(0, 9), isInRange(0, 4, { level: 2, times: 1, message: 'is unusual.' })],
      title: [isNotEmpty({ times: 2 }), hasLengthInRange(0, 5), hasLengthInRange(0, 4)],
    }),
  },
  login: {
    fields: { login: text },
    start: { login: 'mario' },
    tests: () => ({ login: [hasLengthInRange(2, 99), passes(isFree, { level: 2, debounce: 30 })] }),
  },
  seat: {
    fields: { deck: count, seat: count },
    start: { deck: 1, seat: 2 },
    tests: () => ({ seat: [isInRange(0, 9), linkedTo('deck', isOffered)] }),
  },
  trip: {
    fields: { leaves: date, isReturn: flag, returns: { ...date, shownBy: 'isReturn' } },
    start: { leaves: new Date('2030-05-02'), isReturn: true, returns: new Date('2030-05-04') },
    tests: () => ({ returns: [when('isReturn', (isOn) => isOn, linkedTo('leaves', isAtLeast))] }),
    formats: () => ({ leaves: asDate(), returns: asDate() }),
  },
  choices: {
    fields: {
      size: shapeOf('choice', { options: ['S', 'M', 'L'] }),
      colors: shapeOf('choices', { options: ['red', 'green', 'blue'] }),
    },
    start: { size: 'M', colors: ['red'] },
    tests: () => ({
      colors: [
        isNotEmpty(),
        linkedTo('size', (colors, size) => size !== 'S' || colors.length < 2 || 'are too many.'),
      ],
    }),
  },
  legs: {
    fields: { legs: shapeOf('list', { row: leg }) },
    start: { legs: [1, 2, 3].map((id) => ({ id, from: id, to: id + 3 })) },
    tests: () => ({
      legs: [hasLengthInRange(1, 4)],
      'legs.*.to': [isInRange(0, 9), linkedTo('legs.*.from', isAtLeast)],
    }),
  },
}

/** Up to `most` of them, and at least one. */
export const someOf = (dice: Dice, all, most: number) => [
  ...new Set(Array.from({ length: 1 + dice.below(most) }, () => dice.pick(all))),
]

const BINDINGS = [
  'useVet',
  'useVet',
  'useVetField',
  'useVetField',
  'useVetControl',
  'useVetControl',
]
const TIMINGS = [{}, {}, {}, { commitOn: 'change' }, { debounce: 40 }, { revertOnEscape: true }]

export function formFor(dice: Dice) {
  const judge = dice.pick(dice.pick(Object.values(judges)))
  const chosen = someOf(dice, Object.keys(everydayParts), 3).map((part) => ({
    part,
    start: dice.below(12),
  }))
  const everyday = everydayForm(judge, chosen)
  const added = dice.chance(0.7) ? someOf(dice, Object.values(extras), 2) : []
  const merged = (own, partOf) => Object.assign({}, own, ...added.map(partOf))
  const shape = shapeOf('object', { fields: merged(everyday.shape.fields, (one) => one.fields) })
  const patterns = patternsOf(shape).map(({ pattern }) => pattern)
  const inputFor = () => ({
    binding: dice.chance(0.12) ? 'none' : dice.pick(BINDINGS),
    options: dice.pick(TIMINGS),
    hasStatus: dice.chance(0.3),
    hidesIfBlank: dice.chance(0.3),
  })

  function config() {
    const { tests, formats, ...rest } = configOf(everyday)
    return {
      ...rest,
      tests: merged(tests, (one) => one.tests()),
      formats: merged(formats, (one) => one.formats?.()),
    }
  }

  const fixed = dice.chance(0.7) && config()
  return {
    judge,
    shape,
    patterns,
    initial: merged(everyday.initial, (one) => structuredClone(one.start)),
    config: () => fixed || config(),
    inputs: Object.fromEntries(patterns.map((pattern) => [pattern, inputFor()])),
    features: {
      hook: dice.pick(['useVet', 'useVetForm']),
      autosave: dice.chance(0.3),
      lastResult: dice.chance(0.3),
      source: dice.chance(0.3),
      status: dice.chance(0.5),
      storage: dice.chance(0.6),
    },
  }
}

/** The shapes inside a value, by key. A union has those of its variant. */
export function childrenOf(shape, value) {
  if (shape.kind === 'list')
    return Array.isArray(value) ? value.map((_, at) => [at, shape.row]) : []
  if (shape.kind !== 'union') return Object.entries(shape.fields ?? {})
  const tag = shapeOf('choice', { options: Object.keys(shape.variants) })
  return Object.entries({ kind: tag, ...shape.variants[value?.kind] })
}

/** Every attribute of these values, with its shape. */
export const attributesOf = (shape, value, parent = '') =>
  childrenOf(shape, value).flatMap(([key, child]) => {
    const attribute = parent ? `${parent}.${key}` : key
    return [{ attribute, shape: child }, ...attributesOf(child, value?.[key], attribute)]
  })

const TEXTS = {
  text: ['Peach', 'Peach', 'Toad', 'Daisy', 'Bowser', 'Boo', 'x', '', '', ' '],
  count: ['1', '2', '3', '5', '7', '8', '15', '-1', '', '', 'many', '2.50'],
  date: ['2030-05-01', '5/3/2030', '2030-05-09', 'May 6, 2030', '', 'soon'],
}

export const textFor = (dice: Dice, kind: string) => dice.pick(TEXTS[kind] ?? TEXTS.text)

/** A value of the right kind, which fails its tests with a chance of `risk` for each part. */
export function valueFor(dice: Dice, shape, risk = 0.25) {
  const isBad = dice.chance(risk)
  const inner = (child) => valueFor(dice, child, risk)
  const some = (make) => Array.from({ length: dice.below(4) }, make)
  const filled = (fields) =>
    Object.fromEntries(Object.entries(fields).map(([key, child]) => [key, inner(child)]))
  if (shape.blanks.length && dice.chance(0.25)) return dice.pick(shape.blanks)
  const makers = {
    text: () => dice.pick(isBad ? ['', 'x', 'Bowser', 'Boo'] : ['Peach', 'Toad', 'Daisy']),
    count: () => (isBad ? dice.pick([15, -1, NaN, null]) : dice.below(10)),
    flag: () => dice.chance(0.5),
    date: () => new Date(Date.UTC(2030, 4, 1 + dice.below(9))),
    choice: () => dice.pick(shape.options),
    choices: () => shape.options.filter(() => dice.chance(0.5)),
    object: () => filled(shape.fields),
    list: () => some((_, at) => ({ id: at + 1, ...inner(shape.row) })),
    set: () => new Set(some(() => inner(shape.member))),
    map: () => new Map(some((_, at) => [`item${at}`, inner(shape.member)])),
    union() {
      const kind = dice.pick(Object.keys(shape.variants))
      return { kind, ...filled(shape.variants[kind]) }
    },
  }
  return makers[shape.kind]()
}
