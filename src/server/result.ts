/** Turns the state of the server's store into plain data that is safe to send back. */
import { isContainer, isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import {
  cellAt,
  changesOf,
  covers,
  erringCells,
  INVALID,
  reasonOf,
  shownAt,
  toIssue,
  type Store,
  type VetResult,
} from '../core/index.js'
import { split } from '../data/path.js'
import type { ParseError } from '../formats/format.js'
import type { Patterns } from './patterns.js'
import type { ReadPatch } from './read-patch.js'
import { safeWording } from './safe-messages.js'
import { accepted, secretAt, withoutSecrets } from './secrets.js'
import type { Proposal } from './walk.js'

/** How many errors are given for what the request has not sent, such as the cells that its rows lack. */
const MAX_UNSENT = 100

const MORE_ERRORS = { code: 'moreErrors', text: 'has more errors than are shown here.' }

/** A schema may quote a whole list in each of its messages. */
const MAX_MESSAGE = 1000

async function errorsOf(store: Store, secret: Patterns, proposals: readonly Proposal[]) {
  const { root, screen, drafts } = store
  const word = safeWording(store, secret)
  const proposed = new Set(proposals.map(({ cell }) => cell))
  const errors = new Map<string, string[]>()
  let unsent = 0
  for (const cell of erringCells(store)) {
    const wasSent = cell.isRoot || (covers(proposed, cell) && screen.hasKey(cell))
    if (!wasSent && ++unsent > MAX_UNSENT) continue
    const messages = new Set<string>()
    for (const failure of shownAt(store, cell).slice(0, MAX_UNSENT)) {
      const worded = word(cell, failure)
      const message = typeof worded === 'string' ? worded : await worded
      messages.add(message.length > MAX_MESSAGE ? `${message.slice(0, MAX_MESSAGE)}…` : message)
    }
    errors.set(screen.attributeOf(cell), [...messages])
  }
  if (unsent > MAX_UNSENT)
    errors.set('', [...(errors.get('') ?? []), toIssue(store, root, MORE_ERRORS).message])
  // `ok` must never stand for input that was not applied.
  for (const cell of errors.size ? [] : drafts.all.keys())
    errors.set(screen.attributeOf(cell), [toIssue(store, cell, INVALID).message])
  return Object.fromEntries(errors)
}

/** A copy of input that any serialiser takes and no merge is harmed by: no file, no `__proto__`. */
function plainData(value: unknown): unknown {
  if (Array.isArray(value)) {
    // To leave one row out would renumber the others, so a list of files stays behind whole.
    const rows = Array.from(value, (row) => plainData(row ?? null))
    return rows.includes(undefined) ? undefined : rows
  }
  if (!isPlain(value)) {
    const isData = !value || isA(value, 'Date') || !/object|function|symbol/.test(typeof value)
    return isData ? value : undefined
  }
  const entries = Object.entries(value).map(([key, child]) => [key, plainData(child)])
  return Object.fromEntries(
    entries.filter(([key, child]) => key !== '__proto__' && child !== undefined),
  )
}

function draftsOf({ screen, drafts }: Store, secret: Patterns, proposals: readonly Proposal[]) {
  const entries = proposals
    .filter(({ cell }) => drafts.get(cell))
    .map(({ cell, received, value }) => {
      const attribute = screen.attributeOf(cell)
      // Only the screen has a form's list together with the edits of its cells.
      const input = received ?? (isContainer(value) ? screen.read(cell) : received)
      return [attribute, withoutSecrets(plainData(input), secretAt(secret, attribute))] as const
    })
  return Object.fromEntries(entries.filter(([, received]) => received !== undefined))
}

type Parsed = { value: unknown } | undefined
type Verdict = Pick<VetResult<unknown>, 'errors' | 'drafts' | 'conflicts'>

function finish(
  store: Store,
  secret: Patterns,
  verdict: Verdict,
  parsed?: Parsed,
): VetResult<unknown> {
  const model = store.model.read()
  const changes = changesOf(store)
  const result = {
    ok: !Object.keys(verdict.errors).length && !verdict.conflicts,
    model: withoutSecrets(model, secret),
    changes: withoutSecrets(changes, secret),
    ...verdict,
  }
  const output = parsed ? parsed.value : store.rules.config.schema ? undefined : model
  // Not among its keys, for callers who hand on the whole of it as what to store.
  accepted.set(
    result,
    Object.defineProperty({ model, changes, output }, 'output', { enumerable: false }),
  )
  return result as VetResult<unknown>
}

/** The result once every proposal has had its verdict. */
export async function resultOf(
  store: Store,
  secret: Patterns,
  { proposals, patch }: { proposals: readonly Proposal[]; patch?: ReadPatch | undefined },
  output: Parsed,
) {
  const verdict = {
    errors: await errorsOf(store, secret, proposals),
    drafts: draftsOf(store, secret, proposals),
  }
  return finish(store, secret, patch ? forSender(store, secret, verdict, patch) : verdict, output)
}

const ROW_GONE = { code: 'rowGone', text: 'is in a row that has been removed.' }

/** Counts rows as the sender of a patch does, and tells of the edits whose row has gone. */
function forSender(
  store: Store,
  secret: Patterns,
  verdict: Verdict,
  { lost, conflicts, toSenders }: ReadPatch,
): Verdict {
  const errors = new Map<string, string[]>()
  const drafts = new Map<string, unknown>()
  for (const [attribute, messages] of Object.entries(verdict.errors)) {
    const theirs = toSenders(attribute)
    errors.set(theirs, [...new Set([...(errors.get(theirs) ?? []), ...messages])])
  }
  for (const [attribute, input] of Object.entries(verdict.drafts)) {
    const theirs = toSenders(attribute)
    // The record's list is not the one that the sender has.
    const isAsSent = split(theirs).length === split(attribute).length && !Array.isArray(input)
    if (isAsSent) drafts.set(theirs, input)
  }
  for (const [attribute, input] of lost) {
    const received = withoutSecrets(plainData(input), secretAt(secret, attribute))
    errors.set(attribute, [toIssue(store, cellAt(store.root, attribute), ROW_GONE).message])
    if (received !== undefined) drafts.set(attribute, received)
  }
  return {
    errors: Object.fromEntries(errors),
    drafts: Object.fromEntries(drafts),
    ...(conflicts.size && { conflicts: Object.fromEntries(conflicts) }),
  }
}

/** The result for input that is refused whole. */
export function refusalOf(store: Store, secret: Patterns, why: ParseError) {
  const { message } = toIssue(store, store.root, reasonOf(why))
  return finish(store, secret, { errors: { '': [message] }, drafts: {} })
}
