/** JSON has no Dates, bigints or `undefined`. This finds them again in a server's record. */
import { isPlain } from '../data/equality.js'
import { escapeKey } from '../data/path.js'
import { stepInto, type AttributeType } from '../engine/shapes/value-type.js'

/** Parts that need no change keep their identity. */
export function revive(value: unknown, type: AttributeType, isInList = false): unknown {
  if (typeof value === 'string') return type.fromJson(value) ?? value
  if (value === null) return isUndefinedAsNull(type) ? undefined : null
  if (Array.isArray(value)) {
    const rowType = type.below({ key: '*', index: -1 })
    const typeAt = type.isTuple
      ? (index: number) => type.below({ key: String(index), index })
      : () => rowType
    const rows = value.map((row, index) => revive(row, typeAt(index), true))
    return rows.every((row, index) => row === value[index]) ? value : rows
  }
  if (!isPlain(value)) return value

  const entries: [string, unknown][] = []
  for (const [name, child] of Object.entries(value)) {
    const mayChange =
      typeof child === 'object' || (typeof child === 'string' && /^-?\d/.test(child))
    const revived = mayChange
      ? revive(child, type.below(stepInto(value, escapeKey(name))), isInList)
      : child
    // Outside a list the key must stay, or the record would seem to say nothing of it.
    const isLeftOut = isInList && child === null && revived === undefined
    if (name !== '__proto__' && !isLeftOut) entries.push([name, revived])
  }
  return Object.fromEntries(entries)
}

/** Whether `null` only stands for an emptied optional field, as it does in `changes`. */
function isUndefinedAsNull(type: AttributeType): boolean {
  if (!type.hasSchema || type.isNullable) return false
  if (type.isOnlyOptional || type.isOfOtherVariant || type.wasRemoved) return true
  const blank = type.startingBlank
  return !!blank && blank.value === undefined
}
