/** Uses the guides' examples as they are printed, and checks what each page says of its own. */
import { render, screen, waitFor, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { createVet, vetInput } from 'use-vet'
import { button, errorOf, field, retype } from '../dom/support'
import { importSource } from '../environments/import-source'
import { examples, pages } from './pages'

const exampleOf = (name) =>
  importSource(examples.find(({ page }) => page === `docs/${name}.md`).code)

const { SignUp } = await exampleOf('guides/sign-up')
const { SettingsPage, patchSettings } = await exampleOf('guides/settings')
const { Wizard } = await exampleOf('guides/wizard')
const { PlacePicker } = await exampleOf('guides/dependent-selects')
const { OrderForm } = await exampleOf('guides/computed-total')
const { TripForm } = await exampleOf('guides/sub-forms')
const { StockForm, patchStock } = await exampleOf('row-patches')

afterEach(() => void vi.unstubAllGlobals())

function show(page) {
  return { ...render(page), user: userEvent.setup({ delay: null }) }
}

/** Answers every `fetch`, and returns the bodies that were sent. */
function serve(answer) {
  const bodies = []
  vi.stubGlobal('fetch', async (_, { method, body }) => {
    bodies.push(JSON.parse(body))
    return answer(new Request('http://localhost', { method, body }))
  })
  return bodies
}

const status = () => screen.getByRole('status').textContent

describe('the sign-up form', () => {
  async function fill(user) {
    await user.type(field('Email'), 'Mario@Example.com')
    await user.type(field(/games/), 'Kart, Tennis')
    await user.type(field('Password'), 'its-a-me!')
    await user.type(field('Password again'), 'its-a-me!')
    await user.click(field(/terms/))
  }

  test("shows Zod's errors, and submits its output", async () => {
    const bodies = serve(() => new Response())
    const { user } = show(<SignUp />)
    await user.click(button('Sign up'))
    expect(document.activeElement).toBe(field('Email'))
    expect(['Email', /Age/, /terms/].map(errorOf)).toEqual([
      'Enter an email address.',
      undefined,
      'Accept the terms to go on.',
    ])
    await fill(user)
    await user.type(field(/Age/), '9{Enter}')
    expect(errorOf(/Age/)).toBe('You must be 13 or older.')
    await retype(user, /Age/, '30{Enter}')
    await screen.findByText('Welcome!')
    expect(bodies).toEqual([
      {
        email: 'mario@example.com',
        age: 30,
        games: ['Kart', 'Tennis'],
        password: 'its-a-me!',
        terms: true,
      },
    ])
  })

  test("lets the age be emptied, and shows a server's refusal and its failure", async () => {
    const statuses = [409, 500]
    const bodies = serve(() =>
      Response.json({ email: ['That address has an account.'] }, { status: statuses.shift() }),
    )
    const { user } = show(<SignUp />)
    await user.type(field(/Age/), '30')
    await fill(user)
    await retype(user, /Age/, '{Enter}')
    await waitFor(() => expect(errorOf('Email')).toBe('That address has an account.'))
    expect(bodies[0]).not.toHaveProperty('age')
    await retype(user, 'Email', 'luigi@example.com{Enter}')
    await waitFor(() =>
      expect(screen.getByRole('alert').textContent).toMatch('Could not sign you up.'),
    )
  })
})

describe('the settings page', () => {
  const settings = { name: 'Mario', pageSize: 20 }
  const hints = () =>
    [...document.querySelectorAll('[data-vet-hint]')].map((one) => one.textContent)

  function open(stored) {
    serve((request) => patchSettings(request, { ...stored }, (next) => Object.assign(stored, next)))
    return show(<SettingsPage id="1" settings={settings} />)
  }

  test("saves valid edits beside a wrong one, and follows the server's record", async () => {
    const stored = { ...settings }
    const { user, rerender } = open(stored)
    await retype(user, 'Page size', '500{Tab}')
    await retype(user, 'Name', 'Luigi{Enter}')
    await waitFor(() => expect(hints()).toEqual(['saved', 'invalid']))
    expect(stored).toEqual({ name: 'Luigi', pageSize: 20 })
    rerender(<SettingsPage id="1" settings={{ ...settings, name: 'Toad' }} />)
    expect([field('Name').value, errorOf('Page size')]).toEqual([
      'Toad',
      'Page size must be between 10 and 100.',
    ])
  })

  test.each([
    ['Keep mine', 'Daisy'],
    ['Take Peach', 'Peach'],
  ])('asks about a name that another tab has saved: %s', async (choice, name) => {
    const stored = { ...settings, name: 'Peach' }
    const { user } = open(stored)
    await retype(user, 'Name', 'Daisy{Enter}')
    await user.click(await screen.findByRole('button', { name: choice }))
    await waitFor(() => expect(hints()).toEqual(['saved', 'saved']))
    expect([stored.name, field('Name').value]).toEqual([name, name])
  })
})

test('the wizard checks a step at a time, and goes back to one that the server refuses', async () => {
  const save = vi.fn(async () => ({ ok: false, errors: { email: 'Unknown address.' } }))
  const { user } = show(<Wizard save={save} />)
  const title = () => screen.getByRole('heading').textContent
  await user.type(field('Name'), 'Mario{Enter}')
  expect([title(), document.activeElement]).toEqual(['About you', field('Email')])
  await user.keyboard('mario@example.com{Enter}')
  await user.click(field(/firm/))
  expect(errorOf('VAT number')).toBeUndefined()
  await user.click(button('Next'))
  expect(errorOf('VAT number')).toBe('VAT number must not be empty.')
  await user.keyboard('IT1')
  await user.click(button('Back'))
  await user.click(button('Next'))
  await user.click(button('Next'))
  expect([title(), errorOf('City')]).toEqual(['Delivery', undefined])
  await user.type(field('City'), 'Rome{Enter}')
  await waitFor(() => expect(errorOf('Email')).toBe('Unknown address.'))
  expect(save.mock.calls).toEqual([
    [{ name: 'Mario', email: 'mario@example.com', isFirm: true, vat: 'IT1', city: 'Rome' }],
  ])
})

test('a new country waits for its city', async () => {
  const { user } = show(<PlacePicker place={{ country: 'Norway', city: 'Bergen' }} />)
  const shown = () => [field('City').value, errorOf('City'), status()]
  await user.selectOptions(field('Country'), 'Italy')
  expect(shown()).toEqual(['', 'Choose a city in Italy.', 'We deliver to Bergen, Norway.'])
  await user.selectOptions(field('Country'), 'Norway')
  expect(shown()).toEqual(['Bergen', undefined, 'We deliver to Bergen, Norway.'])
  await user.selectOptions(field('Country'), 'Italy')
  await user.selectOptions(field('City'), 'Rome')
  expect(shown()).toEqual(['Rome', undefined, 'We deliver to Rome, Italy.'])
})

test('the total counts what has passed, and is undone with its line', async () => {
  const order = { lines: [{ id: 'a', quantity: 1, price: 0.1 }], total: 0.1 }
  const { user } = show(<OrderForm order={order} />)
  await retype(user, 'Quantity', '500{Enter}')
  expect(status()).toBe('Total: 0.10')
  await retype(user, 'Quantity', '3{Enter}')
  expect(status()).toBe('Total: 0.30')
  await user.click(button('Undo'))
  expect([status(), field('Quantity').value, button('Undo').disabled]).toEqual([
    'Total: 0.10',
    '1',
    true,
  ])
  await user.click(button('Add a line'))
  await user.type(screen.getAllByLabelText('Price')[1], '5')
  await user.click(screen.getAllByText('Remove')[0])
  expect(status()).toBe('Total: 5.00')
})

test('one address component serves the home and each stop', async () => {
  const save = vi.fn(async () => {})
  const { user } = show(<TripForm save={save} />)
  const input = (name, label) => within(screen.getByRole('group', { name })).getByLabelText(label)
  const isRequired = (label) => input('Home', label).getAttribute('aria-required')
  expect([isRequired('City'), isRequired('Note')]).toEqual(['true', 'false'])
  await user.type(input('Home', 'City'), 'Oslo')
  expect(button('Book').disabled).toBe(false)
  await user.click(button('Add a stop'))
  expect([button('Book').disabled, input('Stop 1', 'City').name]).toEqual([true, 'stops.0.city'])
  await user.type(input('Stop 1', 'City'), 'Rome{Enter}')
  expect(save.mock.calls).toEqual([
    [{ home: { city: 'Oslo', note: '' }, stops: [{ city: 'Rome', note: '' }] }],
  ])
})

describe('row patches', () => {
  const { text } = pages.find(({ page }) => page === 'docs/row-patches.md')
  const [before, patch, after] = [...text.matchAll(/^```json\n([^]*?)^```/gm)].map(([, json]) =>
    JSON.parse(json),
  )

  test('the printed patch is the one that is sent, and makes the printed record', async () => {
    const store = createVet(before)
    store.vetEach(after)
    let sent
    await store.handleSubmit((_, context) => void (sent = context.patch))()
    const { model } = await vetInput(before, patch, {}, { permit: ['*'] })
    expect([sent, model]).toEqual([patch, after])
  })

  test("the form keeps a colleague's edit, and shows it", async () => {
    let stock = { items: [{ id: 'a', count: 7 }, before.items[1]] }
    const write = async (next) => void (stock = next)
    serve(async (request) => patchStock(await request.json(), stock, write))
    const { user } = show(<StockForm stock={{ items: before.items.slice(0, 2) }} />)
    const inputs = () => screen.getAllByLabelText('Count')
    await user.type(inputs()[1], '0')
    await user.click(button('Add'))
    await waitFor(() => expect(stock.items.map(({ count }) => count)).toEqual([7, 20, 0]))
    await waitFor(() => expect(inputs().map(({ value }) => value)).toEqual(['7', '20', '0']))
  })
})
