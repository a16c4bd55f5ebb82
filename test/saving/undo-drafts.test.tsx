/** Undo takes back the last thing that its user did, and leaves what others have done. */
import { renderHook } from '@testing-library/react'
import fc from 'fast-check'
import { createUndo, createVet, isInRange, isNotEmpty, linkedTo, useVetList } from 'use-vet'
import { expect, test } from 'vitest'
import { runsOf } from '../support/size'

const config = {
  tests: {
    lives: [isInRange(0, 99)],
    end: [linkedTo('start', (end, start) => end > start)],
    'rows.*.name': [isNotEmpty()],
  },
}

function open(options = { drafts: true }, tests = {}) {
  const initial = {
    email: 'a',
    lives: 3,
    start: 1,
    end: 5,
    rows: [
      { id: 1, name: 'a' },
      { id: 2, name: 'b' },
    ],
  }
  const store = createVet(initial, { tests: { ...config.tests, ...tests } })
  const { result, unmount } = renderHook(() => useVetList(store, 'rows'))
  const list = result.current
  unmount()
  const screen = () => {
    const { model, values, heldAttributes } = store.getState()
    return { model, values, held: heldAttributes.toSorted() }
  }
  return { store, list, screen, history: createUndo(store, options) }
}

let lastId = 2

const ACTS = {
  'a commit': ({ store }) => store.vet('lives', store.getState().model.lives + 1),
  'a rejected value': ({ store }) => store.vet('lives', 100 + ++lastId),
  'unreadable text': ({ store }) => store.vetText('lives', `many ${++lastId}`),
  'a held value': ({ store }) => store.vet('start', store.getState().values.end + ++lastId),
  'the value that frees it': ({ store }) =>
    store.vet('end', store.getState().values.start + ++lastId),
  'a new row': ({ list }) => list.insert(1, { id: ++lastId, name: 'new' }),
  'a blank new row': ({ list }) => list.insert(1, { id: ++lastId, name: '' }),
  'a cell': ({ store }) => store.vet('rows.1.name', `name ${++lastId}`),
  'a wrong cell': ({ store }) => store.vet('rows.1.name', ' '.repeat(++lastId)),
  'a moved row': ({ list }) => list.move(0, 1),
  'a removed row': ({ list, store }) => store.getState().values.rows.length > 2 && list.remove(1),
  'a paste': ({ store }) =>
    store.vetTextEach({ lives: '150', email: `e${++lastId}`, 'rows.0.name': 'p' }),
  'a discard': ({ store }) => store.discard(),
  'a revert': ({ store }) => store.revert('lives'),
}

test('any run of edits is undone and redone screen by screen', () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...Object.keys(ACTS)), { maxLength: 8 }),
    (names) => {
      const form = open()
      const screens = [form.screen()]
      for (const name of names) {
        ACTS[name](form)
        if (JSON.stringify(form.screen()) !== JSON.stringify(screens.at(-1)))
          screens.push(form.screen())
        // Text without a value changes no value, but is a step all the same.
        else if (name === 'unreadable text') screens.push(form.screen())
        else return
      }
      for (const screen of screens.toReversed().slice(1)) {
        form.history.undo()
        expect(form.screen()).toEqual(screen)
      }
      expect(form.history.canUndo).toBe(false)
      for (const screen of screens.slice(1)) {
        form.history.redo()
        expect(form.screen()).toEqual(screen)
      }
    },
  )
  fc.assert(property, { seed: 1, numRuns: runsOf('PROPERTY_RUNS', 400) })
})

test('a typo is taken back, and not the saved edit before it', () => {
  const { store, history } = open()
  store.vet('email', 'b')
  store.markSaved()
  store.vet('lives', 150)
  history.undo()
  expect(store.getState()).toMatchObject({
    values: { email: 'b', lives: 3 },
    vetErrors: {},
    isDirty: false,
  })
})

test('an edit that an async test lets in later is still one step', async () => {
  const { store, history } = open({ drafts: true }, { email: [async () => true] })
  store.vet('email', 'b')
  store.vet('lives', 4)
  await store.validate()
  history.undo()
  expect(store.getState().model).toMatchObject({ email: 'b', lives: 3 })
  history.undo()
  await store.validate()
  expect([store.getState().model.email, history.canUndo]).toEqual(['a', false])
})

test.each([true, false])(
  "undoing a new row keeps a colleague's rows and cells (drafts: %s)",
  (drafts) => {
    const { store, list, history } = open({ drafts })
    list.append({ id: 9, name: 'mine' })
    store.markSaved()
    store.sync({
      rows: [
        { id: 8, name: 'theirs' },
        { id: 1, name: 'changed' },
        { id: 9, name: 'mine' },
      ],
    })
    history.undo()
    expect(store.getState().model.rows.map(({ name }) => name)).toEqual(['theirs', 'changed'])
  },
)

test('a new row that a colleague has edited since is not taken back', () => {
  const { store, list, history } = open()
  list.append({ id: 9, name: 'mine' })
  store.markSaved()
  store.sync({ rows: store.getState().model.rows.with(2, { id: 9, name: 'theirs' }) })
  expect(history.canUndo).toBe(false)
})
