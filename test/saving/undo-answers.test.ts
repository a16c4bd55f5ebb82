/** What `onCommit` vets belongs to that commit's undo step, though it answers the undo too. */
import { expect, test, vi } from 'vitest'
import { createUndo, createVet, isNotEmpty } from 'use-vet/core'

const boston = { country: 'US', state: 'MA', city: 'Boston' }
const cleared = { country: 'DE', state: '', city: '' }

test.each([
  ['commits', {}, cleared],
  ['is refused', { state: [isNotEmpty()] }, { ...cleared, city: 'Boston' }],
  ['follows an async test', { country: [async () => true] }, cleared],
])('undo brings back what onCommit has cleared, where that %s', async (_, tests, after) => {
  const store = createVet(boston, {
    tests,
    onCommit({ attributes }) {
      if (attributes.includes('country')) store.vet('state', '')
      if (attributes.includes('state')) store.vet('city', '')
    },
  })
  const history = createUndo(store)
  const settled = (values) =>
    vi.waitFor(() => expect(store.getState()).toMatchObject({ values, pendingAttributes: [] }))

  store.vet('country', 'DE')
  await settled(after)
  history.undo()
  await settled(boston)
  expect(store.getState()).toMatchObject({ model: boston, issues: [], isDirty: false })
  expect(history.getState()).toEqual({ canUndo: false, canRedo: true })
  history.redo()
  await settled(after)
})

test('undo brings back the slug that onCommit has written over', () => {
  const onCommit = vi.fn(({ model, attributes }) => {
    if (attributes.includes('title')) store.vet('slug', model.title.toLowerCase())
  })
  const store = createVet({ title: 'A', slug: 'custom' }, { onCommit })
  const history = createUndo(store)
  store.vet('title', 'B')
  history.undo()
  expect(store.getState().model).toEqual({ title: 'A', slug: 'custom' })
  expect(onCommit.mock.lastCall[0].model).toEqual({ title: 'A', slug: 'custom' })
})

test('a total follows the model where the old quantity comes back only as a draft', () => {
  const onCommit = ({ model }) => void store.vet('total', model.quantity * 10)
  const store = createVet({ quantity: 0, total: 0 }, { tests: { quantity: [Boolean] }, onCommit })
  const history = createUndo(store)
  store.vet('quantity', 2)
  history.undo()
  expect(store.getState()).toMatchObject({
    values: { quantity: 0 },
    model: { quantity: 2, total: 20 },
  })
})

test('undo keeps the id that a new row got after it was moved', async () => {
  const [old, added] = [
    { id: 1, name: 'a' },
    { id: null, name: 'b' },
  ]
  const store = createVet({ rows: [old] })
  const undo = createUndo(store)
  store.vet('rows', [old, added])
  await store.handleSubmit((_, { accept }) => {
    store.vet('rows', store.getState().values.rows.toReversed())
    accept({ rows: [old, { ...added, id: 10 }] })
  })()
  undo.undo()
  expect(store.getState().model.rows).toEqual([old, { id: 10, name: 'b' }])
})
