import type { ParseError } from '../../formats/format.js'
import type { Cell } from '../cells/cell.js'
import type { Message, Verbatim } from './test-types.js'

/** What a test, a format or a server has against a value, before it is put into words. */
export interface Reason {
  readonly code: string
  readonly params?: Readonly<Record<string, unknown>> | undefined
  /** The default text. */
  readonly text: string | Verbatim
  /** The test's own `message` option. */
  readonly message?: Message | undefined
  /** For a schema's issue: the keys that lead to it from the tested value. */
  readonly below?: readonly string[]
  /** The schema says that it has looked no further than this issue. */
  readonly stopsSchema?: boolean
  /** A server has said it of a submit, and the next one can ask again. */
  readonly answersSubmit?: boolean
}

/** A reason with its place. It becomes an error when it is shown. */
export interface Failure extends Reason {
  /** The same for the same test, or the same issue of a schema, at the same cell. */
  readonly id: string
  /** Where it shows. */
  readonly cell: Cell
  /** The cell whose test found it. A schema reports below that. */
  readonly tested: Cell
  readonly level: number
  readonly ruleId?: string
  /** Its test runs only while a `when` condition holds. */
  readonly isConditional?: boolean
  readonly isAsync?: boolean | undefined
  /** The attempt that it was found in, which a second look must not count as another. */
  readonly attempt?: object | undefined
  /** Set if it was found before its user had reached the field. It is `hidden` until they do. */
  early?: 'hidden' | 'shown' | undefined
}

export const UNCHECKED = { code: 'unchecked', text: 'could not be checked.' } satisfies Reason
export const INVALID = { code: 'invalid', text: 'is invalid.' } satisfies Reason

/** The id of the failure for text that has no value. */
export const UNREADABLE = 'unreadable'

export const isFromSchema = (failure: Failure): boolean => failure.below !== undefined

/** A failure that no test has found. */
export const failureAt = (cell: Cell, reason: Reason, id = reason.code): Failure => ({
  ...reason,
  id,
  cell,
  tested: cell,
  level: 0,
})

export const reasonOf = ({ error, code = 'format', params }: ParseError): Reason => ({
  code,
  params,
  text: error,
})
