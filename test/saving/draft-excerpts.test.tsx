/** Of a long list, only the unsaved rows are stored. They come back into the list as it is by then. */
import { act, renderHook } from '@testing-library/react'
import fc from 'fast-check'
import { isInRange, useAutosave, useDraftStorage, useVet, useVetList } from 'use-vet'
import { beforeEach, expect, test } from 'vitest'
import { runsOf } from '../support/size'

beforeEach(() => localStorage.clear())

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const withIds = (count = 40) => times(count, (id) => ({ id, count: 1 }))
const withoutIds = (count = 40) => times(count, () => ({ count: 1 }))

function open(rows, config = {}, save?) {
  const { result, unmount } = renderHook(() => {
    const form = useVet({ rows }, { tests: { 'rows.*.count': [isInRange(0, 99)] }, ...config })
    useDraftStorage(form, { key: 'grid' })
    const offline = () => Promise.reject(new TypeError('Failed to fetch'))
    return {
      ...form,
      list: useVetList(form, 'rows'),
      ...useAutosave(form, save ?? offline, { retries: 0, delay: 1e6 }),
    }
  })
  return { now: () => result.current, unmount }
}

test.each([
  ['a cell', (form) => form.vet('rows.500.count', 2)],
  ['a wrong cell', (form) => form.vet('rows.500.count', 200)],
  ['a new row', (form) => form.list.insert(500, { id: -1, count: 2 })],
  ['a wrong new row', (form) => form.list.insert(500, { id: -1, count: 200 })],
  ['a removed row', (form) => form.list.remove(500)],
  ['a moved row', (form) => form.list.move(5, 500)],
])('%s among 1,000 rows takes a few hundred bytes', (_, edit) => {
  const page = open(withIds(1000))
  act(() => void edit(page.now()))
  const { values } = page.now()
  page.unmount()
  expect(localStorage.getItem('grid').length).toBeLessThan(800)
  expect(open(withIds(1000)).now()).toMatchObject({ values, conflicts: {} })
})

test.each([
  ['ids', withIds],
  ['no ids, all alike', withoutIds],
])('any edits of rows with %s come back as they were', (_, make) => {
  const index = fc.nat(30)
  const edit = fc.tuple(
    fc.constantFrom('cell', 'insert', 'remove', 'move'),
    index,
    index,
    fc.constantFrom(2, 3, 200),
  )
  const property = fc.property(fc.array(edit, { maxLength: 6 }), (edits) => {
    localStorage.clear()
    const page = open(make())
    for (const [step, [kind, at, to, count]] of edits.entries()) {
      const { vet, list } = page.now()
      act(() => {
        if (kind === 'cell') vet(`rows.${at}.count`, count)
        else if (kind === 'insert')
          list.insert(at, { ...(make === withIds && { id: 100 + step }), count })
        else list[kind](at, to)
      })
    }
    const { values, model } = page.now()
    page.unmount()
    const again = open(make())
    expect(again.now()).toMatchObject({ values, model })
    expect(again.now().conflicts).toEqual({})
    again.unmount()
  })
  fc.assert(property, { seed: 1, numRuns: runsOf('PROPERTY_RUNS', 150) })
})

test("a cell comes back in its own row, beside a colleague's rows and cells", () => {
  const page = open(withIds())
  act(() => void page.now().vetEach({ 'rows.20.count': 2, 'rows.21.count': 2 }))
  page.unmount()
  const theirs = [
    { id: 99, count: 9 },
    ...withIds().with(5, { id: 5, count: 9 }).with(21, { id: 21, count: 9 }),
  ]
  const { values, conflicts } = open(theirs).now()
  expect(values.rows).toEqual(theirs.with(21, { id: 20, count: 2 }).with(22, { id: 21, count: 2 }))
  expect(conflicts).toEqual({ 'rows.22.count': 9 })
})

test('what an unanswered request has saved is no conflict, and is taken back if its user has', async () => {
  const page = open(withIds())
  for (const count of [2, 1]) {
    act(() => void page.now().vetEach({ 'rows.3.count': count, [`rows.${10 + count}.count`]: 5 }))
    await act(page.now().flush)
  }
  const { values } = page.now()
  page.unmount()
  await act(async () => {})
  const server = withIds().with(3, { id: 3, count: 2 }).with(12, { id: 12, count: 5 })
  expect(open(server).now().values).toEqual(values)
})
