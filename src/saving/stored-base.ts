/** What a stored edit started from, given all that the server may have been sent since. */
import { isPlain } from '../data/equality.js'
import { keysOf, pickRows, withKeys } from '../data/rows.js'
import { childKeys, childOf, hasChild, mapChildren } from '../data/tree.js'
import { excerpts } from './excerpts.js'
import { isSame } from './rebase.js'

/** The server's value, without the rows of which the stored versions hold only an excerpt. */
export function asStored(theirs: unknown, versions: readonly unknown[]): unknown {
  const isKnown = (key: string) => versions.some((version) => hasChild(version, key))
  const isExcerpt = Array.isArray(theirs) && excerpts.has(versions[0] as unknown[])
  const value = isExcerpt ? pickRows(theirs, keysOf(theirs).filter(isKnown)) : theirs
  const below = (key: string) => versions.map((version) => childOf(version, key))
  return mapChildren(
    value,
    (child, key) => asStored(child, below(key)),
    childKeys(value).filter(isKnown),
  )
}

/**
 * `saved` as it was stored, with each cell and row that the server has from one of the form's `own`
 * later versions. So what a request has saved without an answer is not taken for somebody's edit.
 */
export function baseFor(theirs: unknown, saved: unknown, own: readonly unknown[]): unknown {
  const same = [saved, ...own].findIndex((version) => isSame(version, theirs))
  if (same >= 0) return [saved, ...own][same]
  const below = (key: string) =>
    baseFor(
      childOf(theirs, key),
      childOf(saved, key),
      own.filter((one) => hasChild(one, key)).map((one) => childOf(one, key)),
    )
  if (isPlain(saved) && isPlain(theirs)) return mapChildren(saved, (_, key) => below(key))
  if (!Array.isArray(saved) || !Array.isArray(theirs)) return saved

  const wasRemoved = (key: string) =>
    !hasChild(theirs, key) && own.some((one) => !hasChild(one, key))
  const keys = keysOf(saved).filter((key) => !wasRemoved(key))
  const rows = keys.map(below)
  for (const [at, key] of keysOf(theirs).entries()) {
    const sent = hasChild(saved, key)
      ? []
      : own.filter((one) => hasChild(one, key)).map((one) => childOf(one, key))
    if (!sent.length) continue
    keys.splice(at, 0, key)
    rows.splice(at, 0, baseFor(theirs[at], sent[0], sent))
  }
  return withKeys(rows, keys)
}
