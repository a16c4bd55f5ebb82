/** Why a draft is not in the model. It reads the verdicts that the store has, and asks for none. */
import type { Draft, Failure, Reader } from '../core/index.js'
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
  readonly status: Draft['status']
  readonly value: Preview
  readonly waitsFor: readonly string[]
  readonly causes: readonly Cause[]
}

export function standingOf(reader: Reader, draft: Draft): Standing {
  const { address, status, value, text, unreadable, removes } = draft
  const { errors, screen } = reader
  const awaited = status === 'held' ? (draft.waitsFor ?? []).filter((at) => at !== address) : []
  const blamed =
    status === 'rejected'
      ? [...errors.outside.addresses.within(address), ...errors.onScreen.addresses.within(address)]
      : status === 'held'
        ? [...awaited, ...(awaited.length ? [] : [''])]
        : []
  return {
    status,
    value: unreadable
      ? previewOfText(text ?? '')
      : removes
        ? { text: 'removed', outline: 'removed' }
        : previewOf(value),
    waitsFor: [...new Set(awaited)].slice(0, MAX_CAUSES).map((at) => screen.attributeOf(at)),
    causes: causesAt(reader, blamed),
  }
}

/** Errors that are kept from the user for now are among them: they stop a draft all the same. */
export function causesAt(reader: Reader, addresses: readonly string[]): Cause[] {
  const { errors } = reader
  const failures = addresses
    .slice(0, MAX_CAUSES)
    .flatMap((at) => [...errors.outside.at(at), ...errors.onScreen.at(at), ...errors.shownAt(at)])
  return [...new Set(failures)].slice(0, MAX_CAUSES).map((failure) => causeOf(reader, failure))
}

function causeOf({ rules, screen, drafts }: Reader, failure: Failure): Cause {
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
  reader: Reader,
  secrets: Secrets,
  { status, waitsFor, causes }: Pick<Standing, 'waitsFor' | 'causes'> & Partial<Standing>,
  mayQuote = false,
): Note[] {
  const notes = causes.map((cause): Note => {
    const message = mayQuote ? undefined : messageOf(reader, secrets, cause)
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

function messageOf({ errors }: Reader, secrets: Secrets, { failure, reads }: Cause) {
  const { address, code } = failure
  // A test that was handed a secret may quote it in any spelling, so no search would do.
  const hasSeen = code !== 'outside' && [address, ...reads].some((at) => secrets.overlaps(at))
  if (hasSeen || secrets.covers(address)) return undefined
  const { message } = errors.word(address, failure)
  return secrets.areQuotedIn(message) ? undefined : shorten(message, MAX_MESSAGE_LENGTH)
}
