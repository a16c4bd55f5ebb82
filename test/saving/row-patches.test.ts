import fc from 'fast-check'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { createAutosave, createVet, isInRange, vetInput } from 'use-vet/core'

afterEach(() => void vi.useRealTimers())

const row = (id, n = 0) => ({ id, n })
const rowsOf = (...ids) => ids.map((id) => row(id))
const overTheWire = (value) => JSON.parse(JSON.stringify(value))
const config = { tests: { 'rows.*.n': [isInRange(0, 9)] } }
const apply = (record, patch, permit = ['rows']) =>
  vetInput(record, overTheWire(patch), config, { permit, partial: true })

async function patchOf(initial, edits) {
  const store = createVet(initial)
  store.vetEach(edits)
  let patch
  await store.handleSubmit((_, context) => void (patch = context.patch))()
  return patch
}

describe('a patch', () => {
  test('names one cell of 1,000 rows in under 400 bytes', async () => {
    const rows = Array.from({ length: 1000 }, (_, id) => row(id))
    const patch = await patchOf({ rows }, { 'rows.500.n': 1 })
    expect(patch).toEqual({
      $patch: [{ op: 'set', path: ['rows', { id: 500, index: 500 }, 'n'], value: 1 }],
    })
    expect(JSON.stringify(patch).length).toBeLessThan(400)
  })

  test('names the rows that were added, removed and moved, and no others', async () => {
    const { $patch } = await patchOf(
      { rows: rowsOf(1, 2, 3, 4, 5) },
      { rows: rowsOf(2, 3, 9, 5, 1) },
    )
    expect($patch).toEqual([
      { op: 'remove', path: ['rows', { id: 4 }] },
      { op: 'add', path: ['rows', { id: 9, index: 2 }], value: row(9), after: 3 },
      { op: 'move', path: ['rows', { id: 1, index: 4 }], after: 5 },
    ])
  })

  test('is plain JSON, with a list whole where its rows have no ids of their own', async () => {
    const initial = { 'a.b': new Date(0), big: 1n, note: 'a', tags: ['a'], twins: rowsOf(1, 1) }
    const edits = { 'a~1b': new Date(1000), big: 2n, note: undefined, tags: ['b'], 'twins.1.n': 1 }
    expect(
      (await patchOf(initial, edits)).$patch.map(({ path, value }) => [...path, value]),
    ).toEqual([
      ['a.b', '1970-01-01T00:00:01.000Z'],
      ['big', '2'],
      ['note', null],
      ['tags', ['b']],
      ['twins', [row(1), row(1, 1)]],
    ])
  })

  test('turns any list into any other, and does no more the second time', async () => {
    const list = (cell) =>
      fc.uniqueArray(fc.record({ id: fc.nat(7), ...cell }), { selector: ({ id }) => id })
    const rows = list({ n: fc.nat(2), tags: list({ n: fc.nat(1) }) }).map(overTheWire)
    const property = fc.asyncProperty(rows, rows, async (before, after) => {
      const patch = await patchOf({ rows: before }, { rows: after })
      const permit = ['rows', 'rows.*.tags.*.n', 'rows.*.tags.*.id']
      const once = await apply({ rows: before }, patch, permit)
      const twice = await apply(once.model, patch, permit)
      expect([once.errors, once.model.rows, twice.errors, twice.changes]).toEqual([
        {},
        after,
        {},
        {},
      ])
    })
    await fc.assert(property, { seed: 1, numRuns: 150 })
  })
})

describe('vetInput', () => {
  const set = (id, value, index) => ({ op: 'set', path: ['rows', { id, index }, 'n'], value })

  test("keeps a colleague's rows, and counts rows in its errors as the sender does", async () => {
    const result = await apply(
      { rows: [row(7, 7), row(1), row(2)] },
      { $patch: [set(1, 5, 0), set(2, 50, 1)] },
    )
    expect(result).toMatchObject({
      model: { rows: [row(7, 7), row(1, 5), row(2)] },
      drafts: { 'rows.1.n': 50 },
    })
    expect(Object.keys(result.errors)).toEqual(['rows.1.n'])
  })

  test('holds a patch to permit and to types', async () => {
    const record = { rows: [{ ...row(1), owner: 'a' }], isAdmin: false }
    const attempts = [
      { op: 'set', path: ['isAdmin'], value: true },
      { op: 'set', path: ['rows', { id: 1, index: 0 }, 'owner'], value: 'b' },
      { op: 'set', path: ['rows', { id: 1, index: 0 }], value: { id: 1, owner: 'b' } },
      { op: 'remove', path: ['rows', { id: 1 }] },
      { op: 'add', path: ['rows', { id: 2 }], value: row(2), after: null },
      set(1, 'text', 0),
    ]
    for (const operation of attempts) {
      const { ok, model } = await apply(record, { $patch: [operation] }, ['rows.*.n'])
      expect([operation, ok, model]).toEqual([operation, false, record])
    }
    expect((await apply(record, { $patch: [set(1, 5)] }, ['rows.*.n'])).ok).toBe(true)
  })

  test.each(
    [
      'text',
      [null],
      [{ op: 'set', path: [], value: 1 }],
      [{ op: 'set', path: ['__proto__', 'a'], value: 1 }],
      [{ op: 'set', path: ['title', { id: 1 }], value: 1 }],
      [{ op: 'move', path: ['rows', { id: 1 }] }],
      [{ op: 'copy', path: ['rows', { id: 1 }], after: null }],
    ].map((one) => [one]),
  )('refuses %j whole', async ($patch) => {
    const { errors, changes } = await apply({ rows: [row(1)], title: '' }, { $patch }, ['*'])
    expect([errors, changes]).toEqual([{ '': ['Form has the wrong type.'] }, {}])
  })

  test('says that a row has gone, and its user keeps the text', async () => {
    const store = createVet({ rows: rowsOf(1, 2) }, config)
    store.vetText('rows.1.n', '5')
    await store.handleSubmit((_, { patch }) => apply({ rows: [row(1)] }, patch))()
    expect(store.getState().vetErrors).toEqual({
      'rows.1.n': ['N is in a row that has been removed.'],
    })
    store.sync({ rows: [row(1, 3)] })
    expect(store.getState().values.rows).toEqual([row(1, 3), row(2, 5)])
  })
})

describe('sync merges lists with ids row by row', () => {
  test.each([
    [
      'their new row and my cell',
      [row(1, 5), row(2)],
      rowsOf(1, 2, 3),
      [row(1, 5), row(2), row(3)],
    ],
    [
      'my new row and their cell',
      rowsOf(9, 1, 2),
      [row(1), row(2, 7)],
      [row(9), row(1), row(2, 7)],
    ],
    ['a new row of each', rowsOf(1, 2, 9), rowsOf(1, 2, 3), rowsOf(1, 2, 3, 9)],
    ['their removal and my cell', [row(1), row(2, 5)], rowsOf(2), [row(2, 5)]],
    ['my removal and their new row', rowsOf(2), rowsOf(3, 1, 2), rowsOf(3, 2)],
    ['my move and their cell', rowsOf(2, 1), [row(1, 7), row(2)], [row(2), row(1, 7)]],
    ['their move and my cell', [row(1, 5), row(2)], rowsOf(2, 1), [row(2), row(1, 5)]],
  ])('%s are no conflict', (_, mine, theirs, merged) => {
    const store = createVet({ rows: rowsOf(1, 2) })
    store.vet('rows', mine)
    store.sync({ rows: theirs })
    const { model, saved, conflicts } = store.getState()
    expect([model.rows, saved.rows, conflicts]).toEqual([merged, theirs, {}])
  })

  test.each([
    [
      'one cell',
      [row(1, 5), row(2)],
      [row(3), row(1, 7), row(2)],
      [row(3), row(1, 5), row(2)],
      'rows.1.n',
    ],
    [
      'my cell in their removed row',
      [row(1, 5), row(2)],
      rowsOf(2, 3),
      [row(1, 5), row(2), row(3)],
      'rows',
    ],
    ['their cell in my removed row', rowsOf(2), [row(1, 7), row(2), row(3)], rowsOf(2, 3), 'rows'],
  ])('%s is one, and their other rows still arrive', (_, mine, theirs, merged, conflict) => {
    const store = createVet({ rows: rowsOf(1, 2) })
    store.vet('rows', mine)
    store.sync({ rows: theirs })
    const { model, conflicts } = store.getState()
    expect([model.rows, Object.keys(conflicts)]).toEqual([merged, [conflict]])
  })
})

test('maxDelay saves somebody who never pauses', async () => {
  vi.useFakeTimers()
  const save = vi.fn(async () => {})
  const store = createVet({ n: 0 })
  createAutosave(store, save, { delay: 500, maxDelay: 2000 })
  for (let n = 1; n <= 15; n++) {
    store.vet('n', n)
    await vi.advanceTimersByTimeAsync(300)
  }
  expect(save.mock.calls.map(([changes]) => changes.n)).toEqual([7, 14])
})

test('a paste of 20,000 cells is within the limits, and 100,001 operations are not', async () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => row(id))
  const $patch = rows.map(({ id }) => ({
    op: 'set',
    path: ['rows', { id, index: id }, 'n'],
    value: 1,
  }))
  expect((await apply({ rows }, { $patch })).ok).toBe(true)
  const tooMany = await apply({ rows }, { $patch: Array(100_001).fill($patch[0]) })
  expect(tooMany.errors['']).toEqual([expect.stringContaining('entries')])
})

test("a hidden page sends a long list's patch with keepalive, though its changes would not fit", async () => {
  vi.stubGlobal('document', { visibilityState: 'hidden' })
  onTestFinished(() => void vi.unstubAllGlobals())
  async function isKeptAlive(save) {
    const store = createVet({ rows: Array.from({ length: 10_000 }, (_, id) => row(id)) })
    const spy = vi.fn(save)
    const autosave = createAutosave(store, spy)
    store.vet('rows.5.n', 1)
    await autosave.flush()
    return spy.mock.results[0].value
  }
  expect(await isKeptAlive((_, { patch, keepalive }) => patch && keepalive)).toBe(true)
  expect(await isKeptAlive((_, context) => ({ ...context }).keepalive)).toBe(false)
})

test("a lost request from before a row was added does not keep a colleague's edit of it out", async () => {
  const store = createVet({ rows: rowsOf(1) })
  const lose = (_, { patch }) => Promise.reject(new Error(JSON.stringify(patch)))
  const autosave = createAutosave(store, lose, { retries: 0 })
  for (const rows of [[row(1, 5)], [row(1, 5), row(2)]]) {
    store.vet('rows', rows)
    await autosave.flush()
  }
  store.sync({ rows: [row(1, 5), row(2, 7)] })
  expect(store.getState().model.rows).toEqual([row(1, 5), row(2, 7)])
})
