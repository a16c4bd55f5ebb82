// Random everyday forms, and what is done to them. All of it is plain data, so it shrinks.
import fc from 'fast-check'
import { parts } from './parts.js'

/** `place` is where the config has the rules: on each field, each top attribute, or the model. */
const schemas = (library, more) =>
  (more ? ['model'] : ['model', 'attribute', 'field']).map((place) => ({
    library,
    place,
    isSchema: true,
    ...more,
  }))

export const judges = {
  tests: ['built-ins', 'functions'].map((library) => ({ library, place: 'field' })),
  Zod: schemas('zod'),
  Valibot: [...schemas('valibot'), ...schemas('valibot', { stopsEarly: true })],
  ArkType: schemas('arktype'),
  Yup: schemas('yup'),
}

const EDITS = {
  type: 10,
  typeAndClear: 2,
  tick: 4,
  fill: 1,
  emptyFields: 2,
  remove: 1,
  chooseVariant: 2,
  collect: 2,
  appendRow: 1,
  removeRow: 1,
  duplicateRow: 2,
  submit: 1,
  refuse: 3,
  refuseCaptcha: 1,
}

/** How often each step comes, by what the form is exposed to. */
export const weights = {
  page: EDITS,
  server: { ...EDITS, postChanges: 6, postScreen: 4, postField: 2 },
  renders: { ...EDITS, render: 10 },
}

const step = (weightOf) =>
  fc.record({
    type: fc.constantFrom(...Object.entries(weightOf).flatMap(([type, n]) => Array(n).fill(type))),
    at: fc.nat(11),
    quality: fc.constantFrom('good', 'good', 'good', 'empty', 'empty', 'high', 'bad', 'nonsense'),
    either: fc.boolean(),
  })

const part = fc.record({ part: fc.constantFrom(...Object.keys(parts)), start: fc.nat(11) })

export const scenario = (judgesToTry, weightOf) =>
  fc.record({
    judge: fc.constantFrom(...judgesToTry),
    parts: fc.uniqueArray(part, { minLength: 1, maxLength: 4, selector: (each) => each.part }),
    steps: fc.array(step(weightOf), { maxLength: 20, size: 'max' }),
  })
