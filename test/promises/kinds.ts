// The kinds of form that the hunt plays: what each is made of, and how often each step comes.
//
// A kind has `judges` for everyday `parts`, which are all of them by default. Or it has a `ruled`
// part, whose rules may be `async` or in a `schema`.

import { mayStopEarly } from './oracle/verdicts.js'

/** `place` is where the config has the tests: on each field, each top attribute, or the model. */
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

const everyJudge = Object.values(judges).flat()

const DIGITS = {
  vet: 14,
  type: 4,
  typeAndLeave: 1,
  vetWithFailingTest: 1,
  vetEach: 2,
  discard: 2,
  validate: 1,
}
const PARENTS = { ...DIGITS, vetParent: 3 }
const ROWS = { ...PARENTS, vetList: 5 }
const HOOK = { ...PARENTS, vetList: 2, useList: 12 }
const SUBMITS = { submit: 1, refuse: 1 }
const SAVING = { revert: 3, markSaved: 1, sync: 3, send: 4, reply: 4 }

const EVERYDAY = {
  type: 8,
  typeAndLeave: 3,
  tabThrough: 2,
  typeAndClear: 2,
  vet: 1,
  vetEach: 1,
  tick: 4,
  fill: 1,
  emptyFields: 2,
  remove: 1,
  chooseVariant: 2,
  collect: 2,
  vetList: 3,
  duplicateRow: 2,
  validate: 1,
  submit: 1,
  refuse: 3,
  refuseCaptcha: 1,
}
const POSTS = { postChanges: 6, postScreen: 4, postField: 2 }

const ruled = (part, weights, more) => ({ ruled: part, weights, runs: 120, ...more })

const withEverything = (part, weights, more) =>
  ruled(part, { ...weights, ...SAVING, answer: 8 }, { async: true, schema: true, ...more })

export const storeKinds = {
  'over chains and cycles of links': ruled('flat', { ...DIGITS, ...SUBMITS }),
  'with async verdicts in any order': ruled(
    'flat',
    { ...DIGITS, ...SUBMITS, answer: 8 },
    { async: true },
  ),
  'while tests never answer': ruled('flat', DIGITS, { async: true }),
  'under a schema for the whole model': ruled('flat', { ...DIGITS, ...SUBMITS }, { schema: true }),
  'through reverts, syncs and rejections': ruled('flat', { ...DIGITS, ...SAVING }),
  'when parents and children are edited and tested': ruled('nested', { ...PARENTS, ...SUBMITS }),
  'for a nested model with every feature': withEverything('nested', PARENTS),
  'when cells, rows and whole lists are vetted': ruled('rows', { ...ROWS, ...SUBMITS }),
  'for a list with every feature': withEverything('rows', { ...ROWS, syncList: 2 }),
  'for nested lists with every feature': withEverything('nestedRows', { ...ROWS, syncList: 2 }),
  'when onlyWhen hides fields that a schema checks': {
    judges: everyJudge
      .filter(({ isSchema }) => isSchema)
      .map((judge) => ({ ...judge, hides: true })),
    parts: ['car', 'firm', 'name'],
    weights: { ...EVERYDAY, ...POSTS, tick: 12 },
    runs: 100,
  },
  'behind an issue at which a schema stops': {
    judges: everyJudge.filter((judge) => mayStopEarly(judge) && judge.place !== 'field'),
    parts: ['name', 'lives', 'team', 'payment', 'home'],
    weights: EVERYDAY,
    runs: 100,
  },
  ...Object.fromEntries(
    Object.entries(judges).flatMap(([name, some]) => [
      [`for everyday forms checked by ${name}`, { judges: some, weights: EVERYDAY, runs: 200 }],
      [
        `when ${name} and vetInput check what is posted`,
        { judges: some, weights: { ...EVERYDAY, ...POSTS }, runs: 100 },
      ],
    ]),
  ),
}

const fewer = { runs: 60 }

export const listHookKinds = {
  'with draft rows': ruled('rows', HOOK, fewer),
  'with every feature': withEverything('rows', { ...HOOK, syncList: 2 }, fewer),
  'in nested lists': ruled('nestedRows', HOOK, fewer),
  'in nested lists with every feature': withEverything(
    'nestedRows',
    { ...HOOK, syncList: 2 },
    fewer,
  ),
}

export const inlineConfigKind = {
  judges: everyJudge,
  weights: { ...EVERYDAY, render: 10 },
  runs: 100,
}
