/** Rows come and go without end in a form that stays open, so nothing may be kept for one that has gone. */
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createVet, isInRange } from 'use-vet/core'
import { expect, test } from 'vitest'
import { engineOf } from '../../src/core/index.js'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

test('the cells of removed rows are collected', async () => {
  const store = createVet({ rows: [] }, { tests: { 'rows.*.count': [isInRange(0, 9)] } })
  const cells = Array.from({ length: 50 }, (_, id) => {
    store.vet('rows', [{ id, count: 1 }])
    store.vet('rows.0.count', 2)
    store.vet('rows.0.count', 200)
    return new WeakRef(engineOf(store).screen.cellOf('rows.0.count'))
  })
  store.vet('rows', [])
  expect(new Set(cells.map((cell) => cell.deref())).size).toBe(50)

  // A WeakRef keeps its target until the task ends.
  await new Promise((resolve) => setTimeout(resolve))
  collectGarbage()
  // The first row went by its index, whose cell the next row in that place will use.
  expect(cells.filter((cell) => cell.deref()).length).toBeLessThanOrEqual(1)
})
