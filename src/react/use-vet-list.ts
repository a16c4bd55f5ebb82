'use client'

import { useMemo } from 'react'
import type { Attribute, AttributeOf, RowAt, ValueAt } from '../data/path-types.js'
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

  #paths: string[] = []
  #attribute: string | undefined

  /** The paths stay the same from one version of a list to the next, so they are made once. */
  rowsOf(keys: readonly string[], attribute: string) {
    if (this.#attribute !== (this.#attribute = attribute)) this.#paths = []
    return keys.map((key, index) => ({
      key,
      path: (this.#paths[index] ??= `${attribute}.${index}`),
    }))
  }

  protected select(old?: Snapshot): Snapshot {
    return {
      keys: keep(old?.keys, rowKeys(this.form.store.screen, this.cell)),
      errors: errorsOf(this.form.store, this.cell, old?.errors),
    }
  }
}

/** Asks for an argument that nobody has, unless the value is a list. */
type IfList<Value> = NonNullable<Value> extends readonly unknown[] ? [] : [attributeIsNoList: never]

type ListIn<M> = AttributeOf<M, readonly unknown[] | null | undefined>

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
): VetList<RowAt<M, A>, A>
/** No call that is right gets this far. It is here so that the compiler names the lists that there are. */
export function useVetList<M>(form: VetForm<M>, list: NoInfer<ListIn<M>>): VetList<never>
export function useVetList<M>(form: VetForm<M>, attribute: string, ..._check: unknown[]): unknown {
  const [list, { keys, errors }] = useWatched(form, attribute, List)
  const { actions } = list
  const rows = useMemo(() => list.rowsOf(keys, attribute), [list, keys, attribute])
  return useMemo(() => ({ ...actions, rows, errors }), [actions, rows, errors])
}
