import { cleanup } from '@testing-library/react'
import { afterEach, expect, test, vi } from 'vitest'
import { runsOf } from '../support/size'
import { diceFor, type Dice, type Note } from './simulation/dice'
import { simulate } from './simulation/run'
import { FAULTS } from './simulation/server'
import { tell, type Log } from './simulation/story'
import { NETWORK_FAULTS, simulateTwoUsers } from './simulation/two-users'

const FIRST_SEED = Number(process.env.SIMULATION_SEED ?? 1)

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

/** Resolves to those of the `events` that no run has met. A simulation without faults would prove nothing. */
async function play(
  size: number,
  run: (dice: Dice, note: Note) => Promise<void>,
  events: readonly string[],
) {
  const runs = runsOf('SIMULATION_RUNS', size)
  vi.useFakeTimers()
  const met = new Set<string>()
  const random = vi.spyOn(Math, 'random')

  for (let seed = FIRST_SEED; seed < FIRST_SEED + runs; seed++) {
    const dice = diceFor(seed)
    // Autosave jitters its waits.
    random.mockReset().mockImplementation(dice.next)
    const log: Log = []
    const note = (event: string, detail?: unknown) =>
      void (met.add(event), log.push([event, detail]))
    await run(dice, note).catch((cause) => {
      const again = `SIMULATION_SEED=${seed} SIMULATION_RUNS=1`
      throw new Error(`${cause.message}\nRepeat it with ${again}\n${tell(log)}`, { cause })
    })
    cleanup()
  }
  // A few runs cannot be expected to meet every kind.
  return runs < 30 ? [] : events.filter((event) => !met.has(event))
}

const NO_LIMIT = { timeout: 0 }

test(
  'no failing value is sent, no edit is lost, and the server ends equal to the model',
  NO_LIMIT,
  async () => {
    const events = [
      ...FAULTS,
      'rejection',
      'sync',
      'colleague',
      'duplicate',
      'publish',
      'flush in onValid',
    ]
    expect(await play(1000, simulate, events)).toEqual([])
  },
)

test("two users lose none of each other's edits to other cells", NO_LIMIT, async () => {
  const run = (dice: Dice, note: Note) => simulateTwoUsers(dice, note, false)
  expect(await play(150, run, NETWORK_FAULTS)).toEqual([])
})

test('two users who are asked replace no value that they have not seen', NO_LIMIT, async () => {
  const run = (dice: Dice, note: Note) => simulateTwoUsers(dice, note, true)
  expect(
    await play(400, run, [...NETWORK_FAULTS, 'conflict', 'keeps mine', 'takes theirs']),
  ).toEqual([])
})
