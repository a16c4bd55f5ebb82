/** What is unsaved, and what is sent for it. */
import { isContainer, isPlain } from '../data/equality.js'
import { escapeKey } from '../data/path.js'
import { mapChangedRows, childKeys, getIn, setIn } from '../data/tree.js'
import { outermost, type Cell } from '../engine/cells/cell.js'
import { changesVariant, stepInto } from '../engine/shapes/variants.js'
import type { Sent } from './requests.js'
import type { RemoteStore } from './store.js'

/** The parts that are sent for edits of these cells. A list goes whole. */
export const partsOf = (store: RemoteStore, cells: Iterable<Cell>): Cell[] => {
  /** The outermost value above it that is no plain object, such as `rows` for `rows.2.name`, or else itself. */
  const partOf = (cell: Cell): Cell => {
    const above = cell.depth > 1 ? partOf(cell.parent) : cell.parent
    return above === cell.parent && isPlain(store.model.glance(above)) ? cell : above
  }
  return outermost([...cells].map(partOf))
}

/** Whether an object has gone back to a variant whose keys a server will have dropped, and `saved` has kept. */
export const returnsToVariant = (store: RemoteStore, object: Cell): boolean => {
  const shape = store.types.shapeAt(object)
  if (object.isRoot || !shape.tags.length) return false
  const old = store.saved.tree.read(object)
  const now = store.model.read(object)
  const lacks = (variant: unknown, key: string) =>
    shape.below(stepInto(variant, key)).isOfOtherVariant
  return (
    isPlain(old) &&
    isPlain(now) &&
    childKeys(old).some((key) => lacks(old, key) && !lacks(now, key))
  )
}

/** Such a variant goes whole, too. */
const wholePartsOf = (store: RemoteStore, cells: Iterable<Cell>): Cell[] => {
  const parts = partsOf(store, cells)
  const objects = [...new Set(parts.map((one) => one.parent))].filter((object) =>
    returnsToVariant(store, object),
  )
  return objects.length ? outermost([...objects, ...parts]) : parts
}

/** What is modified, and what a request without a confirmation may have changed on the server. */
export const unsavedParts = (store: RemoteStore): Cell[] =>
  wholePartsOf(
    store,
    [store.saved.modified, ...store.requests.sent('unanswered', 'failed')].flatMap((cells) => [
      ...cells.keys(),
    ]),
  )

/** All that is unsaved, as a request would carry it. */
export const unsaved = (store: RemoteStore): Sent => ({
  model: store.model.read(),
  parts: unsavedParts(store),
})

/** What a request carries, as a PATCH body. By default, the model's values that are modified. */
export const changesOf = (
  store: RemoteStore,
  { model, parts }: Sent = {
    model: store.model.read(),
    parts: wholePartsOf(store, store.saved.modified.keys()),
  },
): object => {
  const copies = new Set()
  return parts.reduce<unknown>((changes, part) => {
    const own = getIn(model, part.keys)
    // An optional object is sent like a row, with `null` for each key that it has lost.
    const isOptional = isPlain(own) && !!store.types.at(part).startingBlank
    return setIn(
      changes,
      part.keys,
      { value: withNulls(own, store.saved.tree.read(part), isOptional) ?? null },
      copies,
    )
  }, {}) as object
}

/** JSON drops `undefined`, and the server would keep what was emptied. So that becomes `null`. */
const withNulls = (value: unknown, saved: unknown, isRow = false): unknown => {
  if (value === saved || !isContainer(value) || !isContainer(saved)) return value
  if (Array.isArray(value))
    return mapChangedRows(value, saved as unknown[], (row, old) => withNulls(row, old, true))
  let sent = value
  for (const name in saved) {
    const old = (saved as typeof value)[name]
    const isEmptied = value[name] === undefined && old != null && (isRow || name in value)
    const child = isEmptied ? null : withNulls(value[name], old)
    if (!Object.is(child, value[name]))
      sent = setIn(sent, [escapeKey(name)], { value: child }) as typeof value
  }
  return sent === value || changesVariant(saved, value) ? value : sent
}
