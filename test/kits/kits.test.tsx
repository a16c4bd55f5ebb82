/** The recipes for text fields, selects and switches. */
import { act, screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { isAccepted, isInRange, isNotEmpty, isNotEqualToValue } from 'use-vet'
import { button, errorOf, field, retype } from '../dom/support'
import { mount, recipe } from './support'

const { LivesField } = await recipe('LivesField')
const { SuitSelect } = await recipe('SuitSelect')
const { TermsSwitch } = await recipe('TermsSwitch')
const { PlayerFields } = await recipe('PlayerFields')
const { WorldAutocomplete } = await recipe('WorldAutocomplete')
const { KartSelect } = await recipe('KartSelect')

test("MUI's TextField commits, shows its error, takes focus and follows the store", async () => {
  const { user, store, model } = mount(LivesField, { lives: 3 }, { lives: [isInRange(0, 99)] })
  expect(field('Lives').value).toBe('3')
  await retype(user, 'Lives', '4')
  expect(model().lives).toBe(3)
  await user.tab()
  expect(model().lives).toBe(4)

  await retype(user, 'Lives', '150')
  await user.click(button('Save'))
  expect(errorOf('Lives')).toBe('Lives must be between 0 and 99.')
  expect([document.activeElement, field('Lives').value]).toEqual([field('Lives'), '150'])
  act(() => store.revert())
  expect([field('Lives').value, errorOf('Lives')]).toEqual(['3', undefined])
})

async function choose(user, name) {
  await user.click(screen.getByRole('combobox'))
  await user.click(screen.getByRole('option', { name }))
}

test("Radix's Select commits, shows a rejected choice, takes focus and follows the store", async () => {
  const tests = { suit: [isNotEqualToValue('frog')] }
  const { user, store, model } = mount(SuitSelect, { suit: '' }, tests)
  await choose(user, 'fire')
  expect(model().suit).toBe('fire')
  await choose(user, 'frog')
  await user.click(button('Save'))
  expect([model().suit, field('Suit').textContent]).toEqual(['fire', 'frog'])
  expect([errorOf('Suit'), document.activeElement]).toEqual([expect.any(String), field('Suit')])
  act(() => void store.vet('suit', 'cape'))
  expect([model().suit, field('Suit').textContent]).toEqual(['cape', 'cape'])
})

test("Radix's Switch commits, shows a rejected choice and takes focus", async () => {
  const { user, model } = mount(TermsSwitch, { terms: false }, { terms: [isAccepted()] })
  await user.click(screen.getByText('Terms'))
  expect(model().terms).toBe(true)
  await user.click(screen.getByRole('switch', { checked: true }))
  await user.click(button('Save'))
  expect([model().terms, errorOf('Terms')]).toEqual([true, 'Terms must be accepted.'])
  expect(document.activeElement).toBe(screen.getByRole('switch', { checked: false }))
})

test.each([
  ['Select', SuitSelect, { suit: 'fire' }, { suit: 'cape' }, 'suit=cape'],
  ['Switch', TermsSwitch, { terms: false }, { terms: true }, 'terms=on'],
])("a native reset does not undo Radix's %s", (_, Recipe, initial, edited, sent) => {
  const { store, model } = mount(Recipe, initial, {})
  act(() => void store.vetEach(edited))
  act(() => document.forms[0].reset())
  expect(model()).toEqual(edited)
  expect(`${new URLSearchParams([...new FormData(document.forms[0])])}`).toBe(sent)
})

test("shadcn/ui's fields show their errors, take focus in turn and commit", async () => {
  const initial = { name: '', suit: '', terms: false, news: false }
  const tests = { name: [isNotEmpty()], suit: [isNotEmpty()], terms: [isAccepted()] }
  const { user, onValid } = mount(PlayerFields, initial, tests)
  const fillIn = {
    Name: () => user.keyboard('Mario'),
    Suit: () => choose(user, 'Frog'),
    Terms: () => user.keyboard(' '),
  }
  for (const [label, fill] of Object.entries(fillIn)) {
    await user.click(button('Save'))
    expect(document.activeElement).toBe(field(label))
    expect(errorOf(label)).toMatch(`${label} must`)
    expect(field(label).closest('[role=group]').dataset.invalid).toBe('true')
    await fill()
  }
  await user.click(screen.getByText('News'))
  await user.click(button('Save'))
  expect(onValid.mock.calls[0][0]).toEqual({ name: 'Mario', suit: 'frog', terms: true, news: true })
  expect(screen.queryAllByRole('alert')).toEqual([])
})

test.each([
  ["MUI's Autocomplete", WorldAutocomplete, 'world', 'World', 'Ice', 'Ice'],
  ['react-select', KartSelect, 'kart', 'Kart', 'Pipe frame', 'pipe'],
])(
  '%s has its label and error on the input, which a failed submit focuses',
  async (_, Recipe, attribute, label, option, value) => {
    const { user, store, model } = mount(
      Recipe,
      { [attribute]: null },
      { [attribute]: [isNotEmpty()] },
    )
    const input = screen.getByRole('combobox', { name: label })
    await user.click(button('Save'))
    expect([input.localName, document.activeElement]).toEqual(['input', input])
    expect(errorOf(label)).toBe(`${label} must not be empty.`)

    await user.keyboard(option.slice(0, 2))
    await user.click(screen.getByRole('option', { name: option }))
    expect([model()[attribute], errorOf(label)]).toEqual([value, undefined])
    const shown = () => input.value + input.form.textContent
    await user.tab()
    expect(shown()).toContain(option)
    act(() => store.revert())
    expect(shown()).not.toContain(option)
  },
)
