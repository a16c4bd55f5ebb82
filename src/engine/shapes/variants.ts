/**
 * A *variant* is one of the objects that a union takes, and a *tag* is a key whose value says which:
 * `kind` in `{ kind: 'card', number }` or `{ kind: 'cash' }`. A schema names its tags. Where two
 * values are compared, as in a sync, the tags are guessed from their names.
 */
import { childOf } from '../../data/tree.js'
import type { Cell } from '../cells/cell.js'
import type { Store } from '../store.js'

/** Reads one key of the object in question, which need not be in one piece. */
export type ReadKey = (key: string) => unknown

export const isTag = ({ types }: Store, { parent, key }: Cell): boolean =>
  types.shapeAt(parent).tags.includes(key)

/** A guess: these are the keys by which variants are usually told apart. */
export const USUAL_TAGS = ['kind', 'type', '__typename']

/** Whether a value is of another variant than the object in question. */
export const isOtherVariant = (value: unknown, read: ReadKey): boolean =>
  typeof value === 'object' &&
  USUAL_TAGS.some((tag) => {
    const theirs = childOf(value, tag)
    const ours = theirs && typeof theirs === 'string' && read(tag)
    return ours && typeof ours === 'string' && ours !== theirs
  })

export const changesVariant = (old: unknown, value: unknown): boolean =>
  isOtherVariant(old, (tag) => childOf(value, tag))
