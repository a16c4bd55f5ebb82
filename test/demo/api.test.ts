import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { serveDemo } from './server.js'

let demo
beforeAll(async () => {
  demo = await serveDemo()
  await demo.mario()
}, 120_000)
afterEach(() => demo.forget())
afterAll(() => demo.close())

async function send(method, path, body?, type = 'application/json') {
  const headers = { 'Content-Type': type }
  const response = await fetch(`${demo.url}api/${path}`, { method, headers, body, duplex: 'half' })
  const isJson = response.headers.get('Content-Type').startsWith('application/json')
  return { status: response.status, body: await (isJson ? response.json() : response.text()) }
}
const patch = (changes, query = '') => send('PATCH', `mario${query}`, JSON.stringify(changes))
const stored = () => JSON.parse(readFileSync(demo.file, 'utf8'))

describe('Mario', () => {
  test('starts with three lives and nothing collected', async () => {
    expect(await demo.mario()).toMatchObject({ lives: 3, status: 'normal', cards: [], items: [] })
  })

  test('a valid change is written to the file, where another server finds it', async () => {
    const changes = {
      cards: ['star', 'star'],
      items: ['super leaf'],
      nextRace: '2030-01-02T00:00:00.000Z',
    }
    expect(await patch(changes)).toMatchObject({ status: 200, body: { ok: true, model: changes } })
    expect(stored()).toMatchObject({ ...changes, lives: 3 })

    const other = await serveDemo(demo.folder)
    expect(await other.mario().finally(other.close)).toMatchObject(changes)
  }, 120_000)

  test('a valid change is saved although one beside it fails', async () => {
    const { status, body } = await patch({ lives: 150, status: 'fire' })
    expect(status).toBe(422)
    expect(body.errors).toEqual({ lives: ['Number of lives must be between 0 and 99.'] })
    expect(stored()).toMatchObject({ lives: 3, status: 'fire' })
  })

  test.each([
    ['half a life', { lives: 1.5 }, 'lives'],
    ['a list for a number', { lives: [4] }, 'lives'],
    ['null for a number', { prizeMoney: null }, 'prizeMoney'],
    ['an unknown status', { status: 'frog' }, 'status'],
    ['four cards', { cards: Array(4).fill('star') }, 'cards'],
    ['an unknown card', { cards: ['ace'] }, 'cards'],
    ['101 items', { items: Array(101).fill('super leaf') }, 'items'],
    ['an unknown item', { items: ['super leaf', 'hammer'] }, 'items.1'],
    ['a bad address', { email: 'mario' }, 'email'],
    ['a handle with a space', { handle: 'super mario' }, 'handle'],
    ['text that is no date', { nextRace: 'soon' }, 'nextRace'],
  ])('refuses %s', async (_, changes, attribute) => {
    const before = await demo.mario()
    const { status, body } = await patch(changes)
    expect([status, Object.keys(body.errors)]).toEqual([422, [attribute]])
    expect(await demo.mario()).toEqual(before)
  })

  test('refuses a taken handle, in the language asked for', async () => {
    const errorsIn = async (language) =>
      (await patch({ handle: 'luigi' }, `?language=${language}`)).body.errors
    expect(await errorsIn('en')).toEqual({ handle: ['Handle is already taken.'] })
    expect(await errorsIn('de')).toEqual({ handle: ['Kurzname: Dieser Name ist schon vergeben.'] })
    expect(await errorsIn('constructor')).toEqual(await errorsIn('en'))
  })

  test('stores no name that Mario lacks', async () => {
    await patch({ lives: 5, isAdmin: true })
    expect(stored().lives).toBe(5)
    expect(stored()).not.toHaveProperty('isAdmin')
  })

  test('requests that arrive together lose none of each other’s changes', async () => {
    const changes = {
      lives: 9,
      status: 'super',
      cards: ['flower'],
      email: 'm@b.co',
      handle: 'm',
      motto: 'Go',
      prizeMoney: 1,
    }
    await Promise.all(Object.entries(changes).map(([key, value]) => patch({ [key]: value })))
    expect(stored()).toMatchObject(changes)
  })

  test('the file is replaced whole, and no temporary file is left', async () => {
    await patch({ lives: 4 })
    const { ino } = statSync(demo.file)
    await patch({ lives: 5 })
    expect(statSync(demo.file).ino).not.toBe(ino)
    expect(readdirSync(demo.folder)).toEqual(['mario.json'])
  })

  test.each([
    ['is cut short', (mario) => JSON.stringify(mario).slice(0, 30)],
    ['is empty', () => ''],
    ['holds something else', () => '{"notes":"mine"}'],
    ['holds a failing value', (mario) => JSON.stringify({ ...mario, lives: 150 })],
  ])('a file that %s is reported and left alone until it is mended', async (_, damage) => {
    const mario = await demo.mario()
    mkdirSync(demo.folder, { recursive: true })
    writeFileSync(demo.file, damage(mario))
    const refusal = { status: 500, body: expect.stringContaining('mario.json is damaged') }
    expect(await send('GET', 'mario')).toEqual(refusal)
    expect(await patch({ lives: 4 })).toEqual(refusal)
    expect(readFileSync(demo.file, 'utf8')).toBe(damage(mario))

    writeFileSync(demo.file, JSON.stringify(mario))
    expect((await patch({ lives: 4 })).status).toBe(200)
  })

  test('a server switched to fail applies nothing', async () => {
    expect((await patch({ lives: 4 }, '?fault=failing')).status).toBe(503)
    expect((await demo.mario()).lives).toBe(3)
  })
})

describe('the plan', () => {
  const level = (id) => ({ id, name: `Level ${id}`, start: 1, end: 5, coins: 0 })
  const levels = [level('a'), level('b')]
  const set = (id, index, cell, value) => ({
    op: 'set',
    path: ['levels', { id, index }, cell],
    value,
  })
  const apply = (...$patch) => send('PATCH', 'plan', JSON.stringify({ $patch }))
  const store = (text) => {
    mkdirSync(demo.folder, { recursive: true })
    writeFileSync(demo.planFile, text)
  }

  test('has 10,000 levels, of which a patch changes only the valid cells that it names', async () => {
    const { levels } = await demo.plan()
    expect(levels).toHaveLength(10_000)
    expect(await apply(set('9000', 8999, 'name', 'Far'), set('2', 1, 'coins', 101))).toEqual({
      status: 422,
      body: { ok: false, errors: { 'levels.1.coins': ['Coins must be between 0 and 100.'] } },
    })
    expect((await demo.plan()).levels).toEqual(levels.with(8999, { ...levels[8999], name: 'Far' }))
  })

  test('loses none of the patches that arrive together', async () => {
    store(JSON.stringify({ levels }))
    await Promise.all([
      apply({ op: 'add', path: ['levels', { id: 'c', index: 0 }], value: level('c'), after: null }),
      apply(set('a', 0, 'coins', 1)),
      apply(set('b', 1, 'coins', 2)),
    ])
    const coins = (await demo.plan()).levels.map(({ id, coins }) => id + coins)
    expect(coins).toEqual(['c0', 'a1', 'b2'])
  })

  test.each([
    ['a start after its end', set('a', 0, 'start', 9), 422],
    ['text for a number', set('a', 0, 'coins', '9'), 422],
    ['a row that has gone', set('z', 0, 'coins', 9), 422],
    ['an unknown operation', { op: 'copy', path: ['levels'] }, 422],
    ['an id twice', { op: 'set', path: ['levels'], value: [level('a'), level('a')] }, 400],
  ])('refuses %s', async (_, operation, status) => {
    store(JSON.stringify({ levels }))
    expect((await apply(operation)).status).toBe(status)
    expect(await demo.plan()).toEqual({ levels })
  })

  test.each(['{"levels":[', '{"levels":[null]}'])(
    'leaves a damaged file alone: %s',
    async (text) => {
      store(text)
      const refusal = { status: 500, body: expect.stringContaining('plan.json is damaged') }
      expect(await send('GET', 'plan')).toEqual(refusal)
      expect(await apply(set('a', 0, 'coins', 1))).toEqual(refusal)
      expect(readFileSync(demo.planFile, 'utf8')).toBe(text)
    },
  )
})

describe('a request that cannot be read', () => {
  test.each(['', '{"lives":', '[]', 'null', '4', Buffer.from('{"motto":"\xff"}', 'latin1')])(
    'is refused if its body is no JSON object: %j',
    async (body) => {
      expect(await send('PATCH', 'mario', body)).toEqual({
        status: 400,
        body: expect.stringContaining('The body must be a JSON object.'),
      })
    },
  )

  test('is refused if it is too large, whether or not it says so first', async () => {
    const body = JSON.stringify({ lives: 4, motto: 'a'.repeat(2_000_000) })
    const refusal = { status: 413, body: 'The body is larger than 65536 bytes.' }
    expect(await send('PATCH', 'mario', body)).toEqual(refusal)
    expect(await send('PATCH', 'mario', new Blob([body]).stream())).toEqual(refusal)
    expect((await demo.mario()).lives).toBe(3)
  })

  test('is told of a wrong type, method or path', async () => {
    expect(await send('PATCH', 'mario', '{}', 'text/plain')).toEqual({
      status: 415,
      body: 'Send the body as application/json.',
    })
    expect(await send('DELETE', 'mario')).toEqual({
      status: 405,
      body: 'This path takes only GET, PATCH.',
    })
    expect(await send('GET', 'luigi')).toEqual({ status: 404, body: 'The API has no such path.' })
  })
})

describe('an order', () => {
  const order = {
    name: 'Mario',
    terms: true,
    line1: '1 Pipe Street',
    city: 'Brooklyn',
    state: 'NY',
    zipCode: '11201',
    username: 'jumpman',
    password: 'mushrooms',
    passwordConfirmation: 'mushrooms',
  }
  const post = (changes) => send('POST', 'orders', JSON.stringify({ ...order, ...changes }))

  test('is accepted without being echoed', async () => {
    expect(await post({})).toEqual({ status: 200, body: { ok: true, errors: {} } })
  })

  test.each([
    [{ username: 'luigi' }, { username: ['Username is already taken.'] }],
    [{ terms: undefined }, { terms: ['Terms must be accepted.'] }],
    [
      { passwordConfirmation: 'flowers!' },
      { passwordConfirmation: ['Password confirmation must match the password.'] },
    ],
  ])('with %o is refused by the page’s own tests', async (changes, errors) => {
    expect(await post(changes)).toEqual({ status: 422, body: { ok: false, errors } })
  })
})
