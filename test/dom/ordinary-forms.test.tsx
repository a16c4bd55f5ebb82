/** Ordinary forms with a Submit button: what is submitted is what the user sees. */
import { act, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import {
  asList,
  createVet,
  isConfirmedBy,
  isEmailAddress,
  linkedTo,
  passes,
  useVet,
  useVetList,
  vetInput,
} from 'use-vet'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'

const input = (name) => screen.getByLabelText(name)
const field = (form, name, options?) => (
  <input aria-label={name} {...form.inputProps(name, options)} />
)

function mount(initial, config, Body) {
  const view = { form: undefined, sent: [] }
  function Form(props) {
    const form = (view.form = useVet(initial, config))
    return (
      <form noValidate onSubmit={form.handleSubmit((_, { output }) => void view.sent.push(output))}>
        <Body form={form} {...props} />
        <button>Save</button>
      </form>
    )
  }
  const { rerender } = render(<Form />)
  return Object.assign(view, {
    rerender: (props) => rerender(<Form {...props} />),
    submit: () => userEvent.click(screen.getByText('Save')),
  })
}

describe.each([
  ['Zod 3', z3],
  ['zod/mini', mini],
])('%s', (_, zod) => {
  test('a number that starts as null can be typed', () => {
    const store = createVet(
      { seats: null },
      { schema: zod.object({ seats: zod.nullable(zod.number()) }) },
    )
    store.vetText('seats', '5')
    expect(store.getState().model.seats).toBe(5)
  })

  test('an emptied price is not submitted as 0, though another field was wrong meanwhile', async () => {
    const schema = zod.object({ price: zod.coerce.number(), size: zod.enum(['S', 'L']) })
    const store = createVet({ price: 5, size: '' }, { schema })
    store.vetText('price', '')
    store.vetText('size', 'S')
    expect(await store.validate()).toBe(false)
  })

  test('a nullable object goes when its fields are emptied', () => {
    const schema = zod.object({ pet: zod.nullable(zod.object({ kind: zod.enum(['cat', 'dog']) })) })
    const store = createVet({ pet: { kind: 'cat' } }, { schema })
    store.vetText('pet.kind', '')
    expect(store.getState().model).toEqual({ pet: null })
  })
})

test.each([
  ["Valibot's required()", v.required(v.object({ sum: v.optional(v.number()) }))],
  [
    'Zod, with a slash in an id',
    z.object({ sum: z.number().meta({ id: 'money/Amount' }).optional() }),
  ],
])('%s tells the type of a field that starts blank', (_, schema) => {
  const store = createVet({ sum: undefined }, { schema })
  store.vetText('sum', '5')
  expect(store.getState().model.sum).toBe(5)
})

test('a mistake inside a plain union shows at its own field', async () => {
  const box = z.object({ kind: z.literal('box'), weight: z.number('Enter a weight.') })
  const letter = z.object({ kind: z.literal('letter'), pages: z.number() })
  const store = createVet(
    { parcel: { kind: 'box', weight: null } },
    { schema: z.object({ parcel: z.union([box, letter]) }) },
  )
  await store.validate()
  expect(store.getState().vetErrors).toEqual({ 'parcel.weight': ['Enter a weight.'] })
})

test("an emptied number shows the message that the schema's author wrote for it", () => {
  const store = createVet(
    { limit: 10 },
    { schema: z.object({ limit: z.number('Enter a limit.') }) },
  )
  store.vetText('limit', '')
  expect(store.getState().vetErrors.limit).toEqual(['Enter a limit.'])
})

test('an async refinement that is known to be async is asked once for an edit', async () => {
  const isFree = vi.fn(async () => true)
  const store = createVet({ handle: 'a' }, { tests: { handle: [z.string().refine(isFree)] } })
  await store.vetAsync('handle', 'b')
  isFree.mockClear()
  await store.vetAsync('handle', 'c')
  expect(isFree).toHaveBeenCalledOnce()
})

test.each([
  ['a default', z.boolean().default(true)],
  ['no default', z.boolean()],
])('a checkbox with %s and no initial value is submitted as it is shown', async (_, news) => {
  const view = mount({}, { schema: z.object({ news }) }, ({ form }) =>
    field(form, 'news', { type: 'checkbox' }),
  )
  await view.submit()
  expect(view.sent).toEqual([{ news: input('news').checked }])
})

test('text in a row that the list does not have yet is kept, or something says why not', async () => {
  const onError = vi.fn()
  const view = mount({ answers: [] }, { onError }, ({ form }) => field(form, 'answers.0'))
  await userEvent.type(input('answers.0'), 'blue')
  await view.submit()
  expect(onError.mock.calls.length > 0 || view.sent[0]?.answers[0] === 'blue').toBe(true)
})

test('an input whose type changes goes on showing its value', () => {
  const view = mount({ answer: 'hi' }, {}, ({ form, type = 'number' }) =>
    field(form, 'answer', { type }),
  )
  view.rerender({ type: 'text' })
  expect(input('answer').value).toBe('hi')
})

test('an error stays when its text is emptied and is still wrong', async () => {
  const schema = z.object({ name: z.string().min(3, 'Too short.') })
  const view = mount({ name: '' }, { schema }, ({ form }) => field(form, 'name'))
  await userEvent.type(input('name'), 'a{Tab}')
  await userEvent.type(input('name'), '{Backspace}{Tab}')
  expect(view.form.vetErrors.name).toEqual(['Too short.'])
})

test('a held edit commits once the row that held it is reverted', () => {
  const tests = { 'rows.*.seat': [linkedTo('host', (seat, host) => seat !== host)] }
  const store = createVet({ host: 1, rows: [] }, { tests })
  store.vet('rows', [{ seat: 2 }])
  store.vet('host', 2)
  store.revert('rows')
  expect(store.getState().model.host).toBe(2)
})

test('a confirmation that nobody has reached stays quiet while the password is typed', async () => {
  const config = { tests: { again: [isConfirmedBy('password')] } }
  const view = mount({ password: '', again: '' }, config, ({ form }) => (
    <>
      {field(form, 'password', { commitOn: 'change' })}
      {field(form, 'again')}
    </>
  ))
  await userEvent.type(input('password'), 'abc')
  expect(view.form.vetErrors).toEqual({})
})

test('the handler that adds a row can put the focus in it', async () => {
  mount({ guests: [] }, {}, function Guests({ form }) {
    const { rows, append } = useVetList(form, 'guests')
    return (
      <>
        {rows.map(({ key, path }) => (
          <div key={key}>{field(form, path)}</div>
        ))}
        <button type="button" onClick={() => (append(''), form.focus('guests.0'))}>
          Add
        </button>
      </>
    )
  })
  await userEvent.click(screen.getByText('Add'))
  expect(document.activeElement).toBe(input('guests.0'))
})

test('a wrong file that is added to a list shows its error at once', () => {
  const schema = z.object({ files: z.array(z.file().mime('image/png', 'Images only.')) })
  let list
  const view = mount({ files: [] }, { schema }, function Files({ form }) {
    list = useVetList(form, 'files')
  })
  act(() => void list.append(new File(['x'], 'notes.txt', { type: 'text/plain' })))
  expect(view.form.issues.map(({ message }) => message)).toContain('Images only.')
})

test('a reset button resets', async () => {
  const view = mount({ title: 'Old' }, {}, ({ form }) => (
    <>
      {field(form, 'title')}
      <button type="reset">Start over</button>
    </>
  ))
  await userEvent.type(input('title'), 'er')
  await userEvent.click(screen.getByText('Start over'))
  expect([input('title').value, view.form.isDirty]).toEqual(['Old', false])
})

test("Submit does not wait out a test's debounce", async () => {
  const isFree = vi.fn(async () => true)
  const store = createVet(
    { handle: 'a' },
    { tests: { handle: [passes(isFree, { debounce: 60_000 })] } },
  )
  store.vet('handle', 'b')
  void store.handleSubmit(() => {})()
  await vi.waitFor(() => expect(isFree).toHaveBeenCalled())
})

test('a posted name in brackets is read, or refused, and not ignored', async () => {
  const body = new URLSearchParams({ 'rows[0].name': 'New' })
  const { ok, model } = await vetInput({ rows: [{ name: 'Old' }] }, body, {}, { permit: ['rows'] })
  expect([ok, model.rows[0].name]).not.toEqual([true, 'Old'])
})

test('a posted row whose inner list is empty has an empty list', async () => {
  const schema = z.object({
    posts: z.array(z.object({ title: z.string(), tags: z.array(z.string()) })),
  })
  const body = new URLSearchParams({ 'posts.0.title': 'Hello' })
  const { model } = await vetInput({ posts: [] }, body, { schema }, { permit: ['posts'] })
  expect(model.posts).toEqual([{ title: 'Hello', tags: [] }])
})

test("a spreadsheet's column is not split at its commas in silence", () => {
  const store = createVet({ towns: ['a'] }, { formats: { towns: asList() } })
  store.vetText('towns', 'Paris, Texas\r\nParis, France\r\n')
  expect(store.getState().model.towns).not.toHaveLength(4)
})

test.each([
  'mario@example.com\u200b',
  'mailto:mario@example.com',
  'mario@example.com,luigi@example.com',
])('%j is no email address', (text) => {
  const store = createVet({ email: '' }, { tests: { email: [isEmailAddress()] } })
  store.vetText('email', text)
  expect(store.getState().model.email).not.toBe(text)
})
