/** Follows `config.source`. Only what changes in it is synced, so a stale cache undoes no save. */
import { isContainer, isEqual } from '../data/equality.js'
import { getIn, hasIn, heldIn, setIn } from '../data/tree.js'
import { covers, type Cell } from '../engine/cells/cell.js'
import { differences } from '../engine/cells/differences.js'
import { merge, readRecord, sync } from './merge.js'
import type { RemoteStore } from './store.js'

/** Returns a function to call with the source of each render. */
export const followSource = (store: RemoteStore): ((source: unknown) => void) => {
  /** The last source, as it was given and as it was read. */
  let given: unknown
  let previous: unknown
  let hasJustSynced = false

  return (source) => {
    const old = given
    given = source
    if (
      !source ||
      differences(old, source, store.root).every((cell) =>
        isMadeAnew(cell, [old, source], hasJustSynced),
      )
    )
      return
    hasJustSynced = true
    void Promise.resolve().then(() => (hasJustSynced = false))

    const record = readRecord(store, source)
    const before = previous
    const echoed = store.requests.takeEchoes(record, before)
    previous = record
    if (!before && !echoed.size) return sync(store, source)

    const copies = new Set()
    // A key that the source has lost is news only within an object: at the top it may be partial.
    const news = differences(before ?? store.saved.tree.read(), record, store.root).filter(
      (cell) => !covers(echoed, cell) && (hasIn(record, cell.keys) || (before && cell.depth > 1)),
    )
    merge(
      store,
      news.reduce(
        (next, { keys }) => setIn(next, keys, heldIn(record, keys), copies),
        store.saved.tree.read(),
      ),
    )
  }
}

/**
 * An inline source makes its instances anew in every render, and a sync causes a render. So they are
 * compared as JSON. One that has no JSON counts as new, except in the render that follows a sync.
 */
const isMadeAnew = (cell: Cell, sources: unknown[], hasJustSynced: boolean): boolean => {
  const [a, b] = sources.map((source) => getIn(source, cell.keys))
  if (!isInstance(a) || !isInstance(b) || a.constructor !== b.constructor) return false
  if (a.toJSON && b.toJSON) return isEqual(a.toJSON(), b.toJSON())
  return hasJustSynced && isEqual({ ...a }, { ...b })
}

type Instance = { toJSON?(): unknown }

const isInstance = (value: unknown): value is Instance =>
  typeof value === 'object' && !!value && !isContainer(value) && !(Symbol.iterator in value)
