import {
  erringCells,
  type Cell,
  type Change,
  type Draft,
  type Request,
  type Status,
  type Store,
  type SubmitPhase,
} from '../core/index.js'
import { previewOf, type Preview } from './previews.js'
import { standingOf, type Standing } from './reasons.js'

export const MAX_ENTRIES = 100
const MAX_ITEMS = 5

export type Kind =
  | Exclude<Status, 'off'>
  | 'commit'
  | 'sync'
  | 'conflict'
  | 'revert'
  | 'reset'
  | 'request'
  | 'saved'
  | 'refused'
  | 'failed'
  | 'answered'
  | 'stopped'

export interface Item {
  readonly attribute: string
  readonly value?: Preview
  readonly standing?: Standing
}

export interface Entry {
  readonly id: number
  readonly time: number
  readonly kind: Kind
  readonly text: string | undefined
  /** The first few of `size` attributes. */
  readonly items: readonly Item[]
  readonly size: number
  /** How many secrets were known when it was made. */
  readonly secrets: number
}

/** Owns the latest entries. They hold previews and no part of the model, so their size is bounded. */
export class Timeline {
  readonly #store: Store
  readonly #countSecrets: () => number
  readonly #entries: Entry[] = []
  readonly #statuses = new WeakMap<Draft, string>()
  readonly #conflicts = new WeakSet<object>()
  /** The open requests, each with its name and whether `lastResult` is to bring its answer. */
  readonly #open = new Map<Request, { name: string; awaitsResult: boolean }>()
  #phase: SubmitPhase | undefined
  #lastId = 0
  #lastRequest = 0

  constructor(store: Store, countSecrets: () => number) {
    this.#store = store
    this.#countSecrets = countSecrets
  }

  /** The newest first. */
  get entries(): readonly Entry[] {
    return this.#entries
  }

  record(change: Change): void {
    const { model } = this.#store
    const conflicts = this.#store.conflicts.all
    const inModel = (cell: Cell) => ({ value: previewOf(model.read(cell)) })
    const committed = change.committed.map(({ cell }) => cell)
    const disputed = conflicts.size
      ? [...change.touched].flatMap((at) => this.#newConflicts(at))
      : []

    if (change.isReset) this.#add('reset', [], 'The form started over.')
    this.#add('revert', change.reverted, undefined, inModel)
    this.#add('sync', change.synced, undefined, inModel)
    this.#add('conflict', disputed, undefined, (at) => ({
      value: previewOf(conflicts.get(at)!.value),
    }))
    this.#add('commit', committed, undefined, inModel)
    this.#recordDrafts(change.touched)
    this.#recordRequests()
    this.#recordSubmit(change)
  }

  #newConflicts(cell: Cell): Cell[] {
    const conflicts = this.#store.conflicts.all
    return conflicts.near(cell).filter((at) => {
      const conflict = conflicts.get(at)!
      return !this.#conflicts.has(conflict) && this.#conflicts.add(conflict)
    })
  }

  #recordDrafts(touched: Iterable<Cell>): void {
    const { drafts } = this.#store
    if (!drafts.all.size) return
    const news = { pending: [], held: [], rejected: [], off: [] } as Record<Status, Cell[]>
    for (const cell of touched) {
      for (const at of drafts.all.within(cell)) {
        const draft = drafts.get(at)!
        if (this.#statuses.get(draft) !== draft.status) news[draft.status as Status].push(at)
        this.#statuses.set(draft, draft.status)
      }
    }
    for (const status of ['pending', 'held', 'rejected'] as const) {
      this.#add(status, news[status], undefined, (at) => {
        const standing = standingOf(this.#store, drafts.get(at)!)
        return { standing, value: standing.value }
      })
    }
  }

  #recordRequests(): void {
    const { requests, submits } = this.#store
    const open = new Set(requests.opened.keys() as Iterable<Request>)
    for (const [request, { name, awaitsResult }] of this.#open) {
      if (open.has(request)) continue
      this.#open.delete(request)
      const { outcome } = request
      if (outcome === 'abandoned') this.#add('failed', [], `${name} timed out, or was given up.`)
      else if (request.errors) this.#add('refused', [], `${name} came back with errors.`)
      else if (outcome) this.#add('saved', [], `${name} succeeded.`)
      else if (!awaitsResult) this.#add('failed', [], `${name} failed.`)
      else this.#add('answered', [], `${name} ended. Only lastResult can confirm it.`)
    }
    for (const request of open) {
      if (this.#open.has(request)) continue
      const isSubmit = submits.phase === 'calling'
      const name = `${isSubmit ? 'Submit' : 'Autosave'} ${++this.#lastRequest}`
      const awaitsResult = isSubmit && 'lastResult' in this.#store.rules.config
      this.#open.set(request, { name, awaitsResult })
      this.#add('request', request.parts, `${name} started.`)
    }
  }

  #recordSubmit({ isReset }: Change): void {
    const wasUnsent = this.#phase === 'checking' || this.#phase === 'waiting'
    this.#phase = this.#store.submits.phase
    if (!wasUnsent || this.#phase || isReset) return
    const { drafts } = this.#store
    const wrong = erringCells(this.#store)
    const cells = wrong.length ? wrong : [...drafts.all.keys()]
    this.#add('stopped', cells, 'Submit sent nothing, as the form is not valid.')
  }

  /** Without a text, it adds an entry only if there are cells. */
  #add(
    kind: Kind,
    cells: readonly Cell[],
    text?: string,
    describe?: (cell: Cell) => Omit<Item, 'attribute'>,
  ): void {
    if (!cells.length && !text) return
    const all = [...new Set(cells)]
    const items = all.slice(0, MAX_ITEMS).map((cell) => ({
      attribute: this.#store.screen.attributeOf(cell),
      ...describe?.(cell),
    }))
    const [id, time, secrets] = [++this.#lastId, Date.now(), this.#countSecrets()]
    this.#entries.unshift({ id, time, kind, text, items, size: all.length, secrets })
    this.#entries.splice(MAX_ENTRIES)
  }
}
