import { act, fireEvent, screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { asList, hasLengthInRange, isAccepted, isNotEmpty } from 'use-vet'
import { button, errorOf, field, Field, forEachHook, Group, retype, Select } from './support'

const utc = (text) => new Date(`${text}T00:00Z`)
const local = (text) => new Date(text)
const chosen = (label) => [...field(label).selectedOptions].map(({ value }) => value)

// The type, the first value and its text, then the text entered and its value.
const TYPES = [
  ['text', 'a', 'a', ' 007 ', ' 007 '],
  ['search', 'a', 'a', 'b', 'b'],
  ['password', 'a', 'a', ' b ', ' b '],
  ['email', 'a@b.co', 'a@b.co', 'c@d.co', 'c@d.co'],
  ['url', '', '', 'https://example.com', 'https://example.com'],
  ['tel', '012', '012', '034', '034'],
  ['hidden', 1.5, '1.5', '2.5', 2.5],
  ['color', '#ff0000', '#ff0000', '#00ff00', '#00ff00'],
  ['number', 1.5, '1.5', '1.234', 1.234],
  ['number', null, '', '2', 2],
  ['number', '1', '1', '02', '02'],
  ['range', 20, '20', '70', 70],
  ['date', utc('2024-03-10'), '2024-03-10', '2025-01-02', utc('2025-01-02')],
  ['date', '2024-03-10', '2024-03-10', '2025-01-02', '2025-01-02'],
  ['month', utc('2024-03-01'), '2024-03', '2025-01', utc('2025-01-01')],
  ['week', utc('2024-03-04'), '2024-W10', '2025-W02', utc('2025-01-06')],
  ['time', local('1970-01-01T09:30'), '09:30', '17:45', local('1970-01-01T17:45')],
  [
    'datetime-local',
    local('2024-03-10T09:30'),
    '2024-03-10T09:30',
    '2025-01-02T17:45',
    local('2025-01-02T17:45'),
  ],
]

forEachHook((mount) => {
  for (const place of ['an option', 'a prop']) {
    test.each(TYPES)(`type=%s as ${place} shows %o and reads an edit`, (type, ...rest) => {
      const [first, shown, text, value] = rest
      const props = place === 'a prop' ? { type } : { options: { type } }
      const { store, model } = mount({ x: first }, { locale: 'de' }, <Field name="x" {...props} />)
      const input = document.querySelector('input')
      expect([input.type, input.value, store.getState().isDirty]).toEqual([type, shown, false])
      fireEvent.change(input, { target: { value: text } })
      fireEvent.blur(input)
      expect(model().x).toEqual(value)
      act(() => store.revert())
      expect(input.value).toBe(shown)
    })
  }

  test.each([
    ['color', ''],
    ['range', 500],
    ['range', null],
    ['email', ' a@b.co '],
    ['date', 'soon'],
  ])('a value that type=%s cannot show, %o, is no edit', async (type, x) => {
    const { user, onValid, onCommit } = mount({ x }, {}, <Field name="x" type={type} />)
    await user.keyboard('{Tab}{Tab}{Enter}')
    expect(onValid.mock.calls[0][0]).toEqual({ x })
    expect(onCommit).not.toHaveBeenCalled()
  })

  test('a hidden input keeps up with the store through renders', () => {
    const fields = () => <Field name="x" type="hidden" />
    const { store, show } = mount({ x: 'a' }, {}, fields)
    act(() => void store.vet('x', 'b'))
    show(fields)
    expect(new FormData(document.forms[0]).get('x')).toBe('b')
  })

  test('a slider commits as it moves', () => {
    const { model } = mount({ x: 1 }, {}, <Field name="x" type="range" />)
    fireEvent.change(field('x'), { target: { value: '7' } })
    expect(model().x).toBe(7)
  })

  test('a list with a format is text', async () => {
    const formats = { tags: asList() }
    const { user, model } = mount({ tags: ['a', 'b'] }, { formats }, <Field name="tags" />)
    await user.type(field('tags'), ',c{Tab}')
    expect([model().tags, field('tags').value]).toEqual([['a', 'b', 'c'], 'a, b, c'])
  })

  test('a boolean is a checkbox, and a rejected click stays on screen', async () => {
    const tests = { terms: [isAccepted()] }
    const { user, model } = mount({ terms: false }, { tests }, <Field name="terms" />)
    await user.click(screen.getByRole('checkbox'))
    expect(model().terms).toBe(true)
    await user.click(field('terms'))
    expect([model().terms, field('terms').checked]).toEqual([true, false])
    expect(errorOf('terms')).toBe('Terms must be accepted.')
  })

  test('a checkbox for an attribute that starts as null submits as any other', async () => {
    const options = { type: 'checkbox' }
    const { user, model } = mount({ x: null }, {}, <Field name="x" options={options} />)
    expect(field('x').value).toBe('on')
    await user.click(field('x'))
    expect([model().x, new FormData(field('x').form).get('x')]).toEqual([true, 'on'])
  })

  test.each([
    [1, 2],
    [true, false],
    ['1', '2'],
    [null, 0],
    [1n, 2n],
  ])('radio buttons give their own type: %o, %o', async (first, second) => {
    const { user, model } = mount({ x: first }, {}, <Group name="x" of={[first, second]} />)
    expect(screen.getByRole('radio', { checked: true })).toBe(field(`x ${first}`))
    await user.click(field(`x ${second}`))
    expect(model().x).toBe(second)
    await user.click(field(`x ${first}`))
    expect(model().x).toBe(first)
  })

  test('a group with one checkbox is still a list', async () => {
    const { user, model } = mount({ x: [] }, {}, <Group name="x" of={[7]} />)
    await user.click(screen.getByRole('checkbox'))
    expect(model().x).toEqual([7])
    await user.click(screen.getByRole('checkbox'))
    expect(model().x).toEqual([])
  })

  test('checkboxes build on a rejected choice, and keep rows that have no box', async () => {
    const tests = { x: [hasLengthInRange(3, 4)] }
    const { user, model } = mount({ x: [9] }, { tests }, <Group name="x" of={[1, 2, 3]} />)
    await user.click(field('x 1'))
    expect([model().x, field('x 1').checked]).toEqual([[9], true])
    expect(errorOf('x 2')).toBe('X must have between 3 and 4 items.')
    await user.click(field('x 3'))
    expect(model().x).toEqual([9, 1, 3])
  })

  test.each([
    ['a', 'b'],
    [1.5, 2.5],
    [true, false],
  ])('a select gives the type of %o', async (first, second) => {
    const fields = <Select name="x" of={[second, first]} />
    const { user, model } = mount({ x: first }, { locale: 'de' }, fields)
    expect(chosen('x')).toEqual([String(first)])
    await user.selectOptions(field('x'), String(second))
    expect(model().x).toBe(second)
  })

  test("a select's blank option is null where the attribute starts so", async () => {
    const { user, model } = mount({ x: null }, {}, <Select name="x" of={['', 'a']} />)
    await user.selectOptions(field('x'), 'a')
    expect(model().x).toBe('a')
    await user.selectOptions(field('x'), '')
    expect(model().x).toBe(null)
  })

  test('a multiple select gives a list of the type of its rows', async () => {
    const { user, model, store } = mount({ x: [2] }, {}, <Select name="x" multiple of={[1, 2]} />)
    await user.deselectOptions(field('x'), '2')
    expect(model().x).toEqual([])
    await user.selectOptions(field('x'), ['1', '2'])
    expect(model().x).toEqual([1, 2])
    act(() => store.revert())
    expect(chosen('x')).toEqual(['2'])
  })

  test.each([
    ['single', 'b', false],
    ['multiple', ['b'], true],
  ])('options that come late show the value of a %s select', async (_, x, multiple) => {
    const select = (of) => <Select name="x" multiple={multiple} of={of} />
    const { user, show, onCommit } = mount({ x }, {}, select([]))
    await act(async () => show(select(['a'])))
    expect(chosen('x')).toEqual([])
    await act(async () => show(select(['a', 'b'])))
    expect(chosen('x')).toEqual(['b'])
    await user.click(button('Save'))
    expect(onCommit).not.toHaveBeenCalled()
  })

  test('options that React rewrites in place are no edit either', async () => {
    const select = (first, second) => (
      <Field name="x" as="select">
        <option value={first}>First</option>
        <option value={second}>Second</option>
      </Field>
    )
    const { show, store, model } = mount({ x: 'b' }, {}, select('a', 'b'))
    await act(async () => show(select('b', 'c')))
    act(() => store.flush())
    expect([chosen('x'), model().x]).toEqual([['b'], 'b'])
  })

  test('the option that the browser picks among new ones is never taken for an edit', () => {
    const { show, store, model } = mount({ x: 'b' }, {}, <Select name="x" of={[]} />)
    show(<Select name="x" of={['a', 'b']} />)
    act(() => store.flush())
    expect(model().x).toBe('b')
  })

  test('a select that a script has set with no event is submitted', async () => {
    const { user, onValid } = mount({ x: 'a' }, {}, <Select name="x" of={['a', 'b']} />)
    field('x').value = 'b'
    await user.click(button('Save'))
    expect(onValid.mock.calls[0][0].x).toBe('b')
  })

  test('a file input gives the File, and is emptied by revert', async () => {
    const file = new File(['x'], 'a.txt')
    const { user, model, store } = mount({ x: null }, {}, <Field name="x" type="file" />)
    await user.upload(field('x'), file)
    expect(model().x).toBe(file)
    act(() => store.revert())
    expect(field('x').files).toHaveLength(0)
  })

  test('a multiple file input gives a list, which is tested', async () => {
    const files = ['a', 'b', 'c'].map((name) => new File([], name))
    const tests = { x: [hasLengthInRange(0, 2)] }
    const { user, model } = mount({ x: [] }, { tests }, <Field name="x" type="file" multiple />)
    await user.upload(field('x'), files.slice(0, 2))
    await user.upload(field('x'), files)
    expect(model().x.map(({ name }) => name)).toEqual(['a', 'b'])
    expect([errorOf('x'), field('x').files.length]).toEqual([expect.any(String), 3])
  })

  test('a textarea keeps line ends that nobody has edited', async () => {
    const tests = { x: [isNotEmpty()] }
    const { user, model } = mount({ x: 'a\r\nb' }, { tests }, <Field name="x" as="textarea" />)
    await user.keyboard('{Tab}{Tab}{Enter}')
    expect(model().x).toBe('a\r\nb')
    await retype(user, 'x', '{Tab}')
    expect(errorOf('x')).toBe('X must not be empty.')
  })
})
