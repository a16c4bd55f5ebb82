import { isA, isMapOrSet } from '../data/kinds.js'

/** A page's keepalive bodies share 64 KiB, and `fetch` refuses one that does not fit. */

/** It leaves room for what an app wraps around the changes. */
const LIMIT = 60 * 1024
let used = 0

export interface Share {
  bytes: number
  release(): void
}

function sizeOf(changes: unknown): number {
  let files = 0
  try {
    const json = JSON.stringify(changes, (_, value) => {
      if (isA(value, 'Blob') || isA(value, 'File')) files += value.size
      if (isMapOrSet(value)) return [...value]
      return typeof value === 'bigint' ? String(value) : value
    })
    return files + new TextEncoder().encode(json).length
  } catch {
    // What cannot be measured goes as an ordinary request, which has no limit.
    return Infinity
  }
}

/** Whether the changes would fit in place of a request under way. */
export const fitsInstead = (changes: unknown, share: Share): boolean =>
  used - share.bytes + sizeOf(changes) <= LIMIT

/** Returns nothing if the changes do not fit. */
export function reserve(changes: unknown): Share | undefined {
  const share = {
    bytes: sizeOf(changes),
    release() {
      used -= share.bytes
      share.bytes = 0
    },
  }
  if (used + share.bytes > LIMIT) return undefined
  used += share.bytes
  return share
}

/** Chromium gives a request's share back only once its answer has been read to the end. */
export function drain(result: unknown): void {
  const response = result as Partial<Response> | null | undefined
  if (response?.bodyUsed !== false || response.body?.locked) return
  // A copy, as the caller may yet read the answer from autosave's `error`.
  response
    .clone?.()
    .arrayBuffer()
    .catch(() => {})
}
