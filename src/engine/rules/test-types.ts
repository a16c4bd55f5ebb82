import type { StandardSchemaV1 } from '@standard-schema/spec'

/** A message that is shown exactly as written. Made by `verbatim`. */
export interface Verbatim {
  readonly verbatim: string
}

/** `true` or nothing passes. A message fails. */
export type TestResult = boolean | string | Verbatim | null | undefined | void

export interface TestContext<Value = unknown, M = unknown> {
  attribute: string
  /** The attribute's name, as messages give it. */
  name: string
  /** The value that the model holds now. */
  previous: Value
  /** Aborts when the verdict is no longer wanted. */
  signal: AbortSignal
  /** Never set. It carries the model's type into `linkedTo`, `when` and `passes`. */
  readonly '~model'?: M
}

export type TestFunction<Value = unknown, M = unknown> = (
  value: Value,
  context: TestContext<Value, M>,
) => TestResult | PromiseLike<TestResult>

/** Judges one value: a function or a Standard Schema. */
export type Test<Value = unknown, M = unknown> =
  | TestFunction<Value, M>
  | StandardSchemaV1<unknown, [Value] extends [never] ? unknown : Value | null | undefined>

/** One error, as data. */
export interface Issue<Attribute extends string = string> {
  attribute: Attribute
  code: string
  params: Readonly<Record<string, unknown>>
  message: string
}

/** A text with `{placeholders}`, or a function of the issue, which holds the default message. */
export type Message = string | Verbatim | ((issue: Issue & { name: string }) => string | Verbatim)

/** Message texts by issue code. */
export type Messages = Readonly<Record<string, Message>>

export interface TestOptions {
  message?: Message
  /** A failure at one level skips the later levels. 1 by default. */
  level?: number
  /** Makes a warning: the test stops objecting after this many failed attempts. */
  times?: number | undefined
}
