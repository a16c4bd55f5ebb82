'use client'

import { useMemo, useSyncExternalStore } from 'react'
import { isEqual } from '../data/equality.js'
import { unwatch, watch, type Cell, type VetForm } from '../core/index.js'
import type { BoundForm } from '../dom/bound-form.js'
import { noteHydration } from '../dom/hydration.js'
import { sweep } from '../dom/input.js'
import { locate } from './scopes.js'

type WatcherOf<Snapshot extends object, Kind = unknown> = new (
  form: BoundForm,
  cell: Cell,
  attribute: string,
) => Kind & Watched<Snapshot>

/** A subscription to one cell, which re-renders only when what it selects has changed. */
export abstract class Watched<Snapshot extends object> {
  readonly form: BoundForm
  readonly cell: Cell
  /** What it selected last, which is newer than `rendered` only in parts that nobody shows. */
  protected latest: Snapshot | undefined
  protected rendered: Snapshot | undefined
  private served: Snapshot | undefined
  private readAt = -1
  private place: string

  constructor(form: BoundForm, cell: Cell, attribute: string) {
    this.form = form
    this.cell = cell
    this.place = attribute
  }

  protected abstract select(old: Snapshot | undefined): Snapshot

  /** Whether it renders for each keystroke. */
  protected get showsText(): boolean {
    return false
  }

  protected differs(old: Snapshot, next: Snapshot): boolean {
    return !isEqual(old, next)
  }

  /** The component has unmounted, and its input with it. */
  protected close(): void {
    sweep()
  }

  readonly subscribe = (wake: () => void) => {
    const watcher = { wake, showsText: this.showsText }
    watch(this.cell, watcher)
    return () => {
      unwatch(this.cell, watcher)
      this.close()
    }
  }

  readonly read = (): Snapshot => {
    const { version } = this.form.store.transactions
    const old = this.latest
    if (this.readAt !== version) {
      this.readAt = version
      const next = (this.latest = this.select(old))
      if (!old || this.hasMoved() || this.differs(old, next)) this.rendered = next
    }
    return this.rendered!
  }

  /** What the server has rendered, which stored edits may have overtaken since. */
  readAsServed(): Snapshot {
    const { form, place } = this
    const { serverView } = form
    noteHydration(form)
    if (serverView === form) return this.read()
    form.noteRender(true)
    const Watcher = this.constructor as WatcherOf<Snapshot>
    const cell = serverView.store.screen.cellOf(place)
    return (this.served ??= new Watcher(serverView, cell, place).read())
  }

  /** After rows move, the component's attribute may mean another cell. */
  private hasMoved(): boolean {
    const { cell, place } = this
    if (cell.depth < 2) return false
    this.place = this.attribute ?? ''
    return this.place !== place
  }

  /** Nothing if its row has gone, as that position may now be another's. */
  private get attribute(): string | undefined {
    const { screen } = this.form.store
    const attribute = screen.attributeOf(this.cell)
    return screen.cellOf(attribute) === this.cell ? attribute : undefined
  }

  protected vetValue(value: unknown, tests: unknown[] = []): boolean {
    const { attribute } = this
    const { vet } = this.form.api as { vet(...parts: unknown[]): boolean }
    return !!attribute && vet(attribute, value, ...tests)
  }
}

export function useWatched<M, Snapshot extends object, Kind extends Watched<Snapshot>>(
  form: VetForm<M>,
  attribute: string,
  Watcher: WatcherOf<Snapshot, Kind>,
): [Kind, Snapshot, path: string] {
  const { bound, cell, path } = locate(form, attribute)
  // oxlint-disable-next-line react/exhaustive-deps -- a row that moves keeps its watcher
  const watched = useMemo(() => new Watcher(bound, cell, path), [Watcher, bound, cell])
  bound.noteRender(false)
  const readOnHydration = () => watched.readAsServed()
  return [watched, useSyncExternalStore(watched.subscribe, watched.read, readOnHydration), path]
}
