/** Times each edit with production React, in jsdom. Prints JSON. */
import { JSDOM } from 'jsdom'
import { median } from './statistics.mjs'

const [WARM_UP, TURNS, ROWS] = [5, 25, 10_000]

const { window } = new JSDOM('', { url: 'http://localhost/', pretendToBeVisual: true })
Object.assign(globalThis, {
  window,
  document: window.document,
  MutationObserver: window.MutationObserver,
})
globalThis.navigator ??= window.navigator
// React looks for a document as it loads.
const { editsWith, sheetOf } = await import('../growth/edits.mjs')

async function millisecondsOf(edit) {
  const times = []
  for (let turn = 0; turn < TURNS; turn++) {
    const start = performance.now()
    if (!(await edit(turn))) throw new Error('An edit did not come out right.')
    times.push(performance.now() - start)
  }
  return median(times.slice(WARM_UP))
}

const sheet = sheetOf(ROWS)
const unit = await millisecondsOf(() => JSON.stringify(sheet))
const costs = []
for (const [name, prepare] of Object.entries(editsWith(await import(process.argv[2])))) {
  costs.push([name, (await millisecondsOf(await prepare(ROWS, TURNS))) / unit])
}
// jsdom's timers would keep the process alive.
process.stdout.write(JSON.stringify(costs), () => process.exit())
