/** A browser tidies what an input cannot show, and a blank shows no type. Neither may change a value. */
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { vetInput } from 'use-vet'
import { button, errorOf, field, Field, forEachHook, Group, retype, Select } from './support'

async function saved({ user, onValid }, record, config = {}, checkboxes = []) {
  await user.click(button('Save'))
  const { formData } = onValid.mock.lastCall[1]
  const permit = Object.keys(record)
  const { model, errors } = await vetInput(record, formData, config, { permit, checkboxes })
  expect(errors).toEqual({})
  return model
}

forEachHook((mount) => {
  test.each([
    ['date', '2024-03-10T00:00:00.000Z'],
    ['datetime-local', '2024-03-10T10:00:00.000Z'],
    ['datetime-local', '2024-03-10T10:00:00'],
    ['color', null],
    ['color', '#FFAA00'],
    ['range', null],
    ['range', 150],
    ['text', 'two\nlines'],
    ['email', ' mario@example.com '],
  ])('an untouched %s input posts %j as it was', async (type, value) => {
    const form = mount({ value }, {}, <Field name="value" type={type} />)
    expect(await saved(form, { value })).toEqual({ value })
  })

  test('an edited one posts what it holds', async () => {
    const form = mount({ note: 'two\nlines' }, {}, <Field name="note" />)
    await form.user.type(field('note'), '!')
    expect(await saved(form, { note: 'two\nlines' })).toEqual({ note: 'twolines!' })
  })

  test.each([null, undefined])('an untouched group of boxes stays %s', async (tags) => {
    const config = { schema: z.object({ tags: z.array(z.enum(['a', 'b'])).nullish() }) }
    const form = mount({ tags }, config, <Group name="tags" type="checkbox" of={['a', 'b']} />)
    expect(await saved(form, { tags }, config, ['tags'])).toEqual({ tags })
  })

  test('a multiple select may start as null', async () => {
    const logged = vi.spyOn(console, 'error')
    const config = { schema: z.object({ tags: z.array(z.string()).nullable() }) }
    const form = mount({ tags: null }, config, <Select name="tags" multiple of={['a', 'b']} />)
    await form.user.selectOptions(field('tags'), 'b')
    expect(await saved(form, { tags: null }, config)).toEqual({ tags: ['b'] })
    expect(logged).not.toHaveBeenCalled()
  })

  test('a choice among objects may start as null', async () => {
    const config = { schema: z.object({ plan: z.object({ id: z.number() }).nullable() }) }
    const form = mount({ plan: null }, config, <Group name="plan" of={[{ id: 2 }]} />)
    await form.user.click(document.querySelector('[type=radio]'))
    expect(await saved(form, { plan: null }, config)).toEqual({ plan: { id: 2 } })
  })

  test("the same text, typed again, is read by the new variant's type", async () => {
    const pay = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('cash'), ref: z.number() }),
      z.object({ kind: z.literal('voucher'), ref: z.string() }),
    ])
    const { user, model } = mount(
      { pay: { kind: 'cash', ref: 20 } },
      { schema: z.object({ pay }) },
      <>
        <Select name="pay.kind" of={['cash', 'voucher']} />
        <Field name="pay.ref" />
      </>,
    )
    await user.selectOptions(field('pay.kind'), 'voucher')
    await retype(user, 'pay.ref', '20{Tab}')
    expect(model()).toEqual({ pay: { kind: 'voucher', ref: '20' } })
  })

  test('yes or no in a new object is a question to answer, and no box', async () => {
    const survey = z.object({ agrees: z.boolean(), why: z.string().optional() }).nullable()
    const config = { schema: z.object({ survey }) }
    const form = mount(
      { survey: null },
      config,
      <>
        <Group name="survey.agrees" of={[true, false]} />
        <Field name="survey.why" />
      </>,
    )
    const { user, model } = form
    await retype(user, 'survey.why', 'Because{Tab}')
    expect(model()).toEqual({ survey: null })
    for (const answer of [true, false]) await user.click(field(`survey.agrees ${answer}`))
    await retype(user, 'survey.why', '{Tab}')
    expect(model().survey.agrees).toBe(false)
    expect((await saved(form, { survey: null }, config)).survey.agrees).toBe(false)
  })

  test('a pasted column is no number in jsdom either', async () => {
    const { user, model } = mount({ coins: 1 }, {}, <Field name="coins" />)
    await user.tripleClick(field('coins'))
    await user.paste('100\n200')
    await user.tab()
    expect([model(), field('coins').value]).toEqual([{ coins: 1 }, '100\t200'])
    expect(errorOf('coins')).toMatch(/one value/)
  })
})

forEachHook((mount) => {
  test('the options of a list that only its schema shows are checkboxes', async () => {
    const schema = z.object({ days: z.array(z.string()).optional() })
    const { user, model } = mount({}, { schema }, <Group name="days" of={['Mon', 'Tue']} />)
    for (const day of ['Mon', 'Tue']) await user.click(field(`days ${day}`))
    expect(model()).toEqual({ days: ['Mon', 'Tue'] })
  })
})
