/** JSON has no Dates, bigints or `undefined`. This finds them again in a server's record. */
import { isEqual, isPlain, type Plain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { escapeKey } from '../data/path.js'
import type { ValueType } from '../engine/shapes/value-type.js'
import { stepInto } from '../engine/shapes/variants.js'
import { readDayWith } from '../formats/html-date.js'

const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/

/** The Date or bigint that JSON has made this text of, if its attribute is of such a type. */
export const fromJson = (text: string, type: ValueType): Date | bigint | undefined => {
  if (/^-?\d{1,1000}$/.test(text))
    return typeof type.example === 'bigint' ? BigInt(text) : undefined
  if (!ISO_DATE.test(text)) return undefined
  const day = text.slice(0, 10)
  // Date would make 1 March of 30 February.
  if (isNaN(Date.parse(text)) || !new Date(day).toJSON()?.startsWith(day)) return undefined
  const { words, examples, plan } = type.shape
  const format = plan.given('format')
  const isDate =
    [...type.examples, ...(words.length ? examples : [])].some((one) => isA(one, 'Date')) ||
    readDayWith(format, '2000-01-01')
  return isDate ? (readDayWith(format, text) ?? new Date(text)) : undefined
}

/** Parts that need no change keep their identity. */
export const revive = (
  value: unknown,
  type: ValueType,
  known: unknown,
  isInList = false,
): unknown => {
  if (typeof value === 'string') return fromJson(value, type) ?? value
  if (value === null) return isUndefinedAsNull(type) ? undefined : null
  if (Array.isArray(value)) {
    const rowType = type.below({ key: '*', index: -1 })
    const typeAt = type.shape.isTuple
      ? (index: number) => type.below({ key: String(index), index })
      : () => rowType
    // Most rows are as they were. The known one's identity spares every later step a look into it.
    const rows = value.map((row, index) => {
      const old = (known as unknown[] | undefined)?.[index]
      return isPlain(row) && isEqual(row, old) ? old : revive(row, typeAt(index), undefined, true)
    })
    return rows.every((row, index) => row === value[index]) ? value : rows
  }
  if (!isPlain(value)) return value

  const entries: [string, unknown][] = []
  for (const [name, child] of Object.entries(value)) {
    const mayChange =
      typeof child === 'object' || (typeof child === 'string' && /^-?\d/.test(child))
    const revived = mayChange
      ? revive(
          child,
          type.below(stepInto(value, escapeKey(name))),
          (known as Plain | undefined)?.[name],
          isInList,
        )
      : child
    // Outside a list the key must stay, or the record would seem to say nothing of it.
    const isLeftOut = isInList && child === null && revived === undefined
    if (name !== '__proto__' && !isLeftOut) entries.push([name, revived])
  }
  return Object.fromEntries(entries)
}

/** Whether `null` only stands for an emptied optional field, as it does in `changes`. */
const isUndefinedAsNull = (type: ValueType): boolean => {
  if (!type.shape.hasSchema || type.shape.isNullable) return false
  if (type.shape.isOnlyOptional || type.shape.isOfOtherVariant || type.wasRemoved) return true
  const blank = type.startingBlank
  return !!blank && blank.value === undefined
}
