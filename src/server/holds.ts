/** Whether a record still holds what the sender of a patch started from. */
import { isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { childKeys, childOf, hasChild } from '../data/tree.js'
import type { Patterns } from './patterns.js'

/** The patterns of `permit` and `secret`, as they stand at one place. */
export interface Access {
  permit: Patterns
  secret: Patterns
}

export const accessAt = ({ permit, secret }: Access, key: string, isRow = false): Access => ({
  permit: permit.at(key, isRow),
  secret: secret.at(key, isRow),
})

/** A value as it comes back from a browser, where JSON has one `null` for every blank. */
function asSent(value: unknown): unknown {
  if (isA(value, 'Set')) return [...value]
  if (isA(value, 'Map')) return Object.fromEntries(value)
  if (typeof value === 'bigint') return String(value)
  const json = isPlain(value)
    ? value
    : ((value as { toJSON?(): unknown } | null)?.toJSON?.() ?? value)
  return json === '' ? null : (json ?? null)
}

/**
 * Each key of an object may be that of another candidate, as a request may have been applied in part.
 * A secret is never compared, or the answer would tell whether a guess was right.
 */
export function holds(held: unknown, candidates: readonly unknown[], access: Access): boolean {
  if (access.secret.covers) return true
  const [value, ...olds] = [held].concat(candidates).map(asSent)
  if (Array.isArray(value)) {
    const row = accessAt(access, '0', true)
    const lists = olds.filter(Array.isArray)
    if (row.secret.covers) return true
    const alike = lists.filter((list) => list.length === value.length)
    return (
      alike.length > 0 &&
      value.every((one, at) =>
        holds(
          one,
          alike.map((list) => list[at]),
          row,
        ),
      )
    )
  }
  if (!isPlain(value)) return olds.includes(value)

  const objects = olds.filter(isPlain)
  return (
    objects.length > 0 &&
    childKeys(value).every((key) => {
      const below = accessAt(access, key)
      // A column that the sender has never had, and that no request may change, is nobody's edit.
      const isForeign =
        !below.permit.covers &&
        !below.permit.next.length &&
        !objects.some((old) => hasChild(old, key))
      return (
        isForeign ||
        holds(
          childOf(value, key),
          objects.map((old) => childOf(old, key)),
          below,
        )
      )
    }) &&
    // A key that the record has lost is a change too.
    objects.some((old) =>
      childKeys(old).every(
        (key) => hasChild(value, key) || holds(null, [childOf(old, key)], accessAt(access, key)),
      ),
    )
  )
}
