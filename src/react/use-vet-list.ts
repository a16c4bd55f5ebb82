'use client'

import { useMemo } from 'react'
import type { Attribute, RowAt, ValueAt } from '../data/path-types.js'
import { keep } from '../data/equality.js'
import { listActions, rowKeys, type ListActions } from '../models/lists.js'
import type { VetForm } from '../core/index.js'
import { errorsOf } from './field-state.js'
import { useWatched, Watched } from './use-watched.js'

export interface VetList<Row, A extends string = string> extends ListActions<Row> {
  /** The rows on screen. A row keeps its `key` wherever it moves; `path` is its attribute. */
  rows: readonly { key: string; path: `${A}.${number}` }[]
  /** The errors of the list itself. */
  errors: readonly string[]
}

interface Snapshot {
  keys: readonly string[]
  errors: readonly string[]
}

class List extends Watched<Snapshot> {
  readonly actions = listActions(this.form.store, this.cell)

  protected select(old?: Snapshot): Snapshot {
    const { form, cell } = this
    return {
      keys: keep(old?.keys, rowKeys(form.store.screen, cell)),
      errors: errorsOf(form.store, cell, old?.errors),
    }
  }
}

/** Asks for an argument that nobody has, unless the value is a list. */
type IfList<Value> = NonNullable<Value> extends readonly unknown[] ? [] : [attributeIsNoList: never]

/**
 * The rows of a list, and what adds, removes and moves them. Edits within rows do not re-render it.
 *
 * @example
 * const { rows, append } = useVetList(form, 'items')
 * return rows.map((row) => <Item key={row.key} form={form} path={row.path} />)
 */
export function useVetList<M, A extends Attribute<M>>(
  form: VetForm<M>,
  attribute: A,
  ..._check: NoInfer<IfList<ValueAt<M, A>>>
): VetList<RowAt<M, A>, A> {
  const [{ actions }, { keys, errors }] = useWatched(form, attribute, List)
  const rows = useMemo(
    () => keys.map((key, index) => ({ key, path: `${attribute}.${index}` as `${A}.${number}` })),
    [keys, attribute],
  )
  return useMemo(() => ({ ...actions, rows, errors }), [actions, rows, errors])
}
