/** Shows the server's answer to a form action: `config.lastResult`, as `vetInput` made it. */
import { addressSet } from '../engine/cells/cell-map.js'
import { isContainer, isEqual, isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { byDepth, escapeKey, join, lineage, relative } from '../data/path.js'
import { alignRows, keyAt, keysOf, withKeys } from '../data/rows.js'
import { childOf, differences, getIn, hasIn, setIn } from '../data/tree.js'
import { viewOf, type View } from '../engine/cells/view.js'
import type { Drafts, Edit } from '../engine/edits/drafts.js'
import type { Editor } from '../engine/edits/editor.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Settle } from '../engine/edits/settle.js'
import type { TypedTexts } from '../engine/edits/typed-texts.js'
import type { Rulebook } from '../engine/rules/rulebook.js'
import type { Texts } from '../engine/shapes/text.js'
import { partsOf } from './changes.js'
import type { Merge } from './merge.js'
import type { Refusals } from './refusals.js'
import type { Replies } from './replies.js'
import type { Requests } from './requests.js'
import type { Saved } from '../engine/saved.js'

/** An action may write its own result, such as `{ ok: true }`. */
export interface Result {
  ok?: boolean
  model?: unknown
  changes?: unknown
  errors?: Record<string, string[]>
  drafts?: Record<string, unknown>
}

export type ShowResult = ReturnType<typeof createLastResult>

export function createLastResult(
  rules: Rulebook,
  model: TreeReader,
  screen: View,
  drafts: Drafts,
  typed: TypedTexts,
  errors: Errors,
  saved: Saved,
  requests: Requests,
  texts: Texts,
  editor: Editor,
  settle: Settle,
  { readRecord, merge }: Merge,
  { refuse }: Refusals,
  { confirm }: Replies,
) {
  /** Returns whether it has shown errors in answer to a submit. */
  function showResult(result: Result): boolean {
    if (!requests.claimResult() || isOfAnotherRecord(result)) return false
    const { awaited } = requests
    requests.awaitResult(undefined)
    // Only the latest answer counts.
    const attributes = result.ok ? [] : Object.keys(result.errors ?? {})
    const named = new Set(attributes.map((attribute) => screen.nearestAddress(attribute)))
    for (const at of errors.outside.addresses.keys()) if (!named.has(at)) errors.setOutside(at)

    if (result.ok) markSaved(result, awaited?.model ?? model.read())
    else if (awaited?.reject) awaited.reject(result.errors ?? {})
    else {
      // Without JavaScript, or after a full page load, the result is all that is left of the input.
      if (!awaited) restoreInput(result)
      showErrors(result, awaited?.model)
      return !!awaited
    }
    return false
  }

  function isOfAnotherRecord({ model: record, changes }: Result): boolean {
    const [theirs, ours] = [childOf(record, 'id'), saved.tree.peek('id')]
    const isKnown = !!theirs && !!ours && childOf(changes, 'id') === undefined
    return isKnown && String(theirs) !== String(ours)
  }

  function markSaved({ changes }: Result, sent: unknown): void {
    const before = saved.tree.read()
    const parts = partsOf(model, differences(before, sent))
    confirm({ model: sent, parts })
    merge(savedWith(changes), { parts, before })
  }

  const savedWith = (changes: unknown) => overlay(saved.tree.read(), readRecord(changes ?? {}), '')

  /** Lays what came back over what is known. What it lacks stays: unchanged values, secrets, files. */
  function overlay(known: unknown, back: unknown, attribute: string): unknown {
    if (Array.isArray(back) && Array.isArray(known)) {
      if (rules.isSecret(join(attribute, '0'))) return known
      const rows = back.map((row, index) =>
        overlay(childOf(known, keyAt(back, index)), row, join(attribute, String(index))),
      )
      return withKeys(rows, keysOf(back))
    }
    if (!isPlain(back)) return back
    // JSON turns a file into an empty object.
    if (!isPlain(known)) return known && !Object.keys(back).length ? known : back
    const entries = Object.entries(back).map(([name, child]) => {
      const key = escapeKey(name)
      return [name, overlay(childOf(known, key), child, join(attribute, key))]
    })
    return { ...known, ...Object.fromEntries(entries) }
  }

  function restoreInput({ changes, drafts: inputs = {} }: Result): void {
    const edited = addressSet(
      [saved.modified, drafts.all, typed.all].flatMap((one) => [...one.keys()]),
    )
    const record = savedWith(changes)
    for (const address of differences(saved.tree.read(), record)) {
      if (edited.overlaps(address)) continue
      editor.edit({ address, value: getIn(record, address), isProven: true })
    }
    settle()

    // A list comes before its cells, which have no place until it is there.
    for (const attribute of Object.keys(inputs ?? {}).sort(byDepth)) {
      const edit = readInput(attribute, inputs[attribute])
      if (edit && !edited.overlaps(edit.address) && !isOnScreen(edit)) drafts.put(edit)
    }
  }

  /** The edit that the server was sent, if the form can show it. */
  function readInput(attribute: string, input: unknown): Edit | undefined {
    const address = screen.nearestAddress(attribute)
    const hasPlace = address && screen.attributeOf(address) === attribute
    if (!hasPlace || input === undefined || rules.isSecret(attribute)) return undefined

    const revived = getIn(readRecord(setIn({}, attribute, input)), attribute)
    // A date input cannot show JSON's text for a Date.
    if (typeof input === 'string' && !(isA(revived, 'Date') && input.endsWith('Z'))) {
      return { ...texts.read(address, { text: input }), address }
    }
    // A component that expects a list, or text, would throw on anything else.
    const shown = screen.read(address)
    const isAlike = [Array.isArray, isContainer].every((is) => is(revived) === is(shown))
    if (!isAlike && shown != null) return undefined
    const copy = Array.isArray(revived) ? [...revived] : revived
    return { address, value: overlay(shown, alignRows(copy, shown), attribute) }
  }

  function isOnScreen({ address, text, value, unreadable, emptied }: Edit): boolean {
    const draft = drafts.get(address)
    if (unreadable || draft?.unreadable) return draft?.text === text
    const shown = screen.read(address)
    return isEqual(value, shown) || (!!emptied && shown == null)
  }

  /** A form sends its drafts too, of which the submitted model knows nothing. */
  function showErrors(result: Result, submitted: unknown): void {
    const refused: [string, string[]][] = []
    for (const [attribute, messages] of Object.entries(result.errors ?? {})) {
      const address = screen.nearestAddress(attribute)
      const edit = readInput(attribute, inputAt(attribute, result.drafts))
      const isCurrent = edit ? isOnScreen(edit) : !submitted
      if (isCurrent && (drafts.get(address) || screen.cover(address))) {
        // The form's own error is the better one: it goes as soon as it is mended.
        errors.reveal(address)
        const shown = errors.messagesAt(address)
        const isNew = [messages].flat().some((message) => !shown.includes(message))
        if (isNew) errors.setOutside(address, messages, { answersSubmit: true })
      } else if (isCurrent || submitted) refused.push([attribute, messages])
    }
    refuse(viewOf(submitted ?? model.read()), Object.fromEntries(refused), true)
  }

  return showResult
}

/** What the server was sent for an attribute: its own draft, or a part of its list's. */
function inputAt(attribute: string, inputs: Result['drafts'] = {}): unknown {
  const above = lineage(attribute).filter((one) => hasIn(inputs, escapeKey(one)))
  const nearest = above.at(-1)
  return nearest && getIn(inputs[nearest], relative(attribute, nearest))
}
