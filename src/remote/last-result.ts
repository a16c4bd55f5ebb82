/** Shows the server's answer to a form action: `config.lastResult`, as `vetInput` made it. */
import { isContainer, isEqual, isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { escapeKey, join, split } from '../data/path.js'
import { alignRows, keyAt, keysOf, withKeys } from '../data/rows.js'
import { childOf, getIn, hasChild, setIn } from '../data/tree.js'
import { cellSet } from '../engine/cells/cell-map.js'
import { differences } from '../engine/cells/differences.js'
import { nearestCell } from '../engine/cells/locate.js'
import type { Edit } from '../engine/edits/drafts.js'
import { edit } from '../engine/edits/editor.js'
import { settle } from '../engine/edits/settle.js'
import { messagesAt } from '../engine/errors/shown.js'
import { readText } from '../engine/shapes/text.js'
import { partsOf } from './changes.js'
import { merge, readRecord } from './merge.js'
import { refuse } from './refusals.js'
import { confirm } from './replies.js'
import type { RemoteStore } from './store.js'

/** An action may write its own result, such as `{ ok: true }`. */
export interface Result {
  ok?: boolean
  model?: unknown
  changes?: unknown
  errors?: Record<string, string[]>
  drafts?: Record<string, unknown>
}

/** Returns whether it has shown errors in answer to a submit. */
export const showResult = (store: RemoteStore, result: Result): boolean => {
  const { awaited, isResultForOldRecord } = store.submits
  store.submits.isResultForOldRecord = false
  if ((isResultForOldRecord && !awaited) || isOfAnotherRecord(store, result)) return false
  store.submits.awaited = undefined
  if (awaited && !awaited.reject) store.submits.conclude(!!result.ok)
  store.transactions.touch()
  // Only the latest answer counts.
  const attributes = result.ok ? [] : Object.keys(result.errors ?? {})
  const named = new Set(attributes.map((attribute) => nearestCell(store.screen, attribute)))
  for (const cell of store.errors.outside.cells.keys())
    if (!named.has(cell)) store.errors.setOutside(cell)

  if (result.ok) markSaved(store, result, awaited?.model ?? store.model.read())
  else if (awaited?.reject) awaited.reject(result.errors ?? {})
  else {
    // Without JavaScript, or after a full page load, the result is all that is left of the input.
    if (!awaited) restoreInput(store, result)
    showErrors(store, result, awaited?.model)
    return !!awaited
  }
  return false
}

const isOfAnotherRecord = (store: RemoteStore, { model, changes }: Result): boolean => {
  const theirs = childOf(model, 'id')
  const ours = childOf(store.saved.tree.read(), 'id')
  const isKnown = !!theirs && !!ours && childOf(changes, 'id') === undefined
  return isKnown && String(theirs) !== String(ours)
}

const markSaved = (store: RemoteStore, { changes }: Result, sent: unknown): void => {
  const before = store.saved.tree.read()
  const parts = partsOf(store, differences(before, sent, store.root))
  confirm(store, { model: sent, parts })
  merge(store, savedWith(store, changes), { parts: new Set(parts), before })
}

const savedWith = (store: RemoteStore, changes: unknown) =>
  overlay(store, store.saved.tree.read(), readRecord(store, changes ?? {}), '')

/** Lays what came back over what is known. What it lacks stays: unchanged values, secrets, files. */
const overlay = (store: RemoteStore, known: unknown, back: unknown, attribute: string): unknown => {
  if (Array.isArray(back) && Array.isArray(known)) {
    if (store.rules.isSecret(join(attribute, '0'))) return known
    const rows = back.map((row, index) =>
      overlay(store, childOf(known, keyAt(back, index)), row, join(attribute, String(index))),
    )
    return withKeys(rows, keysOf(back))
  }
  if (!isPlain(back)) return back
  // JSON turns a file into an empty object.
  if (!isPlain(known)) return known && !Object.keys(back).length ? known : back
  const entries = Object.entries(back).map(([name, child]) => {
    const key = escapeKey(name)
    return [name, overlay(store, childOf(known, key), child, join(attribute, key))]
  })
  return { ...known, ...Object.fromEntries(entries) }
}

const restoreInput = (store: RemoteStore, { changes, drafts: inputs = {} }: Result): void => {
  const edited = cellSet(
    [store.saved.modified, store.drafts.all, store.typed.all].flatMap((cells) => [...cells.keys()]),
  )
  const record = savedWith(store, changes)
  for (const cell of differences(store.saved.tree.read(), record, store.root)) {
    if (!edited.hasNear(cell))
      edit(store, { cell, value: getIn(record, cell.keys), isProven: true })
  }
  settle(store)

  // A list comes before its cells, which have no place until it is there.
  for (const attribute of Object.keys(inputs ?? {}).sort(
    (a, b) => split(a).length - split(b).length,
  )) {
    const sent = readInput(store, attribute, inputs[attribute])
    if (sent && !edited.hasNear(sent.cell) && !isOnScreen(store, sent)) store.drafts.put(sent)
  }
}

/** The edit that the server was sent, if the form can show it. */
const readInput = (store: RemoteStore, attribute: string, input: unknown): Edit | undefined => {
  const cell = nearestCell(store.screen, attribute)
  const hasPlace = attribute && store.screen.attributeOf(cell) === attribute
  if (!hasPlace || input === undefined || store.rules.isSecret(attribute)) return undefined

  const keys = split(attribute)
  const revived = getIn(readRecord(store, setIn({}, keys, { value: input })), keys)
  // A date input cannot show JSON's text for a Date.
  if (typeof input === 'string' && !(isA(revived, 'Date') && input.endsWith('Z'))) {
    return { ...readText(store, cell, { text: input }), cell }
  }
  // A component that expects a list, or text, would throw on anything else.
  const shown = store.screen.read(cell)
  const isAlike = [Array.isArray, isContainer].every((is) => is(revived) === is(shown))
  if (!isAlike && shown != null) return undefined
  const copy = Array.isArray(revived) ? [...revived] : revived
  return { cell, value: overlay(store, shown, alignRows(copy, shown), attribute) }
}

const isOnScreen = (
  store: RemoteStore,
  { cell, text, value, unreadable, emptied }: Edit,
): boolean => {
  const draft = store.drafts.get(cell)
  if (unreadable || draft?.unreadable) return draft?.text === text
  const shown = store.screen.read(cell)
  return isEqual(value, shown) || (!!emptied && shown == null)
}

/** A form sends its drafts too, of which the submitted model knows nothing. */
const showErrors = (store: RemoteStore, result: Result, submitted: unknown): void => {
  const refused: [string, string[]][] = []
  for (const [attribute, messages] of Object.entries(result.errors ?? {})) {
    const cell = nearestCell(store.screen, attribute)
    const sent = readInput(store, attribute, inputAt(attribute, result.drafts))
    const isCurrent = sent ? isOnScreen(store, sent) : !submitted
    if (isCurrent && (store.drafts.get(cell) || store.screen.cover(cell))) {
      // The form's own error is the better one: it goes as soon as it is mended.
      store.errors.reveal(cell)
      const shown = messagesAt(store, cell)
      if ([messages].flat().some((message) => !shown.includes(message)))
        store.errors.setOutside(cell, messages, true)
    } else if (isCurrent || submitted) refused.push([attribute, messages])
  }
  refuse(store, submitted ?? store.model.read(), Object.fromEntries(refused), true)
}

/** What the server was sent for an attribute: its own draft, or a part of its list's. */
const inputAt = (attribute: string, inputs: Result['drafts'] = {}): unknown => {
  const keys = split(attribute)
  for (let depth = keys.length; depth; depth--) {
    const holder = escapeKey(keys.slice(0, depth).join('.'))
    if (hasChild(inputs, holder)) return getIn(inputs, [holder, ...keys.slice(depth)])
  }
}
