/** Counts the work that src/ does, which unlike its time is the same on every machine. */
import { Session } from 'node:inspector/promises'

const session = new Session()
session.connect()
await session.post('Profiler.enable')
// V8 counts only in code that is loaded after this.
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true })

/** How often any function or block of src/ has run since the last call. */
async function takeSteps() {
  const { result } = await session.post('Profiler.takePreciseCoverage')
  return result
    .filter(({ url }) => url.includes('/src/') && !url.includes('node_modules'))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
    .reduce((sum, { count }) => sum + count, 0)
}

export async function stepsOf(work) {
  await takeSteps()
  if (!(await work())) throw new Error('The work did not come out right.')
  return takeSteps()
}
