/** The stored document, as docs/draft-format.md describes it. Values in it are still encoded. */
import { isPlain } from '../data/equality.js'
import { checkedKeys, isWithin } from '../data/path.js'
import type { ParseError } from '../formats/format.js'
import { areKeys, decode } from './stored-value.js'

const VERSION = 1

export interface StoredDraft {
  path: string
  value?: unknown
  text?: string | undefined
  unreadable?: ParseError | undefined
  /** For a new row: the keys of its list. */
  order?: readonly string[] | undefined
  quiet?: boolean | undefined
  /** By path, the errors that the config's tests cannot find again. */
  errors?: Record<string, string[]> | undefined
}

/** What is unsaved in one attribute. A list counts as one. */
export interface StoredEdit {
  attribute: string
  saved?: unknown
  /** Absent where it equals `saved`. */
  model?: unknown
  /** What requests without an answer carried. The server may hold any of it. */
  sent?: unknown[] | undefined
  drafts?: StoredDraft[] | undefined
}

/** One form in one tab. Each writes its own only, so that tabs leave each other's alone. */
export interface StoredForm {
  id: string
  /** Its `config.key`. */
  record?: unknown
  edits: StoredEdit[]
}

/** Data of another release, which must be left as it is. */
export class UnknownVersion extends Error {}

export const stringify = (forms: readonly StoredForm[]): string =>
  JSON.stringify({ version: VERSION, forms })

/** Throws unless all of the text can be restored. */
export function parse(text: string, key: string): StoredForm[] {
  const subject = `use-vet: the drafts stored under "${key}"`
  try {
    const { version, forms } = JSON.parse(text)
    if (typeof version === 'number' && version !== VERSION) {
      throw new UnknownVersion(
        `${subject} have the unknown version ${version}. They are left alone.`,
      )
    }
    if (version === VERSION && isListOf(forms, isForm)) return forms
    throw new TypeError('The data has another shape.')
  } catch (cause) {
    if (cause instanceof UnknownVersion) throw cause
    throw new Error(`${subject} cannot be read. The next edit replaces them.`, { cause })
  }
}

const isListOf = (list: unknown, test: (one: unknown) => boolean) =>
  Array.isArray(list) && list.every(test)

const isText = (value: unknown): value is string => typeof value === 'string'

const isPath = (path: unknown, within = ''): path is string =>
  isText(path) && checkedKeys(path).length > 0 && isWithin(path, within)

const isForm = (form: unknown) => isPlain(form) && isText(form.id) && isListOf(form.edits, isEdit)

function isEdit(edit: unknown): boolean {
  if (!isPlain(edit)) return false
  const { attribute, saved, model, sent = [], drafts = [] } = edit
  decode([saved, model, sent])
  return (
    isPath(attribute) && Array.isArray(sent) && isListOf(drafts, (one) => isDraft(one, attribute))
  )
}

function isDraft(draft: unknown, attribute: string): boolean {
  if (!isPlain(draft)) return false
  const { path, value, text = '', unreadable, order = [], errors = {} } = draft
  decode(value)
  return (
    isPath(path, attribute) &&
    isText(text) &&
    areKeys(order) &&
    (unreadable === undefined
      ? 'value' in draft || 'text' in draft
      : isPlain(unreadable) && isText(unreadable.error)) &&
    isPlain(errors) &&
    Object.entries(errors).every(([at, messages]) => isPath(at, path) && isListOf(messages, isText))
  )
}
