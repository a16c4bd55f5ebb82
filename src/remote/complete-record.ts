import { isPlain, type Plain } from '../data/equality.js'
import { escapeKey } from '../data/path.js'
import { changesVariant, stepInto } from '../engine/shapes/variants.js'
import { childOf, hasChild } from '../data/tree.js'
import type { Shape } from '../engine/shapes/shape.js'

/**
 * What a record leaves out stays as saved, so a server may answer with a part and omit secrets.
 * Only an entry that was added to a nested object, as to a dictionary, goes by being left out, and
 * so does all of a variant that the object no longer is.
 */
export const completeRecord = (
  record: unknown,
  { saved, initial }: { saved: unknown; initial: unknown },
  shape: Shape,
  isTop = true,
): unknown => {
  if (!isPlain(record) || !isPlain(saved)) return record
  if (!isTop && replacesVariant(record, saved)) return record
  const isOfOtherVariant = (object: Plain, key: string) =>
    shape.below(stepInto(object, key)).isOfOtherVariant
  const isLeftOver = (key: string) => isOfOtherVariant(record, key) && !isOfOtherVariant(saved, key)

  const whole = { ...record }
  for (const [name, old] of Object.entries(saved)) {
    const key = escapeKey(name)
    if (!hasChild(record, key)) {
      if (isTop || (hasChild(initial, key) && !isLeftOver(key))) whole[name] = old
    } else if (isPlain(old)) {
      const below = shape.below(stepInto(record, key))
      whole[name] = completeRecord(
        record[name],
        { saved: old, initial: childOf(initial, key) },
        below,
        false,
      )
    }
  }
  return whole
}

/** Without a schema, only another tag together with a new key tells so. */
const replacesVariant = (record: Plain, saved: Plain) =>
  changesVariant(saved, record) && Object.keys(record).some((name) => !Object.hasOwn(saved, name))
