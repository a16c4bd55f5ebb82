/** Tells what happened in a run. A whole record is told by what differs from the first one. */
import { inspect } from 'node:util'
import { differingKeys, INITIAL, type Trip } from './trip'

export type Log = [event: string, detail?: unknown][]

function shortened(detail: unknown) {
  if (!Object.keys(INITIAL).every((key) => key in Object(detail))) return detail
  const trip = detail as Trip
  return Object.fromEntries(differingKeys(trip, INITIAL).map((key) => [key, trip[key]]))
}

const show = (detail: unknown) =>
  inspect(shortened(detail), { depth: 9, breakLength: Infinity, compact: 9 })

export const tell = (log: Log) =>
  log
    .map(([event, detail]) => (detail === undefined ? event : `${event} ${show(detail)}`))
    .join('\n')
