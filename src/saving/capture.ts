/** Writes down what is unsaved in a store. */
import {
  byDepth,
  cellSet,
  givenFormat,
  partsOf,
  readText,
  shownAt,
  toIssue,
  UNCHECKED,
  writeText,
  type Cell,
  type Draft,
  type Failure,
  type Store,
} from '../core/index.js'
import { childKeys, childOf, hasChild, setIn } from '../data/tree.js'
import { isContainer, isEqual } from '../data/equality.js'
import { excerptsOf, MAX_WHOLE, type Needs } from './excerpts.js'
import type { Secrets } from './secrets.js'
import type { StoredDraft, StoredEdit } from './stored-format.js'
import { encode, isStorable } from './stored-value.js'

export function capture(store: Store, secrets: Secrets): StoredEdit[] {
  const { root, model, saved, drafts, typed, requests } = store
  const unanswered = requests.sent('unanswered')
  // A key that has gone can be told only by the object that held it.
  const committed = saved
    .editsWithin(root)
    .map((cell) => (model.has(cell) || cell.depth < 2 ? cell : cell.parent))
  const instances = committed.filter((cell) => !isStorable(model.read(cell)))
  const drafted = cellSet([...drafts.all.keys(), ...typed.all.keys(), ...instances])

  const sentTo = (part: Cell) =>
    unanswered.flatMap((values) =>
      values
        .within(part)
        .map((cell) =>
          setIn(saved.tree.read(part), cell.keysFrom(part), { value: values.get(cell) }),
        ),
    )

  const needs: Needs = {
    isWhole: (cell) => drafted.has(cell),
    keysIn: (list) =>
      drafted.below(list).flatMap((cell) => {
        const row = cell.lineage[list.depth]!
        return neighboursOf(drafts.get(row)) ?? row.key
      }),
  }

  const inDoubt = unanswered.flatMap((values) => [...values.keys()])
  return partsOf(store, [...committed, ...inDoubt, ...drafted.keys()]).flatMap((part) => {
    const attribute = part.address
    const own = [saved.tree.read(part), model.read(part)]
    const [base, mine, ...sent] = excerptsOf(
      part,
      [...own, ...telling(sentTo(part), own)],
      needs,
    ).map((value) => encode(value, attribute, secrets.covers))
    const edit: StoredEdit = { attribute, saved: base }
    const stored = [...drafted.within(part)]
      .sort(byDepth)
      .flatMap((cell) => captureDraft(store, cell, secrets) ?? [])
    const others = sent.filter((value) => !isEqual(value, mine))
    if (!isEqual(base, mine)) edit.model = mine
    if (others.length) edit.sent = others
    if (stored.length) edit.drafts = stored
    return Object.keys(edit).length > 2 ? edit : []
  })
}

/** Of a long run of failed requests, the first and the last few are those that may have got through. */
const KEPT_AT_EACH_END = 3

/** The sent versions of a value that hold anything, in any cell, which the `known` ones do not. */
function telling(sent: unknown[], known: unknown[]): unknown[] {
  const isNearEnd = (_: unknown, at: number) =>
    Math.min(at, sent.length - 1 - at) < KEPT_AT_EACH_END
  const kept = [...known]
  for (const version of sent.filter(isNearEnd)) if (!isMixOf(version, kept)) kept.push(version)
  return kept.slice(known.length)
}

function isMixOf(value: unknown, others: unknown[]): boolean {
  if (others.some((other) => isEqual(other, value))) return true
  const alike = others.filter(
    (other) => isContainer(other) && Array.isArray(other) === Array.isArray(value),
  )
  // A row or a key that it lacks, and that all the others have, is news too.
  const lacks = (key: string) =>
    !hasChild(value, key) && alike.every((other) => hasChild(other, key))
  return (
    isContainer(value) &&
    alike.length > 0 &&
    !childKeys(alike[0]).some(lacks) &&
    childKeys(value).every((key) =>
      isMixOf(
        childOf(value, key),
        alike.map((other) => childOf(other, key)),
      ),
    )
  )
}

/** For a new row: its key, between those of the rows beside it. */
function neighboursOf(draft: Draft | undefined): readonly string[] | undefined {
  const at = draft?.order?.indexOf(draft.cell.key) ?? -1
  return at < 0 ? undefined : draft!.order!.slice(Math.max(at - 1, 0), at + 2)
}

function captureDraft(store: Store, cell: Cell, secrets: Secrets): StoredDraft | undefined {
  const { model, screen } = store
  const attribute = screen.attributeOf(cell)
  const typing = store.typed.get(cell)
  const draft = store.drafts.get(cell)
  const isTyped = typing && !typing.isVetted
  // Text may be typed into an object that is null so far, but not into a row that has gone.
  const hasPlace = screen.has(cell) || (isTyped && !screen.isRow(screen.missingAbove(cell) ?? cell))
  if (secrets.covers(attribute) || !hasPlace || (!isTyped && draft?.status === 'off'))
    return undefined
  const edit = isTyped ? readText(store, cell, typing) : draft
  const { value, unreadable } = edit ?? { value: model.read(cell) }

  const stored: StoredDraft = { path: cell.address }
  if (edit?.text !== undefined) stored.text = edit.text
  if (unreadable) stored.unreadable = unreadable
  else if (edit && isStorable(value)) stored.value = encode(value, attribute, secrets.covers)
  // An instance of a class can be stored only as the text that its format reads back.
  else if (!isStorable(value) && givenFormat(store, cell))
    stored.text ??= writeText(store, cell, value)
  // The text of a list or an object spells out what is in it.
  if (secrets.liesIn(attribute)) delete stored.text
  if (!('value' in stored) && stored.text === undefined && !unreadable) return undefined

  if (draft?.order)
    stored.order = draft.order.length > MAX_WHOLE ? neighboursOf(draft) : draft.order
  if (draft?.brings === 'row') stored.quiet = true
  const errors = (draft && !isTyped ? lastingErrors(store, draft) : []).filter(
    ([erring]) => !secrets.covers(screen.attributeOf(erring)),
  )
  if (errors.length)
    stored.errors = Object.fromEntries(errors.map(([{ address }, all]) => [address, all]))
  return stored
}

/** A server's errors and those of a call's own tests. Without them the draft would just commit. */
function lastingErrors(store: Store, draft: Draft): [Cell, string[]][] {
  const { screen, errors } = store
  const { cell, rules = [], status } = draft
  const own = new Set<unknown>(rules.map(({ id }) => id))
  const tables = [errors.outside, errors.onScreen]
  const word = (failure: Failure) => toIssue(store, failure.cell, failure).message
  const lasting: [Cell, string[]][] = []
  for (const at of new Set(tables.flatMap((table) => table.cells.within(cell)))) {
    if (at !== cell && screen.cover(at) !== cell) continue
    const failures = tables.flatMap((table) => table.at(at))
    if (!failures.some(({ code, ruleId }) => code === 'outside' || own.has(ruleId))) continue
    lasting.push([at, [...new Set(failures.map(word))]])
  }

  // The call's tests cannot be stored, so a value that they have not cleared for good stays out.
  const isCleared = status === 'held' && !rules.some((rule) => rule.reads.length)
  if (lasting.length || !rules.length || isCleared || draft.unreadable) return lasting
  const shown = shownAt(store, cell).map(word)
  return [[cell, shown.length ? shown : [toIssue(store, cell, UNCHECKED).message]]]
}
