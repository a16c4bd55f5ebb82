/** The page's side of the API. */
import { refusalOf } from '../shared/refusal'
import type { Order } from './models'

async function request(path: string, init: RequestInit) {
  const response = await fetch(`/api/${path}`, init)
  if (response.ok || response.status === 422) return response.json()
  throw await refusalOf(response)
}

/** In milliseconds. A test has no time limit of its own, and Submit waits for it. */
const PATIENCE = 5000

/** `newer` aborts when a newer edit makes the answer useless. */
export async function isTaken(name: string, newer: AbortSignal): Promise<boolean> {
  const signal = AbortSignal.any([newer, AbortSignal.timeout(PATIENCE)])
  return (await request(`username?${new URLSearchParams({ name })}`, { signal })).isTaken
}

/** Resolves to the server's verdict. */
export function placeOrder(
  order: Order,
): Promise<{ ok: boolean; errors: Record<string, string[]> }> {
  const headers = { 'Content-Type': 'application/json' }
  return request('orders', { method: 'POST', headers, body: JSON.stringify(order) })
}
