/** What one request of a store has learnt, no other forgets. */
import { act, renderHook } from '@testing-library/react'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { useAutosave, useVet } from 'use-vet'
import { autosaved, mario, openRequests, pass } from './requests'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

describe('an onValid that only awaits flush()', () => {
  async function saving(initial, attribute, value) {
    const form = autosaved(initial, {}, { delay: 500 })
    form.store.vet(attribute, value)
    void form.store.handleSubmit(async () => void (await form.autosave.flush()))()
    await pass()
    return form
  }

  test('has not saved what that request has failed on', async () => {
    const { last, state, status, sent } = await saving(mario, 'lives', 4)
    // Autosave goes ahead of the submit, and then `flush()` tries again.
    await last().answer({ ok: false, status: 500 })
    await last().answer({ ok: false, status: 500 })
    expect([state().isDirty, state().isSubmitting, status()]).toEqual([true, false, 'error'])
    await pass(1000)
    expect(sent()).toEqual([{ lives: 4 }, { lives: 4 }, { lives: 4 }])
  })

  test('nor what the server has refused', async () => {
    const { last, state } = await saving(mario, 'handle', 'luigi')
    await last().answer({ ok: false, errors: { handle: 'Taken.' } })
    expect(state()).toMatchObject({ saved: mario, model: mario, values: { handle: 'luigi' } })
  })

  test("keeps the server's version, and sends nothing again", async () => {
    const { last, state, sent } = await saving({ rows: [] }, 'rows', [{ id: 'new', name: 'a' }])
    last().accept({ rows: [{ id: 7, name: 'a' }] })
    await last().answer()
    await pass(1000)
    expect([sent().length, state().saved.rows[0].id, state().isDirty]).toEqual([1, 7, false])
  })
})

test('such a flush() tries again what has failed while Submit waited for its turn', async () => {
  const { store, autosave, last, sent, state } = autosaved(mario)
  store.vet('lives', 4)
  await pass()
  void store.handleSubmit(async () => void (await autosave.flush()))()
  await pass()
  await last().fail()
  expect(sent()).toEqual([{ lives: 4 }, { lives: 4 }])
  await last().fail()
  expect(state()).toMatchObject({ isDirty: true, isSubmitting: false })
})

test.each([
  ['saved', undefined],
  ['failed', { ok: false, status: 400 }],
])(
  'the record that onValid accepts after its flush() has %s is the last word',
  async (_, answer) => {
    const { store, autosave, last, sent, state } = autosaved(mario, {}, { delay: 500 })
    const published = { ...mario, lives: 4, status: 'published' }
    store.vet('lives', 4)
    void store.handleSubmit(async (_model, { accept }) => {
      if (!answer) store.vet('status', 'ready')
      await autosave.flush()
      accept(published)
    })()
    await pass()
    await last().answer(answer)
    await last().answer(answer)
    await pass(1000)
    expect([sent().length, state().model, state().isDirty]).toEqual([2, published, false])
  },
)

describe('Publish through a form action', () => {
  async function publishing(onValid = () => {}) {
    const { save, sent } = openRequests()
    const { result, rerender } = renderHook((lastResult) => {
      const form = useVet({ title: 'Old' }, { lastResult })
      useAutosave(form, save, { delay: 100 })
      return form
    })
    await act(() => result.current.handleSubmit(onValid)())
    act(() => void result.current.vet('title', 'Two'))
    await act(() => pass(2000))
    return { sent, rerender }
  }

  test('has the turn until its result comes', async () => {
    const { sent, rerender } = await publishing()
    expect(sent()).toEqual([])
    rerender({ ok: true })
    await act(() => pass(100))
    expect(sent()).toEqual([{ title: 'Two' }])
  })

  test('has none if onValid has answered by itself', async () => {
    const { sent } = await publishing(() => ({ ok: false, errors: { title: 'Taken.' } }))
    expect(sent()).toEqual([{ title: 'Two' }])
  })

  test('gives it up after ten seconds without one', async () => {
    const { sent } = await publishing()
    await act(() => pass(8000))
    expect(sent()).toEqual([{ title: 'Two' }])
  })
})

const tooMany = () => new Response(null, { status: 429, headers: { 'retry-after': '20' } })

test("autosave honours the Retry-After of Submit's answer", async () => {
  const { store, sent } = autosaved(mario, {}, { delay: 300 })
  void store.handleSubmit(async () => tooMany())()
  await pass()
  store.vet('lives', 4)
  await pass(19_000)
  expect(sent()).toEqual([])
  await pass(1000)
  expect(sent()).toEqual([{ lives: 4 }])
})

test.each([
  ['a 400', new Response(null, { status: 400 }), 1],
  ['a Retry-After', tooMany(), 2],
  ['headers that are a plain object', { status: 429, headers: { 'retry-after': '20' } }, 2],
])("an HTTP client's error counts as its response, with %s", async (_, response, requests) => {
  const { store, sent, last } = autosaved(mario)
  store.vet('lives', 4)
  await pass()
  await last().fail(Object.assign(new Error('Failed'), { response }))
  await pass(19_000)
  expect(sent()).toHaveLength(1)
  await pass(1000)
  expect(sent()).toHaveLength(requests)
})

test('a reset to another record sends nothing of that', async () => {
  const { store, sent, last, state } = autosaved(mario)
  store.vet('lives', 4)
  await pass()
  store.reset({ ...mario, handle: 'luigi' })
  expect(state().isDirty).toBe(false)
  await last().answer()
  await pass(1000)
  expect(sent()).toEqual([{ lives: 4 }])
})

test('an error at an unknown name goes when a later save succeeds', async () => {
  const { store, last, state } = autosaved(mario)
  store.vet('lives', 4)
  await pass()
  await last().answer({ ok: false, errors: { base: 'Locked.' } })
  store.vet('lives', 5)
  await pass()
  expect(state().vetErrors).toEqual({ base: ['Locked.'] })
  await last().answer()
  expect(state().vetErrors).toEqual({})
})

test('a conflict that `save` settles before it returns the 409 is sent', async () => {
  const { store, sent, last } = autosaved(mario, {}, { onConflict: 'wait' })
  store.vet('lives', 4)
  await pass()
  store.sync({ lives: 9 })
  store.vet('lives', 4)
  await last().answer({ ok: false, status: 409 })
  expect(sent()).toEqual([{ lives: 4 }, { lives: 4 }])
})
