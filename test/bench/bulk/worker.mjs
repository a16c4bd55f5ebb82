/** Runs one workload in a process of its own, so that no other work counts in its CPU time. */
import { Session } from 'node:inspector/promises'
import { WORKLOADS } from './workloads.mjs'

const { library, id, size, samplingInterval } = JSON.parse(process.argv[2])
const vet = await import(library)

/** Prepares the work, and returns what `observe` makes of doing it. */
async function run(count, observe) {
  const work = await WORKLOADS[id].prepare(vet, count)
  // The garbage of preparing is not the work's.
  globalThis.gc()
  return observe(async () => {
    if (!(await work())) throw new Error(`${id} did not come out right for ${count} cells.`)
  })
}

async function cpuTime(work) {
  const start = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000
}

async function cpuProfile(work) {
  const session = new Session()
  session.connect()
  await session.post('Profiler.enable')
  await session.post('Profiler.setSamplingInterval', { interval: samplingInterval })
  await session.post('Profiler.start')
  await work()
  return (await session.post('Profiler.stop')).profile
}

// So that what is measured is not the compiler's first pass.
await run(size, cpuTime)
const result = samplingInterval
  ? await run(size * 10, cpuProfile)
  : { small: await run(size, cpuTime), large: await run(size * 10, cpuTime) }
process.stdout.write(JSON.stringify(result), () => process.exit())
