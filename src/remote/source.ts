/** Follows `config.source`. Only what changes in it is synced, so a stale cache undoes no save. */
import { isContainer, isEqual } from '../data/equality.js'
import { covers, parentOf } from '../data/path.js'
import { copyIn, differences, getIn, hasIn } from '../data/tree.js'
import type { Merge } from './merge.js'
import type { Requests } from './requests.js'
import type { Saved } from '../engine/saved.js'

export type FollowSource = ReturnType<typeof createSource>

export function createSource(saved: Saved, requests: Requests, { readRecord, sync, merge }: Merge) {
  /** The last source, as it was given and as it was read. */
  let given: unknown
  let previous: unknown
  let hasJustSynced = false

  return (source: unknown): void => {
    const old = given
    given = source
    if (!source || isSameSource(source, old, hasJustSynced)) return
    hasJustSynced = true
    void Promise.resolve().then(() => (hasJustSynced = false))

    const record = readRecord(source)
    const before = previous
    const echoed = requests.takeEchoes(record, before)
    previous = record
    if (!before && !echoed.size) return sync(source)

    const owned = new WeakSet<object>()
    const news = differences(before ?? saved.tree.read(), record).filter(
      (at) => !covers(echoed, at) && (hasIn(record, at) || (before && parentOf(at))),
    )
    merge(news.reduce((next, at) => copyIn(record, next, at, owned), saved.tree.read()))
  }
}

/**
 * An inline source makes its instances anew in every render, and a sync causes a render. So they are
 * compared as JSON. One that has no JSON counts as new, except in the render that follows a sync.
 */
function isSameSource(source: unknown, old: unknown, hasJustSynced: boolean): boolean {
  return differences(old, source).every((address) => {
    const [a, b] = [old, source].map((record) => getIn(record, address) as Instance | undefined)
    if (!isInstance(a) || !isInstance(b) || a.constructor !== b.constructor) return false
    if (a.toJSON && b.toJSON) return isEqual(a.toJSON(), b.toJSON())
    return hasJustSynced && isEqual({ ...a }, { ...b })
  })
}

type Instance = { toJSON?(): unknown }

const isInstance = (value: unknown): value is Instance =>
  typeof value === 'object' && !!value && !isContainer(value) && !(Symbol.iterator in value)
