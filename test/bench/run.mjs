/** The benchmark. Progress goes to stderr, and the report, in Markdown, to stdout. */
import { readFileSync } from 'node:fs'
import { loadavg } from 'node:os'
import { measureBulk } from './bulk.mjs'
import { measureBundles } from './bundle.mjs'
import { drawChart } from './chart.mjs'
import { CONTESTANTS } from './contestants.mjs'
import { withEarlier } from './earlier.mjs'
import { editsSection, measureEdits } from './edits.mjs'
import { environmentSection } from './environment.mjs'
import { outputAt, save } from './folders.mjs'
import { readOptions, USAGE } from './options.mjs'
import { profile } from './profile.mjs'
import { measureRuntime } from './runtime.mjs'
import { summarySection } from './summary.mjs'
import { bulkSection, bundleSection, LEGEND, runtimeSection, typesSection } from './tables.mjs'
import { targetsSection } from './targets.mjs'
import { measureTypes } from './types.mjs'

/** Returns plain data, from which the whole report is written. */
async function measure(options) {
  const { parts, limit, against } = options
  const [loadAtStart] = loadavg()
  // The quick parts go first, so that a fault in them does not cost the long one.
  const bundles = parts.includes('bundle') ? await measureBundles(options) : undefined
  const types = parts.includes('types') ? measureTypes(options) : undefined
  const edits = parts.includes('edits') ? await measureEdits(options) : undefined
  const bulk = parts.includes('bulk') ? await measureBulk(options) : undefined
  const { forms, chromium } = parts.includes('runtime') ? await measureRuntime(options) : {}
  const environment = environmentSection({ chromium, types, loadAtStart })
  const results = { forms, edits, bulk, bundles, types, limit, against, environment }
  save(outputAt('results.json'), JSON.stringify(results))
  return results
}

function report(results, { chart }) {
  const { forms, edits, bulk, bundles, types, limit, environment } = results
  const svg = drawChart(results)
  if (svg) save(chart, svg)
  return [
    ...(forms ? [LEGEND, ...forms.map((form) => runtimeSection(form, limit))] : []),
    edits && editsSection(edits),
    bulk && bulkSection(bulk),
    bundles && bundleSection(bundles),
    types && typesSection(types),
    targetsSection(results),
    summarySection(results),
    environment,
  ].filter(Boolean)
}

async function run(given, ...earlier) {
  const options = {
    ...given,
    contestants: [...given.contestants, ...earlier],
    versions: [CONTESTANTS.find(({ id }) => id === 'use-vet'), ...earlier],
  }
  return options.profile ? profile(options) : report(await measure(options), options)
}

async function sectionsFor(options) {
  if (options.help) return [USAGE]
  if (options.report) return report(JSON.parse(readFileSync(options.report, 'utf8')), options)
  if (!options.against) return run(options)
  return withEarlier(options.against, (earlier) => run(options, earlier))
}

function optionsOrExit() {
  try {
    return readOptions()
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`)
    process.exit(2)
  }
}

console.log((await sectionsFor(optionsOrExit())).join('\n\n'))
