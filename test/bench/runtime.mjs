/** Takes each contestant through the life of a form, in turn, round after round. */
import { withBrowser } from './browser.mjs'
import { buildPage } from './build.mjs'
import { median, rotate } from './statistics.mjs'
import { STEPS, stepsToRun } from './steps.mjs'

const TOO_SLOW = Symbol('too slow')

/** use-vet, and those that most of its targets name. */
const IN_EVERY_ROUND = ['use-vet', 'floor', 'react-hook-form-root']

function within(seconds, promise) {
  let timer
  const limit = new Promise((resolve) => (timer = setTimeout(resolve, seconds * 1000, TOO_SLOW)))
  return Promise.race([promise, limit]).finally(() => clearTimeout(timer))
}

/** One form. Returns the figures, or the step that went past the limit. */
async function runOnce(page, { id, shape, size, tooSlow, runs }, { steps, limit }) {
  try {
    await page.call('prepare', { shape, size })
    const before = await page.heap()
    const run = {}
    for (const step of stepsToRun(steps).filter((name) => !tooSlow.includes(name))) {
      run[step] = await within(limit, page.call('run', step))
      if (run[step] === TOO_SLOW) return { slowStep: step }
      if (step === 'mount') run.heap = (await page.heap()) - before
    }
    if (id === 'use-vet') {
      await page.heap()
      run.isCollected = await page.call('run', 'isCollected')
      if (!runs.length) run.spied = await page.call('spyOnEdit', { shape, size })
    }
    return { run }
  } catch (cause) {
    throw new Error(`${id} failed on the ${shape} form of ${size} fields.`, { cause })
  }
}

/** A step that is too slow takes its page with it, so the run starts again without that step. */
async function takeTurn(browser, entry, options) {
  while (!entry.tooSlow.includes('mount')) {
    const page = await browser.pageOf(entry.id)
    const start = performance.now()
    const { run, slowStep } = await runOnce(page, entry, options)
    if (run) {
      entry.runs.push(run)
      entry.seconds += (performance.now() - start) / 1000
      return
    }
    entry.tooSlow.push(slowStep)
    await browser.discard(entry.id)
  }
}

function summarise({ id, label, library, tooSlow, runs }) {
  const summary = { id, label, library, tooSlow, rounds: runs.length, ms: {}, renders: {} }
  if (!runs.length) return summary
  for (const step of STEPS.filter((name) => runs.every((run) => run[name]))) {
    summary.ms[step] = median(runs.map((run) => run[step].ms))
    summary.renders[step] = Math.max(...runs.map((run) => run[step].renders))
  }
  return {
    ...summary,
    heap: median(runs.map((run) => run.heap)),
    isCollected: runs.every((run) => run.isCollected),
    spied: runs[0].spied,
  }
}

/** Returns the browser's version, and the medians of each contestant for each shape and size. */
export async function measureRuntime(options) {
  const { contestants, shapes, sizes, rounds, limit } = options
  const scripts = new Map()
  for (const one of contestants) scripts.set(one.id, (await buildPage(one)).code)
  return withBrowser(scripts, async (browser) => {
    const forms = []
    for (const shape of shapes) {
      for (const size of sizes) {
        const entries = contestants.map((one) => ({
          ...one,
          shape,
          size,
          runs: [],
          tooSlow: [],
          seconds: 0,
        }))
        for (let round = 0; round < rounds; round++) {
          console.error(`${shape}, ${size} fields: round ${round + 1} of ${rounds}`)
          for (const entry of rotate(entries, round)) {
            // Any other whose runs of this form add up to 1.5 limits sits out the later rounds.
            const isJudged = IN_EVERY_ROUND.includes(entry.id)
            if (isJudged || entry.seconds < 1.5 * limit) await takeTurn(browser, entry, options)
          }
        }
        forms.push({ shape, size, results: entries.map(summarise) })
      }
    }
    return { chromium: browser.version, forms }
  })
}
