/** The page's side of the API. */
import type { Patch } from 'use-vet'
import type { Plan } from './model'

let answers = 0

async function request(init?: RequestInit) {
  try {
    const response = await fetch('/api/plan', init).catch((cause) => {
      throw new Error('The server cannot be reached.', { cause })
    })
    const { ok, status } = response
    // Autosave reads `status` to tell whether another try could help.
    if (!ok && status !== 422) throw Object.assign(new Error(await response.text()), { status })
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

/** Sends a patch. Resolves to `{ ok, errors }`, which autosave understands. */
export function save(patch: Patch, init: RequestInit) {
  const headers = { 'Content-Type': 'application/json' }
  return request({ ...init, method: 'PATCH', headers, body: JSON.stringify(patch) })
}
