/** Makes stored edits again. All of them go through the tests. */
import {
  cellAt,
  cellSet,
  cellToWrite,
  edit,
  readText,
  rearrange,
  settle,
  type Cell,
  type Store,
} from '../core/index.js'
import { misuse, pathsAbove } from '../data/path.js'
import { childKeys, childOf, getIn, hasChild } from '../data/tree.js'
import { isEqual, isPlain } from '../data/equality.js'
import { haveSameKeys, keysOf, pickRows } from '../data/rows.js'
import { isSame, rebase, RowKeys } from './rebase.js'
import type { Secrets } from './secrets.js'
import { asStored, baseFor } from './stored-base.js'
import type { StoredDraft, StoredEdit } from './stored-format.js'
import { decode } from './stored-value.js'

export function restore(store: Store, secrets: Secrets, edits: readonly StoredEdit[]): void {
  const { rules, errors, transactions } = store
  transactions.run(() => {
    const finishers = edits
      .filter(({ attribute }) => !secrets.covers(attribute))
      .map((one) => rules.guard(() => restoreCommits(store, secrets, one), one.attribute))
    // A draft lies over the committed value of its attribute, so that must be in the model first.
    settle(store)
    const lasting = finishers.flatMap((finish) => (finish && rules.guard(finish)) ?? [])
    // Last, as each edit ends the errors of the fields that are linked to it.
    for (const [cell, messages] of lasting) errors.setOutside(cell, messages)
  })
}

type Errors = [cell: Cell, messages: string[]][]

/** Returns a function that restores the drafts, and returns their errors. */
function restoreCommits(store: Store, secrets: Secrets, stored: StoredEdit): () => Errors {
  const { root, screen, conflicts } = store
  const { tree } = store.saved
  const { attribute, drafts = [] } = stored
  const part = cellToWrite(screen, attribute)
  const { address } = part
  const saved = decode(stored.saved)
  if (saved !== undefined && !tree.has(part.lineage[0]!)) {
    throw misuse(attribute, 'has a stored edit, but is no longer in the model.')
  }
  const model = 'model' in stored ? decode(stored.model) : saved
  const sent = (stored.sent ?? []).map(decode)
  const current = screen.read(part)

  const rows = new RowKeys()
  const cellNow = (storedPath: string) => cellAt(root, rows.address(storedPath))
  rows.match(address, saved, current, true)
  // A last request may have got through, and its new rows must not be added twice.
  for (const version of [model, ...sent]) rows.match(address, version, current)
  const versions = [saved, model, ...sent].map((version) => rows.value(address, version))
  const [old, mine, ...others] = versions
  const theirs = asStored(tree.read(part), versions)
  const base = baseFor(theirs, old, [...others, mine])

  const places = cellSet(drafts.map(({ path }) => cellNow(path)))
  const merged = rebase(part, [base, mine, current], (cell) => places.hasWithin(cell))
  const noteConflict = (cell: Cell) => {
    const [was, wanted, now] = [base, mine, theirs].map((one) => getIn(one, cell.keysFrom(part)))
    if (!isSame(was, now) && !isSame(wanted, now)) conflicts.add(cell, tree.read(cell))
  }
  editTowards(store, part, merged, noteConflict)

  const committedAt = (cell: Cell) => getIn(mine, cell.keysFrom(part))
  return () =>
    drafts.flatMap((draft) => {
      const cell = restoreDraft(store, draft, { secrets, rows, committedAt })
      if (!cell) return []
      if (tree.has(cell)) noteConflict(cell)
      return Object.entries(draft.errors ?? {}).map(([at, all]): Errors[0] => [cellNow(at), all])
    })
}

/** Edits each part that differs on its own, so that one that fails now holds up no other. */
function editTowards(store: Store, cell: Cell, value: unknown, onEdit: (at: Cell) => void): void {
  const current = store.screen.read(cell)
  if (isEqual(value, current)) return
  if (Array.isArray(value) && Array.isArray(current)) {
    const order = keysOf(value)
    const kept = pickRows(store.screen.base(cell) as unknown[], order)
    if (!haveSameKeys(value, current)) rearrange(store, { cell, value: kept })
    for (const key of order) {
      if (hasChild(current, key)) editTowards(store, cell.child(key), childOf(value, key), onEdit)
      else edit(store, { cell: cell.child(key), value: childOf(value, key), order })
    }
    if (!haveSameKeys(value, current)) onEdit(cell)
  } else if (
    isPlain(value) &&
    isPlain(current) &&
    childKeys(current).every((key) => hasChild(value, key))
  ) {
    for (const key of childKeys(value))
      editTowards(store, cell.child(key), childOf(value, key), onEdit)
  } else {
    edit(store, { cell, value })
    onEdit(cell)
  }
}

interface Restoring {
  secrets: Secrets
  rows: RowKeys
  /** What the stored model held at a cell. */
  committedAt(cell: Cell): unknown
}

/** Returns the cell of the draft, if there is one now. */
function restoreDraft(
  store: Store,
  draft: StoredDraft,
  { secrets, rows, committedAt }: Restoring,
): Cell | undefined {
  const { root, screen, rules } = store
  const { path, text, unreadable } = draft
  const keys = draft.order?.map((key) => rows.keyOf(pathsAbove(path).at(-1) ?? '', key))
  const cell = cellAt(root, rows.address(path))
  const list = screen.glance(cell.parent)
  if (
    keys
      ? !Array.isArray(list)
      : !screen.has(cell) && screen.isRow(screen.missingAbove(cell) ?? cell)
  ) {
    rules.report(misuse(path, 'has a stored draft, but no place in the model.'), path)
    return undefined
  }
  if (secrets.covers(screen.attributeOf(cell))) return undefined

  const mine = rows.value(path, decode(draft.value))
  const value = rebase(cell, [committedAt(cell), mine, screen.read(cell)])
  // Blank text is read again, as only a schema knows which blank it stands for.
  const isText = unreadable ? unreadable.code === 'isNotEmpty' : !('value' in draft)
  // Under another locale, the text of a number may stand for another number.
  const isMisread =
    typeof value === 'number' &&
    !!text &&
    ![value, undefined].includes(readText(store, cell, { text }).value as number)
  const made = edit(store, {
    ...(isText
      ? readText(store, cell, { text: text ?? '' })
      : { value, text: isMisread ? undefined : text, unreadable }),
    cell,
    order: keys && withRow(childKeys(list), keys, cell.key),
    brings: draft.quiet ? 'row' : undefined,
  })
  return made && cell
}

/** The keys on screen, and a new row's after the nearest row that preceded it. */
function withRow(shown: readonly string[], stored: string[], key: string): string[] {
  const order = shown.filter((other) => other !== key)
  const index = stored.indexOf(key)
  const before = stored.slice(0, index).filter((other) => order.includes(other))
  const isLast = !stored.slice(index + 1).some((other) => order.includes(other))
  order.splice(isLast ? order.length : order.indexOf(before.at(-1)!) + 1, 0, key)
  return order
}
