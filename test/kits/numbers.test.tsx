/** The recipes for components that report a number for each key. */
import { MantineProvider } from '@mantine/core'
import { act } from '@testing-library/react'
import { describe, expect, test } from 'vitest'
import { isInRange, optional } from 'use-vet'
import { button, errorOf, field, retype } from '../dom/support'
import { mount, recipe } from './support'

const { CoinsInput } = await recipe('CoinsInput')
const { PriceInput } = await recipe('PriceInput')

// Mantine asks for the colour scheme, and jsdom has no media queries.
window.matchMedia = () => ({ matches: false, addEventListener() {}, removeEventListener() {} })

const InMantine = ({ form }) => (
  <MantineProvider>
    <CoinsInput form={form} />
  </MantineProvider>
)

describe.each([
  ["Mantine's NumberInput", InMantine, 'coins', 'Coins', '12.5'],
  ['NumericFormat', PriceInput, 'price', 'Price', '12.50'],
])('%s', (_, Recipe, attribute, label, firstText) => {
  const start = () =>
    mount(Recipe, { [attribute]: 12.5 }, { [attribute]: [optional(isInRange(-9, 99))] })

  test('commits nothing on the way to a refused number, and takes focus', async () => {
    const { user, commits } = start()
    await retype(user, label, '150')
    expect(errorOf(label)).toBeUndefined()
    await user.click(button('Save'))
    expect(errorOf(label)).toBe(`${label} must be between -9 and 99.`)
    expect([commits, document.activeElement]).toEqual([[], field(label)])
  })

  test.each([
    ['42', 42],
    ['-0.5', -0.5],
    ['1.05{Backspace}7', 1.07],
    ['{Backspace}', null],
  ])('commits %s once, on leaving', async (keys, value) => {
    const { user, commits } = start()
    await retype(user, label, keys)
    await user.tab()
    expect(commits).toEqual([{ [attribute]: value }])
  })

  test.each(['7', '7{Tab}', '150{Tab}'])('is clean after %s and revert()', async (keys) => {
    const { user, store } = start()
    await retype(user, label, keys)
    expect(store.getState().isDirty).toBe(true)
    act(() => store.revert())
    expect([field(label).value, store.getState().isDirty]).toEqual([firstText, false])
  })
})

test('NumericFormat does not write its rounding back to the model', () => {
  const { store, model } = mount(PriceInput, { price: 1.005 }, {})
  act(() => void store.vet('price', 2.125))
  act(() => store.revert())
  act(() => void store.flush())
  expect([model().price, store.getState().isDirty]).toEqual([1.005, false])
})
