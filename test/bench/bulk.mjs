/** How the cost of bulk work grows: CPU time in Node.js, at a size and at ten times that size. */
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { at, buildCore } from './build.mjs'
import { WORKLOADS } from './bulk/workloads.mjs'
import { inTemporaryFolder } from './folders.mjs'
import { median, rotate } from './statistics.mjs'

/** A process prepares and does its work three times, so it may take several times a step's limit. */
const LIMITS_IN_A_PROCESS = 5

export const sizeOf = (id, scale) => Math.ceil(WORKLOADS[id].size * scale)

/** Builds a version of use-vet into `folder`. Returns its `url` and its source `map`. */
export async function writeCore(folder, { id, root }) {
  const { code, map } = await buildCore(root)
  const file = join(folder, `${id}.mjs`)
  writeFileSync(file, code)
  return { url: pathToFileURL(file).href, map }
}

/** What bulk/worker.mjs answers to a job. Nothing, if it takes more than `seconds`. */
export function runWorker(job, seconds) {
  const { error, status, stdout } = spawnSync(
    process.execPath,
    ['--expose-gc', at('bulk/worker.mjs'), JSON.stringify(job)],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
      timeout: seconds && seconds * 1000,
      maxBuffer: Infinity,
    },
  )
  if (error?.code === 'ETIMEDOUT') return undefined
  if (status !== 0) throw new Error(`The workload ${job.id} failed.`, { cause: error })
  return JSON.parse(stdout)
}

function measureWorkload(id, versions, { scale, rounds, limit }) {
  const size = sizeOf(id, scale)
  const entries = versions.map((version) => ({ ...version, runs: [], seconds: 0 }))
  // A slow version sits out the later rounds, and an earlier commit does so sooner.
  const hasTime = (entry) => entry.seconds < (entry.id === 'use-vet' ? limit : limit / 2)
  for (let round = 0; round < rounds; round++) {
    for (const entry of rotate(entries, round).filter(hasTime)) {
      const start = performance.now()
      const run = runWorker({ library: entry.url, id, size }, LIMITS_IN_A_PROCESS * limit)
      entry.seconds += (performance.now() - start) / 1000
      if (run) entry.runs.push(run)
    }
  }
  const results = entries.map(({ runs, ...entry }) => ({
    id: entry.id,
    label: entry.label,
    rounds: runs.length,
    ...(runs.length && {
      small: median(runs.map(({ small }) => small)),
      large: median(runs.map(({ large }) => large)),
    }),
  }))
  return { id, label: WORKLOADS[id].label, size, results }
}

/** Returns the medians of each version of use-vet for each workload. One that timed out has none. */
export function measureBulk(options) {
  return inTemporaryFolder(async (folder) => {
    const versions = []
    for (const version of options.versions) {
      versions.push({ ...version, ...(await writeCore(folder, version)) })
    }
    return options.workloads.map((id) => {
      console.error(`bulk work: ${id}`)
      return measureWorkload(id, versions, options)
    })
  })
}
