import { remembered } from '../../data/collections.js'
import { isEqual } from '../../data/equality.js'
import { childOf, hasChild, REMOVAL } from '../../data/tree.js'
import type { Plan } from '../rules/plan.js'
import { isConditional, isOptional, type Rule } from '../rules/rule.js'
import { examplesOf, valuesOf, type JsonSchema } from './json-schema.js'
import { alternativesOf, describe, requires } from './readers/index.js'
import { tagsOf, variantsFor, type ReadKey } from './variants.js'

/** What an attribute holds while its field is empty. */
export interface Blank {
  readonly value: unknown
  /** The key goes, which to some schemas is not the same as `undefined`. */
  readonly removes?: boolean | undefined
}

/** One step down from an object or a list. */
export interface Step {
  key: string
  /** For a row: its position, by which patterns and tuples name it. */
  index?: number | undefined
  /** Reads the object as it is now, whose tags say which variant of a union it is. */
  read?: ReadKey | undefined
}

/**
 * What the config says that an attribute holds. It is worked out once for each pattern and variant:
 * all the rows of a list share the shape of their `name`, in a form and in `vetInput`.
 */
export interface Shape {
  readonly plan: Plan
  /** Whether a schema at it or above it judges it, even one that tells nothing of its types. */
  readonly hasSchema: boolean
  /** What those schemas tell. There are several for a union. */
  readonly schemas: readonly JsonSchema[]
  /** A value of each type that they take. */
  readonly examples: readonly unknown[]
  /** The fixed texts that it takes beside values of another type, such as `'all'` beside a number. */
  readonly words: readonly string[]
  /** The keys by which the schemas tell its variants apart. */
  readonly tags: readonly string[]
  /** Whether the config has a `*` for its keys. */
  readonly isDictionary: boolean
  readonly isTuple: boolean
  /** Whether a schema names it. Nothing, where none tells. */
  readonly isDeclared: boolean | undefined
  /** Whether it belongs to the variant of a union that its object is. */
  readonly isInVariant: boolean
  /** Whether it belongs to a variant that its object is not. */
  readonly isOfOtherVariant: boolean
  /** The same, where a strict schema then refuses its key. */
  readonly isForbidden: boolean
  /** Whether a schema takes `null` as `null`. Nothing, where none tells. */
  readonly isNullable: boolean | undefined
  /** Whether a schema lets it be left out. */
  readonly mayBeMissing: boolean
  /** The same, where it has no place for `null`. */
  readonly isOnlyOptional: boolean
  /** Whether a schema takes no blank, and no `when` can turn that off. */
  readonly isRequired: boolean
  /** The blank that a schema or `optional` allows. Leaving out a key that has a default is no blank. */
  readonly blank: Blank | undefined
  /** What a schema takes for an input that nobody has touched, such as `false` for a checkbox. */
  readonly untouched: unknown
  below(step: Step): Shape
}

const isText = (value: unknown) => typeof value === 'string'

const childrenOf = (schema: JsonSchema) => schema.properties ?? schema.prefixItems

/** `variants` are those of the parent's schemas that apply. The model itself has no parent. */
export const createShape = (
  plan: Plan,
  parent?: Shape,
  { key, index }: Step = { key: '' },
  variants: readonly JsonSchema[] = [],
): Shape => {
  const above = parent?.schemas ?? []
  const own = plan.rules.filter((rule) => rule.schema)
  const inherited = variants.map(
    (one) =>
      childOf(childrenOf(one), String(index ?? key)) ?? one.items ?? one.additionalProperties,
  )
  const schemas = [
    ...own.flatMap((rule) => alternativesOf([rule.schema])),
    ...alternativesOf(inherited),
  ]
  const examples = schemas.flatMap(examplesOf)

  /** Whether it has schemas of its own, all of this kind, and is in no other schema. */
  const hasOnlyOwn = (isOfKind: (rule: Rule) => unknown) =>
    !above.length && own.length > 0 && own.every(isOfKind)
  const isNullable = examples.length ? examples.includes(null) || hasOnlyOwn(isOptional) : undefined
  const isKey = !!parent && index === undefined
  const mayBeMissing =
    isKey &&
    (above.length
      ? !above.some((one) => requires(one, key))
      : hasOnlyOwn((rule) => describe(rule.schema).isOptional))
  const isOnlyOptional = isNullable === false && mayBeMissing

  const blank = (): Blank | undefined => {
    if (isOnlyOptional) return schemas.some((one) => one.default != null) ? undefined : REMOVAL
    return (isNullable ?? plan.rules.some(isOptional)) ? { value: null } : undefined
  }

  const isBelowTag =
    !!parent?.isInVariant ||
    !!parent?.isOfOtherVariant ||
    above.some((one) => one.properties && !variants.includes(one))
  const isOfOtherVariant = isBelowTag && !schemas.length

  const shapes = new Map<string, Shape>()
  const shape: Shape = {
    plan,
    hasSchema: parent?.hasSchema || own.length > 0,
    schemas,
    examples,
    words: wordsOf(schemas, examples),
    tags: tagsOf(schemas),
    isDictionary: !!parent && plan.keys.has('*'),
    isTuple: schemas.some((one) => one.prefixItems),
    isDeclared: schemas.length || above.some((one) => one.properties) ? !!schemas[0] : undefined,
    isInVariant: isBelowTag && !isOfOtherVariant,
    isOfOtherVariant,
    isForbidden: isOfOtherVariant && above.some((one) => one.additionalProperties === false),
    isNullable,
    mayBeMissing,
    isOnlyOptional,
    isRequired: isNullable === false && !mayBeMissing && !hasOnlyOwn(isConditional),
    blank: blank(),
    untouched: [null, '', false, [], {}].find((value) =>
      examples.some((one) => isEqual(one, value)),
    ),
    below(step) {
      const name = String(step.index ?? step.key)
      const fitting = variantsFor(shape, step.read)
      const isNamed =
        plan.keys.has(name) ||
        schemas.some((one) => hasChild(childrenOf(one), name) || requires(one, name))
      // Rows and keys that neither the config nor a schema names share one shape.
      let id = isNamed ? name : '*'
      if (step.index !== undefined) id += '.row'
      if (fitting !== schemas) id += `.${fitting.map((one) => schemas.indexOf(one))}`
      return remembered(shapes, id, () => createShape(plan.below(name), shape, step, fitting))
    },
  }
  return shape
}

const wordsOf = (schemas: readonly JsonSchema[], examples: readonly unknown[]): string[] => {
  const words = schemas.flatMap(valuesOf).filter(isText)
  const hasOthers = examples.some((one) => one !== null && !isText(one))
  return hasOthers && words.length === examples.filter(isText).length ? words : []
}
