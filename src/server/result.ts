/** Turns the state of the server's store into plain data that is safe to send back. */
import { isContainer, isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import {
  ask,
  INVALID,
  reasonOf,
  type Failure,
  type Reader,
  type VetForm,
  type VetResult,
} from '../core/index.js'
import { split } from '../data/path.js'
import type { ParseError } from '../formats/format.js'
import type { Patterns } from './patterns.js'
import type { ReadPatch } from './read-patch.js'
import type { Proposal } from './read-input.js'
import { accepted, maskFor, secretAt, withoutSecrets } from './secrets.js'

/** A built-in test never quotes its value. To mask a word of its message would spell the secret. */
function mayQuote({ rules, screen }: Reader, { tested, ruleId }: Failure): boolean {
  return !rules.rulesAt(screen, tested).find(({ id }) => id === ruleId)?.params
}

function messagesOf(reader: Reader, address: string, secret: Patterns): string[] {
  const { screen, model, errors } = reader
  const hasSecret = secret.covers || secret.next.length > 0
  const values = hasSecret ? [screen.read(address), model.peek(address)] : []
  const mask = maskFor(values, secret)
  const messages = errors.shownAt(address).map((failure) => {
    const { message, params } = errors.word(address, failure)
    const hasNone = (param: unknown) => mask(String(param)) === String(param)
    if (!hasSecret || (!mayQuote(reader, failure) && Object.values(params).every(hasNone))) {
      return message
    }
    return mask(message) ?? errors.word(address, INVALID).message
  })
  return [...new Set(messages)]
}

function errorsOf(reader: Reader, secret: Patterns): Record<string, string[]> {
  const { screen, drafts, errors } = reader
  const entries = errors.addresses().map((address) => {
    const attribute = screen.attributeOf(address)
    return [attribute, messagesOf(reader, address, secretAt(secret, attribute))]
  })
  // `ok` must never stand for input that was not applied.
  for (const address of entries.length ? [] : drafts.all.keys()) {
    entries.push([screen.attributeOf(address), [errors.word(address, INVALID).message]])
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

function draftsOf({ screen, drafts }: Reader, secret: Patterns, proposals: readonly Proposal[]) {
  const entries = proposals
    .filter(({ address }) => drafts.get(address))
    .map(({ address, received, value }) => {
      const attribute = screen.attributeOf(address)
      // Only the screen has a form's list together with the edits of its cells.
      const input = received ?? (isContainer(value) ? screen.read(address) : received)
      return [attribute, withoutSecrets(plainData(input), secretAt(secret, attribute))] as const
    })
  return Object.fromEntries(entries.filter(([, received]) => received !== undefined))
}

type Parsed = { value: unknown } | undefined
type Verdict = Pick<VetResult<unknown>, 'errors' | 'drafts'>

function finish<M>(
  store: VetForm<M>,
  secret: Patterns,
  verdict: Verdict,
  parsed?: Parsed,
): VetResult<M> {
  const model = ask(store, 'reader').model.read()
  const changes = ask(store, 'saving').unsaved.changes()
  const result = {
    ok: !Object.keys(verdict.errors).length,
    model: withoutSecrets(model, secret),
    changes: withoutSecrets(changes, secret),
    ...verdict,
  }
  const output = parsed
    ? parsed.value
    : ask(store, 'reader').rules.config.schema
      ? undefined
      : model
  // Not among its keys, for callers who hand on the whole of it as what to store.
  accepted.set(
    result,
    Object.defineProperty({ model, changes, output }, 'output', { enumerable: false }),
  )
  return result as VetResult<M>
}

/** The result once every proposal has had its verdict. */
export function resultOf<M>(
  store: VetForm<M>,
  secret: Patterns,
  proposals: readonly Proposal[],
  output: Parsed,
  patch?: ReadPatch,
) {
  const reader = ask(store, 'reader')
  const verdict = { errors: errorsOf(reader, secret), drafts: draftsOf(reader, secret, proposals) }
  return finish(store, secret, patch ? forSender(reader, secret, verdict, patch) : verdict, output)
}

const ROW_GONE = { code: 'rowGone', text: 'is in a row that has been removed.' }

/** Counts rows as the sender of a patch does, and tells of the edits whose row has gone. */
function forSender(
  reader: Reader,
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
    errors.set(attribute, [reader.errors.word(attribute, ROW_GONE).message])
    if (received !== undefined) drafts.set(attribute, received)
  }
  return { errors: Object.fromEntries(errors), drafts: Object.fromEntries(drafts) }
}

/** The result for input that is refused whole. */
export function refusalOf<M>(store: VetForm<M>, secret: Patterns, why: ParseError) {
  const { message } = ask(store, 'reader').errors.word('', reasonOf(why))
  return finish(store, secret, { errors: { '': [message] }, drafts: {} })
}
