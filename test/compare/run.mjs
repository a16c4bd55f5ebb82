/** Plays the same tests on a commit and on the working tree, and compares their traces. */
import { execFileSync, spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { hashOf, withEarlier } from '../bench/earlier.mjs'
import { inTemporaryFolder } from '../bench/folders.mjs'
import { report, SIZES } from './report.mjs'

const USAGE = 'npm run compare -- <commit> [--seed N] [--seeds K] [--test NAME] [--fresh] [filter…]'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const CACHE = join(ROOT, 'node_modules/.cache/compare')

const RANDOM_TESTS = ['test/promises/', 'test/saving/simulation.test', 'test/compare/pages/']

/** A simulation gives each run a seed of its own, and makes this many runs. */
const SIMULATION_RUNS = 1000

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    seeds: { type: 'string', default: '1' },
    test: { type: 'string' },
    fresh: { type: 'boolean' },
  },
})
const [commit, ...filters] = positionals
const [firstSeed, seeds] = [Number(options.seed), Number(options.seeds)]
if (!commit || ![firstSeed, seeds].every((number) => Number.isInteger(number) && number > 0)) {
  console.error(`Usage: ${USAGE}`)
  process.exit(2)
}

const hash = hashOf(commit)
const selection = filters.length ? [...filters] : [...RANDOM_TESTS]
if (options.test) {
  // Vitest matches a test's name with spaces between its parts.
  const name = options.test.replaceAll(' > ', ' ').replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
  selection.push(`--testNamePattern=^${name}$`)
}

/** A name for all that a commit's traces depend on, other than the seed. */
function fingerprint() {
  const sum = createHash('sha1').update(
    JSON.stringify([selection, SIZES, process.env.TZ, process.version]),
  )
  const list = ['ls-files', '-z', '-co', '--exclude-standard', 'test', 'demo', 'package-lock.json']
  for (const file of String(execFileSync('git', list, { cwd: ROOT }))
    .split('\0')
    .sort()) {
    const path = join(ROOT, file)
    if (file && existsSync(path)) sum.update(file).update(readFileSync(path))
  }
  return `${hash.slice(0, 12)}-${sum.digest('hex').slice(0, 12)}`
}

const isComplete = (output) => existsSync(join(output, 'failures.json'))

async function play({ root, output, seed, workers }) {
  rmSync(output, { recursive: true, force: true })
  mkdirSync(output, { recursive: true })
  const env = {
    ...process.env,
    COMPARE_SOURCE: join(root, 'src'),
    COMPARE_OUTPUT: output,
    COMPARE_SEED: seed,
    LONG_RUNS: '1',
    PROMISE_SEED: seed,
    SIMULATION_SEED: (seed - 1) * SIMULATION_RUNS + 1,
  }
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '-c', 'test/compare/vitest.config.mjs']
  const words = [...vitest, `--maxWorkers=${workers}`, ...selection]
  await once(spawn(process.execPath, words, { cwd: ROOT, env, stdio: 'inherit' }), 'close')
  if (!isComplete(output)) throw new Error(`Vitest has not finished with ${root}.`)
}

/** Resolves to whether the two sides agree. */
async function compare(seed, output) {
  const cached = join(CACHE, `${fingerprint()}-${seed}`)
  const isCached = !options.fresh && isComplete(cached)
  const workers = Math.ceil(availableParallelism() / (isCached ? 1 : 2))
  await Promise.all([
    isCached || withEarlier(hash, ({ root }) => play({ root, output: cached, seed, workers })),
    play({ root: ROOT, output, seed, workers }),
  ])
  return report({ before: cached, after: output, commit: hash.slice(0, 7), seed })
}

for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
  if (!(await inTemporaryFolder((output) => compare(seed, output)))) process.exitCode = 1
}
