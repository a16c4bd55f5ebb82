/** `onConflict: 'ask'`, against `vetInput` and against servers that answer 409. */
import { act, render, renderHook, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import {
  createAutosave,
  createVet,
  isInRange,
  linkedTo,
  saveTo,
  useAutosave,
  useSaveStatus,
  useVet,
  vetInput,
  withSecrets,
} from 'use-vet'
import { describe, expect, test } from 'vitest'
import { json, serve } from './loopback'

const overTheWire = (value) => JSON.parse(JSON.stringify(value))

function serverOf(record, config = {}) {
  const server = {
    record,
    traffic: [],
    losesReply: false,
    async save(_, { patch }) {
      const body = overTheWire(patch)
      const result = await vetInput(server.record, body, config, {
        permit: Object.keys(record),
        partial: true,
      })
      server.record = withSecrets(result).model
      server.traffic.push(body, result)
      if (server.losesReply) throw new TypeError('Failed to fetch')
      return overTheWire(result)
    },
    open() {
      const store = createVet(structuredClone(server.record), config)
      const { flush } = createAutosave(store, server.save, {
        onConflict: 'ask',
        retries: 0,
        delay: 1e6,
      })
      return { ...store, store, flush, state: store.getState }
    },
  }
  return server
}

const statusOf = (store, attribute?) =>
  renderHook(() => useSaveStatus(store, attribute)).result.current

describe('two tabs edit one attribute', () => {
  async function clash() {
    const server = serverOf({ lives: 3, coins: 0 })
    const [a, b] = [server.open(), server.open()]
    b.vet('lives', 42)
    await b.flush()
    a.vetEach({ lives: 41, coins: 7 })
    expect(await a.flush()).toBe(false)
    return { server, a }
  }

  test('the later one keeps its value, is told the other, and has its other changes saved', async () => {
    const { server, a } = await clash()
    expect(server.record).toEqual({ lives: 42, coins: 7 })
    expect(a.state()).toMatchObject({
      values: { lives: 41 },
      conflicts: { lives: 42 },
      changes: { lives: 41 },
    })
    expect([statusOf(a.store, 'lives'), statusOf(a.store, 'coins').status]).toEqual([
      { status: 'conflict', theirs: 42 },
      'saved',
    ])
  })

  test('`vet` confirms it', async () => {
    const { server, a } = await clash()
    a.vet('lives', 41)
    expect([await a.flush(), server.record.lives, a.state().conflicts]).toEqual([true, 41, {}])
  })

  test('`revert` takes theirs, and sends nothing', async () => {
    const { server, a } = await clash()
    const { length } = server.traffic
    a.revert('lives')
    expect([await a.flush(), a.state().values.lives, server.traffic.length]).toEqual([
      true,
      42,
      length,
    ])
  })

  test('a Submit does not go over it, and says why', async () => {
    const { a } = await clash()
    let isSent = false
    await a.handleSubmit(() => (isSent = true))()
    expect([isSent, a.state().submitError.message]).toEqual([
      false,
      'Lives has been changed by somebody else. Choose which value to keep.',
    ])
  })
})

test.each([
  ['the same value', (form) => form.vet('lives', 4), 4],
  ['another value', (form) => form.vet('lives', 5), 5],
  ['the old value', (form) => form.vet('lives', 3), 3],
])(
  'a form does not conflict with its own request whose reply was lost, going on to %s',
  async (_, edit, lives) => {
    const server = serverOf({ lives: 3 })
    const form = server.open()
    server.losesReply = true
    form.vet('lives', 4)
    await form.flush()
    server.losesReply = false
    edit(form)
    expect(statusOf(form.store, 'lives').status).not.toBe('saved')
    expect([await act(form.flush), server.record.lives, form.state().conflicts]).toEqual([
      true,
      lives,
      {},
    ])
  },
)

test.each([
  ['a list without ids', { tags: ['a'] }, ['tags', ['a', 'b']], ['tags', ['a', 'c']]],
  ['a Date', { due: new Date(0) }, ['due', new Date(1000)], ['due', new Date(2000)]],
  [
    'an object that the other has emptied',
    { pet: { name: '' } },
    ['pet', null],
    ['pet.name', 'Yoshi'],
  ],
])('%s is in conflict too', async (_, record, theirs, mine) => {
  const server = serverOf(record)
  const form = server.open()
  server.record = { [theirs[0]]: theirs[1] }
  form.vet(...mine)
  await form.flush()
  expect([server.record[theirs[0]], form.state().conflicts, form.state().vetErrors]).toEqual([
    theirs[1],
    { [theirs[0]]: theirs[1] },
    {},
  ])
})

test('an edit that was tested together with one in conflict waits with it', async () => {
  const server = serverOf(
    { start: 1, end: 5 },
    { tests: { end: [linkedTo('start', (end, start) => end > start)] } },
  )
  const form = server.open()
  form.vetEach({ start: 10, end: 15 })
  form.sync((server.record = { start: 1, end: 6 }))
  await form.flush()
  expect([server.traffic, form.state().conflicts]).toEqual([[], { end: 6 }])
})

describe('in a list with ids', () => {
  const rows = (...counts) => counts.flatMap((count, id) => (count ? { id, count } : []))

  test('the other cells and rows are saved while one cell waits', async () => {
    const server = serverOf({ rows: rows(1, 1) })
    const form = server.open()
    server.record = { rows: rows(9, 1) }
    form.vet('rows.0.count', 2)
    await form.flush()
    form.vet('rows', [...form.state().values.rows, { id: 2, count: 3 }])
    form.vet('rows.1.count', 4)
    await form.flush()
    expect([server.record.rows, form.state().conflicts]).toEqual([
      rows(9, 4, 3),
      { 'rows.0.count': 9 },
    ])
  })

  test("a cell's conflict beside its list's goes to its own row", async () => {
    const server = serverOf({ rows: rows(1, 1, 1) })
    const form = server.open()
    form.vet('rows', rows(1, 1, 1).toReversed())
    await form.flush()
    server.record = { rows: rows(1, 8, 9).toReversed() }
    form.vet('rows', rows(1, 0, 2).toReversed())
    await form.flush()
    expect(form.state().saved).toEqual({ rows: rows(1, 8, 9).toReversed() })
  })

  test.each([
    ['a row that the other has removed stays removed', rows(0, 1), rows(2, 1)],
    ['a row that the other has changed stays', rows(9, 1), rows(0, 1)],
  ])('%s until its user chooses', async (_, theirs, mine) => {
    const server = serverOf({ rows: rows(1, 1) })
    const form = server.open()
    server.record = { rows: theirs }
    form.vet('rows', mine)
    await form.flush()
    expect([server.record.rows, form.state().values.rows, form.state().conflicts]).toEqual([
      theirs,
      mine,
      { rows: theirs },
    ])
    form.vet('rows', mine)
    expect([await form.flush(), server.record.rows]).toEqual([true, mine])
  })
})

test('no secret travels as what a patch started from, or as a conflict', async () => {
  const record = { pin: 'made-up-1', users: [{ id: 1, name: 'a', pin: 'made-up-2' }] }
  const server = serverOf(record, { secret: ['pin', 'users.*.pin'] })
  const form = server.open()
  server.record = { pin: 'made-up-3', users: [{ id: 1, name: 'b', pin: 'made-up-4' }] }
  form.vetEach({ pin: 'new', users: [] })
  await form.flush()
  expect([server.record.pin, Object.keys(form.state().conflicts)]).toEqual(['new', ['users']])
  expect(JSON.stringify(server.traffic)).not.toContain('made-up')
})

test('a guess at a secret gets the same answer, right or wrong', async () => {
  const guess = (pin) =>
    vetInput(
      { pin: '1234' },
      { $patch: [{ op: 'set', path: ['pin'], value: 'new', from: [pin] }] },
      { secret: ['pin'] },
      { permit: ['pin'] },
    )
  expect(await guess('0000')).toEqual(await guess('1234'))
})

test.each([409, 412])('a server that answers %i with its record takes part', async (status) => {
  const bodies = []
  const { url } = await serve((body) => {
    bodies.push(JSON.parse(body))
    return bodies.length === 1 ? json(status, { id: 1, lives: 42, coins: 0 }) : json(200, {})
  })
  const store = createVet({ id: 1, lives: 3, coins: 0 })
  const autosave = createAutosave(store, saveTo(url), { onConflict: 'ask' })
  store.vetEach({ lives: 41, coins: 7 })
  await autosave.flush()
  expect([bodies, store.getState().conflicts]).toEqual([
    [{ lives: 41, coins: 7 }, { coins: 7 }],
    { lives: 42 },
  ])
})

test('a 409 that brings nothing new is a failure, and is not sent in a loop', async () => {
  const store = createVet({ lives: 3 })
  let requests = 0
  const save = async () => (requests++, { ok: false, status: 409, record: { lives: 3 } })
  const autosave = createAutosave(store, save, { onConflict: 'ask' })
  store.vet('lives', 4)
  await autosave.flush()
  expect([requests, autosave.getState().status]).toEqual([1, 'error'])
})

describe('in an input', () => {
  function mount(save) {
    const view = { form: undefined }
    function Lives() {
      const form = useVet(
        { lives: 3 },
        {
          tests: {
            lives: [isInRange(0, 99), async (lives) => lives !== 13 || new Promise(() => {})],
          },
        },
      )
      useAutosave(form, save, { onConflict: 'ask', retries: 0 })
      Object.assign(view, { form })
      return (
        <>
          <input {...form.inputProps('lives')} />
          <output>{useSaveStatus(form, 'lives').status}</output>
        </>
      )
    }
    render(<Lives />)
    return view
  }
  const status = () => screen.getByRole('status').textContent
  const retype = (text) =>
    userEvent.type(screen.getByRole('textbox'), `{Control>}a{/Control}${text}`)

  test('the status follows an edit from the keyboard to the server', async () => {
    let answer
    mount(() => new Promise((resolve) => (answer = resolve)))
    const seen = [status()]
    for (const text of ['4', '150{Tab}', '13{Tab}', '5{Tab}'])
      seen.push(await retype(text).then(status))
    await expect.poll(() => answer).toBeDefined()
    await act(async () => answer({ ok: false, status: 500 }))
    expect([...seen, status()]).toEqual([
      'saved',
      'editing',
      'invalid',
      'waiting',
      'saving',
      'unsaved',
    ])
  })

  test('finishing a word is no answer to a conflict that came in the middle of it', async () => {
    const server = serverOf({ lives: 3 })
    const view = mount(server.save)
    await retype('4')
    act(() => view.form.sync((server.record = { lives: 9 })))
    await userEvent.keyboard('1{Enter}')
    expect([status(), server.record.lives]).toEqual(['conflict', 9])
    await retype('42{Enter}')
    await expect.poll(() => server.record.lives).toBe(42)
  })
})

describe('while a patch is under way', () => {
  const row = (id, mine = 0, theirs = 0) => ({ id, mine, theirs })

  function send(options) {
    const store = createVet({ rows: [row(1), row(2)] })
    const requests = []
    const save = (_, { patch, accept }) =>
      new Promise((resolve) => {
        requests.push({ operations: patch.$patch, answer: (record) => resolve(accept(record)) })
      })
    const { flush } = createAutosave(store, save, { delay: 1e6, ...options })
    store.vet('rows.0.mine', 1)
    void flush()
    return { store, requests }
  }

  test('a row that its user removes is asked about, if the answer shows a change by another', () => {
    const { store, requests } = send({ onConflict: 'ask' })
    store.vet('rows', store.getState().model.rows.slice(1))
    requests[0].answer({ rows: [row(1, 1, 7), row(2)] })
    expect(Object.keys(store.getState().conflicts)).toEqual(['rows'])
  })

  test('an answer that is older than a sync does not take away the row that the sync brought', async () => {
    const { store, requests } = send()
    store.sync({ rows: [row(1, 1), row(2, 0, 5), row(3)] })
    store.vet('rows.2.mine', 9)
    requests[0].answer({ rows: [row(1, 1), row(2)] })
    await expect.poll(() => requests.length).toBe(2)
    expect(requests[1].operations).toEqual([
      { op: 'set', path: ['rows', { id: 3, index: 2 }, 'mine'], value: 9 },
    ])
  })
})
