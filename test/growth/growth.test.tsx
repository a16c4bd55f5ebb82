/** Bulk work grows in proportion to what it changes, and one edit costs the same in any form. */
import { renderHook } from '@testing-library/react'
import { expect, test } from 'vitest'
import { WORKLOADS } from '../bench/bulk/workloads.mjs'
import { stepsOf } from './steps.js'

const vet = await import('use-vet')

/** Ten times the cells are 10 times the steps in linear work, and up to 100 in quadratic work. */
const MOST_GROWTH = 13

const listOf = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const rowsOf = (count) => listOf(count, (id) => ({ id, low: 1, high: 5 }))
const cells = (count, key, value) =>
  Object.fromEntries(listOf(count, (row) => [`rows.${row}.${key}`, value]))

const config = {
  tests: {
    'rows.*.low': [vet.isInRange(0, 99)],
    'rows.*.high': [vet.linkedTo('rows.*.low', (high, low) => high > low)],
  },
}
const gridOf = (count) => vet.createVet({ rows: rowsOf(count) }, config)

function storePaste(count, key) {
  const store = gridOf(count)
  const { unmount } = renderHook(() => vet.useDraftStorage(store, { key }))
  store.vetEach({ ...cells(count, 'low', 2), ...cells(count / 2, 'low', 200) })
  unmount()
  return localStorage.getItem(key)
}

const MORE = {
  'paste texts that are held': (count) => {
    const store = gridOf(count)
    vet.createUndo(store)
    return () => {
      store.vetTextEach(cells(count, 'low', '9'))
      return store.getState().heldAttributes.length === count
    }
  },

  'store a paste': (count) => () => storePaste(count, `stored ${count}`),

  'restore a paste': (count) => {
    const [store, key] = [gridOf(count), `restored ${count}`]
    storePaste(count, key)
    return () => {
      renderHook(() => vet.useDraftStorage(store, { key }))
      return store.getState().vetModifiedAttributes.length === count / 2
    }
  },

  'send a patch and apply it': (count) => {
    const store = gridOf(count)
    store.vetEach(cells(count, 'high', 7))
    const apply = (_, { patch }) =>
      vet.vetInput({ rows: rowsOf(count) }, patch, config, { permit: ['rows'], partial: true })
    return () => vet.createAutosave(store, apply).flush()
  },

  'merge as many new rows as there are edited ones': (count) => {
    const store = gridOf(count)
    store.vetEach(cells(count, 'high', 7))
    return () => {
      store.sync({ rows: rowsOf(count * 2) })
      return store.getState().model.rows.length === count * 2
    }
  },
}

test.each([
  ...Object.values(WORKLOADS).map(({ label, prepare }) => [label, (count) => prepare(vet, count)]),
  ...Object.entries(MORE),
])('%s grows in proportion', async (_, prepare) => {
  const few = await stepsOf(await prepare(60))
  const many = await stepsOf(await prepare(600))
  expect(many / few).toBeGreaterThan(2)
  expect(many / few).toBeLessThan(MOST_GROWTH)
})

test.each([2, 200])(
  'the value %i in one cell costs no more among 100 times the rows',
  async (low) => {
    const edit = (count) => {
      const store = gridOf(count)
      return stepsOf(() => store.vet('rows.5.low', low) === (low === 2))
    }
    const few = await edit(10)
    expect((await edit(1000)) / few).toBeLessThan(1.2)
  },
)
