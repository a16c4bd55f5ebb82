'use client'

import { useMemo, useSyncExternalStore } from 'react'
import { isEqual } from '../data/equality.js'
import { unwatch, watch, type Cell, type VetForm, type Watcher } from '../core/index.js'
import { Binding } from '../dom/binding.js'
import type { BoundForm } from '../dom/bound-form.js'
import { noteHydration } from '../dom/hydration.js'
import { sweep } from '../dom/input.js'
import { locate } from './scopes.js'

export type WatchedClass<Snapshot extends object, Kind = unknown> = new (
  form: BoundForm,
  cell: Cell,
  attribute: string,
) => Kind & Watched<Snapshot>

/**
 * The one object that a hook keeps for its attribute. It binds the component's elements, watches
 * the cell, and has the component render only when what it selects has changed.
 */
export abstract class Watched<Snapshot extends object> extends Binding implements Watcher {
  /** React's listener, from the moment that it subscribes. */
  wake!: () => void
  /** What it selected last. That is newer than `#rendered` only in parts that nobody shows. */
  protected latest: Snapshot | undefined
  #rendered: Snapshot | undefined
  #readAt = -1
  /** Its attribute when it was last read. A row's changes when rows move. */
  #attribute: string

  constructor(form: BoundForm, cell: Cell, attribute: string) {
    super(form, cell)
    this.#attribute = attribute
  }

  protected abstract select(old: Snapshot | undefined): Snapshot

  protected differs(old: Snapshot, next: Snapshot): boolean {
    return !isEqual(old, next)
  }

  /** The component has unmounted, and its input with it. */
  protected close(): void {
    sweep()
  }

  readonly subscribe = (wake: () => void) => {
    this.wake = wake
    watch(this.cell, this)
    return () => {
      unwatch(this.cell, this)
      this.close()
    }
  }

  readonly read = (): Snapshot => {
    const { version } = this.store.transactions
    if (this.#readAt !== version) {
      const old = this.latest
      const oldAttribute = this.#attribute
      this.#readAt = version
      const next = (this.latest = this.select(old))
      // When its row moves, the attribute that the component names may stand for another cell.
      if (old && this.cell.depth > 1) this.#attribute = attributeNow(this)
      if (!old || this.#attribute !== oldAttribute || this.differs(old, next)) this.#rendered = next
    }
    return this.#rendered!
  }

  readonly vet = (value: unknown, ...tests: unknown[]): boolean => {
    const attribute = attributeNow(this)
    const { vet } = this.form.api as { vet(...parts: unknown[]): boolean }
    return !!attribute && vet(attribute, value, ...tests)
  }
}

/** `''` if the cell's row has been removed, as its position may now be another row's. */
export const attributeNow = ({ store: { screen }, cell }: Binding): string => {
  const attribute = screen.attributeOf(cell)
  return screen.cellOf(attribute) === cell ? attribute : ''
}

export function useWatched<M, Snapshot extends object, Kind extends Watched<Snapshot>>(
  form: VetForm<M>,
  attribute: string,
  Kind: WatchedClass<Snapshot, Kind>,
): [Kind, Snapshot, path: string] {
  const { bound, cell, path } = locate(form, attribute)
  // oxlint-disable-next-line react/exhaustive-deps -- a cell has one form, and follows its row
  const watched = useMemo(() => new Kind(bound, cell, path), [cell])
  bound.served?.noteRender(false)

  const readOnHydration = (): Snapshot => {
    noteHydration(bound)
    return (bound.served?.snapshotOf(watched, path) as Snapshot | undefined) ?? watched.read()
  }

  return [watched, useSyncExternalStore(watched.subscribe, watched.read, readOnHydration), path]
}
