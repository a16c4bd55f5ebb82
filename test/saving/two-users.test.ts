/** Two users edit one list through a network that loses and repeats requests. */
import { afterEach, expect, test, vi } from 'vitest'
import { createAutosave, createVet, vetInput } from 'use-vet/core'
import { diceFor } from './simulation/dice.js'

const RUNS = Number(process.env.SIMULATION_RUNS ?? 150)
const FIRST_SEED = Number(process.env.SIMULATION_SEED ?? 1)

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))
const overTheWire = (value) => JSON.parse(JSON.stringify(value))
const OPTIONS = { permit: ['rows', 'rows.*.ann', 'rows.*.bob', 'rows.*.id'], partial: true }

function createServer(dice, log) {
  let queue = Promise.resolve()
  const server = {
    record: { rows: [1, 2, 3].map((id) => ({ id, ann: 0, bob: 0 })) },
    faultRate: dice.pick([0.2, 0.6]),
    apply: (body) =>
      (queue = queue.then(async () => {
        const result = await vetInput(server.record, body, {}, OPTIONS)
        server.record = result.model
        return overTheWire(result)
      })),
    async save(name, { patch, accept }) {
      const body = overTheWire(patch)
      const fault = dice.chance(server.faultRate) && dice.pick(['lost', 'unanswered', 'repeated'])
      log.push(`${name} sends ${JSON.stringify(body.$patch)} ${fault || ''}`)
      await wait(dice.below(100))
      if (fault === 'lost') throw new Error('lost')
      if (fault === 'repeated') await server.apply(body).then(() => wait(dice.below(100)))
      const result = await server.apply(body)
      log.push(`server has ${JSON.stringify(result.model.rows)}`)
      await wait(dice.below(100))
      if (fault === 'unanswered') throw new Error('lost')
      if (result.ok && dice.chance(0.5)) accept(result.model)
      return result
    },
  }
  return server
}

async function simulate(dice, log) {
  const server = createServer(dice, log)
  /** What each user last wrote in their own column, and the rows that somebody has removed. */
  const cells = new Map()
  const removed = new Set()
  const ids = new Set([1, 2, 3])
  let serial = 10

  const users = ['ann', 'bob'].map((name) => {
    const store = createVet(overTheWire(server.record))
    const autosave = createAutosave(store, (_, context) => server.save(name, context), {
      retries: 50,
    })
    return { name, store, autosave }
  })

  function act({ name, store }) {
    const { rows } = store.getState().values
    const [at, to] = [dice.below(rows.length), dice.below(rows.length)]
    const kind = rows.length
      ? dice.pick(['cell', 'cell', 'cell', 'add', 'remove', 'move', 'sync', 'sync'])
      : 'add'
    if (kind === 'sync') store.sync(overTheWire(server.record))
    if (kind === 'move') store.vet('rows', rows.toSpliced(at, 1).toSpliced(to, 0, rows[at]))
    if (kind === 'remove') store.vet('rows', rows.toSpliced(at, 1))
    if (kind === 'add') {
      ids.add(++serial)
      store.vet('rows', rows.toSpliced(to, 0, { id: serial, ann: 0, bob: 0 }))
    }
    if (kind === 'remove') removed.add(rows[at].id)
    if (kind === 'cell') {
      // Going back to an old value is what a lost answer makes dangerous.
      const value = dice.pick([0, ++serial])
      store.vet(`rows.${at}.${name}`, value)
      cells.set(`${rows[at].id} ${name}`, value)
    }
    log.push(`${name} does ${kind}: ${JSON.stringify(store.getState().values.rows)}`)
  }

  for (let steps = 5 + dice.below(25); steps; steps--) {
    act(dice.pick(users))
    if (dice.chance(0.6)) await vi.advanceTimersByTimeAsync(dice.pick([20, 80, 300, 2000]))
  }
  server.faultRate = 0
  for (const { store } of [...users, ...users, ...users]) {
    await vi.runAllTimersAsync()
    store.sync(overTheWire(server.record))
  }

  const { rows } = server.record
  const kept = [...ids].filter((id) => !removed.has(id))
  const expected = kept.map((id) => ({
    id,
    ann: cells.get(`${id} ann`) ?? 0,
    bob: cells.get(`${id} bob`) ?? 0,
  }))
  expect(kept.map((id) => rows.find((row) => row.id === id))).toEqual(expected)
  expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length)
  const isOnServer = ({ id }) => rows.some((row) => row.id === id)
  for (const { store, autosave } of users) {
    // A row that has gone stays on screen while its user has a refused edit in it.
    const { model, issues } = store.getState()
    const isRefused = (at) => issues.some(({ attribute }) => attribute.startsWith(`rows.${at}.`))
    expect(model.rows.filter((row, at) => isOnServer(row) || !isRefused(at))).toEqual(rows)
    autosave.stop()
  }
}

test(`in ${RUNS} runs nobody's edit to another cell is lost`, { timeout: 0 }, async () => {
  vi.useFakeTimers()
  const random = vi.spyOn(Math, 'random')
  const faults = new Set()
  for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
    const dice = diceFor(seed)
    const log = []
    random.mockReset().mockImplementation(dice.next)
    await simulate(dice, log).catch((cause) => {
      throw new Error(
        `SIMULATION_SEED=${seed}\n${log.join('\n').replaceAll('"', '')}\n${cause.message}`,
        { cause },
      )
    })
    for (const line of log) faults.add(/lost|unanswered|repeated/.exec(line)?.[0])
  }
  expect(faults.size).toBeGreaterThanOrEqual(RUNS < 50 ? 1 : 4)
})
