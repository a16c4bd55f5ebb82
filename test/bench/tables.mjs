/** The measurements, as Markdown. Each ratio is a figure over use-vet's. */
import { figure, formName, section, table, times, whole } from './markdown.mjs'
import { TIMED } from './steps.mjs'

export const LEGEND = `Times are medians of script time in ms, with deferred work and without layout or paint. An edit is \
focus, one keystroke and blur. In brackets is the ratio to use-vet: above 1, use-vet is ahead. Renders \
are the most that one such action caused. A dash means that there is nothing to measure.`

/** What `pick` takes from a result, and its ratio to use-vet's. */
function compared(results, result, pick, write) {
  const value = pick(result)
  if (value === undefined) return '–'
  const ours = results.find(({ id }) => id === 'use-vet')
  const base = ours && ours !== result && pick(ours)
  return base ? `${write(value)} (${times(value / base)})` : write(value)
}

export function runtimeSection(form, limit) {
  const { results } = form
  const steps = Object.keys(TIMED)
  const timeOf = (result, step) =>
    result.tooSlow.includes(step)
      ? `over ${limit} s`
      : compared(results, result, ({ ms }) => ms[step], figure)
  const heapOf = (result) =>
    compared(
      results,
      result,
      ({ heap }) => heap,
      (bytes) => whole(bytes / 1024),
    )
  const rendersOf = ({ renders }, step) => renders[step]?.toLocaleString('en') ?? '–'
  const counted = steps.filter((step) => step !== 'unmount')
  return section(
    formName(form),
    table(
      ['ms', ...Object.values(TIMED), 'heap, KB', 'rounds'],
      results.map((one) => [
        one.label,
        ...steps.map((step) => timeOf(one, step)),
        heapOf(one),
        one.rounds,
      ]),
    ),
    table(
      ['renders', ...counted.map((step) => TIMED[step])],
      results.map((one) => [one.label, ...counted.map((step) => rendersOf(one, step))]),
    ),
  )
}

export function bulkSection(workloads) {
  const rows = workloads.flatMap(({ label, size, results }) =>
    results.map((result) => [
      label,
      result.label,
      whole(size),
      compared(results, result, ({ small }) => small, figure),
      compared(results, result, ({ large }) => large, figure),
      result.rounds ? times(result.large / result.small) : 'over the time limit',
      result.rounds,
    ]),
  )
  return section(
    'Bulk work',
    'Medians of CPU time in Node.js.',
    table(
      ['work', 'version', 'cells', 'ms', 'ms for ten times the cells', 'growth', 'rounds'],
      rows,
    ),
  )
}

export function bundleSection(results) {
  const rows = results.map((result) => [
    result.label,
    whole(result.minified),
    compared(results, result, ({ gzip }) => gzip, whole),
  ])
  return section(
    'Bundle',
    'One small form, without React.',
    table(['bytes', 'minified', 'gzip'], rows),
  )
}

export function typesSection(models) {
  const rows = models.flatMap(({ label, results }) =>
    results.map((result) => [
      label,
      result.label,
      compared(results, result, ({ ms }) => ms, figure),
      whole(result.instantiations),
    ]),
  )
  return section('Types', table(['model', 'library', 'check, ms', 'instantiations'], rows))
}
