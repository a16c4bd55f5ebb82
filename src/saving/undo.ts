import {
  BLOCK,
  cellsChanged,
  cellSet,
  discard,
  engineOf,
  flush,
  outermost,
  settle,
  type Cell,
  type Change,
  type Draft,
  type Store,
  type VetForm,
} from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { getIn, hasIn } from '../data/tree.js'
import { DraftChanges } from './draft-changes.js'
import { Observable } from './observable.js'
import {
  hasRows,
  meet,
  putBack,
  type Committed,
  type Drafted,
  type Side,
  type Step,
} from './undo-step.js'

export interface UndoOptions {
  /** How many steps are kept. 100 by default. */
  limit?: number | undefined
  /** Makes a step of an edit that does not commit too, and of a `discard`. Off by default. */
  drafts?: boolean | undefined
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

export class History extends Observable<UndoState> {
  readonly #store: Store
  readonly #draftChanges: DraftChanges
  #options: UndoOptions = {}
  #done: Step[] = []
  #undone: Step[] = []
  /** `saved` as it was before the latest change. */
  #saved: unknown
  /** The pending drafts that were there when the last step was recorded. */
  #older = new Set<Draft>()
  /** The causes of its own commits. What `onCommit` makes of those is no new step. */
  readonly #travels = new WeakSet<object>()
  /** What the last undo or redo has put back. */
  #restored: [Step, Side] | undefined

  constructor(store: Store) {
    super({ canUndo: false, canRedo: false })
    this.#store = store
    this.#draftChanges = new DraftChanges(store)
  }

  configure(options: UndoOptions = {}): void {
    this.#options = options
  }

  /** Returns a function that stops recording. */
  start(): () => void {
    const { root, saved, transactions } = this.#store
    this.#saved = saved.tree.read()
    this.#draftChanges.since(new Set([root]))
    return transactions.follow({
      settled: (change) => this.#insist(change),
      ended: (change) => this.#record(change),
    })
  }

  readonly undo = (): void => this.#travel('before')

  readonly redo = (): void => this.#travel('after')

  #travel(side: Side): void {
    // What is being typed is the newest step, and must not be overwritten unrecorded.
    flush(this.#store)
    if (side === 'before' && !this.#options.drafts && this.#undoPending()) return
    const [from, onto] = side === 'before' ? [this.#done, this.#undone] : [this.#undone, this.#done]
    const step = from.pop()
    if (!step) return
    onto.push({ ...step, cause: undefined })
    this.#restored = [step, side]
    this.#store.transactions.run(({ attempt, cause }) => {
      this.#travels.add(cause)
      putBack(this.#store, step, side, { attempt, origin: this })
    })
  }

  /** `onCommit` answers an undo like any commit, and must not clear again what that has put back. */
  #insist({ cause, touched }: Change): void {
    const { drafts, transactions } = this.#store
    if (!transactions.answeredCause || !this.#travels.has(cause)) return
    const [step, side] = this.#restored!
    const isBack = ({ cell }: Committed) => (drafts.get(cell)?.status ?? 'pending') === 'pending'
    // Without the edit that they came of, the old answers would not fit the model.
    if (!step.commits[0]?.length || !step.commits[0].every(isBack)) return
    const vetted = cellSet(touched)
    putBack(this.#store, step, side, { origin: this, isDue: (cell) => vetted.hasNear(cell) })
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
    this.#undone.push({ commits: [[{ cell, before: model.read(cell), after: value }]], drafts: [] })
    this.#store.transactions.run(() => discard(this.#store, cell))
    return true
  }

  #record(change: Change): void {
    if (change.isReset) [this.#done, this.#undone] = [[], []]
    else if (change.synced.length) this.#forget(change)
    this.#followConflicts()

    for (const { origin, cause } of change.committed) if (origin === this) this.#travels.add(cause)
    const committed = change.committed.filter(({ cause }) => !this.#travels.has(cause))
    const edited = [...cellsChanged(this.#store, { ...change, committed }), ...change.reverted]
    const commit = change.previous ? this.#commitOf(edited, change) : []
    const drafted = this.#draftChanges.since(change.touched)
    const cause = committed[0]?.cause ?? change.cause

    if (!this.#options.drafts) this.#add(commit, this.#ofBlocksAndAnswers(drafted, change), cause)
    else if (!change.edited.length) this.#addLate(commit, drafted)
    else if (!this.#travels.has(change.cause)) this.#add(commit, drafted, cause)
    this.setState({ canUndo: this.#done.length > 0, canRedo: this.#undone.length > 0 })
  }

  #commitOf(edited: Cell[], { previous }: Change): Committed[] {
    return outermost(edited.map((cell) => holderOf(previous, cell))).map((cell) => ({
      cell,
      before: getIn(previous, cell.keys),
      after: this.#store.model.read(cell),
    }))
  }

  /** Without `drafts`, a step holds only those that a pasted block has left, and `onCommit`'s. */
  #ofBlocksAndAnswers(drafted: Drafted[], { cause }: Change): Drafted[] {
    return drafted.flatMap(({ cell, after }) => {
      const draft = this.#store.drafts.get(cell)
      const isAnswer = draft?.cause === cause && cause === this.#done.at(-1)?.cause && !draft.order
      return isAnswer || draft?.origin === BLOCK ? { cell, before: undefined, after } : []
    })
  }

  #add(commit: Committed[], drafts: Drafted[], cause: object): void {
    if (!commit.length && !drafts.length) return
    const last = this.#done.at(-1)
    if (last?.cause === cause) {
      last.commits.push(commit)
      last.drafts = last.drafts.concat(drafts)
    } else this.#done.push({ commits: [commit], drafts, cause })
    this.#done.splice(0, this.#done.length - (this.#options.limit ?? 100))
    this.#older = new Set(this.#store.drafts.pending)
    this.#undone = []
  }

  /** A draft that commits by itself, as when its async test has passed, belongs to the step that made it. */
  #addLate(commit: Committed[], drafted: Drafted[]): void {
    if (!commit.length) return
    const cells = new Set(drafted.map(({ cell }) => cell))
    const hasMade = ({ drafts }: Step) => drafts.some(({ cell, after }) => after && cells.has(cell))
    const step = [...this.#done].reverse().find(hasMade)
    step?.commits.push(commit)
    if (step) step.drafts = step.drafts.concat(drafted)
  }

  /** Drops what somebody else has changed since. Going back would undo their work. */
  #forget({ synced, previous }: Change): void {
    const store = this.#store
    const theirs = cellSet(synced)

    function stays(committed: Committed): boolean {
      const { cell, before, after } = committed
      if (!theirs.hasNear(cell)) return true
      committed.isShared = true
      return !meet([before, after], [getIn(previous, cell.keys), store.model.read(cell)])
    }

    const prune = (steps: Step[]) =>
      steps.filter((step) => {
        step.commits = step.commits.map((all) => all.filter(stays))
        step.drafts = step.drafts.filter(
          ({ cell }) => !theirs.hasNear(cell) || hasRows(store, cell.parent),
        )
        return step.drafts.length || step.commits.some((all) => all.length)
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
