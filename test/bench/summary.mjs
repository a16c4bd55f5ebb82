/** The tables of docs/performance.md, for somebody who is choosing a library. */
import { PEERS } from './contestants.mjs'
import { figure, formName, section, table, whole } from './markdown.mjs'

const timeOf = (step, label) => ({ label, unit: 'ms', step, pick: ({ ms }) => ms[step] })

/** What the summary and the chart show of a form. */
export const MEASURES = [
  timeOf('keystroke', 'Keystroke'),
  timeOf('committed', 'Valid edit'),
  timeOf('rejected', 'Invalid edit'),
  timeOf('mount', 'Mount'),
  timeOf('validate', 'Validate all'),
  { label: 'Memory', unit: 'MB', pick: ({ heap }) => heap && heap / 2 ** 20 },
]

const BUNDLE = { pick: ({ gzip }) => gzip / 1024 }

/** Leaves out the yardsticks, which nobody can choose. */
export const librariesIn = (results) =>
  results.filter(({ id }) => id === 'use-vet' || PEERS.includes(id))

/** The form of the first shape whose size is nearest to 1,000 fields. */
export function mainForm(forms) {
  const distance = ({ size }) => Math.abs(Math.log(size / 1000))
  return forms.toSorted((a, b) => distance(a) - distance(b))[0]
}

/** What stands in place of a figure that a result lacks. */
export const gapText = ({ tooSlow }, { step }, limit) =>
  tooSlow?.includes(step) ? `over ${limit} s` : '–'

function cellsOf(results, measure, limit) {
  const values = results.map((result) => result && measure.pick(result))
  const least = Math.min(...values.filter((value) => value !== undefined))
  return values.map((value, at) => {
    if (value === undefined) return gapText(results[at] ?? {}, measure, limit)
    return figure(value) === figure(least) ? `**${figure(value)}**` : figure(value)
  })
}

function librariesTable({ forms, bundles, limit }) {
  const libraries = librariesIn(forms[0].results)
  if (!libraries.length) return []
  const rows = [...new Set([mainForm(forms), forms.at(-1)])].flatMap((form) =>
    MEASURES.map((measure, at) => [
      at ? '' : formName(form),
      `${measure.label}, ${measure.unit}`,
      ...cellsOf(librariesIn(form.results), measure, limit),
    ]),
  )
  if (bundles) {
    const sizes = libraries.map(({ id, library = id }) => bundles.find((one) => one.id === library))
    rows.push(['two fields', 'Bundle, KB gzipped', ...cellsOf(sizes, BUNDLE)])
  }
  return [
    'Less is better, and the least of each row is in bold.',
    table(['Form', 'Measure', ...libraries.map(({ label }) => label)], rows),
  ]
}

function bulkTable(bulk) {
  const rows = bulk.map(({ label, size, results: [{ small, large }] }) => [
    label,
    `${whole(size)} / ${whole(size * 10)}`,
    large === undefined ? 'over the time limit' : `${figure(small)} / ${figure(large)}`,
  ])
  return table(['Bulk work in use-vet', 'Cells', 'CPU time, ms'], rows)
}

export function summarySection(results) {
  const { forms, bulk } = results
  const blocks = [...(forms ? librariesTable(results) : []), ...(bulk ? [bulkTable(bulk)] : [])]
  return blocks.length ? section('Summary', ...blocks) : undefined
}
