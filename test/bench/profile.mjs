/** Where the time goes: the functions that take most of each step and each bulk workload. */
import { SourceMap } from 'node:module'
import { withBrowser } from './browser.mjs'
import { buildPage } from './build.mjs'
import { runWorker, sizeOf, writeCore } from './bulk.mjs'
import { inTemporaryFolder, outputAt, save } from './folders.mjs'
import { figure, formName, section, table, whole } from './markdown.mjs'
import { stepsToRun, TIMED } from './steps.mjs'

const TOP = 20
const INTERVAL_IN_MICROSECONDS = 100

/** One edit is only a few samples of the profiler, so there are many more than in a timed run. */
const EFFORT = { samples: 500, milliseconds: 1000 }

const HARNESS = /^(page\/|harness$)/

/** Returns a function that names the source file and line of a call frame. */
function locator(map, scriptName) {
  const sources = new SourceMap(JSON.parse(map.toString()))
  return ({ url, lineNumber, columnNumber }) => {
    const dependency = url.match(/node_modules\/(.*)/)?.[1]
    if (!url.endsWith(scriptName)) return dependency ? `${dependency}:${lineNumber + 1}` : 'harness'
    const { originalSource = '', originalLine = 0 } = sources.findEntry(lineNumber, columnNumber)
    const file = originalSource.replace(/^(.*node_modules\/|.*\/(?=src\/)|(\.\.\/)+)/, '')
    return `${file}:${originalLine + 1}`
  }
}

/**
 * The functions on the stack at each node of a profile, innermost first. A node of the harness, or
 * of what it calls natively, has none.
 */
function stacksOf({ nodes }, locate) {
  const byId = new Map(nodes.map((node) => [node.id, node]))
  const stacks = new Map()
  const queue = [{ id: nodes[0].id, callerFile: '', callers: [] }]
  for (const { id, callerFile, callers } of queue) {
    const { callFrame, children = [] } = byId.get(id)
    const { functionName, url } = callFrame
    const file = url ? locate(callFrame) : callerFile
    const isCounted = file ? !HARNESS.test(file) : functionName === '(garbage collector)'
    const place = `\`${functionName || '(anonymous)'}\` ${file}`
    const stack = isCounted ? [...new Set([place, ...callers])] : callers
    if (isCounted) stacks.set(id, stack)
    for (const child of children) queue.push({ id: child, callerFile: file, callers: stack })
  }
  return stacks
}

function profileSection(title, profiles, locate) {
  const self = new Map()
  const total = new Map()
  const add = (times, place, ms) => times.set(place, (times.get(place) ?? 0) + ms)
  for (const one of profiles) {
    const stacks = stacksOf(one, locate)
    one.samples.forEach((id, index) => {
      const ms = (one.timeDeltas[index + 1] ?? 0) / 1000
      const stack = stacks.get(id) ?? []
      if (stack.length) add(self, stack[0], ms)
      for (const place of stack) add(total, place, ms)
    })
  }
  const sum = [...self.values()].reduce((a, b) => a + b, 0)
  const ranking = (heading, times) =>
    table(
      ['function', heading, 'share'],
      times
        .sort(([, a], [, b]) => b - a)
        .slice(0, TOP)
        .map(([place, ms]) => [place, figure(ms), `${((100 * ms) / sum).toFixed(1)}%`]),
    )
  const ours = [...total].filter(([place]) => place.includes('` src/'))
  return section(
    title,
    ranking('self, ms', [...self]),
    ...(ours.length ? [ranking('with what it calls, ms', ours)] : []),
  )
}

const saveProfile = (names, one) =>
  save(outputAt(`${names.join('-')}.cpuprofile`), JSON.stringify(one))

/** Returns the profiles of each chosen step, one for each round. */
async function recordForm(page, form, { steps, rounds }) {
  const profiles = new Map(steps.filter((step) => step in TIMED).map((step) => [step, []]))
  for (let round = 0; round < rounds; round++) {
    await page.call('prepare', { ...form, effort: EFFORT })
    for (const step of stepsToRun(steps)) {
      if (profiles.has(step)) await page.devtools.send('Profiler.start')
      await page.call('run', step)
      profiles.get(step)?.push((await page.devtools.send('Profiler.stop')).profile)
    }
  }
  return profiles
}

async function profileForms(contestant, options) {
  const { id, label } = contestant
  const { code, map } = await buildPage(contestant, { isReadable: true })
  const locate = locator(map, `/${id}.js`)
  return withBrowser(new Map([[id, code]]), async (browser) => {
    const page = await browser.pageOf(id)
    await page.devtools.send('Profiler.enable')
    await page.devtools.send('Profiler.setSamplingInterval', { interval: INTERVAL_IN_MICROSECONDS })
    const sections = []
    for (const shape of options.shapes) {
      for (const size of options.sizes) {
        for (const [step, profiles] of await recordForm(page, { shape, size }, options)) {
          saveProfile([id, shape, size, step], profiles.at(-1))
          const title = `${label}, ${formName({ shape, size })}: ${TIMED[step]}`
          sections.push(profileSection(title, profiles, locate))
        }
      }
    }
    return sections
  })
}

function profileBulk(version, { workloads, scale }) {
  return inTemporaryFolder(async (folder) => {
    const { url, map } = await writeCore(folder, version)
    const locate = locator(map, url)
    return workloads.map((id) => {
      const size = sizeOf(id, scale)
      const one = runWorker({ library: url, id, size, samplingInterval: INTERVAL_IN_MICROSECONDS })
      saveProfile([version.id, id], one)
      return profileSection(`${version.label}, ${whole(size * 10)} cells: ${id}`, [one], locate)
    })
  })
}

/** Returns a Markdown section for each step of each form, and for each workload. */
export async function profile(options) {
  const { parts, contestants, versions } = options
  const sections = [
    "A step's times are sums over all rounds and repeats. A rejected edit includes the edit that mends it.",
  ]
  if (parts.includes('runtime')) {
    for (const one of contestants) sections.push(...(await profileForms(one, options)))
  }
  if (parts.includes('bulk')) {
    for (const one of versions) sections.push(...(await profileBulk(one, options)))
  }
  return sections
}
