/** Why a draft is not in the model. It reads the verdicts that the store has, and asks for none. */
import {
  shownAt,
  toIssue,
  type Cell,
  type Draft,
  type Failure,
  type Status,
  type Store,
} from '../core/index.js'
import { previewOf, previewOfText, shorten, type Preview } from './previews.js'
import type { Secrets } from './secrets.js'

const MAX_CAUSES = 3
const MAX_MESSAGE_LENGTH = 300

/** A failure, with what is known of its test. */
export interface Cause {
  readonly failure: Failure
  readonly test: string
  /** The other attributes that the test reads. */
  readonly reads: readonly string[]
}

/** One line of an explanation. */
export interface Note {
  readonly test?: string
  readonly text: string
}

/** What stops a draft, as it stands now. It is put into words only when it is shown. */
export interface Standing {
  readonly status: Status
  readonly value: Preview
  readonly waitsFor: readonly string[]
  readonly causes: readonly Cause[]
}

export function standingOf(store: Store, draft: Draft): Standing {
  const { cell, value, text, unreadable, removes } = draft
  const status = draft.status as Status
  const { errors, screen } = store
  const awaited = status === 'held' ? (draft.waitsFor ?? []).filter((at) => at !== cell) : []
  const blamed =
    status === 'rejected'
      ? [...errors.outside.cells.within(cell), ...errors.onScreen.cells.within(cell)]
      : status === 'held'
        ? [...awaited, ...(awaited.length ? [] : [store.root])]
        : []
  return {
    status,
    value: unreadable
      ? previewOfText(text ?? '')
      : removes
        ? { text: 'removed', outline: 'removed' }
        : previewOf(value),
    waitsFor: [...new Set(awaited)].slice(0, MAX_CAUSES).map((at) => screen.attributeOf(at)),
    causes: causesAt(store, blamed),
  }
}

/** Errors that are kept from the user for now are among them: they stop a draft all the same. */
export function causesAt(store: Store, cells: readonly Cell[]): Cause[] {
  const { errors } = store
  const failures = cells
    .slice(0, MAX_CAUSES)
    .flatMap((at) => [...errors.outside.at(at), ...errors.onScreen.at(at), ...shownAt(store, at)])
  return [...new Set(failures)].slice(0, MAX_CAUSES).map((failure) => causeOf(store, failure))
}

function causeOf({ rules, screen, drafts }: Store, failure: Failure): Cause {
  const { code, ruleId, tested } = failure
  if (!ruleId) {
    return { failure, test: code === 'outside' ? 'server or setErrors' : 'format', reads: [] }
  }
  const all = rules.rulesAt(screen, tested, drafts.get(tested)?.rules)
  const rule = all.find(({ id }) => id === ruleId)
  const own = (rule?.source ?? rule?.check) as { name?: string } | undefined
  const vendor = rule?.schema?.['~standard'].vendor
  const position = rule && `test ${all.indexOf(rule) + 1}`
  const test = rule?.code ?? (vendor ? `${vendor} schema` : own?.name || position || code)
  return { failure, test, reads: rule?.reads ?? [] }
}

/** With `mayQuote`, the messages are older than a secret, whose text at that time is not known. */
export function notesOf(
  store: Store,
  secrets: Secrets,
  { status, waitsFor, causes }: Pick<Standing, 'waitsFor' | 'causes'> & Partial<Standing>,
  mayQuote = false,
): Note[] {
  const notes = causes.map((cause): Note => {
    const message = mayQuote ? undefined : messageOf(store, secrets, cause)
    return { test: cause.test, text: message ?? 'Hidden, as it may quote a secret.' }
  })
  const awaited = [...new Set(waitsFor.map((attribute) => secrets.cut(attribute)))].join(', ')
  const text = {
    held: `Waits for ${awaited || 'a test of the whole form to pass'}.`,
    pending: 'Waits for an async test.',
    off: 'Its text has no value, and a condition has turned its field off.',
    rejected: notes.length ? '' : 'It fails a test, and shows no error until it is edited.',
    none: '',
  }[status ?? 'none']
  return text ? [{ text }, ...notes] : notes
}

function messageOf(store: Store, secrets: Secrets, { failure, reads }: Cause) {
  const { cell, code } = failure
  // A test that was handed a secret may quote it in any spelling, so no search would do.
  const hasSeen = code !== 'outside' && [cell.address, ...reads].some((at) => secrets.overlaps(at))
  if (hasSeen || secrets.covers(cell.address)) return undefined
  const { message } = toIssue(store, cell, failure)
  return secrets.areQuotedIn(message) ? undefined : shorten(message, MAX_MESSAGE_LENGTH)
}
