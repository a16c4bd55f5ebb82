/** Finds out which of the record's rows each row of the input is. */
import { isContainer } from '../data/equality.js'
import { contentOf, RowMatcher } from '../data/match-rows.js'
import { childOf } from '../data/tree.js'
import { Fields, isFile } from './fields.js'
import type { Patterns } from './patterns.js'
import { withoutSecrets } from './secrets.js'

/** A row's id as text, since a form sends nothing else. A new row may have a blank one. */
export function idOf(row: unknown): string | undefined {
  const id = row instanceof Fields ? row.children.get('id')?.values.at(-1) : childOf(row, 'id')
  if (id === null) return ''
  return id === undefined || isContainer(id) ? undefined : String(id)
}

/** For each row sent, its index in `known` or -1: by id, then by content, then by place. */
export function matchRows(sent: readonly unknown[], known: readonly unknown[], secret: Patterns) {
  const isInPlace = (row: unknown, at: number) => idOf(row) && idOf(row) === idOf(known[at])
  if (sent.length === known.length && sent.every(isInPlace)) return sent.map((_, at) => at)

  // Secrets are left out, as the browser has none.
  const content = (row: unknown) =>
    row instanceof Fields || isFile(row)
      ? undefined
      : contentOf(withoutSecrets(row, secret.at('0', true)))
  const matcher = new RowMatcher(sent, known)
    .byMark((row) => idOf(row) || undefined)
    .byMark(content)

  // In a list that has shrunk, a row's place says nothing about which one it was.
  if (sent.length < known.length) return matcher.matched
  const hasCells = (row: unknown) => row instanceof Fields || isContainer(row)
  return matcher.byPlace((row, old) => !hasCells(row) || (!!idOf(old) && idOf(row) !== undefined))
    .matched
}
