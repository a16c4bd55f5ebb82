/** Two users edit one list through a network that loses and repeats requests. */
import assert from 'node:assert/strict'
import { createAutosave, createVet, vetInput } from 'use-vet'
import { vi } from 'vitest'
import { wait, type Dice, type Note } from './dice'
import { savedAmong } from './status'

export const NETWORK_FAULTS = ['lost', 'unanswered', 'repeated']

const NAMES = ['ann', 'bob']
const OPTIONS = { permit: ['rows'], partial: true }
const overTheWire = (value) => JSON.parse(JSON.stringify(value))
const cellsOf = (rows) =>
  rows.flatMap((row) => NAMES.map((column) => [`${row.id} ${column}`, row[column]]))

function createServer(dice: Dice, note: Note) {
  let queue = Promise.resolve()
  // Some servers store nothing of a request that has a conflict.
  const storesPart = dice.chance(0.5)
  const server = {
    record: { rows: [1, 2, 3].map((id) => ({ id, ann: 0, bob: 0 })) },
    faultRate: dice.pick([0.2, 0.6]),
    /** Each value that a request has replaced or removed, and by cell who was the last to change it. */
    replaced: [],
    writers: new Map(),
    apply: (name, body) =>
      (queue = queue.then(async () => {
        const result = await vetInput(server.record, body, {}, OPTIONS)
        if (result.ok || storesPart) store(name, result.model)
        return overTheWire(result)
      })),
    async save(name, { patch, accept }) {
      const body = overTheWire(patch)
      const fault = dice.chance(server.faultRate) && dice.pick(NETWORK_FAULTS)
      note(`${name} sends`, body.$patch)
      if (fault) note(fault)
      await wait(dice.below(100))
      if (fault === 'lost') throw new Error('lost')
      if (fault === 'repeated') await server.apply(name, body).then(() => wait(dice.below(100)))
      const result = await server.apply(name, body)
      note(result.conflicts ? 'conflict' : 'the server has', result.conflicts ?? result.model.rows)
      await wait(dice.below(100))
      if (fault === 'unanswered') throw new Error('lost')
      if (result.ok && dice.chance(0.5)) accept(result.model)
      return result
    },
  }

  function store(name, record) {
    const [old, now] = [server.record, record].map(({ rows }) => new Map(cellsOf(rows)))
    for (const cell of new Set([...old.keys(), ...now.keys()])) {
      if (old.get(cell) === now.get(cell)) continue
      server.writers.set(cell, name)
      if (old.has(cell)) server.replaced.push({ name, cell, value: old.get(cell) })
    }
    server.record = record
  }

  return server
}

/** With `asks` both edit the same cells. Without, each has a column of their own. */
export async function simulateTwoUsers(dice: Dice, note: Note, asks: boolean) {
  const server = createServer(dice, note)
  /** What was last written in each cell, and the rows that somebody has removed. */
  const written = new Map()
  const removed = new Set()
  const ids = new Set([1, 2, 3])
  let serial = 10

  const users = NAMES.map((name) => {
    const store = createVet(overTheWire(server.record))
    const options = { retries: 50, onConflict: asks ? 'ask' : undefined }
    const autosave = createAutosave(store, (_, context) => server.save(name, context), options)
    /** Each value that has been on this user's screen, in its input or as the other side of a conflict. */
    const seen = new Set()
    const see = (rows) => cellsOf(rows).forEach((cell) => seen.add(String(cell)))
    const look = () => see(store.getState().values.rows)
    look()
    store.subscribe(look)
    return { name, store, autosave, seen, see }
  })

  function choose({ name, store, seen, see }) {
    const { conflicts, values, saved } = store.getState()
    const [attribute] = dice.chance(0.5) ? Object.keys(conflicts) : Object.keys(conflicts).reverse()
    if (!attribute) return
    const [, at, column] = attribute.split('.')
    if (column) seen.add(`${values.rows[at].id} ${column},${conflicts[attribute]}`)
    else see(saved.rows.filter(({ id }) => !values.rows.some((row) => row.id === id)))
    const keeps = dice.chance(0.5)
    note(keeps ? 'keeps mine' : 'takes theirs', { name, attribute })
    if (!keeps) return store.revert(attribute)
    // To confirm a list is to confirm the conflicts in it, so its user looks at those first.
    for (const [inner, theirs] of column ? [] : Object.entries(conflicts)) {
      const [, row, key] = inner.split('.')
      if (key) seen.add(`${values.rows[row].id} ${key},${theirs}`)
    }
    store.vet(attribute, column ? values.rows[at][column] : values.rows)
  }

  function act(user) {
    const { name, store } = user
    const { rows } = store.getState().values
    const [at, to] = [dice.below(rows.length), dice.below(rows.length)]
    const kinds = [
      'cell',
      'cell',
      'cell',
      'add',
      'remove',
      'move',
      'sync',
      'sync',
      ...(asks ? ['choose', 'cell'] : []),
    ]
    const kind = rows.length ? dice.pick(kinds) : 'add'
    if (kind === 'choose') choose(user)
    if (kind === 'sync') store.sync(overTheWire(server.record))
    // A move to the same place would confirm the list.
    if (kind === 'move' && at !== to)
      store.vet('rows', rows.toSpliced(at, 1).toSpliced(to, 0, rows[at]))
    // Whoever edits or removes a row that is in conflict has both values before them.
    for (const column of kind === 'cell' || kind === 'remove' ? NAMES : []) {
      const theirs = store.getState().conflicts[`rows.${at}.${column}`]
      if (theirs !== undefined) user.seen.add(`${rows[at].id} ${column},${theirs}`)
    }
    if (kind === 'remove') store.vet('rows', rows.toSpliced(at, 1))
    if (kind === 'add') {
      ids.add(++serial)
      store.vet('rows', rows.toSpliced(to, 0, { id: serial, ann: 0, bob: 0 }))
    }
    if (kind === 'remove') removed.add(rows[at].id)
    if (kind === 'cell') {
      const column = asks ? dice.pick(NAMES) : name
      const attribute = `rows.${at}.${column}`
      // Going back to an old value is what a lost answer makes dangerous.
      const value = dice.pick([0, ++serial])
      store.vet(attribute, value)
      written.set(`${rows[at].id} ${column}`, value)
    }
    note(`${name} does ${kind}`, store.getState().values.rows)
  }

  function check() {
    for (const { name, cell, value } of asks ? server.replaced.splice(0) : []) {
      const { seen } = users.find((user) => user.name === name)
      assert.ok(
        seen.has(`${cell},${value}`),
        `${name} has replaced ${value} in ${cell} without having seen it.`,
      )
    }
    const held = new Map(cellsOf(server.record.rows))
    for (const { name, store } of users) {
      const { rows } = store.getState().values
      const attributes = rows.flatMap((_, at) => NAMES.map((column) => `rows.${at}.${column}`))
      for (const attribute of savedAmong(store, attributes)) {
        const [, at, column] = attribute.split('.')
        const cell = `${rows[at].id} ${column}`
        // Nobody can know what the other has done since.
        const isTrue = held.get(cell) === rows[at][column] || server.writers.get(cell) !== name
        assert.ok(
          isTrue,
          `${name} is told that ${cell} is saved, but the server has ${held.get(cell)}.`,
        )
      }
    }
  }

  for (let steps = 5 + dice.below(25); steps; steps--) {
    act(dice.pick(users))
    if (dice.chance(0.6)) await vi.advanceTimersByTimeAsync(dice.pick([20, 80, 300, 2000]))
    check()
  }
  note('the faults stop')
  server.faultRate = 0
  const hasConflicts = ({ store }) => asks && Object.keys(store.getState().conflicts).length > 0
  for (let round = 0; round < 3 || (round < 40 && users.some(hasConflicts)); round++) {
    for (const user of users) {
      if (hasConflicts(user)) choose(user)
      await vi.runAllTimersAsync()
      user.store.sync(overTheWire(server.record))
      check()
    }
  }
  for (const { store } of users) store.sync(overTheWire(server.record))

  const { rows } = server.record
  assert.equal(new Set(rows.map(({ id }) => id)).size, rows.length, 'A row is there twice.')
  if (!asks) {
    const kept = [...ids].filter((id) => !removed.has(id))
    const expected = kept.map((id) => ({
      id,
      ann: written.get(`${id} ann`) ?? 0,
      bob: written.get(`${id} bob`) ?? 0,
    }))
    assert.deepEqual(
      kept.map((id) => rows.find((row) => row.id === id)),
      expected,
      'An edit was lost.',
    )
  }
  const isOnServer = ({ id }) => rows.some((row) => row.id === id)
  for (const { store, autosave } of users) {
    // A row that has gone stays on screen while its user has a refused edit in it.
    const { model, issues } = store.getState()
    const isRefused = (at) => issues.some(({ attribute }) => attribute.startsWith(`rows.${at}.`))
    assert.deepEqual(
      model.rows.filter((row, at) => isOnServer(row) || !isRefused(at)),
      rows,
      'A form differs from the server.',
    )
    autosave.stop()
  }
}
