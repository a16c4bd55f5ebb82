/** Says in each operation of a patch what its sender started from. See docs/row-patches.md. */
import { toJson, type PatchOperation, type PatchStep, type Store } from '../core/index.js'
import { isContainer, isPlain } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { contentOf, idOf, rowsById } from '../data/match-rows.js'
import { escapeKey, join } from '../data/path.js'
import { childOf, setIn } from '../data/tree.js'
import type { Secrets } from './secrets.js'

/** The server holds what was last saved, or what one of the requests without an answer has made of it. */
export function prepareFrom({ saved, requests }: Store, secrets: Secrets) {
  const base = saved.tree.read()
  const records = requests.sent('unanswered', 'failed').map((values) => {
    const copies = new Set()
    return [...values].reduce(
      (record, [part, value]) => setIn(record, part.keys, { value }, copies),
      base,
    )
  })
  const valueAt = finder()

  function withFrom(operation: PatchOperation): PatchOperation {
    const { op, path } = operation
    // A move replaces no value.
    if (op === 'move') return operation
    const attribute = attributeOf(path)
    const olds = [base, ...records].flatMap((record) => valueAt(record, path))
    // The server has made something else of a file, and must not be told a secret.
    if (secrets.covers(attribute) || olds.some((old) => isA(old, 'File'))) return operation
    const from = olds.map((old) => toJson(withoutSecrets(old, attribute, secrets)))
    return { ...operation, from: [...new Map(from.map((old) => [contentOf(old), old])).values()] }
  }

  return (operations: PatchOperation[]) => operations.map(withFrom)
}

const attributeOf = (path: PatchStep[]) =>
  path.map((step) => (typeof step === 'string' ? escapeKey(step) : (step.index ?? 0))).join('.')

/** Makes a function that gives a record's value at a path, or none if a row on the way is not there. */
function finder() {
  const indexes = new Map<unknown, ReturnType<typeof rowsById>>()
  return (record: unknown, path: PatchStep[]): unknown[] => {
    let value = record
    for (const step of path) {
      if (typeof step === 'string') value = childOf(value, escapeKey(step))
      else {
        const inPlace = (value as unknown[] | null | undefined)?.[step.index ?? -1]
        if (idOf(inPlace) !== step.id && !indexes.has(value)) indexes.set(value, rowsById(value))
        value = idOf(inPlace) === step.id ? inPlace : indexes.get(value)?.get(step.id)
        if (value === undefined) return []
      }
    }
    return [value]
  }
}

function withoutSecrets(value: unknown, attribute: string, secrets: Secrets): unknown {
  if (!isContainer(value) || !secrets.liesIn(attribute)) return value
  const entries = Object.entries(value).flatMap(([name, child]) => {
    const below = join(attribute, escapeKey(name))
    return secrets.covers(below) ? [] : [[name, withoutSecrets(child, below, secrets)] as const]
  })
  return isPlain(value) ? Object.fromEntries(entries) : entries.map(([, row]) => row)
}
