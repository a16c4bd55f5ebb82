/** The page's side of the API. It keeps a log of its requests, and the switches for faults. */
import type { Changes, Patch } from 'use-vet'
import { refusalOf } from '../shared/refusal'
import type { Language } from './languages'
import type { Mario } from './model'

/** What the API answers with. JSON has no dates, so `nextRace` is ISO text. */
export interface Reply {
  ok: boolean
  model: Omit<Mario, 'nextRace'> & { nextRace: string }
  errors: Record<string, string[]>
  conflicts?: Record<string, unknown>
  /** When the server held this model, by its own clock. */
  asOf: number
}

export interface LogEntry {
  id: number
  method: string
  body: string | undefined
  /** Missing while the request is under way. */
  outcome?: number | 'no answer'
}

const listeners = new Set<() => void>()
let state = { slow: false, failing: false, log: [] as LogEntry[] }
let newest: Reply | undefined

export const getState = () => state

export function subscribe(listener: () => void) {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

export function update(part: Partial<typeof state>) {
  state = { ...state, ...part }
  for (const listener of listeners) listener()
}

/** Adds a request to the log. Returns a function that notes how it ended. */
function log(method: string, body: string | undefined) {
  const entry = { id: (state.log[0]?.id ?? 0) + 1, method, body }
  update({ log: [entry, ...state.log].slice(0, 50) })
  return (outcome: LogEntry['outcome']) =>
    update({ log: state.log.map((one) => (one === entry ? { ...entry, outcome } : one)) })
}

async function request(method: string, init: RequestInit, language = 'en', logged?: string) {
  const query = new URLSearchParams({ language })
  if (state.slow) query.append('fault', 'slow')
  if (state.failing) query.append('fault', 'failing')

  const end = log(method, logged)
  const response = await fetch(`/api/mario?${query}`, { ...init, method }).catch((cause) => {
    end('no answer')
    throw new Error('The server cannot be reached.', { cause })
  })
  const { ok, status } = response
  end(status)
  if (!ok && status !== 422) throw await refusalOf(response)

  // Replies can overtake each other, and an older model must not replace a newer one.
  const reply: Reply = await response.json()
  if (!newest || reply.asOf > newest.asOf) newest = reply
  return { ...reply, model: newest.model }
}

/** Fetches Mario as he is saved. */
export async function load(): Promise<Mario> {
  const { model } = await request('GET', {})
  return { ...model, nextRace: new Date(model.nextRace) }
}

/** Sends a patch, and logs its changes, which are easier to read. The server words its errors in `language`. */
export function save(
  { patch, changes }: { patch: Patch; changes: Changes<Mario> },
  language: Language,
  init: RequestInit,
) {
  const headers = { 'Content-Type': 'application/json' }
  return request(
    'PATCH',
    { ...init, headers, body: JSON.stringify(patch) },
    language,
    JSON.stringify(changes),
  )
}
