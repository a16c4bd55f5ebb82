/** An error that blocks Submit is at a field on the page. */
import { act, render } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import {
  asList,
  isEmailAddress,
  isInRange,
  isNotEmpty,
  useVet,
  useVetControl,
  useVetStatus,
  when,
} from 'use-vet'
import { refuse } from '../support/submit.js'
import { button, errorOf, field, Field, forEachHook, Select } from './support'

const isOn = (is) => is

forEachHook((mount) => {
  describe.each([
    ['a schema', { schema: z.object({ to: z.array(z.email()) }) }],
    ['a test on its rows', { tests: { 'to.*': [isEmailAddress()] } }],
  ])('a list in one input, under %s', (_, config) => {
    const open = (to) =>
      mount({ to }, { formats: { to: asList() }, ...config }, <Field name="to" />)

    test('shows the error of an entry there, once, until it is mended', async () => {
      const { user, store, model } = open(['a@b.co'])
      await user.type(field('to'), ', oops{Tab}')
      expect(errorOf('to')).toMatch(/email/)
      expect(store.getState().issues.map(({ attribute }) => attribute)).toEqual(['to'])
      await user.type(field('to'), '@b.co')
      expect(errorOf('to')).toBeUndefined()
      await user.tab()
      expect(model()).toEqual({ to: ['a@b.co', 'oops@b.co'] })
    })

    test('gets focus when an entry stops Submit', async () => {
      const { user } = open(['oops'])
      await user.click(button('Save'))
      expect(errorOf('to')).toMatch(/email/)
      expect(document.activeElement).toBe(field('to'))
    })
  })

  test("a multiple select shows a server's error at one of its choices", async () => {
    const page = <Select name="tags" multiple of={['a', 'b']} />
    const { user, onValid } = mount({ tags: ['a', 'b'] }, {}, page)
    onValid.mockReturnValueOnce({ ok: false, errors: { 'tags[1]': 'Retired.' } })
    await user.click(button('Save'))
    expect(errorOf('tags')).toBe('Retired.')
    await user.deselectOptions(field('tags'), 'b')
    expect(errorOf('tags')).toBeUndefined()
  })

  test('a row that has an input of its own keeps its error to itself', async () => {
    const config = { formats: { to: asList() }, tests: { 'to.*': [isEmailAddress()] } }
    const { user, store } = mount({ to: ['oops'] }, config, <Field name="to.0" />)
    await user.click(button('Save'))
    expect(Object.keys(store.getState().vetErrors)).toEqual(['to.0'])
  })

  test.each([
    ['is hidden', null, 2],
    ['shows', <Field key="vat" name="vat" />, 1],
  ])("Submit after a server's error at a field that %s", async (_, vat, calls) => {
    const page = (more) => [<Field key="name" name="name" />, more]
    const { user, onValid, show } = mount(
      { name: '', vat: 'X1' },
      {},
      page(<Field key="vat" name="vat" />),
    )
    onValid.mockReturnValueOnce({ ok: false, errors: { vat: 'Unknown.' } })
    await user.click(button('Save'))
    show(page(vat))
    await user.click(button('Save'))
    expect(onValid).toHaveBeenCalledTimes(calls)
  })

  test("the app's own error blocks Submit, though its field is not bound", async () => {
    const { user, store, onValid } = mount({ name: '', avatar: '' }, {}, <Field name="name" />)
    act(() => store.setErrors({ avatar: 'Too large.' }))
    await user.click(button('Save'))
    expect(onValid).not.toHaveBeenCalled()
  })

  const car = { hasCar: true, seats: 4 }
  const both = [<Field key="car" name="hasCar" />, <Field key="seats" name="seats" />]

  test('an emptied number that is turned off, and still there, shows what Submit has sent', async () => {
    const tests = { seats: [when('hasCar', isOn, isInRange(1, 9))] }
    const { user, onValid } = mount(car, { tests }, both)
    await user.clear(field('seats'))
    await user.click(field('hasCar'))
    await user.click(button('Save'))
    const [{ seats }, { formData }] = onValid.mock.lastCall
    expect([field('seats').value, seats, formData.get('seats')]).toEqual(['4', 4, '4'])
  })

  test.each([
    ['out of the tests', { tests: { seats: [isInRange(1, 9)] } }, { tests: {} }, 1],
    ['out of the schema', { schema: z.object({ seats: z.number() }) }, { schema: z.object({}) }, 1],
    ['only to another tab', { tests: { seats: [isInRange(1, 9)] } }, {}, 0],
  ])(
    'Submit after an emptied number has gone off the page and %s',
    async (_, config, next, calls) => {
      const { user, onValid, show } = mount(car, config, both)
      await user.clear(field('seats'))
      await user.tab()
      show(both.slice(0, 1), next)
      await user.click(button('Save'))
      expect(onValid).toHaveBeenCalledTimes(calls)
    },
  )

  test.each([
    [
      'on its list',
      { rows: [when('ships', isOn, isNotEmpty())], 'rows.*.count': [isInRange(1, 99)] },
    ],
    [
      'beside its test',
      { 'rows.*.count': [isInRange(1, 99), when('ships', isOn, isInRange(1, 5))] },
    ],
  ])('a typo on another tab blocks Submit, with a `when` %s that never held', async (_, tests) => {
    const { user, onValid, show } = mount(
      { ships: false, rows: [{ count: 1 }] },
      { tests },
      <Field key="count" name="rows.0.count" />,
    )
    await user.type(field('rows.0.count'), 'x{Tab}')
    show(<Field key="ships" name="ships" />)
    await user.click(button('Save'))
    expect(onValid).not.toHaveBeenCalled()
  })

  test('an emptied cell does not block Submit once `when` has hidden its list', async () => {
    const tests = { guests: [when('brings', isOn, isNotEmpty())] }
    const page = [<Field key="brings" name="brings" />, <Field key="age" name="guests.0.age" />]
    const { user, onValid, show } = mount({ brings: true, guests: [{ age: 4 }] }, { tests }, page)
    await user.clear(field('guests.0.age'))
    await user.click(field('brings'))
    show(page.slice(0, 1))
    await user.click(button('Save'))
    expect(onValid).toHaveBeenCalledTimes(1)
  })
})

test("isValid does not keep Submit disabled for a server's error at a hidden field", async () => {
  let form
  function Firm() {
    form = useVet({ isFirm: true, vat: 'X1' })
    return (
      <>
        <input {...form.inputProps('isFirm')} aria-label="isFirm" />
        {form.values.isFirm && <input {...form.inputProps('vat')} />}
        <button disabled={!useVetStatus(form).isValid}>Save</button>
      </>
    )
  }
  render(<Firm />)
  await act(() => refuse(form, { vat: 'Unknown.' }))
  expect(button('Save').disabled).toBe(true)
  await userEvent.click(field('isFirm'))
  expect(button('Save').disabled).toBe(false)
})

test('a range picker whose end is emptied shows the error of that end', () => {
  const day = z.string().min(1, 'Pick a day.')
  const config = { schema: z.object({ stay: z.object({ from: day, to: day }) }) }
  let stay
  function Booking() {
    stay = useVetControl(useVet({ stay: { from: 'Mon', to: 'Tue' } }, config), 'stay')
    return <button {...stay.controlProps}>Stay</button>
  }
  render(<Booking />)
  act(() => stay.onChange({ from: 'Mon', to: '' }))
  expect(stay.errors).toEqual(['Pick a day.'])
})
