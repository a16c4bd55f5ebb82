import { expect, test, vi } from 'vitest'
import { createUndo, createVet, isInRange, linkedTo } from 'use-vet/core'

const initial = { lives: 3, coins: 0, start: 1, end: 5 }
const tests = {
  lives: [isInRange(0, 99)],
  end: [linkedTo('start', (end, start) => end > start)],
}

test('texts commit on their own, linked ones together, in one commit and one undo step', () => {
  const onCommit = vi.fn()
  const store = createVet(initial, { tests, onCommit })
  const { undo } = createUndo(store)
  const changed = store.vetTextEach({ lives: '150', coins: '1,200', start: '10', end: '20' })
  expect(changed.toSorted()).toEqual(['coins', 'end', 'start'])
  expect(store.getState().model).toEqual({ lives: 3, coins: 1200, start: 10, end: 20 })
  expect(Object.keys(store.getState().vetErrors)).toEqual(['lives'])
  expect(onCommit).toHaveBeenCalledOnce()
  undo()
  expect(store.getState().model).toEqual(initial)
})

test('text without a value stays as a draft, and says why', () => {
  const store = createVet(initial)
  expect(store.vetTextEach({ lives: 'many', coins: '7' })).toEqual(['coins'])
  expect(store.getState().vetErrors).toEqual({ lives: ['Lives must be a number.'] })
})

test('a value that is no text stops the call before any edit', () => {
  const store = createVet(initial)
  expect(() => store.vetTextEach({ coins: '7', lives: 4 })).toThrow(/"lives" was given no text/)
  expect(store.getState().isDirty).toBe(false)
})

test('undo takes the wrong cells of a block back too, and redo brings their text again', () => {
  const store = createVet(initial, { tests })
  const { undo, redo } = createUndo(store)
  store.vet('coins', 5)
  store.vetTextEach({ lives: 'many', start: '10' })
  const pasted = store.getState()
  undo()
  expect(store.getState()).toMatchObject({ values: { ...initial, coins: 5 }, issues: [] })
  redo()
  expect(store.getState()).toEqual(pasted)
})
