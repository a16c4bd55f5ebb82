/** Turns the state of the server's store into plain data that is safe to send back. */
import { isContainer, isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import {
  changesOf,
  erringCells,
  INVALID,
  isBuiltIn,
  reasonOf,
  shownAt,
  toIssue,
  type Cell,
  type Failure,
  type Store,
  type VetResult,
} from '../core/index.js'
import { split } from '../data/path.js'
import type { ParseError } from '../formats/format.js'
import type { Patterns } from './patterns.js'
import type { ReadPatch } from './read-patch.js'
import type { Proposal } from './read-input.js'
import { accepted, maskFor, secretAt, withoutSecrets } from './secrets.js'

/** A built-in test never quotes its value. To mask a word of its message would spell the secret. */
function mayQuote({ rules, screen }: Store, { tested, ruleId }: Failure): boolean {
  return !rules.rulesAt(screen, tested).some((rule) => rule.id === ruleId && isBuiltIn(rule))
}

function messagesOf(store: Store, cell: Cell, secret: Patterns): string[] {
  const { screen, model } = store
  const hasSecret = secret.covers || secret.next.length > 0
  const values = hasSecret ? [screen.read(cell), model.read(cell)] : []
  const mask = maskFor(values, secret)
  const messages = shownAt(store, cell).map((failure) => {
    const { message, params } = toIssue(store, cell, failure)
    const hasNone = (param: unknown) => mask(String(param)) === String(param)
    if (!hasSecret || (!mayQuote(store, failure) && Object.values(params).every(hasNone))) {
      return message
    }
    return mask(message) ?? toIssue(store, cell, INVALID).message
  })
  return [...new Set(messages)]
}

function errorsOf(store: Store, secret: Patterns): Record<string, string[]> {
  const { screen, drafts } = store
  const entries = erringCells(store).map((cell) => {
    const attribute = screen.attributeOf(cell)
    return [attribute, messagesOf(store, cell, secretAt(secret, attribute))]
  })
  // `ok` must never stand for input that was not applied.
  for (const cell of entries.length ? [] : drafts.all.keys()) {
    entries.push([screen.attributeOf(cell), [toIssue(store, cell, INVALID).message]])
  }
  return Object.fromEntries(entries)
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
type Verdict = Pick<VetResult<unknown>, 'errors' | 'drafts'>

function finish(
  store: Store,
  secret: Patterns,
  verdict: Verdict,
  parsed?: Parsed,
): VetResult<unknown> {
  const model = store.model.read()
  const changes = changesOf(store)
  const result = {
    ok: !Object.keys(verdict.errors).length,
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
export function resultOf(
  store: Store,
  secret: Patterns,
  { proposals, patch }: { proposals: readonly Proposal[]; patch?: ReadPatch | undefined },
  output: Parsed,
) {
  const verdict = { errors: errorsOf(store, secret), drafts: draftsOf(store, secret, proposals) }
  return finish(store, secret, patch ? forSender(store, secret, verdict, patch) : verdict, output)
}

const ROW_GONE = { code: 'rowGone', text: 'is in a row that has been removed.' }

/** Counts rows as the sender of a patch does, and tells of the edits whose row has gone. */
function forSender(
  store: Store,
  secret: Patterns,
  verdict: Verdict,
  { lost, toSenders }: ReadPatch,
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
    errors.set(attribute, [toIssue(store, store.root.at(attribute), ROW_GONE).message])
    if (received !== undefined) drafts.set(attribute, received)
  }
  return { errors: Object.fromEntries(errors), drafts: Object.fromEntries(drafts) }
}

/** The result for input that is refused whole. */
export function refusalOf(store: Store, secret: Patterns, why: ParseError) {
  const { message } = toIssue(store, store.root, reasonOf(why))
  return finish(store, secret, { errors: { '': [message] }, drafts: {} })
}
