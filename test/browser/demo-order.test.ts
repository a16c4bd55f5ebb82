import { expect, test } from 'vitest'
import { eventually, setUpDemo } from '../demo/visit.js'
import { describeInBrowser } from '../support/browser.js'

const ANSWERS = {
  Name: 'Mario',
  'Line 1': '1 Pipe Street',
  City: 'Brooklyn',
  State: 'NY',
  'Zip code': '11201',
  Username: 'jumpman',
  Password: 'mushrooms',
  'Password confirmation': 'mushrooms',
}

async function fillIn(user) {
  for (const [label, text] of Object.entries(ANSWERS)) await user.enter(label, text)
  await user.field('I accept the terms').check()
}

/** An attribute's saved value, model value and draft, and then what the devtools say of it. */
async function cellsOf({ page, byRole }, attribute) {
  const rows = page.getByRole('rowgroup').filter({ has: byRole('rowheader', attribute) })
  return (await rows.getByRole('cell').allTextContents()).map((text) => text.trim())
}

describeInBrowser('the order page', () => {
  const demo = setUpDemo()

  test('a blank form focuses its first error, and each summary entry focuses its field', async () => {
    const user = await demo.visit('order.html')
    await user.press('Complete order')
    await eventually(() => user.hasFocus(user.field('Name'))).toBe(true)

    const labels = [...Object.keys(ANSWERS).slice(0, -1), 'I accept the terms']
    const entries = user.byRole('region', 'Error summary').getByRole('link')
    expect(await entries.count()).toBe(labels.length)
    for (const [index, label] of labels.entries()) {
      expect(await entries.nth(index).innerText()).toBe(await user.errorOf(label))
      await (index % 2 ? entries.nth(index).press('Enter') : entries.nth(index).click())
      expect(await user.hasFocus(user.field(label))).toBe(true)
    }

    await user.enter('City', 'Brooklyn')
    await eventually(() => entries.count()).toBe(labels.length - 1)
  })

  test('a username stays out of the model until the server says that it is free', async () => {
    const user = await demo.visit('order.html')
    await user.press('Vet devtools')
    const asked = []
    await user.page.route('**/api/username*', (route) => void asked.push(route))
    await user.enter('Username', 'Not A Name')
    await eventually(() => user.errorOf('Username')).toMatch(/lower-case/)

    await user.enter('Username', 'luigi')
    await eventually(() => asked.map((route) => new URL(route.request().url()).search)).toEqual([
      '?name=luigi',
    ])
    expect(await user.statusOf('Username')).toContain('Checking')
    await user.enter('Name', 'Mario')
    await eventually(() => cellsOf(user, 'name')).toEqual(['""', '"Mario"', '', 'unsaved'])
    await asked[0].continue()
    await eventually(() => user.errorOf('Username')).toBe('Username is already taken.')

    await user.enter('Username', 'jumpman')
    await eventually(() => asked.length).toBe(2)
    expect(await cellsOf(user, 'username')).toEqual([
      '""',
      '""',
      '"jumpman"',
      'pending Waits for an async test.',
    ])
    await asked[1].continue()
    await eventually(() => cellsOf(user, 'username')).toEqual(['""', '"jumpman"', '', 'unsaved'])
  })

  test('a password is held until its confirmation matches, and Tab into that shows no error', async () => {
    const user = await demo.visit('order.html')
    await user.press('Vet devtools')
    await user.enter('Password', 'mushrooms')
    await eventually(() => user.statusOf('Password')).toBe('Held until confirmed')
    expect(await user.errorOf('Password confirmation')).toBe('')

    await user.page.keyboard.type('mushroom')
    await user.page.keyboard.press('Tab')
    await eventually(() => user.errorOf('Password confirmation')).toBe(
      'Password confirmation must match the password.',
    )
    expect((await cellsOf(user, 'password')).at(-1)).toMatch(/^held Waits for passwordConfirmation/)

    await user.enter('Password confirmation', 'mushrooms')
    await eventually(() => cellsOf(user, 'password')).toEqual(['••••••', '••••••', '', 'unsaved'])
    expect(await user.errorOf('Password confirmation')).toBe('')
  })

  test('a double click places one order, and each model gets its part', async () => {
    const user = await demo.visit('order.html')
    const orders = []
    user.page.on('request', (request) => request.method() === 'POST' && orders.push(request))
    await fillIn(user)
    expect(orders).toEqual([])
    await user.byRole('button', 'Complete order').dblclick()

    expect(await user.state('account')).toEqual(['name: "Mario"', 'terms: true'])
    expect(await user.state('address')).toEqual([
      'line1: "1 Pipe Street"',
      'line2: ""',
      'city: "Brooklyn"',
      'state: "NY"',
      'zipCode: "11201"',
    ])
    expect(await user.state('credentials')).toEqual([
      'username: "jumpman"',
      'password: "••••••••"',
      'passwordConfirmation: "••••••••"',
    ])
    expect(orders).toHaveLength(1)
  })

  test('an order says that it is being sent and that it is placed, and is placed once', async () => {
    const user = await demo.visit('order.html')
    const orders = []
    await user.page.route('**/api/orders', (route) => void orders.push(route))
    await fillIn(user)
    await user.byRole('button', 'Complete order').press('Enter')
    await eventually(() => orders.length).toBe(1)
    await user.enter('City', 'Queens')
    await user.page.getByText('Sending…').waitFor()
    await orders[0].continue()
    await user.page.getByText('Order complete.').waitFor()
    await user.byRole('button', 'Complete order').press('Enter')
    await user.press('Start another')
    expect([orders.length, await user.field('City').inputValue()]).toEqual([1, ''])
  })

  test('a username check that hangs ends in a message', async () => {
    const user = await demo.visit('order.html')
    await user.page.route('**/api/username*', () => {})
    await user.enter('Username', 'jumpman')
    await eventually(() => user.errorOf('Username')).toBe('Username could not be checked.')
  })

  test('the whole summary of a blank form is in view', async () => {
    const user = await demo.visit('order.html', { viewport: { width: 1280, height: 800 } })
    await user.press('Complete order')
    await eventually(() => user.hasFocus(user.field('Name'))).toBe(true)
    const top = async () => (await user.byRole('region', 'Error summary').boundingBox()).y
    await eventually(top).toBeGreaterThanOrEqual(0)
  })

  test('an order that cannot be sent says so, keeps its fields and can be sent again', async () => {
    const user = await demo.visit('order.html')
    await fillIn(user)
    await user.page.route('**/api/orders', (route) => route.abort(), { times: 1 })
    await user.press('Complete order')
    await eventually(() => user.page.getByRole('alert').innerText()).toMatch(/could not be sent/)

    await user.field('City').press('Enter')
    expect(await user.state('address')).toContain('city: "Brooklyn"')
    expect(await user.page.getByRole('alert').textContent()).toBe('')
  })
})
