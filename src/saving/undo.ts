import {
  ask,
  BLOCK,
  type Change,
  type Draft,
  type Edit,
  type Editing,
  type Reader,
  type VetForm,
} from '../core/index.js'
import { addressSet } from '../engine/cells/cell-map.js'
import { isEqual, isPlain } from '../data/equality.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { join, lineage, outermost, parentOf } from '../data/path.js'
import { childKeys, childOf, getIn, hasIn, setIn } from '../data/tree.js'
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
  address: string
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

export class History<M> extends Observable<UndoState> {
  readonly #form: VetForm<M>
  readonly #reader: Reader
  readonly #editing: Editing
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

  constructor(form: VetForm<M>) {
    super({ canUndo: false, canRedo: false })
    this.#form = form
    this.#reader = ask(form, 'reader')
    this.#editing = ask(form, 'editing')
  }

  configure({ limit = 100 }: UndoOptions = {}): void {
    this.#limit = limit
  }

  /** Returns a function that stops recording. */
  start(): () => void {
    this.#saved = this.#reader.saved.tree.read()
    return ask(this.#form, 'events').follow({
      settled: (change) => this.#insist(change),
      ended: (change) => this.#record(change),
    })
  }

  readonly undo = (): void => this.#travel('before')

  readonly redo = (): void => this.#travel('after')

  #travel(to: 'before' | 'after'): void {
    // What is being typed is the newest step, and must not be overwritten unrecorded.
    ask(this.#form, 'typing').flush()
    if (to === 'before' && this.#undoPending()) return
    const [from, onto] = to === 'before' ? [this.#done, this.#undone] : [this.#undone, this.#done]
    const { commits } = from.pop() ?? {}
    if (!commits) return
    onto.push({ commits })
    ask(this.#form, 'events').run(({ attempt }) => {
      const inOrder = to === 'before' ? [...commits].reverse() : commits
      this.#restored = inOrder.flat().map((edited) => ({
        ...(to === 'after' && edited.draft),
        address: edited.address,
        value: withGivenIds(edited[to], edited, this.#reader.saved.tree),
        attempt,
        origin: this,
      }))
      this.#ownEdits = commits[0]!
      this.#restored.forEach(this.#put)
    })
  }

  readonly #put = (edit: Edit): void => {
    if (hasRows(this.#reader, edit.address)) this.#editing.edit(edit, { keepsRows: true })
  }

  /** `onCommit` answers an undo like any commit, and must not clear again what that has put back. */
  #insist({ cause, touched }: Change): void {
    const isBack = ({ address }: Edited) =>
      (this.#reader.drafts.get(address)?.status ?? 'pending') === 'pending'
    // Without the edit that they came of, the old answers would not fit the model.
    if (!this.#travels.has(cause) || !this.#ownEdits.length || !this.#ownEdits.every(isBack)) return
    const vetted = addressSet(touched)
    this.#restored.filter(({ address }) => vetted.overlaps(address)).forEach(this.#put)
    this.#editing.settle()
  }

  /** An edit that waits for its test is the newest step, though it is not recorded yet. */
  #undoPending(): boolean {
    const { drafts, model } = this.#reader
    const draft = [...drafts.pending]
      .filter((one) => !one.order && !one.cause && one.origin !== this && !this.#older.has(one))
      .at(-1)
    if (!draft) return false
    const { address, value } = draft
    this.#undone.push({ commits: [[{ address, before: model.read(address), after: value }]] })
    ask(this.#form, 'events').run(() => this.#editing.discard(address))
    return true
  }

  #record(change: Change): void {
    if (change.isReset || change.synced.length) this.#forget(change)
    this.#followConflicts()

    for (const { origin, cause } of change.committed) if (origin === this) this.#travels.add(cause)
    const committed = change.committed.filter(({ cause }) => !this.#travels.has(cause))
    const edited = [...this.#editing.changedIn({ ...change, committed }), ...change.reverted]
    const commit = change.previous
      ? [...this.#commitOf(edited, change), ...this.#draftsOf(change)]
      : []
    if (commit.length) this.#add(commit, committed[0]?.cause ?? change.cause)
    this.setState({ canUndo: this.#done.length > 0, canRedo: this.#undone.length > 0 })
  }

  #commitOf(edited: string[], { previous }: Change): Edited[] {
    return outermost(edited.map((address) => holderOf(previous, address))).map((address) => ({
      address,
      before: getIn(previous, address),
      after: this.#reader.model.read(address),
    }))
  }

  /** The cells of a pasted block that have not committed, and the like of what `onCommit` has vetted. */
  #draftsOf({ touched, cause }: Change): Edited[] {
    const { drafts, model } = this.#reader
    return [...touched].flatMap((address) => {
      const draft = drafts.get(address)
      const isAnswer = draft?.cause === cause && cause === this.#done.at(-1)?.cause && !draft.order
      if (!draft || !(isAnswer || draft.origin === BLOCK) || this.#recorded.has(draft)) return []
      this.#recorded.add(draft)
      return { address, before: model.read(address), after: draft.value, draft }
    })
  }

  #add(commit: Edited[], cause: object): void {
    const last = this.#done.at(-1)
    if (last?.cause === cause) last.commits.push(commit)
    else this.#done.push({ commits: [commit], cause })
    this.#done.splice(0, this.#done.length - this.#limit)
    this.#older = new Set(this.#reader.drafts.pending)
    this.#undone = []
  }

  /** Somebody else has changed these since. Going back would undo their work. */
  #forget({ synced, isReset }: Change): void {
    const theirs = addressSet(isReset ? [''] : synced)
    const prune = (steps: Step[]) =>
      steps.filter((step) => {
        step.commits = step.commits.map((all) => all.filter((one) => !theirs.overlaps(one.address)))
        return step.commits.some((all) => all.length)
      })
    this.#done = prune(this.#done)
    this.#undone = prune(this.#undone)
  }

  /** Where both sides changed a value, the way back leads to the server's, not to the old one. */
  #followConflicts(): void {
    const { conflicts } = this.#reader
    const saved = this.#reader.saved.tree.read()
    const steps = conflicts.size && saved !== this.#saved ? this.#done : []
    for (const edited of steps.flatMap(({ commits }) => commits.flat())) {
      const { address, before } = edited
      if (!conflicts.overlaps(address) || !hasIn(saved, address)) continue
      if (isEqual(before, getIn(this.#saved, address))) edited.before = getIn(saved, address)
    }
    this.#saved = saved
  }
}

/** The address, or the value above it that had no such key: only putting that back removes it. */
function holderOf(previous: unknown, address: string): string {
  const added = lineage(address).find((step) => !hasIn(previous, step))
  return added ? parentOf(added) || added : address
}

/** A step may hold a new row from before the server gave it its id. Without that it would be new again. */
function withGivenIds(list: unknown, { address, before, after }: Edited, saved: TreeReader) {
  if (!Array.isArray(list)) return list
  return childKeys(list).reduce<unknown>((rows, key) => {
    const at = join(key, 'id')
    const isNew = isPlain(childOf(list, key)) && (getIn(before, at) ?? getIn(after, at)) == null
    const id = isNew ? saved.peek(join(address, at)) : undefined
    return id == null ? rows : setIn(rows, at, id)
  }, list)
}

/** Whether every row on the way to an address is still on screen. */
const hasRows = ({ screen }: Reader, address: string) =>
  lineage(address).every((step) => !screen.isRow(step) || screen.has(step))

/** `useUndo` without React. `canUndo` and `canRedo` are always current. */
export function createUndo<M>(store: VetForm<M>, options?: UndoOptions): Undo {
  const history = new History(store)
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
