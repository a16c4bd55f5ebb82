/** What one edit costs in 10,000 rows with a feature on, in units of one `JSON.stringify` of the record. */
import { execFileSync } from 'node:child_process'
import { pathToFileURL } from 'node:url'
import { at, buildWithHooks } from './build.mjs'
import { save } from './folders.mjs'
import { section, table, times } from './markdown.mjs'
import { median } from './statistics.mjs'

export async function measureEdits({ versions, rounds }) {
  const results = []
  for (const { id, label, root } of versions) {
    // There it finds the same React as the edits do.
    const file = at(`../../node_modules/.cache/bench/${id}.mjs`)
    save(file, (await buildWithHooks(root)).code)
    const words = [at('edits-worker.mjs'), pathToFileURL(file).href]
    const env = { ...process.env, NODE_ENV: 'production' }
    const runs = Array.from({ length: rounds }, () =>
      JSON.parse(execFileSync(process.execPath, words, { env })),
    )
    const costs = runs[0].map(([name], row) => [name, median(runs.map((run) => run[row][1]))])
    results.push({ label, costs })
  }
  return results
}

export function editsSection(results) {
  const rows = results[0].costs.map(([name], at) => [
    name,
    ...results.map(({ costs }) => times(costs[at][1])),
  ])
  return section(
    'One edit in 10,000 rows, as a multiple of one `JSON.stringify`',
    table(['edit', ...results.map(({ label }) => label)], rows),
  )
}
