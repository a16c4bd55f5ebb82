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

const size = (all) => all?.length ?? all?.size ?? 0
const ofResult = (_, result) => size(result)

/** What a spread or a copy runs through is no block of src/, so its items are counted here. */
const NATIVE = [
  [Array.prototype, [Symbol.iterator], size],
  [Array.prototype, ['slice', 'concat', 'flat', 'flatMap'], ofResult],
  [Set.prototype, [Symbol.iterator], size],
  [Object, ['keys', 'values', 'entries'], ofResult],
]

/** Resolves to how many items the built-in functions have gone through meanwhile. */
async function itemsOf(work) {
  let items = 0
  const restore = NATIVE.flatMap(([owner, names, count]) =>
    names.map((name) => {
      const original = owner[name]
      owner[name] = function () {
        // A rest parameter would have to be spread, which is one of the things counted.
        const result = Reflect.apply(original, this, arguments)
        items += count(this, result)
        return result
      }
      return () => (owner[name] = original)
    }),
  )
  try {
    if (!(await work())) throw new Error('The work did not come out right.')
    return items
  } finally {
    restore.forEach((one) => one())
  }
}

export async function stepsOf(work) {
  await takeSteps()
  if (!(await work())) throw new Error('The work did not come out right.')
  return takeSteps()
}

/** The steps and those items apart, as a few items too many would be lost among the steps. */
export async function workOf(work) {
  await takeSteps()
  return { items: await itemsOf(work), steps: await takeSteps() }
}
