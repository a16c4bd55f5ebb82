import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Format } from '../formats/format.js'
import type { Attribute, Changes, Pattern, ServerRecord, ValueAt } from '../data/path-types.js'
import type { Patch } from '../remote/patch.js'
import type { Issue, Messages, Test } from '../engine/rules/test-types.js'

/** Messages by attribute. `''` is the form itself. */
export type VetErrors<M> = { readonly [A in Attribute<M> | '']?: readonly string[] }

/** Errors from elsewhere, such as a server's reply. */
export type OutsideErrors = {
  readonly [attribute: string]: string | readonly string[] | undefined
}

/** What `vetInput` returns. It is plain data, so it can be sent to the browser. */
export interface VetResult<M> {
  ok: boolean
  /** The record with the valid changes applied. */
  model: M
  changes: Changes<M>
  errors: Record<string, string[]>
  /** The input that was not applied, by attribute, as it was received. */
  drafts: Record<string, unknown>
  /** The record's values, where somebody has changed them since the sender of a patch saw them. */
  conflicts?: Record<string, unknown>
}

export interface Commit<M> {
  model: M
  previous: M
  attributes: Attribute<M>[]
}

/** As an alias it is worked out on demand, and not for every pattern that the model has. */
type TestsAt<M, P extends string> = readonly Test<ValueAt<M, P>, M>[]

type EqualsAt<M, P extends string> = (
  a: NonNullable<ValueAt<M, P>>,
  b: NonNullable<ValueAt<M, P>>,
) => boolean

/** A config from whose schema the type of `output` is inferred. */
export type ConfigWith<M, Output> = ConfigAndSchema<NoInfer<M>, Output>

interface ConfigAndSchema<M, Output> extends VetConfig<M> {
  schema?: StandardSchemaV1<unknown, Output>
}

export interface VetConfig<M> {
  /** Tests that always run, by attribute. `*` stands for any row or key. */
  tests?: { readonly [P in Pattern<M>]?: TestsAt<M, P> }
  /** Names in messages. */
  names?: { readonly [P in Pattern<M>]?: string }
  /** How text becomes a value. */
  formats?: { readonly [P in Pattern<M>]?: Format<ValueAt<M, P>> }
  /** When two values are the same, for classes such as dayjs or Decimal. Neither is null. */
  equals?: { readonly [P in Pattern<M>]?: EqualsAt<M, P> }
  /** Judges the whole model on every commit. What it makes of the model is `output`, on submit. */
  schema?: StandardSchemaV1
  /** The locale of numbers and dates. `'en'` by default. */
  locale?: string | undefined
  messages?: Messages | undefined
  /**
   * When errors show. `'edited'`, the default: once a field has been edited. `'left'`: also once it has
   * been tabbed through. `'submit'`: not before the first Submit, and from then on as its user types.
   */
  showErrors?: 'edited' | 'left' | 'submit' | undefined
  /** When the text inputs are vetted, unless they say otherwise. `'blur'` by default. */
  commitOn?: 'blur' | 'change' | undefined
  /** Attributes that are never put in storage or echoed by `vetInput`. */
  secret?: readonly Pattern<M>[]
  /** Hooks only: the latest server record. What changes in it is synced. */
  source?: ServerRecord<M> | null | undefined
  /** Hooks only: the record's id. When it changes, the form starts over. */
  key?: unknown
  /** Hooks only: the latest result of `vetInput`. */
  lastResult?: VetResult<M> | null | undefined
  onCommit?(commit: Commit<M>): void
  /** Gets what a test, format or callback throws. `console.error` by default. */
  onError?(error: unknown, attribute: string): void
}

export interface VetState<M> {
  /** The committed values. It holds no failing edit. */
  readonly model: M
  /** `model` with the rejected, held and pending values laid over it. */
  readonly values: M
  /** `initial`, or what was last saved or synced. */
  readonly saved: M
  readonly vetErrors: VetErrors<M>
  /** The messages of the tests in `warns`, which block nothing. */
  readonly vetWarnings: VetErrors<M>
  readonly issues: readonly Issue<Attribute<M> | ''>[]
  /** The attributes whose committed value differs from `saved`, in the order changed. */
  readonly vetModifiedAttributes: readonly Attribute<M>[]
  /** Those, and the attributes with typed text or with a draft. */
  readonly dirtyAttributes: readonly Attribute<M>[]
  /** The modified values as a nested partial model, with lists whole. */
  readonly changes: Changes<M>
  /** Waiting for an async test. */
  readonly pendingAttributes: readonly Attribute<M>[]
  /** Waiting for a linked field. */
  readonly heldAttributes: readonly Attribute<M>[]
  /** The server's value, where both sides changed an attribute. */
  readonly conflicts: { readonly [A in Attribute<M>]?: ValueAt<M, A> }
  /** Whether anything is unsaved, drafts and text being typed included. */
  readonly isDirty: boolean
  readonly isSubmitting: boolean
  readonly submitError: unknown
  /** How often Submit has been pressed since the last `reset`, whether the form was valid or not. */
  readonly submitCount: number
  /** Whether the last Submit has succeeded. */
  readonly isSubmitSuccessful: boolean
}

/** What a request may send, and how the answer gets back. That touches no field edited since. */
export interface Reply<M> {
  /** Only what has changed, with rows by `id`. Send it in place of `changes`. */
  patch: Patch
  /** These values leave the model and become drafts, with the server's errors. */
  reject(errors: OutsideErrors): void
  /** The server's version of the record, which is synced. */
  accept(record: ServerRecord<M>): void
}

export interface SubmitContext<M, Event = unknown, Output = M> extends Reply<M> {
  /** What `config.schema` makes of the model: trimmed, coerced, defaulted. Or else the model. */
  output: Output
  changes: Changes<M>
  /** The form's fields. Empty where no form was submitted. */
  formData: FormData
  event: Event | undefined
}

export interface VetActions<M> {
  /** Runs the tests, and commits if all pass. True only if the model changed. */
  vet<A extends Attribute<M>>(
    attribute: A,
    value: NoInfer<ValueAt<M, A>>,
    ...tests: NoInfer<Test<ValueAt<M, A>, M>>[]
  ): boolean
  /** `vet`, as a promise that waits for async tests. */
  vetAsync<A extends Attribute<M>>(
    attribute: A,
    value: NoInfer<ValueAt<M, A>>,
    ...tests: NoInfer<Test<ValueAt<M, A>, M>>[]
  ): Promise<boolean>
  /** Parses the text with the attribute's format, then vets the value. */
  vetText(attribute: Attribute<M>, text: string): boolean
  /** Vets each value on its own, linked ones together, in one commit. Returns what changed. */
  vetEach(values: { readonly [A in Attribute<M>]?: ValueAt<M, A> }): Attribute<M>[]
  /** `vetEach` for texts, such as a pasted block. Each is parsed with its attribute's format. */
  vetTextEach(texts: { readonly [A in Attribute<M>]?: string }): Attribute<M>[]
  /** Vets whatever is typed and not yet vetted. */
  flush(): void
  /** Drops drafts and their errors. */
  discard(attribute?: Attribute<M>): void
  /** Drops drafts and goes back to `saved`. */
  revert(attribute?: Attribute<M>): void
  /** Starts over from `record`, or from `saved`. Work in flight no longer touches the store. */
  reset(record?: M): void
  /** Shows errors as written, until their attribute is edited. `''` is the form itself. */
  setErrors(errors: OutsideErrors): void
  /** Makes `saved` the model as it is now. */
  markSaved(): void
  /** Merges a fresh server record. Edited attributes keep the user's values. */
  sync(record: ServerRecord<M>): void
  /** Tests untouched values too, all or just those listed. Resolves to whether they are valid. */
  validate(attributes?: readonly Pattern<M>[]): Promise<boolean>
  /** Makes a submit handler: it validates, then focuses the first error or calls `onValid`. */
  handleSubmit<Event = unknown>(
    onValid: (model: M, context: SubmitContext<M, Event>) => unknown,
    onInvalid?: (errors: VetErrors<M>) => unknown,
  ): (event?: Event) => Promise<void>
  /** Makes a handler for "Save for later". It sends the model as it is, and leaves drafts where they are. */
  handleSave<Event = unknown>(
    save: (model: M, context: SubmitContext<M, Event>) => unknown,
  ): (event?: Event) => Promise<void>
  focus(attribute: Attribute<M> | ''): void
}

// Saying that `M` is invariant spares the checker from working it out.
export interface VetStore<in out M> extends VetActions<M> {
  getState(): VetState<M>
  /** Calls the listener after each change of state. Returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void
}

/** A store, or the result of `useVet`. */
export type VetForm<M> = VetStore<M> | { readonly store: VetStore<M> }

interface SubmitsOutput<M, Output> {
  handleSubmit<Event = unknown>(
    onValid: (model: M, context: SubmitContext<M, Event, Output>) => unknown,
    onInvalid?: (errors: VetErrors<M>) => unknown,
  ): (event?: Event) => Promise<void>
}

/** A form whose `onValid` gets the schema's output, if that is known. It still is a `Form`. */
export type WithOutput<Form, M, Output> = unknown extends Output
  ? Form
  : SubmitsOutput<M, Output> & Form
