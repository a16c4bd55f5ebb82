import { act, fireEvent, render, renderHook } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import dayjs from 'dayjs'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { createVet, isInRange, useVetControl, useVetField, useVetList } from 'use-vet'
import { button, errorOf, field, retype } from './support'

function Lives({ store, options }) {
  const { text, value, errors, onChange, onChangeText, onBlur, ...bound } = useVetControl(
    store,
    'lives',
    options,
  )
  return (
    <form onSubmit={store.handleSubmit(() => {})} onReset={() => onChange(0)}>
      <label {...bound.labelProps}>lives</label>
      <input
        {...bound.controlProps}
        value={text}
        onChange={(event) => onChangeText(event.target.value)}
        onBlur={onBlur}
      />
      <p {...bound.errorProps}>{errors[0]}</p>
      <button type="button" onClick={() => onChange(value + 1)}>
        More than {value}
      </button>
      <button>Save</button>
    </form>
  )
}

function mount(options) {
  const store = createVet({ lives: 3 }, { tests: { lives: [isInRange(0, 99)] } })
  const { unmount } = render(<Lives store={store} options={options} />)
  const lives = () => store.getState().model.lives
  return { store, lives, unmount, user: userEvent.setup({ delay: null }) }
}

test('text and value are live, and commit on blur', async () => {
  const { user, lives } = mount()
  await retype(user, 'lives', '04')
  expect([field('lives').value, lives()]).toEqual(['04', 3])
  await user.click(button('More than 4'))
  expect([field('lives').value, lives()]).toEqual(['5', 5])
})

test('rejected text stays beside its error, and a submit focuses it', async () => {
  const { user, lives } = mount({ id: 'own' })
  await retype(user, 'lives', '150')
  await user.click(button('Save'))
  expect([field('lives').value, lives()]).toEqual(['150', 3])
  expect(errorOf('lives')).toBe('Lives must be between 0 and 99.')
  expect(document.activeElement.id).toBe('own')
})

test('a submit and an unmount both take the text', async () => {
  const { user, lives, unmount } = mount()
  await retype(user, 'lives', '4{Enter}')
  expect(lives()).toBe(4)
  await user.keyboard('2')
  unmount()
  expect(lives()).toBe(42)
})

test("commitOn: 'change' commits each keystroke and leaves the text alone", async () => {
  const { user, lives } = mount({ commitOn: 'change' })
  await retype(user, 'lives', '4.')
  expect([field('lives').value, lives()]).toEqual(['4.', 4])
})

test('invalid text shows no error while its user is in another window', async () => {
  const { user } = mount()
  await retype(user, 'lives', '150')
  const hasFocus = vi.spyOn(document, 'hasFocus').mockReturnValue(false)
  fireEvent.blur(field('lives'))
  hasFocus.mockRestore()
  expect(errorOf('lives')).toBeUndefined()
  await user.tab()
  expect(errorOf('lives')).toBeDefined()
})

test("the app's own onReset may call onChange", () => {
  const { lives } = mount()
  act(() => field('lives').form.reset())
  expect(lives()).toBe(0)
})

describe('a value that waits', () => {
  function mountValue(options, initial = { lives: 3 }, config = {}) {
    const onCommit = vi.fn()
    const tests = { lives: [isInRange(0, 99)] }
    const store = createVet(initial, { tests, onCommit, ...config })
    const [attribute] = Object.keys(initial)
    const hook = renderHook(() => useVetControl(store, attribute, { ...options }))
    const change = (...values) =>
      values.forEach((one) => act(() => hook.result.current.onChange(one)))
    const shown = () => [hook.result.current.value, store.getState().model[attribute]]
    return { ...hook, store, onCommit, change, shown }
  }
  const ON_BLUR = { commitOn: 'blur' }

  test.each([{}, { commitOn: 'change' }])('does not with %j', (options) => {
    const { change, shown } = mountValue(options)
    change(4)
    expect(shown()).toEqual([4, 4])
  })

  test('shows, counts as dirty, and is not vetted until the blur', () => {
    const { change, shown, result, store, onCommit } = mountValue(ON_BLUR)
    change(1, 15, 150)
    expect([...shown(), result.current.text]).toEqual([150, 3, '150'])
    expect([store.getState().isDirty, result.current.errors]).toEqual([true, []])
    act(() => result.current.onBlur())
    expect([...shown(), result.current.errors.length]).toEqual([150, 3, 1])
    expect(onCommit).not.toHaveBeenCalled()
  })

  test('takes away an error that it has put right, and commits nothing yet', () => {
    const { change, shown, result } = mountValue(ON_BLUR)
    change(150)
    act(() => result.current.onBlur())
    change(15)
    expect([...shown(), result.current.errors]).toEqual([15, 3, []])
  })

  test.each(
    Object.entries({
      blur: ({ result }) => result.current.onBlur(),
      submit: ({ store }) => store.handleSubmit(() => {})(),
      flush: ({ store }) => store.flush(),
      unmount: ({ unmount }) => unmount(),
    }),
  )('is committed by %s', async (_, finish) => {
    const mounted = mountValue(ON_BLUR)
    mounted.change(4, 42)
    await act(async () => void (await finish(mounted)))
    expect(mounted.store.getState().model.lives).toBe(42)
    expect(mounted.onCommit).toHaveBeenCalledOnce()
  })

  test.each(['discard', 'revert'])('is dropped by %s, and its timer with it', (action) => {
    vi.useFakeTimers()
    const { change, shown, store } = mountValue({ debounce: 300 })
    change(4)
    act(() => void store[action]())
    act(() => void vi.runAllTimers())
    expect([...shown(), store.getState().isDirty]).toEqual([3, 3, false])
  })

  test('gives way to a value from code', () => {
    const { change, shown, store, result } = mountValue(ON_BLUR)
    change(4)
    act(() => void store.vet('lives', 9))
    act(() => result.current.onBlur())
    expect(shown()).toEqual([9, 9])
  })

  test('is committed after a pause, which each value starts anew', () => {
    vi.useFakeTimers()
    const { change, shown } = mountValue({ debounce: 300 })
    for (const value of [4, 42]) {
      change(value)
      act(() => void vi.advanceTimersByTime(299))
    }
    expect(shown()).toEqual([42, 3])
    act(() => void vi.advanceTimersByTime(1))
    expect(shown()).toEqual([42, 42])
  })

  test.each([[[3]], [[4, 3]]])('is no edit if it ends where it began: %j', (values) => {
    const { change, shown, store } = mountValue(ON_BLUR)
    change(...values)
    expect([...shown(), store.getState().isDirty]).toEqual([3, 3, false])
  })

  test('is no edit if config.equals finds it the same', () => {
    const config = { tests: {}, equals: { day: (a, b) => a.isSame(b) } }
    const { change, store } = mountValue(ON_BLUR, { day: dayjs('2024-03-10') }, config)
    change(dayjs('2024-03-11'))
    expect(store.getState().isDirty).toBe(true)
    change(dayjs('2024-03-10'))
    expect(store.getState().isDirty).toBe(false)
  })

  test.each([
    [['a'], []],
    [['a'], ['a', 'b']],
    [5, null],
    [true, false],
    [{ x: 1 }, { x: 2 }],
  ])('may go from %j to %j', (from, to) => {
    const { change, shown, result } = mountValue(ON_BLUR, { any: from }, { tests: {} })
    change(to)
    expect(shown()).toEqual([to, from])
    act(() => result.current.onBlur())
    expect(shown()).toEqual([to, to])
  })

  test('is not emptied by coming back to a value that its schema refuses', () => {
    const day = dayjs('2024-03-10')
    const schema = z.object({ day: z.custom((one) => one?.day() !== 0).nullable() })
    const { change, store, result } = mountValue(ON_BLUR, { day }, { tests: {}, schema })
    act(() => void store.validate())
    change(dayjs('2024-03-11'), day)
    act(() => result.current.onBlur())
    expect(result.current.value).toBe(day)
    expect([result.current.errors.length, store.getState().isDirty]).toEqual([1, false])
  })

  test('leaves no trace if its row has gone', () => {
    const store = createVet({ rows: [{ lives: 1 }, { lives: 2 }] })
    const { result } = renderHook(() => ({
      control: useVetControl(store, 'rows.0.lives', ON_BLUR),
      list: useVetList(store, 'rows'),
    }))
    const { onChange } = result.current.control
    act(() => onChange(7))
    act(() => void result.current.list.remove(0))
    act(() => onChange(8))
    act(() => void store.flush())
    expect(store.getState().model).toEqual({ rows: [{ lives: 2 }] })
    expect(store.getState().values).toEqual({ rows: [{ lives: 2 }] })
  })

  test('keeps one onChange from render to render', () => {
    const { change, result } = mountValue(ON_BLUR)
    const { onChange } = result.current
    change(4)
    expect(result.current.onChange).toBe(onChange)
  })
})

test('a failed submit focuses although a control has only a handle beside a native input', async () => {
  const store = createVet({ lives: 100, coins: 100 }, { tests: { '*': [isInRange(0, 99)] } })
  const handle = { focus: vi.fn() }
  function Fields() {
    const { ref } = useVetControl(store, 'lives').controlProps
    return <input {...useVetField(store, 'coins', { ref: () => ref(handle) }).inputProps} />
  }
  const { container } = render(<Fields />)
  await act(() => store.handleSubmit(() => {})())
  expect(handle.focus.mock.calls.length + +(document.activeElement === container.firstChild)).toBe(
    1,
  )
})
