import { cleanup, renderHook } from '@testing-library/react'
import fc from 'fast-check'
import { beforeEach, expect, test } from 'vitest'
import { hasLengthInRange, isInRange, isNotEmpty, useVetList, type VetConfig } from 'use-vet'
import { runsOf } from '../support/size'
import { load, run } from './pages'

type Row = { id?: number; name: string; count: number }
type Order = { rows: Row[] }

const config: VetConfig<Order> = {
  tests: {
    rows: [hasLengthInRange(1, 9)],
    'rows.*.name': [isNotEmpty()],
    'rows.*.count': [isInRange(0, 9)],
  },
}
const a = { name: 'a', count: 1 }
const b = { name: 'b', count: 2 }
const c = { name: 'c', count: 3 }
const blank = { name: '', count: 0 }

function open(...rows: Row[]) {
  const page = load<Order>({ rows }, config)
  const { result } = renderHook(() => useVetList(page.form, 'rows'))
  return Object.assign(page, { list: result.current })
}

beforeEach(() => localStorage.clear())

test.each([
  ['their ids', { ...a, id: 1 }, { ...b, id: 2 }],
  ['their content', a, b],
])('edits follow rows that the server has moved, by %s', async (_, one, two) => {
  const first = open(one, two)
  await run(() => first.form.vetEach({ 'rows.0.name': 'A', 'rows.1.count': 50 }))
  const { form } = open(two, c, one)
  expect(form.model.rows).toEqual([two, c, { ...one, name: 'A' }])
  expect(form.values.rows[0]).toEqual({ ...two, count: 50 })
  expect([Object.keys(form.vetErrors), form.conflicts]).toEqual([['rows.0.count'], {}])
})

test('a row without an id is recognised after the server has moved and changed it', async () => {
  const first = open(a, b)
  await run(() => first.form.vet('rows.0.count', 7))
  expect(open(c, b, { ...a, name: 'A' }).form.model.rows).toEqual([c, b, { name: 'A', count: 7 }])
})

test('an edit does not land on another row that has taken the place of its own', async () => {
  const first = open(a, b)
  await run(() => first.form.vet('rows.0.count', 7))
  const { form } = open(b, c)
  expect(form.model.rows).toEqual([{ ...a, count: 7 }, b, c])
})

test.each([7, 50])('a removed row comes back with its edit of %i, as a conflict', async (count) => {
  const [one, two] = [
    { ...a, id: 1 },
    { ...b, id: 2 },
  ]
  const first = open(one, two)
  await run(() => first.form.vet('rows.0.count', count))
  const { form } = open(two)
  expect(form.values.rows).toEqual([{ ...one, count }, two])
  expect(form.conflicts).toEqual({ rows: [two] })
})

test("rows added and removed are merged with the server's", async () => {
  const d = { name: 'd', count: 4 }
  const first = open(a, b)
  await run(() => [first.list.remove(0), first.list.append(c)])
  expect(open(a, b, d).form.model.rows).toEqual([b, d, c])
})

test("rows that the user moved keep that order and the server's values", async () => {
  const first = open(a, b)
  await run(() => first.list.swap(0, 1))
  expect(open({ ...a, count: 9 }, b).form.model.rows).toEqual([b, { ...a, count: 9 }])
})

test('a new row that reached the server after all is not added twice', async () => {
  const first = open({ ...a, id: 1 })
  await run(() => [first.list.append(b), first.form.vet('rows.1.count', 50)])
  const { form } = open({ ...a, id: 1 }, { ...b, id: 2 })
  expect(form.values.rows).toEqual([
    { ...a, id: 1 },
    { ...b, id: 2, count: 50 },
  ])
  expect([form.changes, form.conflicts]).toEqual([{}, {}])
})

test('a new row that does not pass yet comes back in its place, quiet, and joins once it passes', async () => {
  const first = open(a, b)
  await run(() => first.list.insert(1, blank))
  const second = open(c, a, b)
  expect(second.form.values.rows).toEqual([c, a, blank, b])
  expect([second.form.model.rows, second.form.vetErrors]).toEqual([[c, a, b], {}])
  await run(() => second.form.vet('rows.2.name', 'x'))
  expect(second.form.model.rows).toEqual([c, a, { name: 'x', count: 0 }, b])
})

test('a half-filled new row comes back with its cells and its errors', async () => {
  const first = open(a)
  await run(() => [first.list.append(blank), first.form.vetText('rows.1.count', 'lots')])
  const { form } = open(a)
  expect(form.values).toEqual(first.form.values)
  expect(form.vetErrors).toEqual(first.form.vetErrors)
  expect(form.vetErrors).toHaveProperty(['rows.1.count'])
})

test("a server's error stays with its row", async () => {
  const first = open(a, b)
  await run(() => first.form.vet('rows.1.name', 'B'))
  await run(first.form.handleSubmit(() => ({ ok: false, errors: { 'rows.1.name': ['Taken.'] } })))
  const { form } = open(b, a)
  expect(form.model.rows).toEqual([b, a])
  expect([form.values.rows[0]!.name, form.vetErrors]).toEqual(['B', { 'rows.0.name': ['Taken.'] }])
})

test('any edits of a list come back as they were, reload after reload', async () => {
  const step = fc.tuple(fc.nat(6), fc.nat(20), fc.nat(14))
  const property = fc.asyncProperty(fc.array(step, { maxLength: 10 }), async (steps) => {
    cleanup()
    localStorage.clear()
    const first = open(a, b, b)
    for (const [kind, place, count] of steps) {
      const { form, list } = first
      const { length } = form.values.rows
      const at = place % length
      const edits = [
        () => list.insert(at, { name: 'new', count }),
        () => list.append(blank),
        () => list.remove(at),
        () => list.move(at, count % length),
        () => form.vet(`rows.${at}.count`, count),
        () => form.vet(`rows.${at}.name`, 'x'.repeat(count % 3)),
        () => form.vetText(`rows.${at}.count`, 'lots'),
      ]
      await run(length ? edits[kind]! : edits[1]!)
    }
    const { model, values, vetErrors } = first.form
    first.close()
    for (const _ of [1, 2]) {
      const { form, errors, close } = open(a, b, b)
      close()
      expect([form.values, form.model, form.vetErrors, errors]).toEqual([
        values,
        model,
        vetErrors,
        [],
      ])
    }
  })
  await fc.assert(property, { seed: 5, numRuns: runsOf('PROPERTY_RUNS', 100) })
})
