/** Writes down what is unsaved in a store. */
import { UNCHECKED, type Draft, type Failure, type Reader, type Saving } from '../core/index.js'
import { addressSet } from '../engine/cells/cell-map.js'
import { isEqual } from '../data/equality.js'
import { byDepth, parentOf, relative } from '../data/path.js'
import { differences, hasIn, setIn } from '../data/tree.js'
import type { Secrets } from './secrets.js'
import type { StoredDraft, StoredEdit } from './stored-format.js'
import { encode, isStorable } from './stored-value.js'

export function capture(reader: Reader, saving: Saving, secrets: Secrets): StoredEdit[] {
  const { model, saved, drafts, typed } = reader
  const { inDoubt } = saving.requests
  const committed = differences(saved.tree.peek(), model.peek())
    // A key that has gone can be told only by the object that held it.
    .map((address) => (hasIn(model.peek(), address) ? address : parentOf(address) || address))
  const instances = committed.filter((address) => !isStorable(model.peek(address)))
  const drafted = addressSet([...drafts.all.keys(), ...typed.keys(), ...instances])

  const sentTo = (part: string) =>
    inDoubt
      .within(part)
      .flatMap((at) =>
        inDoubt.get(at)!.map((value) => setIn(saved.tree.peek(part), relative(at, part), value)),
      )

  const parts = saving.unsaved.partsOf([...committed, ...inDoubt.keys(), ...drafted.keys()])
  return parts.flatMap((part) => {
    const write = (value: unknown) => encode(value, part, secrets.covers)
    const edit: StoredEdit = { attribute: part, saved: write(saved.tree.peek(part)) }
    const mine = write(model.peek(part))
    const sent = sentTo(part)
      .map(write)
      .filter((value) => !isEqual(value, mine))
    const stored = [...drafted.within(part)]
      .sort(byDepth)
      .flatMap((address) => captureDraft(reader, address, secrets) ?? [])
    if (!isEqual(edit.saved, mine)) edit.model = mine
    if (sent.length) edit.sent = sent
    if (stored.length) edit.drafts = stored
    return Object.keys(edit).length > 2 ? edit : []
  })
}

function captureDraft(reader: Reader, path: string, secrets: Secrets): StoredDraft | undefined {
  const { model, screen, texts } = reader
  const attribute = screen.attributeOf(path)
  const typing = reader.typed.get(path)
  const draft = reader.drafts.get(path)
  const isTyped = typing && !typing.isVetted
  // Text may be typed into an object that is null so far, but not into a row that has gone.
  const hasPlace = screen.has(path) || (isTyped && !screen.isRow(screen.missingAbove(path) ?? path))
  if (secrets.covers(attribute) || !hasPlace || (!isTyped && draft?.status === 'off'))
    return undefined
  const edit = isTyped ? texts.read(path, typing) : draft
  const { value, unreadable } = edit ?? { value: model.peek(path) }

  const stored: StoredDraft = { path }
  if (edit?.text !== undefined) stored.text = edit.text
  if (unreadable) stored.unreadable = unreadable
  else if (edit && isStorable(value)) stored.value = encode(value, attribute, secrets.covers)
  // An instance of a class can be stored only as the text that its format reads back.
  else if (!isStorable(value) && texts.givenFormat(path)) stored.text ??= texts.format(path, value)
  // The text of a list or an object spells out what is in it.
  if (secrets.liesIn(attribute)) delete stored.text
  if (!('value' in stored) && stored.text === undefined && !unreadable) return undefined

  if (draft?.order) stored.order = draft.order
  if (draft?.isQuiet) stored.quiet = true
  const errors = (draft && !isTyped ? lastingErrors(reader, draft) : []).filter(
    ([address]) => !secrets.covers(screen.attributeOf(address)),
  )
  if (errors.length) stored.errors = Object.fromEntries(errors)
  return stored
}

/** A server's errors and those of a call's own tests. Without them the draft would just commit. */
function lastingErrors({ screen, errors }: Reader, draft: Draft): [string, string[]][] {
  const { address, rules = [], status } = draft
  const own = new Set<unknown>(rules.map(({ id }) => id))
  const tables = [errors.outside, errors.onScreen]
  const word = (failure: Failure) => errors.word(failure.address, failure).message
  const lasting: [string, string[]][] = []
  for (const at of new Set(tables.flatMap((table) => table.addresses.within(address)))) {
    if (at !== address && screen.cover(at) !== address) continue
    const failures = tables.flatMap((table) => table.at(at))
    if (!failures.some(({ code, ruleId }) => code === 'outside' || own.has(ruleId))) continue
    lasting.push([at, [...new Set(failures.map(word))]])
  }

  // The call's tests cannot be stored, so a value that they have not cleared for good stays out.
  const isCleared = status === 'held' && !rules.some((rule) => rule.reads.length)
  if (lasting.length || !rules.length || isCleared || draft.unreadable) return lasting
  const shown = errors.shownAt(address).map(word)
  return [[address, shown.length ? shown : [errors.word(address, UNCHECKED).message]]]
}
