import { act } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { createAutosave, isInRange, isNotEmpty } from 'use-vet'
import { drain } from '../support/deferred'
import { filterBy, press, timeline, watch } from './support'

const MARIO = { name: 'Mario', lives: 3 }

test('it lists commits, rejections, syncs, conflicts, reverts and resets, even while closed', () => {
  const { form } = watch(MARIO, { tests: { lives: [isInRange(0, 99)] } })
  press('Vet devtools')
  form.vetEach({ name: 'Luigi', lives: 150 })
  form.discard()
  form.sync({ name: 'Peach', lives: 5 })
  form.revert('name')
  form.reset()
  press('Vet devtools')
  expect(timeline()).toEqual([
    'commit name "Luigi"',
    'rejected lives 150 isInRange: Lives must be between 0 and 99.',
    'sync lives 5',
    'conflict name "Peach"',
    'revert name "Peach"',
    'reset The form started over.',
  ])
  filterBy('lives')
  expect(timeline()).toHaveLength(2)
  filterBy('sync')
  expect(timeline()).toEqual(['sync lives 5'])
})

const refusal = { ok: false, errors: { name: 'Taken.' } }

test.each([
  [async () => {}, ['saved Submit 1 succeeded.']],
  [() => Promise.reject(new Error('Offline')), ['failed Submit 1 failed.']],
  [
    async () => refusal,
    [
      'rejected name "Luigi" server or setErrors: Taken.',
      'refused Submit 1 came back with errors.',
    ],
  ],
])('it tells how a submit ended (%#)', async (onValid, ending) => {
  const { store, form } = watch(MARIO)
  form.vet('name', 'Luigi')
  await act(() => store.handleSubmit(onValid)())
  expect(timeline().slice(1)).toEqual(['request Submit 1 started. name', ...ending])
})

test('a submit that lastResult is to answer is not called a failure', async () => {
  const { store } = watch(MARIO, { lastResult: undefined })
  await act(() => store.handleSubmit(() => {})())
  expect(timeline().at(-1)).toBe('answered Submit 1 ended. Only lastResult can confirm it.')
})

test('it says which attributes stopped a submit', async () => {
  const { store } = watch({ name: '' }, { tests: { name: [isNotEmpty()] } })
  await act(() => store.handleSubmit(() => {})())
  expect(timeline()).toEqual(['stopped Submit sent nothing, as the form is not valid. name'])
})

test("it lists autosave's requests, and one that times out", async () => {
  const { store, form } = watch(MARIO)
  const save = vi
    .fn()
    .mockReturnValueOnce(new Promise(() => {}))
    .mockResolvedValue(undefined)
  const saver = createAutosave(store, save, { timeout: 1, retries: 0, delay: 60_000 })
  form.vet('lives', 4)
  await act(() => saver.flush())
  await act(() => saver.retry())
  await act(() => (saver.stop(), drain()))
  expect(timeline().slice(1)).toEqual([
    'request Autosave 1 started. lives',
    'failed Autosave 1 timed out, or was given up.',
    'request Autosave 2 started. lives',
    'saved Autosave 2 succeeded.',
  ])
})

test('an entry keeps the value that it had', () => {
  const { form } = watch({ tags: ['a'] })
  form.vet('tags', ['a', 'b'])
  form.vet('tags.1', 'c')
  expect(timeline()).toEqual(['commit tags ["a", "b"]', 'commit tags.1 "c"'])
})
