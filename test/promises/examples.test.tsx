// Each of these was first found by the random scenarios.
import { describe, expect, it } from 'vitest'
import { createAutosave, createVet, linkedTo } from 'use-vet'
import { operateOnList } from './in-component.js'
import { tick } from './page.js'

const isPositive = (value) => value > 0 || 'Too small.'
const differsFrom = (attribute) => linkedTo(attribute, (value, other) => value !== other || 'Same.')
const hasRows = (rows) => rows.length > 0 || 'No rows.'

/** Sends the changes, and returns a function that has the server reject them. */
async function send(store) {
  let answer
  const autosave = createAutosave(store, () => new Promise((resolve) => (answer ??= resolve)))
  void autosave.flush()
  await tick()
  return async (errors) => {
    answer({ ok: false, errors })
    await tick()
    autosave.stop()
  }
}

describe('the model stays clean', () => {
  it('keeps out a value that its call rejected, though a draft of its parent holds it too', () => {
    const store = createVet({ g: { x: 0, y: 1 } }, { tests: { 'g.y': [differsFrom('g.x')] } })
    store.vet('g', { x: 0, y: 0 })
    store.vet('g.y', 0, isPositive)
    store.vet('g.x', 2)
    expect(store.getState().model).toEqual({ g: { x: 2, y: 1 } })
    expect(store.getState().vetErrors).toEqual({ 'g.y': ['Too small.'] })
  })
})

describe('each field stands alone', () => {
  it('commits a held draft once the row that held it is removed', () => {
    const store = createVet(
      { a: 1, rows: [{ n: 2 }] },
      { tests: { 'rows.*.n': [differsFrom('a')] } },
    )
    store.vet('a', 2)
    operateOnList(store, 'rows', 'remove', 0)
    expect(store.getState().model).toEqual({ a: 2, rows: [] })
  })
})

describe('no edit is lost', () => {
  it('moves a draft row when the list is vetted in another order', () => {
    const store = createVet({ rows: [{ n: 1 }] }, { tests: { 'rows.*.n': [isPositive] } })
    operateOnList(store, 'rows', 'append', { n: 0 })
    store.vet('rows', store.getState().values.rows.toReversed())
    expect(store.getState().values.rows).toEqual([{ n: 0 }, { n: 1 }])
  })

  it('keeps the other cells of a rearranged list when the server rejects one', async () => {
    const store = createVet(
      {
        rows: [
          { s: 1, e: 1 },
          { s: 2, e: 2 },
        ],
      },
      { tests: { rows: [hasRows], 'rows.*.e': [linkedTo('rows.*', () => true)] } },
    )
    operateOnList(store, 'rows', 'remove', 0)
    store.vetEach({ 'rows.0.s': 3, 'rows.0.e': 4 })
    const reject = await send(store)
    await reject({ 'rows.0.e': 'No.' })
    expect(store.getState().values.rows).toEqual([{ s: 3, e: 4 }])
    expect(store.getState().model.rows).toEqual([{ s: 3, e: 2 }])
  })

  it('keeps a draft in a rejected inner list when a row joins the outer list', () => {
    const store = createVet(
      { rows: [{ tags: [] }] },
      { tests: { 'rows.*.tags.*.n': [isPositive] } },
    )
    store.vet('rows.0.tags', [{ n: 0 }])
    store.vet('rows.0.tags.0.n', -1)
    operateOnList(store, 'rows', 'append', { tags: [] })
    expect(store.getState().values.rows).toEqual([{ tags: [{ n: -1 }] }, { tags: [] }])
  })

  it('keeps the order of new rows when a sync has them tested again', () => {
    const store = createVet({ a: 0, rows: [] }, { tests: { 'rows.*.n': [differsFrom('a')] } })
    store.vet('rows', [{ n: 1 }, { n: 2 }])
    store.sync({ a: 3, rows: [] })
    expect(store.getState().model).toEqual({ a: 3, rows: [{ n: 1 }, { n: 2 }] })
  })
})

describe('errors describe the screen', () => {
  it('says why a draft is held once unreadable text no longer hides the reason', () => {
    const validate = (value) =>
      value.b <= value.c ? { value } : { issues: [{ message: 'Too big.', path: ['b'] }] }
    const schema = { '~standard': { version: 1, vendor: 'test', validate } }
    const store = createVet({ b: 3, c: 3 }, { schema })
    store.vetText('b', 'x')
    store.vet('c', 2)
    store.discard('b')
    expect(store.getState().vetErrors).toEqual({ b: ['Too big.'] })
  })

  it("does not put the server's error on a value entered since through its parent", async () => {
    const store = createVet({ g: { x: 1 } }, { tests: { 'g.x': [isPositive] } })
    store.vet('g.x', 2)
    const reject = await send(store)
    store.vet('g', { x: 0 })
    await reject({ 'g.x': 'No.' })
    expect(store.getState().vetErrors).toEqual({ 'g.x': ['Too small.'] })
  })

  it("runs a list's tests again when a draft row moves", () => {
    const isSorted = (rows) =>
      rows.every((row, at) => !at || rows[at - 1].n <= row.n) || 'Unsorted.'
    const store = createVet({ rows: [{ n: 2 }] }, { tests: { rows: [isSorted] } })
    operateOnList(store, 'rows', 'append', { n: 1 })
    operateOnList(store, 'rows', 'move', 1, 0)
    expect(store.getState().model.rows).toEqual([{ n: 1 }, { n: 2 }])
    expect(store.getState().vetErrors).toEqual({})
  })
})

describe('the state', () => {
  it('lists a modified list even while a rejected removal hides the edited row', () => {
    const store = createVet({ rows: [{ n: 1 }] }, { tests: { rows: [hasRows] } })
    store.vet('rows.0.n', 2)
    store.vet('rows', [])
    expect(store.getState().vetModifiedAttributes).toEqual(['rows'])
  })

  it('keeps the identity of a part of values that holds a draft', () => {
    const store = createVet({ a: 1, g: { x: 1 } }, { tests: { 'g.x': [isPositive] } })
    store.vet('g.x', 0)
    const { values } = store.getState()
    store.vet('a', 2)
    expect(store.getState().values.g).toBe(values.g)
  })

  it('keeps the identity of a part of saved that a sync leaves alone', () => {
    const store = createVet({ a: 1, g: { x: 1 } })
    const { saved } = store.getState()
    store.sync({ a: 2, g: { x: 1 } })
    expect(store.getState().saved.g).toBe(saved.g)
  })
})
