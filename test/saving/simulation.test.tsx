import { cleanup } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { diceFor } from './simulation/dice'
import { simulate } from './simulation/run'
import { FAULTS } from './simulation/server'
import { tell, type Log } from './simulation/story'

const RUNS = Number(process.env.SIMULATION_RUNS ?? 1000)
const FIRST_SEED = Number(process.env.SIMULATION_SEED ?? 1)

test(
  `in ${RUNS} runs no failing value is sent, no edit is lost, and the server ends equal to the model`,
  { timeout: 0 },
  async () => {
    expect(
      Number.isInteger(RUNS) && RUNS > 0,
      'SIMULATION_RUNS must be a whole number above 0',
    ).toBe(true)
    vi.useFakeTimers()
    const counts: Record<string, number> = {}
    const random = vi.spyOn(Math, 'random')

    for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
      const dice = diceFor(seed)
      // Autosave jitters its waits.
      random.mockReset().mockImplementation(dice.next)
      const log: Log = []
      const note = (event: string, detail?: unknown) => {
        counts[event] = (counts[event] ?? 0) + 1
        log.push([event, detail])
      }
      await simulate(dice, note).catch((cause) => {
        const again = `SIMULATION_SEED=${seed} SIMULATION_RUNS=1`
        throw new Error(`${cause.message}\nRepeat it with ${again}\n${tell(log)}`, { cause })
      })
      cleanup()
    }

    if (process.env.SIMULATION_RUNS) console.info(counts)
    // A simulation in which nothing went wrong would prove nothing.
    const kinds = [
      ...FAULTS,
      'rejection',
      'sync',
      'colleague',
      'duplicate',
      'publish',
      'flush in onValid',
    ]
    // A few runs cannot be expected to meet every kind.
    expect(kinds.filter((kind) => RUNS >= 100 && !counts[kind])).toEqual([])
  },
)
