import { act, fireEvent, render, screen } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { createUndo, isInRange, isNotEmpty, useVetList } from 'use-vet'
import { Vetted } from './fields'
import { button, errorOf, field, Field, forEachHook, Group, retype, Select } from './support'

const mario = { name: 'Mario', lives: 3 }
const config = { tests: { name: [isNotEmpty()], lives: [isInRange(0, 99)] } }

function Rows({ store, row }) {
  const { rows, remove, swap } = useVetList(store, 'items')
  return (
    <>
      {rows.map(({ key, path }, index) => (
        <div key={key}>{row(path, index)}</div>
      ))}
      <input type="button" value="Swap" onClick={() => swap(0, 1)} />
      <input type="button" value="Remove" onClick={() => remove(0)} />
    </>
  )
}

forEachHook((mount, hook) => {
  test('invalid text stays beside its error, which goes as soon as it is mended', async () => {
    const { user, model } = mount(mario, config, <Field name="lives" />)
    await retype(user, 'lives', '150{Tab}')
    expect(field('lives').value).toBe('150')
    expect(screen.getByText(errorOf('lives')).getAttribute('aria-live')).toBe('polite')
    await user.type(field('lives'), '{Backspace}')
    expect([errorOf('lives'), model().lives]).toEqual([undefined, 3])
    await user.keyboard('00')
    expect(errorOf('lives')).toBeUndefined()
  })

  test.each([
    ['0000', 'blur'],
    ['0000', 'change'],
    ['1.', 'blur'],
    ['1.', 'change'],
  ])('%s and its caret outlast renders, commits and replies (on %s)', async (text, commitOn) => {
    const fields = () => <Field name="lives" options={{ commitOn, ref() {} }} />
    const { user, store, show } = mount(mario, config, fields)
    await retype(user, 'lives', `${text}{ArrowLeft}`)
    show(fields, { locale: 'en-GB' })
    act(() => void store.vet('name', 'Luigi'))
    act(() => store.markSaved())
    act(() => store.sync({ name: 'Peach', lives: store.getState().model.lives }))
    await act(async () => {})
    expect([field('lives').value, field('lives').selectionStart]).toEqual([text, text.length - 1])
    await user.tab()
    expect(field('lives').value).toBe(String(Number(text)))
  })

  test('every input of an attribute shows vet, undo, revert, sync and reset', async () => {
    const { user, store } = mount(
      mario,
      config,
      <>
        <Field name="lives" id="first" aria-label="text" />
        <Field name="lives" id="second" aria-label="slider" type="range" />
        <Select name="lives" id="third" aria-label="select" of={[3, 4, 5, 6]} />
        <Group name="lives" of={[3, 4, 5, 6]} />
      </>,
    )
    const { undo } = createUndo(store)
    const expectAll = (lives) => {
      const shown = ['text', 'slider', 'select'].map((label) => field(label).value)
      shown.push(screen.getByRole('radio', { checked: true }).value)
      expect(shown).toEqual(Array(4).fill(String(lives)))
    }
    await retype(user, 'text', '4{Enter}')
    expectAll(4)
    await user.click(field('lives 6'))
    expectAll(6)
    act(() => void store.vet('lives', 5))
    expectAll(5)
    act(() => void undo())
    expectAll(6)
    act(() => store.revert('lives'))
    expectAll(4)
    act(() => store.sync({ ...mario, lives: 5 }))
    expectAll(5)
    await retype(user, 'text', '77')
    act(() => store.reset(mario))
    expectAll(3)
  })

  test('a change of locale rewrites values, and leaves rejected text', async () => {
    const fields = [<Field key="a" name="a" />, <Field key="b" name="b" />]
    const { user, show } = mount({ a: 1.5, b: 2.5 }, {}, fields)
    await retype(user, 'b', '1.x{Tab}')
    show(fields, { locale: 'de' })
    expect([field('a').value, field('b').value]).toEqual(['1,5', '1.x'])
  })

  test('a new key shows the next record, and the typed text stays with the last', async () => {
    const { user, store, show, model } = mount(mario, { key: 1 }, <Field name="name" />)
    await retype(user, 'name', 'Luigi')
    show(<Field name="name" />, { key: 2 })
    await user.tab()
    expect([field('name').value, model().name]).toEqual(['Mario', 'Mario'])
    expect(store.getState().model.name).toBe('Luigi')
  })

  test('a native reset leaves what the store holds', async () => {
    const { user } = mount(mario, config, <Field name="name" />)
    await retype(user, 'name', 'Luigi{Tab}')
    act(() => field('name').form.reset())
    expect(field('name').value).toBe('Luigi')
  })

  test('a reset handler that resets the store has the last word', async () => {
    render(
      <Vetted hook={hook} initial={mario}>
        {(store) => (
          <form onReset={() => store.reset()}>
            <Field name="name" />
            <Group name="lives" of={[3, 4]} />
            <button type="reset">Reset</button>
          </form>
        )}
      </Vetted>,
    )
    fireEvent.blur(field('name'), { target: { value: 'Luigi' } })
    fireEvent.click(field('lives 4'))
    fireEvent.click(button('Reset'))
    expect([field('name').value, field('lives 3').checked]).toEqual(['Mario', true])
  })

  const items = () => ({ items: [{ n: 1 }, { n: 2 }, { n: 3 }] })
  const rows = (options) => (store) => (
    <Rows store={store} row={(path) => <Field name={`${path}.n`} options={options?.()} />} />
  )
  const texts = () => screen.getAllByRole('textbox').map(({ value }) => value)

  test('typed text and errors follow their rows', async () => {
    const tests = { 'items.*.n': [isInRange(0, 9)] }
    const { user, model } = mount(items(), { tests }, rows())
    await retype(user, 'items.0.n', '10')
    await retype(user, 'items.1.n', '7')
    fireEvent.click(button('Swap'))
    expect(texts()).toEqual(['7', '10', '3'])
    expect([errorOf('items.0.n'), errorOf('items.1.n')]).toEqual([undefined, expect.any(String)])
    await user.click(document.body)
    expect(model().items).toEqual([{ n: 7 }, { n: 1 }, { n: 3 }])
  })

  test.each([
    ['typed text', '7'],
    ['error', '10{Tab}'],
  ])("a removed row's %s goes with it", async (_, keys) => {
    const tests = { 'items.*.n': [isInRange(0, 9)] }
    const { user, store, model } = mount(items(), { tests }, rows())
    await retype(user, 'items.0.n', keys)
    await act(async () => button('Remove').click())
    act(() => store.flush())
    expect(texts()).toEqual(['2', '3'])
    expect([model().items, store.getState().vetErrors]).toEqual([[{ n: 2 }, { n: 3 }], {}])
  })

  test('a pending test follows its row, and is aborted with it', async () => {
    const calls = []
    const ask = (_, { signal }) => new Promise((answer) => calls.push({ answer, signal }))
    const { user, model } = mount(items(), { tests: { 'items.*.n': [ask] } }, rows())
    await retype(user, 'items.0.n', '7')
    await retype(user, 'items.1.n', '8')
    await user.click(button('Remove'))
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false])
    await act(async () => calls.forEach(({ answer }) => answer(true)))
    expect(model().items).toEqual([{ n: 8 }, { n: 3 }])
  })

  test('radio buttons stay checked while their rows trade names', async () => {
    const { user } = mount(items(), {}, (store) => (
      <Rows store={store} row={(path) => <Group name={`${path}.n`} of={[1, 2, 3]} />} />
    ))
    await user.click(button('Swap'))
    const checked = screen.getAllByRole('radio', { checked: true })
    expect(checked.map(({ value }) => value)).toEqual(['2', '1', '3'])
  })

  test("labels follow the caller's ids when rows move", async () => {
    const ids = new Map()
    const idOf = (store, index) => {
      const { n } = store.getState().values.items[index]
      return ids.get(n) ?? ids.set(n, `row-${n}`).get(n)
    }
    const { user } = mount(items(), {}, (store) => (
      <Rows
        store={store}
        row={(path, index) => <Field name={`${path}.n`} options={{ id: idOf(store, index) }} />}
      />
    ))
    await user.click(button('Swap'))
    expect(field('items.0.n').id).toBe('row-2')
  })

  test('two forms on one page share no id', () => {
    const fields = [<Field key="a" name="name" />, <Group key="b" name="lives" of={[3, 4]} />]
    mount(mario, config, fields)
    mount(mario, config, fields)
    const ids = [...document.querySelectorAll('[id]')].map(({ id }) => id)
    expect(new Set(ids).size).toBe(12)
    expect(ids).toHaveLength(12)
  })

  test('the document has one set of listeners however many fields there are, and then none', () => {
    // React adds its own, once, with the first root.
    render(<p />)
    const spies = (method) => [document, window].map((target) => vi.spyOn(target, method))
    const [added, removed] = [spies('addEventListener'), spies('removeEventListener')]
    // React 18 listens for errors around each call that it guards.
    const calls = (some) => some.flatMap((spy) => spy.mock.calls).filter(([on]) => on !== 'error')
    const names = Array.from({ length: 30 }, (_, index) => `field${index}`)
    const fields = names.map((name) => <Field key={name} name={name} />)

    const initial = Object.fromEntries(names.map((name) => [name, '']))
    const { show, unmount } = mount(initial, {}, fields.slice(0, 1))
    const forOne = calls(added)
    show(fields)
    expect(calls(added)).toEqual(forOne)
    expect(forOne).not.toEqual([])
    unmount()
    expect(calls(removed)).toEqual(forOne)
  })
})
