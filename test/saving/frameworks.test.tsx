import { act, cleanup, fireEvent, render, renderHook, screen } from '@testing-library/react'
import { Activity } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { useAutosave, useDraftStorage, useUndo, useVet } from 'use-vet'
import { closePage, setVisibility } from './pages'
import { mario, openRequests, pass } from './requests'

const redirect = () =>
  Object.assign(new Error('NEXT_REDIRECT'), { digest: 'NEXT_REDIRECT;push;/login;307;' })
const ok = (changes) => ({ ok: true, changes, errors: {}, drafts: {} })
const taken = (handle) => ({ ok: false, errors: { handle: ['is taken.'] }, drafts: { handle } })
const MINUTES = 60_000

beforeEach(() => {
  vi.useFakeTimers()
  localStorage.clear()
})

afterEach(async () => {
  cleanup()
  await vi.runAllTimersAsync()
})

function open(config = {}, useMore = () => {}) {
  const { result, rerender, unmount } = renderHook(
    (props) => {
      const form = useVet(mario, props)
      return { ...form, more: useMore(form) }
    },
    { initialProps: config },
  )
  const edit = (handle) => act(async () => (result.current.vet('handle', handle), pass()))
  const submit = (onValid) => act(() => result.current.handleSubmit(onValid)())
  return { form: () => result.current, show: rerender, unmount, edit, submit }
}

describe('a redirect', () => {
  test.each([{}, { lastResult: null }])('finishes a submit, with the config %o', async (config) => {
    const { form, edit, submit } = open(config, (one) => useDraftStorage(one, { key: 'mario' }))
    await edit('luigi')
    expect(localStorage.getItem('mario')).toContain('luigi')
    await submit(() => Promise.reject(redirect()))
    expect(form()).toMatchObject({ submitError: undefined, isDirty: false })
    expect(localStorage.getItem('mario')).toBe(null)
  })

  test('is sent again by autosave only when the user asks', async () => {
    const { save, requests, last } = openRequests()
    let form, autosave
    function Page() {
      form = useVet(mario)
      autosave = useAutosave(form, save)
    }
    const page = (mode) => (
      <Activity mode={mode}>
        <Page />
      </Activity>
    )
    const { rerender } = render(page('visible'))
    await act(async () => (form.vet('handle', 'luigi'), pass()))
    await act(() => last().fail(redirect()))
    const events = [
      () => dispatchEvent(new Event('online')),
      () => (setVisibility('hidden'), setVisibility('visible')),
      closePage,
      () => rerender(page('hidden')),
      () => rerender(page('visible')),
    ]
    for (const event of events) {
      act(() => void event())
      await act(() => pass(5 * MINUTES))
    }
    expect([requests.length, autosave.status, form.isDirty]).toEqual([1, 'error', true])
    act(() => void autosave.retry())
    await act(() => last().answer())
    expect([requests.length, form.isDirty]).toEqual([2, false])
  })
})

test('a source that arrives with a result wins', async () => {
  const { form, edit, submit, show } = open({ source: mario, lastResult: null })
  await edit('LUIGI')
  await submit(() => {})
  show({ source: { ...mario, handle: 'luigi' }, lastResult: ok({ handle: 'LUIGI' }) })
  expect([form().model.handle, form().saved.handle]).toEqual(['luigi', 'luigi'])
  expect([form().conflicts, form().isDirty]).toEqual([{}, false])
})

test('a result that refuses a submit moves focus to the field', async () => {
  function Page({ lastResult }) {
    const { inputProps, handleSubmit } = useVet(mario, { lastResult })
    return (
      <form onSubmit={handleSubmit(() => {})} aria-label="Sign up">
        <input {...inputProps('handle')} />
      </form>
    )
  }
  const { rerender } = render(<Page />)
  await act(async () => fireEvent.submit(screen.getByRole('form')))
  await act(async () => rerender(<Page lastResult={taken('mario')} />))
  expect(document.activeElement).toBe(screen.getByRole('textbox'))
})

describe('autosave with lastResult', () => {
  function autosaved() {
    const server = openRequests()
    const page = open({ lastResult: undefined }, (form) => useAutosave(form, server.save))
    const answer = (lastResult) => act(async () => (page.show({ lastResult }), pass()))
    return { ...server, ...page, answer }
  }

  test.each(['before', 'after'])('takes a result that comes %s `save` resolves', async (when) => {
    const { form, edit, last, answer } = autosaved()
    async function exchange(handle, result) {
      await edit(handle)
      const steps = [() => answer(result), () => act(() => last().answer())]
      for (const step of when === 'before' ? steps : steps.reverse()) await step()
      await act(() => pass())
    }
    await exchange('bowser', taken('bowser'))
    expect(form()).toMatchObject({ saved: mario, model: mario, values: { handle: 'bowser' } })
    expect([form().vetErrors, form().more.status]).toEqual([{ handle: ['is taken.'] }, 'error'])

    // Equal answers, each to a request of its own.
    for (const handle of ['luigi', 'peach']) {
      await exchange(handle, { ok: true })
      expect([form().saved.handle, form().more.status]).toEqual([handle, 'saved'])
    }
  })

  test('takes a `save` that no result answers at its word', async () => {
    const { form, edit, last } = autosaved()
    await edit('luigi')
    await act(() => last().answer())
    expect([form().isDirty, form().more.status]).toEqual([false, 'saved'])
  })

  test('waits for no result after `accept`', async () => {
    const { form, edit, last } = autosaved()
    await edit('LUIGI')
    await act(() => (last().accept({ handle: 'luigi' }), last().answer()))
    expect([form().saved.handle, form().more.status]).toEqual(['luigi', 'saved'])
  })
})

test('no hook reads a clock or a random number in a render', () => {
  function Page() {
    const form = useVet(mario, { source: { ...mario, lives: 4 }, lastResult: ok({ lives: 4 }) })
    useAutosave(form, async () => {})
    useDraftStorage(form, { key: 'mario' })
    useUndo(form)
    return <input {...form.inputProps('lives')} />
  }
  const spies = [vi.spyOn(Date, 'now'), vi.spyOn(Math, 'random')]
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()))
  expect(renderToString(<Page />)).toContain('value="4"')
  expect(spies.map((spy) => spy.mock.calls.length)).toEqual([0, 0])
})

describe("a form action's late result", () => {
  const luigi = { ...mario, handle: 'luigi' }

  test('does not reach the next record', async () => {
    const { form, edit, submit, show } = open({ key: 1, source: mario, lastResult: null })
    await edit('mario-jr')
    await submit(() => {})
    show({ key: 2, source: luigi, lastResult: null })
    show({ key: 2, source: luigi, lastResult: ok({ handle: 'mario-jr' }) })
    expect(form().model).toEqual(luigi)
    await edit('bowser')
    await submit(() => {})
    show({ key: 2, source: luigi, lastResult: taken('bowser') })
    expect(form().vetErrors).toEqual({ handle: ['is taken.'] })
  })

  test('does not reach a record that reset has brought', async () => {
    const { form, edit, submit, show } = open({ lastResult: null })
    await edit('mario-jr')
    await submit(() => {})
    act(() => form().reset(luigi))
    show({ lastResult: ok({ handle: 'mario-jr' }) })
    expect(form().model).toEqual(luigi)
  })
})
