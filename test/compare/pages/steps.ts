/** What a user or a program does to a page. A step that finds nothing to act on does nothing. */
import { act, fireEvent } from '@testing-library/react'
import { traced } from '../tracing/watch.js'
import { attributesOf, someOf, textFor, valueFor } from './forms.js'
import { editRecord, errorsFor } from './server.js'

const TEXT = 'input[data-kind]:not([type=checkbox])'

/** React renders after each call, as it does between two events. No promise is waited for. */
const run = (action) => void act(() => void action())

/** A step on one of the elements that match. */
const on = (selector, step) => (scene) => {
  const element = scene.dice.pick([...document.querySelectorAll(selector)])
  if (element) step(scene, element, element.dataset.name ?? 'Submit')
}

function click({ write }, element, name) {
  write(`click ${name}`)
  if (fireEvent.mouseDown(element, { detail: 1 })) run(() => element.focus())
  fireEvent.mouseUp(element, { detail: 1 })
  fireEvent.click(element, { detail: 1 })
}

function type({ dice, write }, element, name) {
  const value = textFor(dice, element.dataset.kind)
  write(`focus ${name} and type "${value}"`)
  run(() => element.focus())
  fireEvent.keyDown(element, { key: 'a' })
  fireEvent.input(element, { target: { value } })
}

function leave({ write }, element, name) {
  write(`blur ${name}`)
  fireEvent.keyDown(element, { key: 'Tab' })
  run(() => element.blur())
}

const press = (key) =>
  on('input:focus', ({ write }, element, name) => {
    write(`press ${key} in ${name}`)
    if (fireEvent.keyDown(element, { key }) && key === 'Enter')
      run(() => element.form?.requestSubmit())
  })

/** A step that calls the store. `some` picks up to that many of its attributes. */
const call = (step) => (scene) => {
  const store = scene.offers.get('store')
  const all = attributesOf(scene.form.shape, store.getState().values)
  run(() => step({ ...scene, store, some: (most) => someOf(scene.dice, all, most) }))
}

const byAttribute = (fields, make) =>
  Object.fromEntries(fields.map(({ attribute, shape }) => [attribute, make(shape)]))

const oneOrAll = (action) =>
  call(({ dice, store, some }) =>
    store[action](dice.chance(0.7) ? some(1)[0].attribute : undefined),
  )

const offered =
  (name, action) =>
  ({ offers, write }) =>
    offers.has(name) && run(traced(write, `${name}.${action}`, offers.get(name)[action]))

function changeRows({ dice, offers, write }) {
  const name = dice.pick([...offers.keys()].filter((key) => key.startsWith('list')).sort())
  if (!name) return
  const { list, shape } = offers.get(name)
  const at = () => dice.below(list.rows.length)
  const row = { id: 10 + dice.below(1000), ...valueFor(dice, shape.row) }
  const [action, ...parts] = dice.pick([
    ['append', row],
    ['insert', at(), row],
    ['remove', at()],
    ['move', at(), at()],
    ['swap', at(), at()],
  ])
  run(() => traced(write, `${name}.${action}`, list[action])(...parts))
}

function sync(scene) {
  const record = editRecord(scene)
  if (scene.form.features.source) scene.give({ source: record })
  else run(() => scene.offers.get('store').sync(record))
}

function select({ dice, write }, element, name) {
  const { value } = dice.pick([...element.options])
  write(`select ${value} in ${name}`)
  run(() => element.focus())
  fireEvent.change(element, { target: { value } })
}

/** Each step, after how often it comes. */
const WEIGHTED = [
  [12, on(TEXT, type)],
  [10, on(TEXT, (...parts) => [type, leave].forEach((step) => step(...parts)))],
  [2, on(`${TEXT}:focus`, type)],
  [3, on(TEXT, click)],
  [2, on(':focus', leave)],
  [3, press('Enter')],
  [1, press('Escape')],
  [7, on('[type=checkbox], [type=button]', click)],
  [3, on('select', select)],
  [5, on('button:not([type])', click)],
  [7, changeRows],
  [4, sync],
  [4, offered('history', 'undo')],
  [2, offered('history', 'redo')],
  [1, offered('storage', 'clear')],
  [3, (scene) => scene.remount()],
  [1, (scene) => scene.give({})],
  [2, oneOrAll('discard')],
  [2, oneOrAll('revert')],
  [
    5,
    call(({ dice, store, some }) =>
      store.vetEach(byAttribute(some(4), (shape) => valueFor(dice, shape))),
    ),
  ],
  [
    3,
    call(({ dice, store, some }) => {
      const fields = some(5).filter(({ shape }) => /text|count|date/.test(shape.kind))
      store.vetTextEach(byAttribute(fields, ({ kind }) => textFor(dice, kind)))
    }),
  ],
  [
    3,
    call(({ dice, store, some }) => {
      const [{ attribute, shape }] = some(1)
      return store[dice.pick(['vet', 'vetAsync'])](attribute, valueFor(dice, shape))
    }),
  ],
  [2, call(({ store, some }) => store.validate(some(3).map(({ attribute }) => attribute)))],
  [2, call((scene) => scene.store.setErrors(errorsFor(scene, scene.store.getState().values)))],
  [1, call(({ dice, store, record }) => store.reset(dice.chance(0.5) ? record : undefined))],
  [1, call(({ dice, store }) => store[dice.pick(['flush', 'markSaved', 'validate'])]())],
]

export const STEPS = WEIGHTED.flatMap(([weight, step]) => Array(weight).fill(step))
