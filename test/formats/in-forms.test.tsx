/** Money, shares and short years on their way from an input to a server. */
import { render } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { expect, test, vi } from 'vitest'
import { asDate, asMoney, asPercent, createVet, useVetField, vetInput } from 'use-vet'
import { field, retype } from '../dom/support'
import { NO_DATA } from './support'

const record = { price: 1234.5, tax: 0.19, born: new Date('1985-09-13') }
const config = {
  locale: 'de',
  formats: {
    price: asMoney({ currency: 'EUR' }),
    tax: asPercent(),
    born: asDate({ shortYears: 'past' }),
  },
}
const options = { permit: ['price', 'tax', 'born'] }

function Input({ form, attribute, type }) {
  return <input {...useVetField(form, attribute, { type }).inputProps} aria-label={attribute} />
}

function mount(type) {
  const form = createVet(record, config)
  render(
    <form>
      <Input form={form} attribute="price" type={type} />
      <Input form={form} attribute="tax" type={type} />
      <Input form={form} attribute="born" />
    </form>,
  )
  const posted = () => vetInput(record, new FormData(document.forms[0]), config, options)
  return { form, posted, user: userEvent.setup({ delay: null }) }
}

function post(fields) {
  const data = new FormData()
  for (const [name, text] of Object.entries(fields)) data.set(name, text)
  return vetInput(record, data, config, options)
}

test.each([
  ['text', ['1.234,50 €', '19 %'], ['(2.000,- €)', '7,125%']],
  ['number', ['1234.5', '19'], ['-2000', '7.125']],
])(
  '%s inputs show the values, and the browser commits what is typed',
  async (type, shown, typed) => {
    const { form, user } = mount(type)
    expect([field('price').value, field('tax').value]).toEqual(shown)
    await retype(user, 'price', typed[0])
    await retype(user, 'tax', typed[1])
    await retype(user, 'born', '1.2.99{Tab}')
    const born = new Date('1999-02-01')
    expect(form.getState().model).toEqual({ price: -2000, tax: 0.07125, born })
  },
)

test.each(['text', 'number', 'hidden'])('untouched %s inputs post no change', async (type) => {
  expect(await mount(type).posted()).toMatchObject({ ok: true, model: record })
})

test('a server reads posted text as the browser does', async () => {
  expect(await post({ price: '2.000,- €', tax: '7,5', born: '1.2.99' })).toMatchObject({
    ok: true,
    model: { price: 2000, tax: 0.075, born: new Date('1999-02-01') },
  })
})

test.each([
  [{ price: '5 $' }, 'Price must be in EUR.'],
  [{ price: '1,005' }, 'Price must have at most 2 decimals.'],
  [{ price: '100\n200' }, 'Price must be one value, without tabs or line breaks.'],
  // A text input means 7125% by this, and a number input 7.125%.
  [{ tax: '7.125' }, 'Tax is ambiguous: write it like 1234 or 1234,5.'],
])('a server refuses %j and says why', async (fields, message) => {
  const { ok, errors } = await post(fields)
  expect([ok, Object.values(errors)]).toEqual([false, [[message]]])
})

test('JSON carries the values themselves', async () => {
  const result = await vetInput(record, { price: 5, tax: 0.07 }, config, options)
  expect(result).toMatchObject({ ok: true, model: { price: 5, tax: 0.07 } })
})

test('where Intl lacks the locale, no mark is guessed and onError is told once', () => {
  const onError = vi.fn()
  const store = createVet(record, { ...config, locale: NO_DATA, onError })
  store.vetText('price', '€1.234,50')
  store.vetText('tax', '1,234%')
  const { model, issues } = store.getState()
  expect([model.price, issues.map(({ code }) => code)]).toEqual([1234.5, ['ambiguousNumber']])
  expect(onError).toHaveBeenCalledOnce()
})
