/** What the schemas of a config say of one attribute. */
import type { ReadKey } from './variants.js'
import type { Entry } from '../rules/compile.js'
import { isConditional, isOptional, type Rule } from '../rules/rule.js'
import { jsonSchemasOf, takesUndefined } from './readers/index.js'
import {
  examplesOf,
  isRequiredIn,
  limitsOf,
  schemasBelow,
  tagsOf,
  variantsFor,
  wordsOf,
  type JsonSchema,
} from './json-schema.js'

/** One step down from an object or a list. */
export interface Step {
  key: string
  /** For a row: its position, by which patterns and tuples name it. */
  index?: number | undefined
  /** Reads the object as it is now, whose tag says which variant of a union it is. */
  read?: ReadKey | undefined
  /** Values that it has held since those of the versions above, the latest first. */
  held?: readonly unknown[] | undefined
}

export class Declaration {
  /** What the config holds for it, the more exact first. */
  readonly entries: readonly Entry[]
  /** Whether a schema at it or above it judges it. */
  readonly hasSchema: boolean
  readonly #parent: Declaration | undefined
  readonly #step: Step
  #schemas: JsonSchema[] | undefined
  #isInVariant = false

  constructor(entries: readonly Entry[], parent: Declaration | undefined, step: Step) {
    this.entries = entries
    this.hasSchema =
      parent?.hasSchema || entries.some(({ rules }) => rules?.some((rule) => rule.schema))
    this.#parent = parent
    this.#step = step
  }

  /** Those of its own tests that are schemas. */
  get #schemaRules(): Rule[] {
    return this.entries.flatMap(({ rules = [] }) => rules.filter((rule) => rule.schema))
  }

  get #schemasAbove(): JsonSchema[] {
    return this.#parent ? this.#parent.#jsonSchemas : []
  }

  /** Whether it has schemas of its own, all of this kind, and is in no other schema. */
  #hasOnlyOwn(isOfKind: (rule: Rule) => boolean): boolean {
    const own = this.#schemaRules
    return !this.#schemasAbove.length && own.length > 0 && own.every(isOfKind)
  }

  get #jsonSchemas(): JsonSchema[] {
    if (!this.hasSchema) return []
    if (!this.#schemas) {
      const { key, index, read } = this.#step
      const above = this.#schemasAbove
      const variants = read ? variantsFor(above, read) : above
      const objects = above.filter((schema) => schema.properties)
      this.#isInVariant =
        (!!this.#parent && this.#parent.#isInVariant) ||
        objects.some((schema) => !variants.includes(schema))
      this.#schemas = this.#schemaRules
        .flatMap(({ schema }) => jsonSchemasOf(schema!))
        .concat(schemasBelow(variants, String(index ?? key)))
    }
    return this.#schemas
  }

  /** Whether a schema names it. Nothing, where none tells. */
  get isDeclared(): boolean | undefined {
    if (this.#jsonSchemas.length) return true
    return this.#schemasAbove.some((schema) => schema.properties) ? false : undefined
  }

  /** Whether a schema has told which variant of a union it is in. */
  get isInVariant(): boolean {
    return this.#jsonSchemas.length > 0 && this.#isInVariant
  }

  /** Whether it belongs to a variant of a union that its object is not. */
  get isOfOtherVariant(): boolean {
    return !this.#jsonSchemas.length && this.#isInVariant
  }

  /** The same, where a strict schema then refuses its key. */
  get isForbidden(): boolean {
    const above = this.isOfOtherVariant ? this.#schemasAbove : []
    return above.some((schema) => schema.additionalProperties === false)
  }

  /** The keys by which a schema tells its variants apart. */
  get tags(): string[] {
    return tagsOf(this.#jsonSchemas)
  }

  /** What its schemas ask of the value itself, such as a `maximum`. */
  get limits(): unknown[] {
    return this.#jsonSchemas.map(limitsOf)
  }

  /** Whether a schema puts a value of its own where it is left out. */
  get hasDefault(): boolean {
    return this.#jsonSchemas.some((schema) => schema.default != null)
  }

  get isTuple(): boolean {
    return this.#jsonSchemas.some((schema) => schema.prefixItems)
  }

  /** A value of each type that its schemas take. */
  get declared(): unknown[] {
    return examplesOf(this.#jsonSchemas)
  }

  /** The fixed texts that a schema takes, where all else is of another type. */
  get words(): string[] {
    return wordsOf(this.#jsonSchemas)
  }

  /** Whether a schema takes `null` as `null`. Nothing, where none tells. */
  get isNullable(): boolean | undefined {
    const { declared } = this
    return declared.length ? declared.includes(null) || this.#hasOnlyOwn(isOptional) : undefined
  }

  /** Whether a schema lets it be left out. */
  get mayBeMissing(): boolean {
    const { key, index } = this.#step
    if (index !== undefined) return false
    const above = this.#schemasAbove
    if (above.length) return !isRequiredIn(above, key)
    return !!this.#parent && this.#hasOnlyOwn(({ schema }) => takesUndefined(schema!))
  }

  /** The same, where it has no place for `null`. */
  get isOnlyOptional(): boolean {
    return this.isNullable === false && this.mayBeMissing
  }

  /** Whether a schema takes no blank, and no `when` can turn that off. */
  get isRequired(): boolean {
    return this.isNullable === false && !this.mayBeMissing && !this.#hasOnlyOwn(isConditional)
  }
}
