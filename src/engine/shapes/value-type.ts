/** What an attribute is, and what its blank is: for inputs, `vetText`, `sync` and `vetInput`. */
import { isContainer, isEqual, isPlain } from '../../data/equality.js'
import { isA } from '../../data/kinds.js'
import { isOtherVariant, samplesOf } from './variants.js'
import { childOf, hasChild, REMOVAL } from '../../data/tree.js'
import type { Format, Parsed, ParseError } from '../../formats/format.js'
import { readDayWith } from '../../formats/html-date.js'
import { impliedFormat, orWords } from '../../formats/implied.js'
import { entriesBelow, type Entry } from '../rules/compile.js'
import { isOptional } from '../rules/rule.js'
import { Declaration, type Step } from './shape.js'

export interface Blank {
  readonly value: unknown
  /** The key goes, which to some schemas is not the same as `undefined`. */
  readonly removes?: boolean | undefined
}

/** An emptied field: its own blank or why it has none, and the blanks that a schema may prefer. */
export interface Emptied extends Blank {
  readonly unreadable?: ParseError | undefined
  readonly others: readonly Blank[]
}

const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/

const isBlank = (value: unknown) => value == null || value === ''

/** Most edits never ask for other rows or a schema, so each part is worked out when it is read. */
export class AttributeType extends Declaration {
  /** What it has held itself, the latest first. */
  readonly #own: readonly unknown[]
  readonly #parent: AttributeType | undefined
  readonly #step: Step
  #others: readonly unknown[] | undefined

  /** For a model: the config's root entry, and versions of the model that never change. */
  constructor(
    entries: readonly Entry[],
    own: readonly unknown[],
    parent?: AttributeType,
    step: Step = { key: '' },
  ) {
    super(entries, parent, step)
    this.#own = own
    this.#parent = parent
    this.#step = step
  }

  below(step: Step): AttributeType {
    const entries = entriesBelow(this.entries, String(step.index ?? step.key), undefined)
    const own = [...(step.held ?? []), ...this.#childrenOf(this.#own, step)]
    return new AttributeType(entries, own, this, step)
  }

  /** What these values hold at a step, unless they are of another variant than the present one. */
  #childrenOf(values: readonly unknown[], { key, read }: Step): unknown[] {
    return values
      .filter((one) => hasChild(one, key) && !(this.#parent && read && isOtherVariant(one, read)))
      .map((one) => childOf(one, key))
  }

  /** What the other rows of its list, or entries of its dictionary, hold in its place. */
  get #siblings(): readonly unknown[] {
    const parent = this.#parent
    if (!parent) return []
    if (!this.#others) {
      const { samples } = parent
      const isEntry = parent.isDictionary && !samples.some((one) => hasChild(one, this.#step.key))
      this.#others =
        (this.#step.index !== undefined && !parent.isTuple) || isEntry
          ? samples.filter(isContainer).flatMap(samplesOf)
          : parent.#childrenOf(parent.#siblings, this.#step)
    }
    return this.#others
  }

  /** Whether the config has a `*` for its keys. */
  get isDictionary(): boolean {
    return !!this.#parent && this.entries.some((entry) => entry.children?.has('*'))
  }

  /** Whether the latest version of its object lacks it, while an older one has it. */
  get wasRemoved(): boolean {
    const latest = this.#parent && this.#parent.#own[0]
    return isPlain(latest) && !hasChild(latest, this.#step.key) && this.#own.length > 0
  }

  get givenFormat(): Format<unknown> | undefined {
    return this.entries.find((entry) => entry.format)?.format
  }

  /** All the values that it and its like have held, `null` included. */
  get samples(): unknown[] {
    return [...this.#own, ...this.#siblings].filter((sample) => sample !== undefined)
  }

  /** The values that show its type, the most telling first. Empty where nothing does. */
  get examples(): unknown[] {
    return this.#examplesAmong(this.samples)
  }

  /** The first of those, without a look at other rows where its own values will do. */
  get example(): unknown {
    const own = this.#own.find((value) => value != null)
    return (own === undefined ? this.examples : this.#examplesAmong([own]))[0]
  }

  #examplesAmong(samples: readonly unknown[]): unknown[] {
    const values = samples.filter((sample) => sample != null)
    if (!this.hasSchema) return values
    const { declared } = this
    const typed = declared.filter((example) => !isBlank(example))
    const parsesText =
      typed.every((example) => typeof example === 'string') &&
      this.entries.some(({ rules }) => rules?.some((rule) => rule.schema && !rule.judgesOnly))
    // Otherwise a value of another type than the schema's is one that it will coerce.
    const fitting = values.filter((value) => {
      if (typed.some((example) => typeof example === typeof value)) return true
      return (
        !typed.length ||
        !(this.isInVariant || parsesText || (value === '' && declared.includes('')))
      )
    })
    if (fitting.length) return fitting
    // Where text will do as well as a number, text stays as typed.
    return [...typed.filter((example) => typeof example === 'string'), ...typed]
  }

  /** The blank that it started as, if it did. */
  get startingBlank(): Blank | undefined {
    const { held = [], key } = this.#step
    const inVersions = this.#own.slice(held.length)
    const blanks = [...inVersions, ...[...held].reverse()].filter(isBlank)
    if (!blanks.length) return undefined
    const [value] = blanks
    const isAbsent = value === undefined && !inVersions.length && this.#step.index === undefined
    return { value, removes: isAbsent && !!key }
  }

  /** The blank that a schema or `optional` allows, for a saved object that has never shown one. */
  get declaredBlank(): Blank | undefined {
    if (this.isOnlyOptional) return this.hasDefault ? undefined : REMOVAL
    const isNullable = this.isNullable ?? this.entries.some(({ rules }) => rules?.some(isOptional))
    return isNullable ? { value: null } : undefined
  }

  /** What its input stands for while nobody has touched it, if a schema names such a value. */
  get untouchedBlank(): Blank | undefined {
    const { declared } = this
    if (this.startingBlank?.value === '') return { value: '' }
    const blanks = [null, '', false, [], {}]
    const value = blanks.find((blank) => declared.some((example) => isEqual(example, blank)))
    return value === undefined ? undefined : { value }
  }

  formatFor(inputType?: string): Format<unknown> {
    const { words } = this
    if (!words.length) return this.givenFormat ?? impliedFormat(this.example, inputType)
    const others = [...this.samples, ...this.declared].filter(
      (one) => one !== null && typeof one !== 'string',
    )
    const example = others.find((one) => typeof one !== 'boolean') ?? others[0]
    return orWords(words, this.givenFormat ?? impliedFormat(example, inputType))
  }

  /** What blank text means here. `parsed` is what the format has made of it. */
  emptied(parsed: Parsed<unknown>): Emptied {
    const isText = 'value' in parsed && parsed.value === ''
    const others = [{ value: undefined }, REMOVAL, { value: null }]
    const all = isText ? [...others, { value: '' }] : others
    let blank = this.startingBlank
    if (blank?.value === '' && !isText) blank = undefined
    if ('value' in parsed) return { ...(blank ?? parsed), others: all }
    // A format that was given without `optional` has said that blank text is an error.
    if (this.givenFormat) blank = undefined
    else if (!blank && this.samples.includes(null)) blank = { value: null }
    return { ...(blank ?? { value: undefined, unreadable: parsed }), others: all }
  }

  /** The Date or bigint that JSON has made this text of, if it is of such a type. */
  fromJson(text: string): Date | bigint | undefined {
    if (/^-?\d{1,1000}$/.test(text)) {
      return typeof this.example === 'bigint' ? BigInt(text) : undefined
    }
    if (!ISO_DATE.test(text)) return undefined
    const day = text.slice(0, 10)
    // Date would make 1 March of 30 February.
    if (isNaN(Date.parse(text)) || !new Date(day).toJSON()?.startsWith(day)) return undefined
    const format = this.givenFormat
    const isDate =
      [...this.examples, ...(this.words.length ? this.declared : [])].some((one) =>
        isA(one, 'Date'),
      ) || readDayWith(format, '2000-01-01')
    return isDate ? (readDayWith(format, text) ?? new Date(text)) : undefined
  }
}

/** The step to one key of an object that is in one piece. */
export const stepInto = (object: unknown, key: string): Step => ({
  key,
  read: isPlain(object) ? (tag) => childOf(object, tag) : undefined,
})
