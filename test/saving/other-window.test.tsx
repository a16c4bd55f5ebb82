import { runInNewContext } from 'node:vm'
import { beforeEach, expect, test } from 'vitest'
import { createVet, isInRange, isNotEmpty } from 'use-vet'
import { load, run } from './pages'

const VALUES = [
  ['new Date(5)', new Date(5)],
  ['new Map([[1, 2]])', new Map([[1, 2]])],
  ['new Set([1])', new Set([1])],
] as const

beforeEach(() => localStorage.clear())

test.each(VALUES)('%s from another window equals the same from this one', (code, own) => {
  const store = createVet({ thing: own as unknown })
  store.vet('thing', runInNewContext(code))
  expect(store.getState().isDirty).toBe(false)
})

test.each(VALUES)('%s from another window is stored', async (code, own) => {
  const record = { thing: null as unknown }
  const page = load(record)
  await run(() => page.form.vet('thing', runInNewContext(code)))
  page.close()
  expect(load(record).form.model.thing).toStrictEqual(own)
})

test('tests and formats know the values of another window', () => {
  const store = createVet(
    { due: runInNewContext('new Date(5)') as Date, tags: new Set([1]) },
    { tests: { due: [isInRange(new Date(0), new Date('2030-01-01'))], tags: [isNotEmpty()] } },
  )
  expect([
    store.vet('due', runInNewContext('new Date(6)')),
    store.vetText('due', '2024-03-10'),
    store.vet('tags', runInNewContext('new Set()')),
  ]).toEqual([true, true, false])
})
