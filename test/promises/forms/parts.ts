// The parts that forms are made of. No test of one part reads another.
//
// A text needs two characters, and a count runs from 0 to the form's `max`. `blanks` are the empty
// values that a shape takes, so one without any is required.

const shapeOf = (kind) => (more) => ({ kind, blanks: [], ...more })
const [text, count, flag] = ['text', 'count', 'flag'].map(shapeOf)
const object = (fields, more) => shapeOf('object')({ fields, ...more })
const union = (variants, more) => shapeOf('union')({ variants, ...more })
const list = (row, min) => shapeOf('list')({ row, min })
const set = (member) => shapeOf('set')({ member })
const map = (member) => shapeOf('map')({ member })

const optional = { blanks: [undefined] }
const nullable = { blanks: [null] }

const MISSING = Symbol('missing')

/** A part of one attribute. */
const single = (key, shape, ...values) => ({
  fields: { [key]: shape },
  starts: values.map((value) => (value === MISSING ? {} : { [key]: value })),
})

const place = { street: text(), floor: count(), hint: text(optional) }
const home = { street: 'Pipe Lane', floor: 1 }
const row = object({ label: text(), amount: count(), remark: text(nullable) })
const rows = [1, 2].map((id) => ({ id, label: `Row ${id}`, amount: id, remark: null }))
const payment = union({ cash: { ref: count() }, voucher: { ref: text(), owner: text(optional) } })
const cabin = { street: text(), isOwned: flag(), sign: text(nullable) }
const post = union(
  { mail: { to: text(), isRush: flag() }, pickup: { desk: text(nullable) } },
  { isPickedByTag: true },
)

/** Parts whose shapes imply their tests, each with the ways it may start. */
export const everydayParts = {
  name: single('name', text(), 'Mario', ''),
  nick: single('nick', text(optional), 'Jumpman', undefined, MISSING, ''),
  note: single('note', text(nullable), null, 'Late'),
  motto: single('motto', text({ blanks: [''] }), '', 'Wahoo'),
  alias: single('alias', text({ blanks: [undefined, null] }), null, undefined, 'Red'),
  handle: single('handle', text({ isAsked: true }), 'mario'),
  lives: single('lives', count(), 3, null),
  score: single('score', count({ isCoerced: true }), 2),
  coins: single('coins', count(optional), 3, undefined, MISSING),
  age: single('age', count(nullable), null, 4),
  terms: single('terms', flag({ mustBeTicked: true }), true, false),
  home: single('home', object(place, nullable), null, home),
  office: single('office', object(place, optional), undefined, MISSING, home),
  cabin: single('cabin', object(cabin, nullable), null, {
    street: 'Pipe Lane',
    isOwned: true,
    sign: null,
  }),
  post: single(
    'post',
    post,
    { kind: 'mail', to: 'Peach', isRush: true },
    { kind: 'pickup', desk: null },
  ),
  payment: single('payment', payment, { kind: 'cash', ref: 2 }, { kind: 'voucher', ref: '007' }),
  tags: single('tags', set(object({ label: text() })), new Set(), new Set([{ label: 'fire' }])),
  stock: single('stock', map(count()), new Map(), new Map([['leaf', 1]])),
  rows: single('rows', list(row, 0), rows, []),
  team: single('team', list(row, 2), rows, rows.slice(0, 1)),
  car: {
    fields: { hasCar: flag(), seats: count({ shownBy: 'hasCar' }) },
    starts: [true, false].map((hasCar) => ({ hasCar, seats: 4 })),
  },
  firm: {
    fields: { isFirm: flag(), vat: text({ shownBy: 'isFirm' }) },
    starts: [
      { isFirm: false, vat: '' },
      { isFirm: true, vat: 'NO1' },
    ],
  },
  shipping: {
    fields: { ships: flag(), address: object(place, { ...nullable, neededBy: 'ships' }) },
    starts: [
      { ships: false, address: null },
      { ships: true, address: null },
      { ships: true, address: home },
    ],
  },
}

const ruled = { isRuled: true }
const digit = count(ruled)
const ruledList = (fields) => ({ ...list(object(fields, ruled), 0), ...ruled })
const span = { s: digit, e: digit }

/**
 * Parts of digits from 0 to 3, whose only tests are generated rules. Those read the `tested`
 * patterns, which are few so that rules and edits meet often.
 */
export const ruledParts = {
  flat: { fields: { a: digit, b: digit, c: digit, d: digit }, tested: ['a', 'b', 'c', 'd'] },
  nested: {
    fields: { a: digit, b: digit, g: object({ x: digit, y: digit }, ruled) },
    tested: ['a', 'b', 'g', 'g.x', 'g.y'],
  },
  rows: {
    fields: { a: digit, rows: ruledList(span) },
    tested: ['a', 'rows', 'rows.*', 'rows.*.s', 'rows.*.e'],
  },
  nestedRows: {
    fields: { a: digit, rows: ruledList({ ...span, tags: ruledList(span) }) },
    tested: ['a', 'rows', 'rows.*.s', 'rows.*.tags', 'rows.*.tags.*.s', 'rows.*.tags.*.e'],
  },
}

/** A digit that no rule reads. */
export const freePart = { fields: { free: digit } }

/** A form of these parts. `traits` say what checks it, and what else its config has. */
export const formOf = (traits, parts, initial) => ({
  rules: [],
  max: 9,
  ...traits,
  initial,
  shape: object(Object.assign({}, ...parts.map(({ fields }) => fields))),
  parts: parts.map(({ fields }) => Object.keys(fields)),
})

/** What a form may have on top of its tests. The promises hold with each. */
const EXTRAS = [
  {},
  { warns: true },
  { hides: true },
  { showErrors: 'left', commitOn: 'change' },
  { showErrors: 'submit' },
  { showErrors: 'left' },
]

/** A form of the chosen everyday parts. `judge` says which library checks it, and where in the config. */
export function everydayForm(judge, chosen) {
  const picked = chosen.map(({ part, start }) => ({ ...everydayParts[part], start }))
  const starts = picked.map((part) => part.starts[part.start % part.starts.length])
  const initial = Object.assign({}, ...starts.map((start) => structuredClone(start)))
  // ArkType's optional keys may be missing, but not undefined.
  if (judge.library === 'arktype') {
    for (const key in initial) if (initial[key] === undefined) delete initial[key]
  }
  // Behind a first issue, nothing shows that a starting '' is a blank which the schema refuses.
  if (judge.stopsEarly && initial.nick === '') delete initial.nick
  return formOf({ ...judge, ...EXTRAS[chosen.at(-1).start % EXTRAS.length] }, picked, initial)
}
