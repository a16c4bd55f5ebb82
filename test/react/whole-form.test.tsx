/** What an ordinary form with a Submit button needs. */
import { act, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { useState } from 'react'
import {
  createVet,
  hasLengthInRange,
  isNotEmpty,
  storeOf,
  useVet,
  useVetField,
  useVetForm,
  VetField,
} from 'use-vet'
import { describe, expect, test, vi } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'

const tests = { name: [hasLengthInRange(3, 9, { message: 'Too short.' })], city: [isNotEmpty()] }
const input = (name) => screen.getByLabelText(name)

function mount(config = {}, options?) {
  const view = { form: undefined }
  function Form() {
    const form = useVet({ name: '', city: '' }, { tests, ...config })
    Object.assign(view, { form })
    return (
      <form onSubmit={form.handleSubmit(() => {})}>
        <input aria-label="name" {...form.inputProps('name', options)} />
        <input aria-label="city" {...form.inputProps('city')} />
        <button>Save</button>
      </form>
    )
  }
  render(<Form />)
  return Object.assign(view, { erring: () => Object.keys(view.form.vetErrors) })
}

test('onInvalid can open the tab whose field is about to get the focus', async () => {
  function Tabs() {
    const form = useVetForm({ name: 'Mario', city: '' }, { tests })
    const [tab, setTab] = useState('name')
    return (
      <form
        onSubmit={form.handleSubmit(
          () => {},
          (errors) => setTab(Object.keys(errors)[0]),
        )}
      >
        <VetField key={tab} form={form} attribute={tab} label={tab} />
        <button>Save</button>
      </form>
    )
  }
  render(<Tabs />)
  await userEvent.click(screen.getByText('Save'))
  await expect.poll(() => document.activeElement).toBe(input('city'))
})

test('submitCount counts every attempt, and isSubmitSuccessful tells of the last', async () => {
  const store = createVet({ city: '' }, { tests: { city: [isNotEmpty()] } })
  const after = async (onValid) => {
    await store.handleSubmit(onValid)()
    return [store.getState().submitCount, store.getState().isSubmitSuccessful]
  }
  expect(await after(() => {})).toEqual([1, false])
  store.vet('city', 'Oslo')
  expect(await after(() => {})).toEqual([2, true])
  expect(await after(() => ({ ok: false }))).toEqual([3, false])
  expect(await after((_, { reject }) => reject({ '': 'No.' }))).toEqual([4, false])
  expect(await after(() => store.reset())).toEqual([0, true])
  store.reset()
  expect(store.getState().isSubmitSuccessful).toBe(false)
})

describe('showErrors', () => {
  test("'left' shows the error of a field that was only tabbed through, and of no other", async () => {
    const view = mount({ showErrors: 'left' })
    await userEvent.type(input('name'), '{Tab}')
    expect([view.erring(), view.form.isDirty]).toEqual([['name'], false])
  })

  test("'left' waits for an async schema", async () => {
    const schema = z.object({
      name: z.string().refine(async (name) => !!name),
      city: z.string().min(1),
    })
    const view = mount({ showErrors: 'left', tests: {}, schema })
    await userEvent.type(input('name'), '{Tab}')
    await expect.poll(view.erring).toEqual(['name'])
  })

  test("'left' keeps an async schema's error out of a field that its user has not reached", async () => {
    const home = yup.object({ street: yup.string().required(), floor: yup.number().required() })
    const schema = yup.object({ home: home.nullable() })
    let form
    function Form() {
      form = useVet({ home: null }, { schema, showErrors: 'left' })
      return ['street', 'floor'].map((key) => (
        <input key={key} aria-label={key} {...form.inputProps(`home.${key}`)} />
      ))
    }
    render(<Form />)
    await userEvent.type(input('street'), 'Pipe Lane')
    await userEvent.click(document.body)
    await expect.poll(() => form.heldAttributes).toEqual(['home.street'])
    expect(form.vetErrors).toEqual({})
  })

  test("'submit' is quiet until the first Submit, and then follows the typing", async () => {
    const view = mount({ showErrors: 'submit' })
    await userEvent.type(input('name'), 'M{Tab}')
    expect([view.erring(), view.form.model.name, input('name').ariaInvalid]).toEqual([[], '', null])
    await userEvent.click(screen.getByText('Save'))
    expect(view.erring().sort()).toEqual(['city', 'name'])
    await userEvent.type(input('name'), 'ar')
    expect(view.erring()).toEqual(['city'])
    await userEvent.keyboard('{Backspace}')
    expect([view.erring().sort(), view.form.model.name]).toEqual([['city', 'name'], 'Mar'])
  })

  test("'submit' shows a server's error at once, and is quiet again after a reset", async () => {
    const store = createVet({ name: '', city: '' }, { tests, showErrors: 'submit' })
    await store.validate()
    store.reset()
    store.vet('name', 'M')
    store.setErrors({ city: 'Unknown.' })
    expect(store.getState().vetErrors).toEqual({ city: ['Unknown.'] })
  })
})

test('config.commitOn is the default of every text input, which may say otherwise', async () => {
  const view = mount({ commitOn: 'change' }, { commitOn: 'blur' })
  await userEvent.type(input('city'), 'Oslo')
  expect(view.form.model.city).toBe('Oslo')
  await userEvent.type(input('name'), 'Mario')
  expect(view.form.model.name).toBe('')
})

test('typed and rejected edits are dirty, and text that is back at its start is not', async () => {
  const view = mount()
  await userEvent.type(input('name'), 'M{Tab}O')
  expect([view.form.dirtyAttributes, view.form.vetModifiedAttributes]).toEqual([
    ['name', 'city'],
    [],
  ])
  await userEvent.keyboard('{Backspace}')
  expect(view.form.dirtyAttributes).toEqual(['name'])
})

test("a confirmation can unlock as soon as the password's field is dirty", async () => {
  function Password() {
    const form = useVetForm({ password: '' })
    const { inputProps, isDirty } = useVetField(form, 'password')
    return <input aria-label="password" {...inputProps} title={String(isDirty)} />
  }
  render(<Password />)
  await userEvent.type(input('password'), 'a')
  expect(input('password').title).toBe('true')
})

test('handleSave sends the model as it is, and leaves drafts and untouched fields alone', async () => {
  const view = mount({ tests: { ...tests, city: [async () => true] } })
  await userEvent.type(input('name'), 'M{Tab}Oslo')
  const save = vi.fn()
  await act(() => view.form.handleSave(save)())
  expect(save.mock.calls[0][0]).toEqual({ name: '', city: 'Oslo' })
  expect(view.form).toMatchObject({
    saved: { city: 'Oslo' },
    values: { name: 'M' },
    submitCount: 0,
  })
  expect([view.erring(), document.activeElement]).toEqual([['name'], input('city')])
})

test('storeOf reaches the actions from any form', () => {
  const view = mount()
  expect([storeOf(view.form), storeOf(view.form.store)]).toEqual([view.form.store, view.form.store])
})
