import { isContainer, isPlain } from '../../data/equality.js'
import { childOf, hasChild, REMOVAL } from '../../data/tree.js'
import type { Format, Parsed, ParseError } from '../../formats/format.js'
import { impliedFormat, orWords } from '../../formats/implied.js'
import { samplesOf } from './samples.js'
import type { Blank, Shape, Step } from './shape.js'
import { isOtherVariant } from './variants.js'

/** An emptied field: its own blank or why it has none, and the blanks that a schema may prefer. */
export interface Emptied extends Blank {
  readonly unreadable?: ParseError | undefined
  readonly others: readonly Blank[]
}

interface HeldStep extends Step {
  /** Values that it has held since those of the records above, the latest first. */
  held?: readonly unknown[] | undefined
}

const isBlank = (value: unknown) => value == null || value === ''

/**
 * A shape, with the values that one attribute of that shape has held. They tell what the config does
 * not: an age that started as 3 is a number, and a note that started as `null` is emptied to `null`.
 */
export class ValueType {
  readonly shape: Shape
  /** What it has held itself, the latest first. */
  readonly #own: readonly unknown[]
  readonly #parent: ValueType | undefined
  readonly #step: HeldStep
  #others: readonly unknown[] | undefined

  constructor(
    shape: Shape,
    own: readonly unknown[],
    parent?: ValueType,
    step: HeldStep = { key: '' },
  ) {
    this.shape = shape
    this.#own = own
    this.#parent = parent
    this.#step = step
  }

  below(step: HeldStep): ValueType {
    const own = [...(step.held ?? []), ...this.#childrenOf(this.#own, step)]
    return new ValueType(this.shape.below(step), own, this, step)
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
      const { samples, shape } = parent
      const isRow = this.#step.index !== undefined && !shape.isTuple
      const isNewEntry = shape.isDictionary && !samples.some((one) => hasChild(one, this.#step.key))
      this.#others =
        isRow || isNewEntry
          ? samples.filter(isContainer).flatMap(samplesOf)
          : parent.#childrenOf(parent.#siblings, this.#step)
    }
    return this.#others
  }

  /** Whether the latest version of its object lacks it, while an older one has it. */
  get wasRemoved(): boolean {
    const latest = this.#parent && this.#parent.#own[0]
    return isPlain(latest) && !hasChild(latest, this.#step.key) && this.#own.length > 0
  }

  /** All the values that it and its siblings have held, `null` included. */
  get samples(): unknown[] {
    return [...this.#own, ...this.#siblings].filter((sample) => sample !== undefined)
  }

  /** The values that show its type, the most telling first. Empty where nothing does. */
  get examples(): unknown[] {
    return examplesAmong(this.shape, this.samples)
  }

  /** The first of those, without a look at other rows where its own values will do. */
  get example(): unknown {
    const own = this.#own.find((value) => value != null)
    return (own === undefined ? this.examples : examplesAmong(this.shape, [own]))[0]
  }

  /** The blank that it started as, if it did. */
  get startingBlank(): Blank | undefined {
    const { held = [], key, index } = this.#step
    const inRecords = this.#own.slice(held.length)
    const blanks = [...inRecords, ...[...held].reverse()].filter(isBlank)
    if (!blanks.length) return undefined
    const [value] = blanks
    return {
      value,
      removes: value === undefined && !inRecords.length && index === undefined && !!key,
    }
  }

  /** What its input stands for while nobody has touched it, if a schema names such a value. */
  get untouchedBlank(): Blank | undefined {
    const value = this.startingBlank?.value === '' ? '' : this.shape.untouched
    return value === undefined ? undefined : { value }
  }

  formatFor(inputType?: string): Format<unknown> {
    const { words, examples, plan } = this.shape
    const formatOf = (example: unknown) => plan.given('format') ?? impliedFormat(example, inputType)
    if (!words.length) return formatOf(this.example)
    const others = [...this.samples, ...examples].filter(
      (one) => one !== null && typeof one !== 'string',
    )
    return orWords(words, formatOf(others.find((one) => typeof one !== 'boolean') ?? others[0]))
  }

  /** What blank text means here. `parsed` is what the format has made of it. */
  emptied(parsed: Parsed<unknown>): Emptied {
    const isText = 'value' in parsed && parsed.value === ''
    const others = [
      { value: undefined },
      REMOVAL,
      { value: null },
      ...(isText ? [{ value: '' }] : []),
    ]
    let blank = this.startingBlank
    if (blank?.value === '' && !isText) blank = undefined
    if ('value' in parsed) return { ...(blank ?? parsed), others }
    // A format that was given without `optional` has said that blank text is an error.
    if (this.shape.plan.given('format')) blank = undefined
    else if (!blank && this.samples.includes(null)) blank = { value: null }
    return { ...(blank ?? { value: undefined, unreadable: parsed }), others }
  }
}

/** The samples that show an attribute's type, or else its schema's examples. */
const examplesAmong = (shape: Shape, samples: readonly unknown[]): unknown[] => {
  const values = samples.filter((sample) => sample != null)
  const declared = shape.examples.filter((example) => !isBlank(example))
  if (!declared.length) return values
  const texts = declared.filter((example) => typeof example === 'string')
  const parsesText =
    texts.length === declared.length &&
    shape.plan.rules.some((rule) => rule.schema && !rule.judgesOnly)
  // A value of another type than the schema's is one that it will coerce, unless it is left over
  // from another variant, is what the schema has made of a text, or is the blank that it allows.
  const isCoerced = (value: unknown) =>
    !shape.isInVariant && !parsesText && !(value === '' && shape.examples.includes(''))
  const fitting = values.filter(
    (value) => declared.some((example) => typeof example === typeof value) || isCoerced(value),
  )
  // Where text will do as well as a number, text stays as typed.
  return fitting.length ? fitting : [...texts, ...declared]
}
