import type { Cell } from '../engine/cells/cell.js'
import type { Owned } from '../engine/owned.js'
import { Store } from '../engine/store.js'
import type { Change } from '../engine/transaction.js'
import { Conflicts } from './conflicts.js'
import { Requests } from './requests.js'
import { Submits } from './submits.js'

/** A store, with all that it knows of its server. */
export class RemoteStore extends Store {
  readonly requests: Owned<Requests> & Pick<Requests, 'operationsFor'> = new Requests()
  readonly submits = new Submits(this)
  readonly conflicts: Owned<Conflicts> & Pick<Conflicts, 'asking'> = new Conflicts(this)
  #wasDirty = false

  isInDoubt(cell: Cell): boolean {
    return this.requests.sent('unanswered').some((parts) => parts.hasNear(cell))
  }

  afterSettling({ touched }: Change): void {
    this.conflicts.endUnedited(touched)
    if (this.#wasDirty !== (this.#wasDirty = this.isDirty)) this.transactions.touch()
  }

  /** Whether the user has anything that the server may lack. */
  get isDirty(): boolean {
    return (
      this.saved.modified.size > 0 ||
      this.drafts.hasUnsaved ||
      this.typed.unvetted.length > 0 ||
      this.requests.sent('unanswered').length > 0
    )
  }

  /** Whether the user has anything of their own here: typed text, a draft or an unsaved commit. */
  isEdited(cell: Cell): boolean {
    return (
      this.typed.all.hasNear(cell) || this.drafts.all.hasNear(cell) || this.saved.isModified(cell)
    )
  }

  override reset(record: unknown): void {
    super.reset(record)
    this.submits.reset()
    this.requests.reset()
    this.conflicts.endWithin(this.root)
  }
}
