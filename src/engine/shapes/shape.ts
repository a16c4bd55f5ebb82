import { unescapeKey } from '../../data/path.js'
import { childOf, hasChild, REMOVAL } from '../../data/tree.js'
import type { Plan } from '../rules/plan.js'
import { isConditional, isOptional, type Rule } from '../rules/rule.js'
import { alternativesOf, examplesOf, tagsOf, valuesOf, type JsonSchema } from './json-schema.js'
import { jsonSchemasOf, takesUndefined } from './readers/index.js'
import type { Blank } from './value-type.js'
import type { ReadKey } from './variants.js'

/** One step down from an object or a list. */
export interface Step {
  key: string
  /** For a row: its position, by which patterns and tuples name it. */
  index?: number | undefined
  /** Reads the object as it is now, whose tags say which variant of a union it is. */
  read?: ReadKey | undefined
}

const isText = (value: unknown) => typeof value === 'string'

/**
 * What the config's schemas say of an attribute. It is worked out once for each pattern and variant:
 * all the rows of a list share the shape of their `name`, in a form and in `vetInput`.
 */
export class Shape {
  readonly plan: Plan
  /** Whether a schema at it or above it judges it, be that one that tells nothing of its types. */
  readonly hasSchema: boolean
  /** What those schemas tell. There are several for a union. */
  readonly schemas: readonly JsonSchema[]
  /** A value of each type that they take. */
  readonly examples: readonly unknown[]
  /** The keys by which they tell its variants apart. */
  readonly tags: readonly string[]
  readonly #parent: Shape | undefined
  readonly #step: Step
  /** Those of its own tests that are schemas. */
  readonly #own: readonly Rule[]
  readonly #above: readonly JsonSchema[]
  readonly #objects: readonly JsonSchema[]
  /** Whether a union above it has been narrowed to some of its variants. */
  readonly #isNarrowed: boolean
  #below: Map<string, Shape> | undefined

  /** `variants` are the parent's schemas that apply. */
  constructor(
    plan: Plan,
    parent?: Shape,
    { key, index }: Step = { key: '' },
    variants: readonly JsonSchema[] = [],
  ) {
    this.plan = plan
    this.#parent = parent
    this.#step = { key, index }
    this.#own = plan.rules.filter((rule) => rule.schema)
    this.#above = parent?.schemas ?? []
    this.#isNarrowed =
      !!parent && (parent.#isNarrowed || parent.#objects.some((one) => !variants.includes(one)))
    const inherited = variants.map(
      (one) =>
        childOf(one.properties ?? one.prefixItems, String(index ?? key)) ??
        one.items ??
        one.additionalProperties,
    )
    this.hasSchema = parent?.hasSchema || this.#own.length > 0
    this.schemas = [
      ...this.#own.flatMap(({ schema }) => jsonSchemasOf(schema!)),
      ...alternativesOf(inherited),
    ]
    this.examples = this.schemas.flatMap(examplesOf)
    this.#objects = this.schemas.filter((schema) => schema.properties)
    this.tags = tagsOf(this.#objects)
  }

  below(step: Step): Shape {
    const name = String(step.index ?? step.key)
    const variants = this.#variantsFor(step.read)
    const isNamed =
      this.plan.keys.has(name) ||
      this.schemas.some(
        (one) =>
          hasChild(one.properties ?? one.prefixItems, name) ||
          one.required?.includes(unescapeKey(name)),
      )
    // Rows and keys that neither the config nor a schema names share one shape.
    let id = isNamed ? name : '*'
    if (step.index !== undefined) id += '.row'
    if (variants !== this.schemas) id += `.${variants.map((one) => this.schemas.indexOf(one))}`
    const shapes = (this.#below ??= new Map<string, Shape>())
    if (!shapes.has(id)) shapes.set(id, new Shape(this.plan.below(name), this, step, variants))
    return shapes.get(id)!
  }

  /** Of a union's objects, those whose tags the object has. All its schemas, if that singles out none. */
  #variantsFor(read: ReadKey | undefined): readonly JsonSchema[] {
    if (!read || this.#objects.length < 2) return this.schemas
    // As text, since a form sends nothing else.
    const fitting = this.#objects.filter(({ properties }) =>
      this.tags.every((tag) =>
        valuesOf(properties![tag])
          .map(String)
          .includes(String(read(tag))),
      ),
    )
    return fitting.length ? fitting : this.schemas
  }

  /** Whether it has schemas of its own, all of this kind, and is in no other schema. */
  #hasOnlyOwn(isOfKind: (rule: Rule) => boolean): boolean {
    return !this.#above.length && this.#own.length > 0 && this.#own.every(isOfKind)
  }

  /** Whether the config has a `*` for its keys. */
  get isDictionary(): boolean {
    return !!this.#parent && this.plan.keys.has('*')
  }

  get isTuple(): boolean {
    return this.schemas.some((schema) => schema.prefixItems)
  }

  /** Whether a schema names it. Nothing, where none tells. */
  get isDeclared(): boolean | undefined {
    if (this.schemas.length) return true
    return this.#above.some((schema) => schema.properties) ? false : undefined
  }

  /** Whether it belongs to the variant of a union that its object is. */
  get isInVariant(): boolean {
    return this.#isNarrowed && this.schemas.length > 0
  }

  /** Whether it belongs to a variant that its object is not. */
  get isOfOtherVariant(): boolean {
    return this.#isNarrowed && !this.schemas.length
  }

  /** The same, where a strict schema then refuses its key. */
  get isForbidden(): boolean {
    return (
      this.isOfOtherVariant && this.#above.some((schema) => schema.additionalProperties === false)
    )
  }

  /** The fixed texts that it takes beside values of another type, such as `'all'` beside a number. */
  get words(): string[] {
    const words = this.schemas.flatMap(valuesOf).filter(isText)
    const hasOthers = this.examples.some((example) => example !== null && !isText(example))
    return hasOthers && words.length === this.examples.filter(isText).length ? words : []
  }

  /** Whether a schema takes `null` as `null`. Nothing, where none tells. */
  get isNullable(): boolean | undefined {
    return this.examples.length
      ? this.examples.includes(null) || this.#hasOnlyOwn(isOptional)
      : undefined
  }

  /** Whether a schema lets it be left out. */
  get mayBeMissing(): boolean {
    const { key, index } = this.#step
    if (index !== undefined || !this.#parent) return false
    if (!this.#above.length) return this.#hasOnlyOwn(({ schema }) => takesUndefined(schema!))
    return !this.#above.some(({ required }) => required?.includes(unescapeKey(key)))
  }

  /** The same, where it has no place for `null`. */
  get isOnlyOptional(): boolean {
    return this.isNullable === false && this.mayBeMissing
  }

  /** Whether a schema takes no blank, and no `when` can turn that off. */
  get isRequired(): boolean {
    return this.isNullable === false && !this.mayBeMissing && !this.#hasOnlyOwn(isConditional)
  }

  /** The blank that a schema or `optional` allows. Leaving out a key that has a default is no blank. */
  get blank(): Blank | undefined {
    if (this.isOnlyOptional)
      return this.schemas.some((schema) => schema.default != null) ? undefined : REMOVAL
    return (this.isNullable ?? this.plan.rules.some(isOptional)) ? { value: null } : undefined
  }
}
