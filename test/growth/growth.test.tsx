/** Bulk work grows in proportion to what it changes, and one edit costs the same in any form. */
import { renderHook } from '@testing-library/react'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { WORKLOADS } from '../bench/bulk/workloads.mjs'
import { stepsOf, workOf } from './steps.js'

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

/** The list is a draft, as it has one row too many. */
function refusedListOf(count) {
  const tests = { ...config.tests, rows: [vet.hasLengthInRange(0, count)] }
  const store = vet.createVet({ rows: rowsOf(count) }, { tests })
  store.vet('rows', rowsOf(count + 1))
  return store
}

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

  'paste under a list that is refused': (count) => {
    const store = refusedListOf(count)
    return () => store.vetEach(cells(count, 'high', 7)).length === count
  },

  'paste what the model holds, under such a list': (count) => {
    const store = refusedListOf(count)
    return () => store.vetEach(cells(count, 'high', 5)).length === 0
  },

  'sync every row under such a list': (count) => {
    const store = refusedListOf(count)
    return () => {
      store.sync({ rows: rowsOf(count).map((row) => ({ ...row, high: 7 })) })
      return store.getState().model.rows.at(-1).high === 7
    }
  },

  'mend every error that validate has found': async (count) => {
    const store = vet.createVet({ rows: rowsOf(count).map((row) => ({ ...row, high: 0 })) }, config)
    await store.validate()
    return () => store.vetEach(cells(count, 'high', 7)).length === count
  },

  'mend every error of a schema': async (count) => {
    const schema = z.object({ rows: z.array(z.object({ high: z.number().min(6) })) })
    const store = vet.createVet({ rows: rowsOf(count) }, { schema })
    await store.validate()
    return () => store.vetEach(cells(count, 'high', 7)).length === count
  },

  'mend every error of a server': (count) => {
    const store = gridOf(count)
    store.setErrors(cells(count, 'high', 'No.'))
    return () => store.vetEach(cells(count, 'high', 7)).length === count
  },

  'paste into new rows that are refused': (count) => {
    const store = gridOf(1)
    store.vet(
      'rows',
      rowsOf(count).map((row) => ({ ...row, high: 0 })),
    )
    return () => {
      store.vetEach(cells(count, 'high', 7))
      return store.getState().model.rows.length === count
    }
  },

  'undo a paste with its drafts': (count) => {
    const store = gridOf(count)
    const history = vet.createUndo(store, { drafts: true })
    store.vetEach({ ...cells(count, 'high', 7), ...cells(count / 2, 'low', 200) })
    return () => (history.undo(), !store.getState().isDirty)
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
  const few = await workOf(await prepare(60))
  const many = await workOf(await prepare(600))
  expect(many.steps / few.steps).toBeGreaterThan(2)
  expect(many.steps / few.steps).toBeLessThan(MOST_GROWTH)
  expect(many.items / few.items).toBeLessThan(MOST_GROWTH)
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
