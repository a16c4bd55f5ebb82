/** What is sent. A *part* is the piece of a model that goes for an edit: a list goes whole. */
import { isContainer, isPlain } from '../data/equality.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { escapeKey, outermost } from '../data/path.js'
import { keyAt } from '../data/rows.js'
import { isOtherVariant } from '../engine/shapes/variants.js'
import { childOf, setIn } from '../data/tree.js'

function partOf(model: TreeReader, address: string): string {
  for (let end = address.indexOf('.'); end >= 0; end = address.indexOf('.', end + 1)) {
    const above = address.slice(0, end)
    if (!isPlain(model.peek(above))) return above
  }
  return address
}

export function partsOf(model: TreeReader, addresses: Iterable<string>): string[] {
  return outermost(Array.from(addresses, (address) => partOf(model, address)))
}

/** The model's values at these parts, as a PATCH body. An optional object is sent like a row. */
export function changesOf(
  model: TreeReader,
  saved: TreeReader,
  parts: readonly string[],
  isOptional: (part: string) => boolean,
): object {
  const owned = new WeakSet<object>()
  return parts.reduce<unknown>((changes, part) => {
    const own = model.read(part)
    const value = withNulls(own, saved.peek(part), isPlain(own) && isOptional(part)) ?? null
    return setIn(changes, part, value, {}, owned)
  }, {}) as object
}

/** JSON drops `undefined`, and the server would keep what was emptied. So that becomes `null`. */
function withNulls(value: unknown, saved: unknown, isRow = false): unknown {
  if (value === saved || !isContainer(value) || !isContainer(saved)) return value
  if (Array.isArray(value)) {
    const rows = value.map((row, at) =>
      row === (saved as unknown[])[at]
        ? row
        : withNulls(row, childOf(saved, keyAt(value, at)), true),
    )
    return rows.every((row, at) => row === value[at]) ? value : rows
  }
  if (isOtherVariant(saved, (tag) => childOf(value, tag))) return value
  let sent = value
  for (const [name, old] of Object.entries(saved)) {
    const isEmptied = value[name] === undefined && old != null && (isRow || name in value)
    const child = isEmptied ? null : withNulls(value[name], old)
    if (!Object.is(child, value[name])) sent = setIn(sent, escapeKey(name), child) as typeof value
  }
  return sent
}
