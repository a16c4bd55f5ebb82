/**
 * A *variant* is one of the objects that a union takes, and a *tag* is a key whose text says which:
 * `kind` in `{ kind: 'card', number }` or `{ kind: 'cash' }`. A schema names its tags. Two plain
 * values, such as those that a sync compares, do not, so there `guessTags` stands in for it.
 */
import { describe } from './readers/index.js'
import { isEqual, isPlain } from '../../data/equality.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'
import { childOf } from '../../data/tree.js'
import { valuesOf, type JsonSchema } from './json-schema.js'
import type { Shape, Step } from './shape.js'

/** Reads one key of the object in question, which need not be in one piece. */
export type ReadKey = (key: string) => unknown

/** The step to one key of an object that is in one piece. */
export const stepInto = (object: unknown, key: string): Step => ({
  key,
  read: isPlain(object) ? (tag) => childOf(object, tag) : undefined,
})

const valuesAt = (schema: JsonSchema, key: string) => valuesOf(describe(schema.properties![key]))

/** The keys whose fixed values tell a union's objects apart. */
export const tagsOf = (schemas: readonly JsonSchema[]): string[] => {
  const objects = schemas.filter((one) => one.properties)
  return Object.keys(objects[1]?.properties ?? {}).filter((key) => {
    const all = objects.map((object) => valuesAt(object, key))
    return all.every((values) => values.length) && all.some((values) => !isEqual(values, all[0]))
  })
}

export const isTag = (store: Store, { parent, key }: Cell): boolean =>
  store.types.shapeAt(parent).tags.includes(key)

/** Of a union's objects, those whose tags the object has. All its schemas, if that singles out none. */
export const variantsFor = ({ schemas, tags }: Shape, read?: ReadKey): readonly JsonSchema[] => {
  const objects = schemas.filter((one) => one.properties)
  if (!read || objects.length < 2) return schemas
  // Compared as text, since a form sends nothing else.
  const fitting = objects.filter((object) =>
    tags.every((tag) =>
      valuesAt(object, tag)
        .map(String)
        .includes(String(read(tag))),
    ),
  )
  return fitting.length ? fitting : schemas
}

/** A guess: a key named `kind`, `type` or `__typename` that holds text is a tag. */
export const guessTags = (value: unknown): string[] =>
  ['kind', 'type', '__typename'].filter((key) => isName(childOf(value, key)))

const isName = (value: unknown) => value && typeof value === 'string'

/** Whether a value is of another variant than the object in question. */
export const isOtherVariant = (value: unknown, read: ReadKey): boolean =>
  typeof value === 'object' &&
  guessTags(value).some((tag) => isName(read(tag)) && read(tag) !== childOf(value, tag))

export const changesVariant = (old: unknown, value: unknown): boolean =>
  isOtherVariant(old, (tag) => childOf(value, tag))
