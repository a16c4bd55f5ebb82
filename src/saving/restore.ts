/** Makes stored edits again. All of them go through the tests. */
import { ask, type Editing, type Reader, type VetForm } from '../core/index.js'
import { addressSet } from '../engine/cells/cell-map.js'
import { isEqual, isPlain } from '../data/equality.js'
import { join, lastKey, misuse, parentOf, relative, split } from '../data/path.js'
import { haveSameKeys, keysOf, pickRows } from '../data/rows.js'
import { childKeys, childOf, getIn, hasChild, hasIn } from '../data/tree.js'
import type { View } from '../engine/cells/view.js'
import { isSame, rebase, RowKeys } from './rebase.js'
import type { Secrets } from './secrets.js'
import type { StoredDraft, StoredEdit } from './stored-format.js'
import { decode } from './stored-value.js'

export function restore(
  form: VetForm<never>,
  secrets: Secrets,
  edits: readonly StoredEdit[],
): void {
  const reader = ask(form, 'reader')
  const editing = ask(form, 'editing')
  const { rules } = reader
  ask(form, 'events').run(() => {
    const finishers = edits
      .filter(({ attribute }) => !secrets.covers(attribute))
      .map((one) => rules.guard(() => restoreCommits(reader, editing, secrets, one), one.attribute))
    // A draft lies over the committed value of its attribute, so that must be in the model first.
    editing.settle()
    const errors = finishers.flatMap((finish) => (finish && rules.guard(finish)) ?? [])
    // Last, as each edit ends the errors of the fields that are linked to it.
    for (const [address, messages] of errors) editing.setErrors(address, messages)
  })
}

type Errors = [address: string, messages: string[]][]

/** Returns a function that restores the drafts, and returns their errors. */
function restoreCommits(
  reader: Reader,
  editing: Editing,
  secrets: Secrets,
  stored: StoredEdit,
): () => Errors {
  const {
    screen,
    saved: { tree },
  } = reader
  const { attribute, drafts = [] } = stored
  const part = screen.locate(attribute)
  const saved = decode(stored.saved)
  if (saved !== undefined && !hasChild(tree.shape(''), split(part)[0]!)) {
    throw misuse(attribute, 'has a stored edit, but is no longer in the model.')
  }
  const model = 'model' in stored ? decode(stored.model) : saved
  const sent = (stored.sent ?? []).map(decode)
  const current = screen.read(part)

  const rows = new RowKeys()
  rows.match(part, saved, current, true)
  // A last request may have got through, and its new rows must not be added twice.
  for (const version of [model, ...sent]) rows.match(part, version, current)
  const [mine, ...bases] = [model, saved, ...sent].map((version) => rows.value(part, version))
  const theirs = tree.read(part)
  const known = bases.findIndex((version) => isSame(version, theirs))
  const base = bases[Math.max(known, 0)]

  const places = addressSet(drafts.map(({ path }) => rows.address(path)))
  const isNeeded = (address: string) => places.has(address) || places.hasBelow(address)
  const merged = rebase(part, [base, mine, current], isNeeded)
  const noteConflict = (address: string) => {
    const [was, wanted, now] = [base, mine, theirs].map((one) =>
      getIn(one, relative(address, part)),
    )
    if (known < 0 && !isSame(was, now) && !isSame(wanted, now)) editing.addConflict(address, now)
  }
  editTowards(screen, editing, part, merged, noteConflict)

  const committedAt = (address: string) => getIn(mine, relative(address, part))
  return () =>
    drafts.flatMap((draft) => {
      const address = restoreDraft(reader, editing, secrets, rows, draft, committedAt)
      if (!address) return []
      if (hasIn(tree.peek(), address)) noteConflict(address)
      return Object.entries(draft.errors ?? {}).map(([at, all]): Errors[0] => [
        rows.address(at),
        all,
      ])
    })
}

/** Edits each part that differs on its own, so that one that fails now holds up no other. */
function editTowards(
  screen: View,
  editing: Editing,
  address: string,
  value: unknown,
  onEdit: (at: string) => void,
) {
  const current = screen.read(address)
  if (isEqual(value, current)) return
  if (Array.isArray(value) && Array.isArray(current)) {
    const order = keysOf(value)
    const kept = pickRows(screen.base(address) as unknown[], order)
    if (!haveSameKeys(value, current)) editing.edit({ address, value: kept }, { keepsRows: true })
    for (const key of order) {
      const row = { address: join(address, key), value: childOf(value, key) }
      if (hasChild(current, key)) editTowards(screen, editing, row.address, row.value, onEdit)
      else editing.edit({ ...row, order })
    }
    if (!haveSameKeys(value, current)) onEdit(address)
  } else if (
    isPlain(value) &&
    isPlain(current) &&
    childKeys(current).every((key) => hasChild(value, key))
  ) {
    for (const key of childKeys(value)) {
      editTowards(screen, editing, join(address, key), childOf(value, key), onEdit)
    }
  } else {
    editing.edit({ address, value })
    onEdit(address)
  }
}

/** Returns the address of the draft, if there is one now. */
function restoreDraft(
  { screen, rules, texts }: Reader,
  editing: Editing,
  secrets: Secrets,
  rows: RowKeys,
  draft: StoredDraft,
  committedAt: (address: string) => unknown,
): string | undefined {
  const { path, text, unreadable } = draft
  const keys = draft.order?.map((key) => rows.keyOf(parentOf(path), key))
  const address = rows.address(path)
  const list = screen.shape(parentOf(address))
  if (
    keys
      ? !Array.isArray(list)
      : !screen.has(address) && screen.isRow(screen.missingAbove(address) ?? address)
  ) {
    rules.report(misuse(path, 'has a stored draft, but no place in the model.'), path)
    return undefined
  }
  if (secrets.covers(screen.attributeOf(address))) return undefined

  const mine = rows.value(path, decode(draft.value))
  const value = rebase(address, [committedAt(address), mine, screen.read(address)])
  // Blank text is read again, as only a schema knows which blank it stands for.
  const isText = unreadable ? unreadable.code === 'isNotEmpty' : !('value' in draft)
  const made = editing.edit({
    ...(isText ? texts.read(address, { text: text ?? '' }) : { value, text, unreadable }),
    address,
    order: keys && withRow(childKeys(list), keys, lastKey(address)),
    isQuiet: draft.quiet,
  })
  return made && address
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
