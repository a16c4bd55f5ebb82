/** What a store offers to features. Each is a view of its owners, with just what that role needs. */
import type { AddressLookup } from '../engine/cells/cell-map.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import type { View } from '../engine/cells/view.js'
import type { Draft, Drafts } from '../engine/edits/drafts.js'
import type { Editor } from '../engine/edits/editor.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Page } from '../engine/page.js'
import type { Reach } from '../engine/edits/reach.js'
import type { Tester } from '../engine/rules/tester.js'
import type { Change, Transactions } from '../engine/transaction.js'
import type { Typed } from '../engine/edits/typed-texts.js'
import type { Typing as TypingSteps } from '../engine/edits/typing.js'
import type { Validate } from '../engine/errors/validate.js'
import type { Watchers } from '../engine/watchers.js'
import type { Rulebook } from '../engine/rules/rulebook.js'
import type { Conflict } from '../remote/conflicts.js'
import type { Replies } from '../remote/replies.js'
import type { Requests } from '../remote/requests.js'
import type { Saved } from '../engine/saved.js'
import type { Unsaved } from '../remote/unsaved.js'
import type { AttributeTypes } from '../engine/shapes/types.js'
import type { Texts } from '../engine/shapes/text.js'
import type { ConfigFollower } from './follow-config.js'

/** Looks at a store by address. Nothing here changes it. */
export interface Reader {
  readonly rules: Omit<Rulebook, 'configure'>
  readonly model: TreeReader
  /** The model with every draft laid over it. */
  readonly screen: View
  readonly drafts: Pick<Drafts, 'all' | 'get' | 'pending'>
  readonly typed: AddressLookup<Typed>
  readonly errors: Pick<
    Errors,
    | 'addresses'
    | 'mayShowAt'
    | 'shownAt'
    | 'isOutOfReach'
    | 'messagesAt'
    | 'word'
    | 'waitsFor'
    | 'outside'
    | 'onScreen'
  >
  readonly saved: Pick<Saved, 'tree' | 'modified' | 'isModified'>
  readonly conflicts: AddressLookup<Conflict>
  readonly types: Pick<AttributeTypes, 'at' | 'ofModel'>
  readonly texts: Texts
  testedWithin: Reach['testedWithin']
  linkedTo: Unsaved['linkedTo']
  /** Runs tests on any view, with outcomes that the caller works out. */
  testerUsing: Tester['using']
}

/** Makes one transaction of several steps, and hears of each transaction. */
export type Events = Pick<
  Transactions,
  'run' | 'version' | 'follow' | 'listen' | 'until' | 'untilClosed' | 'watchForReset'
>

/** What an input does. Each is a transaction of its own, or a part of the one under way. */
export interface Typing extends TypingSteps {
  discard(address: string): void
}

/** Edits by address. All but the last three belong inside a transaction. */
export interface Editing extends Editor {
  revert(address: string): void
  /** Decides on the drafts now, and not only when the transaction ends. */
  settle(): void
  /** The addresses at which these commits have changed the model. */
  changedIn(change: Pick<Change, 'committed' | 'previous'>): string[]
  /** Gives a new row another place on screen. */
  moveRow(draft: Draft, order: readonly string[]): void
  setErrors(address: string, messages?: unknown): void
  /** Makes drafts of committed values, with these errors by attribute. */
  refuse(errors: object): void
  addConflict(address: string, theirs: unknown): void
  /** These three take values as they are, untested: into the model, into `saved`, and merged. */
  overwrite(address: string, value: unknown): void
  setSaved(record: unknown): void
  merge(record: unknown): void
  validate: Validate
  /** Nobody is typing: no test waits for its `debounce`, and no error is too early. */
  hurry(): void
  /** Keeps fills and emptied objects to these addresses. */
  confine(allows: (address: string) => boolean): void
  skipWarnings(): void
}

/** Sends what is unsaved. */
export interface Saving {
  readonly requests: Pick<
    Requests,
    | 'inDoubt'
    | 'sendsPatches'
    | 'hasOpen'
    | 'opened'
    | 'submitPhase'
    | 'awaited'
    | 'awaitResult'
    | 'submitError'
  >
  readonly unsaved: Pick<Unsaved, 'parts' | 'partsOf' | 'changes'>
  open: Replies['open']
  preparePatch: Replies['preparePatch']
}

/** For whatever shows the store, and gives it its config. */
export interface Host extends ConfigFollower {
  connect(page: Partial<Page>): void
}

export interface Ports {
  readonly reader: Reader
  readonly events: Events
  readonly watchers: Pick<Watchers, 'add' | 'delete' | 'within'>
  readonly typing: Typing
  readonly editing: Editing
  readonly saving: Saving
  readonly host: Host
}
