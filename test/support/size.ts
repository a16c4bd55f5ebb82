/** How many runs a random test makes: as the variable says, or all in `test:slow` and a fifth in `npm test`. */
export function runsOf(variable: string, all: number): number {
  const runs = Number(process.env[variable] ?? (process.env.LONG_RUNS ? all : Math.ceil(all / 5)))
  if (Number.isInteger(runs) && runs > 0) return runs
  throw new Error(`${variable} must be a whole number above 0.`)
}
