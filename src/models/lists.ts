/** Row operations. Each is an edit of the list, and a new row is a draft of its own until it passes. */
import {
  discard,
  edit,
  rearrange,
  settle,
  type Cell,
  type Store,
  type View,
} from '../core/index.js'
import { isContainer } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { join, misuse } from '../data/path.js'
import { keysOf, newRowKey, pickRows } from '../data/rows.js'

export interface ListActions<Row> {
  /** Each returns true only if the model changed. */
  append(row: Row): boolean
  insert(index: number, row: Row): boolean
  remove(index: number): boolean
  move(from: number, to: number): boolean
  swap(a: number, b: number): boolean
}

/** The keys of the rows on screen. A list that is missing has none. */
export function rowKeys(screen: View, cell: Cell): readonly string[] {
  const list = screen.glance(cell) ?? []
  if (Array.isArray(list)) return keysOf(list)
  throw misuse(screen.attributeOf(cell), 'is not a list. Start it as an array.')
}

/** A row of blank fields shows no error until it is edited. A picked file or a typed tag is an entry already. */
function isToFillIn(row: unknown): boolean {
  if (isContainer(row)) return !Object.values(row).some((value) => isA(value, 'File'))
  return typeof row === 'number' || !row
}

export function listActions(store: Store, cell: Cell): ListActions<unknown> {
  const { screen, drafts, errors, transactions } = store

  const addRow = (order: string[], key: string, value: unknown, attempt: object) =>
    edit(store, {
      cell: cell.child(key),
      value,
      order,
      attempt,
      brings: isToFillIn(value) ? 'row' : undefined,
    })

  /** Puts the rows in the order of `keys`, without those it lacks and with `added`. */
  const arrange = (keys: string[], added?: { key: string; row: unknown }) =>
    transactions.run(({ attempt, committed }) => {
      const kept = new Set(keys)
      for (const key of rowKeys(screen, cell)) {
        const row = cell.child(key)
        const draft = drafts.get(row)
        if (!draft?.order) continue
        drafts.change(draft, { order: keys })
        if (kept.has(key)) continue
        for (const error of errors.outside.cells.within(row)) errors.setOutside(error)
        discard(store, row)
      }

      const value = pickRows((screen.base(cell) ?? []) as unknown[], keys)
      rearrange(store, { cell, value, attempt })
      if (added) addRow(keys, added.key, added.row, attempt)
      settle(store)
      return committed.length > 0
    })

  /** A copy of the keys, once the indexes are known to name rows, or the end with `room`. */
  const keysFor = (indexes: number[], room = 0) => {
    const keys = [...rowKeys(screen, cell)]
    for (const index of indexes) {
      if (Number.isInteger(index) && index >= 0 && index < keys.length + room) continue
      const attribute = join(screen.attributeOf(cell), String(index))
      throw misuse(attribute, `names no row of a list of ${keys.length}. Count as rows does.`)
    }
    return keys
  }

  const insert = (index: number, row: unknown) => {
    const keys = keysFor([index], 1)
    const key = newRowKey()
    keys.splice(index, 0, key)
    if (drafts.all.hasNear(cell) || !screen.glance(cell)) return arrange(keys, { key, row })
    // Without drafts the other rows need no second look.
    return transactions.run(({ attempt, committed }) => {
      addRow(keys, key, row, attempt)
      settle(store)
      return committed.length > 0
    })
  }

  return {
    insert,
    append: (row) => insert(rowKeys(screen, cell).length, row),
    remove(index) {
      const keys = keysFor([index])
      keys.splice(index, 1)
      return arrange(keys)
    },
    move(from, to) {
      const keys = keysFor([from, to])
      keys.splice(to, 0, ...keys.splice(from, 1))
      return arrange(keys)
    },
    swap(a, b) {
      const keys = keysFor([a, b])
      ;[keys[a], keys[b]] = [keys[b]!, keys[a]!]
      return arrange(keys)
    },
  }
}
