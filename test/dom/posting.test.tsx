/** A form posts back what it shows, and an untouched field never changes on the server. */
import { act } from '@testing-library/react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { asDate, asPercent, vetInput } from 'use-vet'
import { Bind, button, field, Field, forEachHook, Group, retype, Select } from './support'

afterEach(() => vi.unstubAllEnvs())

async function post({ user, onValid }) {
  await user.click(button('Save'))
  return onValid.mock.lastCall[1].formData
}

const query = (formData) => `${new URLSearchParams(formData)}`

async function receive(record, formData, { checkboxes = [], ...config } = {}) {
  const permit = Object.keys(record)
  const { model, errors } = await vetInput(record, formData, config, { permit, checkboxes })
  expect(errors).toEqual({})
  return model
}

forEachHook((mount) => {
  describe('disabled inputs', () => {
    test.each([true, false])('a box that is %s stays so', async (isOwner) => {
      const formData = await post(mount({ isOwner }, {}, <Field name="isOwner" disabled />))
      expect(await receive({ isOwner }, formData, { checkboxes: ['isOwner'] })).toEqual({ isOwner })
    })

    test('every kind in a disabled fieldset posts as it would outside one', async () => {
      const record = { name: 'Mario', isBig: true, suit: 2, size: 'm', tags: ['b'], cards: [1] }
      const page = (disabled) => (
        <fieldset disabled={disabled}>
          <Field name="name" />
          <Field name="isBig" />
          <Group name="suit" of={[1, 2]} />
          <Select name="size" of={['s', 'm']} />
          <Select name="tags" multiple of={['a', 'b']} />
          <Group name="cards" of={[1, 2]} />
        </fieldset>
      )
      const form = mount(record, {}, page(false))
      const enabled = query(await post(form))
      form.show(page(true))
      expect(enabled).toBe('name=Mario&isBig=on&suit=2&size=m&tags=b&cards=1')
      const posted = await post(form)
      expect(posted.getAll('~disabled')).toEqual(['name', 'isBig', 'suit', 'size', 'tags', 'cards'])
      posted.delete('~disabled')
      expect(query(posted)).toBe(enabled)
    })

    test('one outside permit asks for no change, though the server has another value', async () => {
      const fields = (
        <>
          <Field name="count" />
          <Field name="total" disabled />
        </>
      )
      const formData = await post(mount({ count: 2, total: 20 }, {}, fields))
      const result = await vetInput({ count: 1, total: 10 }, formData, {}, { permit: ['count'] })
      expect([result.ok, result.model]).toEqual([true, { count: 2, total: 10 }])
    })

    test('an edit is posted although its input has been disabled since', async () => {
      const form = mount({ name: 'Mario' }, {}, <Field name="name" />)
      await retype(form.user, 'name', 'Luigi')
      form.show(<Field name="name" disabled />)
      expect(query(await post(form))).toBe('name=Luigi&%7Edisabled=name')
    })

    test('a hidden input that stands in for one is not doubled', async () => {
      const fields = (
        <>
          <Field name="name" disabled />
          <input type="hidden" name="name" value="Mario" />
        </>
      )
      expect(query(await post(mount({ name: 'Mario' }, {}, fields)))).toBe('name=Mario')
    })
  })

  describe('lists', () => {
    const boxes = (
      <Bind name="tags">
        {({ optionProps }) =>
          ['a', 'b', 'c'].map((tag) => (
            <input key={tag} aria-label={tag} {...optionProps(tag)} disabled={tag === 'b'} />
          ))
        }
      </Bind>
    )
    const select = (
      <Field name="tags" as="select" multiple>
        <option>a</option>
        <option disabled>b</option>
        <option>c</option>
      </Field>
    )

    describe.each([
      ['checkboxes', boxes],
      ['a multiple select', select],
    ])('of %s', (_, fields) => {
      test.each([
        ['a disabled option', ['a', 'b']],
        ['another order than the page has', ['c', 'a']],
        ['a row that has no option', ['gone', 'a']],
        ['no rows', []],
      ])('stay the same with %s', async (_, tags) => {
        const formData = await post(mount({ tags }, {}, fields))
        expect(await receive({ tags }, formData, { checkboxes: ['tags'] })).toEqual({ tags })
      })
    })

    test('a tick is posted beside a disabled one, and a blank marker stays', async () => {
      const marker = <input type="hidden" name="tags" value="" />
      const form = mount(
        { tags: ['b'] },
        {},
        <>
          {marker}
          {boxes}
        </>,
      )
      await form.user.click(field('a'))
      expect(query(await post(form))).toBe('tags=&tags=b&tags=a')
    })
  })

  describe.each([
    ['America/New_York', 'UTC'],
    ['UTC', 'Asia/Kathmandu'],
  ])('from %s to a server in %s', (here, there) => {
    describe.each([
      ['datetime-local', undefined, '2026-07-01T09:30', [2026, 6, 1, 9, 30]],
      ['time', undefined, '09:30', [1970, 0, 1, 9, 30]],
      ['date', asDate({ utc: false }), '2026-07-01', [2026, 6, 1]],
      ['month', asDate({ utc: false }), '2026-07', [2026, 6, 1]],
      ['text', asDate({ utc: false }), '1 July 2026', [2026, 6, 1]],
      ['text', asDate({ time: true }), '1 July 2026 20:00', [2026, 6, 1, 20]],
    ])('a local Date in a %s input (%#)', (type, format, text, parts) => {
      const record = { at: new Date('2026-03-10T02:00:30Z') }
      const config = { formats: format ? { at: format } : {} }
      const open = (more) => {
        vi.stubEnv('TZ', here)
        return mount(record, config, <Field name="at" options={{ type }} {...more} />)
      }
      async function arrival(form) {
        const formData = await post(form)
        vi.stubEnv('TZ', there)
        return (await receive(record, formData, config)).at
      }

      test.each([false, true])('does not move if untouched (disabled: %s)', async (disabled) => {
        expect(await arrival(open({ disabled }))).toEqual(record.at)
      })

      test('arrives as the instant that was entered', async () => {
        const form = open()
        const entered = new Date(...parts)
        field('at').value = text
        expect(await arrival(form)).toEqual(entered)
      })
    })
  })

  test('a day in UTC, and a format that cannot read an instant, post their text', async () => {
    const year = {
      format: (date) => String(date.getFullYear()),
      parse: (text) =>
        text.length === 4 ? { value: new Date(+text, 0) } : { error: 'is no year.' },
    }
    const day = new Date('2026-03-10')
    const fields = (
      <>
        <Field name="day" type="date" />
        <Field name="year" />
      </>
    )
    const form = mount({ day, year: day }, { formats: { year } }, fields)
    expect(query(await post(form))).toBe('day=2026-03-10&year=2026')
  })

  test("a name that would hide a form's method is posted as it is, and read without a script", async () => {
    const form = mount({ reset: 'no' }, {}, <Field name="reset" />)
    act(() => void form.store.vet('reset', 'yes'))
    expect(query(await post(form))).toBe('reset=yes')
    const native = new URLSearchParams({ [field('reset').name]: 'yes' })
    expect(await receive({ reset: 'no' }, native)).toEqual({ reset: 'yes' })
  })
})

forEachHook((mount) => {
  test('an option is posted as its format reads it', async () => {
    const config = { formats: { tip: asPercent() } }
    const formData = await post(mount({ tip: 0.15 }, config, <Group name="tip" of={[0.1, 0.15]} />))
    expect(await receive({ tip: 0.1 }, formData, config)).toEqual({ tip: 0.15 })
  })
})
