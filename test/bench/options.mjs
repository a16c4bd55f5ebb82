import { parseArgs } from 'node:util'
import { WORKLOADS } from './bulk/workloads.mjs'
import { CONTESTANTS } from './contestants.mjs'
import { hashOf } from './earlier.mjs'
import { outputAt } from './folders.mjs'
import { STEPS, TIMED } from './steps.mjs'

const IDS = CONTESTANTS.map(({ id }) => id)
const SHAPES = ['flat', 'grid']
const PARTS = ['runtime', 'edits', 'bulk', 'bundle', 'types']

export const USAGE = `Usage: npm run bench -- [options]

  --parts ${PARTS}
  --rounds 5               runs of each contestant, of which the median counts
  --limit 8                seconds that one step may take
  --against COMMIT         also measure use-vet as it was at that commit, in all parts but types
  --chart FILE             where the chart goes: test/bench/dist/performance.svg by default
  --report FILE            instead, report again on the results.json that a run wrote
  --profile                instead, list where the time goes in each step or workload, and write
                           .cpuprofile files to test/bench/dist. Of use-vet, unless --only is given

Forms in Chromium (the part "runtime"):
  --only ${IDS}
  --shapes ${SHAPES}
  --sizes 100,1000,10000   fields in the form, in multiples of ten
  --steps ${Object.keys(TIMED)}

Bulk work in Node.js (the part "bulk"):
  --workloads ${Object.keys(WORKLOADS)}
  --scale 1                multiplies the size of each workload

Without --parts, an option of one of these two parts runs that part alone.
`

function choices(flag, text, known) {
  const chosen = text?.split(',') ?? known
  const unknown = chosen.find((name) => !known.includes(name))
  if (unknown !== undefined) throw new Error(`--${flag} has no "${unknown}".`)
  return known.filter((name) => chosen.includes(name))
}

function count(flag, text, step = 1) {
  if (Number(text) > 0 && Number(text) % step === 0) return Number(text)
  throw new Error(`--${flag} takes a positive multiple of ${step}, not "${text}".`)
}

function factor(flag, text) {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text)
  throw new Error(`--${flag} takes a positive number, not "${text}".`)
}

function impliedParts({ only, shapes, sizes, steps, workloads, scale }) {
  const parts = [(only ?? shapes ?? sizes ?? steps) && 'runtime', (workloads ?? scale) && 'bulk']
  return parts.filter(Boolean).join() || undefined
}

export function readOptions() {
  const texts = 'parts rounds limit against chart report only shapes sizes steps workloads scale'
  const { values } = parseArgs({
    options: {
      ...Object.fromEntries(texts.split(' ').map((flag) => [flag, { type: 'string' }])),
      profile: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  })
  const sizes = (values.sizes ?? '100,1000,10000').split(',').map((one) => count('sizes', one, 10))
  const only = choices('only', values.only ?? (values.profile ? 'use-vet' : undefined), IDS)
  return {
    ...values,
    parts: choices('parts', values.parts ?? impliedParts(values), PARTS),
    rounds: count('rounds', values.rounds ?? 5),
    limit: count('limit', values.limit ?? 8),
    against: values.against && hashOf(values.against),
    chart: values.chart ?? outputAt('performance.svg'),
    contestants: CONTESTANTS.filter(({ id }) => only.includes(id)),
    shapes: choices('shapes', values.shapes, SHAPES),
    sizes: [...new Set(sizes)].sort((a, b) => a - b),
    steps: choices('steps', values.steps, STEPS),
    workloads: choices('workloads', values.workloads, Object.keys(WORKLOADS)),
    scale: factor('scale', values.scale ?? 1),
  }
}
