import {
  BLOCK,
  cellsChanged,
  cellSet,
  discard,
  engineOf,
  flush,
  outermost,
  rearrange,
  settle,
  type Cell,
  type Change,
  type Draft,
  type Edit,
  type Store,
  type TreeReader,
  type VetForm,
} from '../core/index.js'
import { childKeys, childOf, getIn, hasIn, setIn } from '../data/tree.js'
import { isEqual, isPlain } from '../data/equality.js'
import { Observable } from './observable.js'

export interface UndoOptions {
  /** How many steps are kept. 100 by default. */
  limit?: number | undefined
}

export interface UndoState {
  canUndo: boolean
  canRedo: boolean
}

export interface UndoActions {
  undo(): void
  redo(): void
}

export interface Undo extends UndoState, UndoActions {
  getState(): UndoState
  subscribe(listener: () => void): () => void
  /** Stops recording. */
  stop(): void
}

interface Edited {
  cell: Cell
  before: unknown
  after: unknown
  /** Where `after` did not commit: the draft, which holds its text. */
  draft?: Draft
}

/** A step holds only what it changed, so undoing it leaves everything else as it is now. */
interface Step {
  /** One commit, and then each that `onCommit` has made in answer to it. */
  commits: Edited[][]
  cause?: object
}

export class History extends Observable<UndoState> {
  readonly #store: Store
  #limit = 100
  #done: Step[] = []
  #undone: Step[] = []
  /** `saved` as it was before the latest change. */
  #saved: unknown
  /** The pending drafts that were there when the last step was recorded. */
  #older = new Set<Draft>()
  /** The causes of its own commits. What `onCommit` makes of those is no new step. */
  readonly #travels = new WeakSet<object>()
  /** What the last undo or redo has put back, and the part of that which its user had edited. */
  #restored: Edit[] = []
  #ownEdits: readonly Edited[] = []
  /** The drafts that a step holds. */
  readonly #recorded = new WeakSet<Draft>()

  constructor(store: Store) {
    super({ canUndo: false, canRedo: false })
    this.#store = store
  }

  configure({ limit = 100 }: UndoOptions = {}): void {
    this.#limit = limit
  }

  /** Returns a function that stops recording. */
  start(): () => void {
    this.#saved = this.#store.saved.tree.read()
    return this.#store.transactions.follow({
      settled: (change) => this.#insist(change),
      ended: (change) => this.#record(change),
    })
  }

  readonly undo = (): void => this.#travel('before')

  readonly redo = (): void => this.#travel('after')

  #travel(to: 'before' | 'after'): void {
    // What is being typed is the newest step, and must not be overwritten unrecorded.
    flush(this.#store)
    if (to === 'before' && this.#undoPending()) return
    const [from, onto] = to === 'before' ? [this.#done, this.#undone] : [this.#undone, this.#done]
    const { commits } = from.pop() ?? {}
    if (!commits) return
    onto.push({ commits })
    this.#store.transactions.run(({ attempt }) => {
      const inOrder = to === 'before' ? [...commits].reverse() : commits
      this.#restored = inOrder.flat().map((edited) => ({
        ...(to === 'after' && edited.draft),
        cell: edited.cell,
        value: withGivenIds(edited[to], edited, this.#store.saved.tree),
        attempt,
        origin: this,
      }))
      this.#ownEdits = commits[0]!
      this.#restored.forEach(this.#put)
    })
  }

  readonly #put = (old: Edit): void => {
    if (hasRows(this.#store, old.cell)) rearrange(this.#store, old)
  }

  /** `onCommit` answers an undo like any commit, and must not clear again what that has put back. */
  #insist({ cause, touched }: Change): void {
    const isBack = ({ cell }: Edited) =>
      (this.#store.drafts.get(cell)?.status ?? 'pending') === 'pending'
    // Without the edit that they came of, the old answers would not fit the model.
    if (!this.#travels.has(cause) || !this.#ownEdits.length || !this.#ownEdits.every(isBack)) return
    const vetted = cellSet(touched)
    this.#restored.filter(({ cell }) => vetted.hasNear(cell)).forEach(this.#put)
    settle(this.#store)
  }

  /** An edit that waits for its test is the newest step, though it is not recorded yet. */
  #undoPending(): boolean {
    const { drafts, model } = this.#store
    const draft = [...drafts.pending]
      .filter((one) => !one.order && !one.cause && one.origin !== this && !this.#older.has(one))
      .at(-1)
    if (!draft) return false
    const { cell, value } = draft
    this.#undone.push({ commits: [[{ cell, before: model.read(cell), after: value }]] })
    this.#store.transactions.run(() => discard(this.#store, cell))
    return true
  }

  #record(change: Change): void {
    if (change.isReset || change.synced.length) this.#forget(change)
    this.#followConflicts()

    for (const { origin, cause } of change.committed) if (origin === this) this.#travels.add(cause)
    const committed = change.committed.filter(({ cause }) => !this.#travels.has(cause))
    const edited = [...cellsChanged(this.#store, { ...change, committed }), ...change.reverted]
    const commit = change.previous
      ? [...this.#commitOf(edited, change), ...this.#draftsOf(change)]
      : []
    if (commit.length) this.#add(commit, committed[0]?.cause ?? change.cause)
    this.setState({ canUndo: this.#done.length > 0, canRedo: this.#undone.length > 0 })
  }

  #commitOf(edited: Cell[], { previous }: Change): Edited[] {
    return outermost(edited.map((cell) => holderOf(previous, cell))).map((cell) => ({
      cell,
      before: getIn(previous, cell.keys),
      after: this.#store.model.read(cell),
    }))
  }

  /** The cells of a pasted block that have not committed, and the like of what `onCommit` has vetted. */
  #draftsOf({ touched, cause }: Change): Edited[] {
    const { drafts, model } = this.#store
    return [...touched].flatMap((cell) => {
      const draft = drafts.get(cell)
      const isAnswer = draft?.cause === cause && cause === this.#done.at(-1)?.cause && !draft.order
      if (!draft || !(isAnswer || draft.origin === BLOCK) || this.#recorded.has(draft)) return []
      this.#recorded.add(draft)
      return { cell, before: model.read(cell), after: draft.value, draft }
    })
  }

  #add(commit: Edited[], cause: object): void {
    const last = this.#done.at(-1)
    if (last?.cause === cause) last.commits.push(commit)
    else this.#done.push({ commits: [commit], cause })
    this.#done.splice(0, this.#done.length - this.#limit)
    this.#older = new Set(this.#store.drafts.pending)
    this.#undone = []
  }

  /** Somebody else has changed these since. Going back would undo their work. */
  #forget({ synced, isReset }: Change): void {
    const theirs = cellSet(isReset ? [this.#store.root] : synced)
    const prune = (steps: Step[]) =>
      steps.filter((step) => {
        step.commits = step.commits.map((all) => all.filter((one) => !theirs.hasNear(one.cell)))
        return step.commits.some((all) => all.length)
      })
    this.#done = prune(this.#done)
    this.#undone = prune(this.#undone)
  }

  /** Where both sides changed a value, the way back leads to the server's, not to the old one. */
  #followConflicts(): void {
    const conflicts = this.#store.conflicts.all
    const saved = this.#store.saved.tree.read()
    const steps = conflicts.size && saved !== this.#saved ? this.#done : []
    for (const edited of steps.flatMap(({ commits }) => commits.flat())) {
      const { cell, before } = edited
      if (!conflicts.hasNear(cell) || !hasIn(saved, cell.keys)) continue
      if (isEqual(before, getIn(this.#saved, cell.keys))) edited.before = getIn(saved, cell.keys)
    }
    this.#saved = saved
  }
}

/** The cell, or the value above it that had no such key: only putting that back removes it. */
function holderOf(previous: unknown, cell: Cell): Cell {
  const added = cell.lineage.find(({ keys }) => !hasIn(previous, keys))
  return added && added.depth > 1 ? added.parent : (added ?? cell)
}

/** A step may hold a new row from before the server gave it its id. Without that it would be new again. */
function withGivenIds(list: unknown, { cell, before, after }: Edited, saved: TreeReader) {
  if (!Array.isArray(list)) return list
  return childKeys(list).reduce<unknown>((rows, key) => {
    const at = [key, 'id']
    const isNew = isPlain(childOf(list, key)) && (getIn(before, at) ?? getIn(after, at)) == null
    const id = isNew ? childOf(childOf(saved.read(cell), key), 'id') : undefined
    return id == null ? rows : setIn(rows, at, { value: id })
  }, list)
}

/** Whether every row on the way to a cell is still on screen. */
const hasRows = ({ screen }: Store, cell: Cell) =>
  cell.lineage.every((step) => !screen.isRow(step) || screen.has(step))

/** `useUndo` without React. `canUndo` and `canRedo` are always current. */
export function createUndo<M>(store: VetForm<M>, options?: UndoOptions): Undo {
  const history = new History(engineOf(store))
  history.configure(options)
  const { getState, subscribe, undo, redo } = history
  return {
    undo,
    redo,
    getState,
    subscribe,
    stop: history.start(),
    get canUndo() {
      return getState().canUndo
    },
    get canRedo() {
      return getState().canRedo
    },
  }
}
