/** Seeded chance, and the simulated clock. */

export type Dice = ReturnType<typeof diceFor>

/** Writes a line of the run's story. */
export type Note = (event: string, detail?: unknown) => void

export function diceFor(seed: number) {
  let state = seed
  const next = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32
  }
  const below = (limit: number) => Math.floor(next() * limit)
  const pick = <T>(all: readonly T[]) => all[below(all.length)]!
  return { next, below, pick, chance: (share: number) => next() < share }
}

export const wait = (milliseconds: number) => new Promise((done) => setTimeout(done, milliseconds))
