/** The page's side of the API. */
import type { Patch } from 'use-vet'
import { refusalOf } from '../shared/refusal'
import type { Plan } from './model'

let answers = 0

async function request(init?: RequestInit) {
  try {
    const response = await fetch('/api/plan', init).catch((cause) => {
      throw new Error('The server cannot be reached.', { cause })
    })
    if (!response.ok && response.status !== 422) throw await refusalOf(response)
    return await response.json()
  } finally {
    answers++
  }
}

/** Fetches the plan as it is saved. */
export async function load(): Promise<Plan> {
  const before = answers
  const { model } = await request()
  // An answer that has been overtaken may lack a save, which syncing it would take off the screen.
  return answers === before + 1 ? model : load()
}

/** Sends a patch. Resolves to `{ ok, errors, conflicts }`, which autosave understands. */
export function save(patch: Patch, init: RequestInit) {
  const headers = { 'Content-Type': 'application/json' }
  return request({ ...init, method: 'PATCH', headers, body: JSON.stringify(patch) })
}
