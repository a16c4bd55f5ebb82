/** Decides when unsaved edits go to storage and when they come back. */
import {
  cellAt,
  cellSet,
  revertAt,
  type Cell,
  type CellLookup,
  type Change,
  type Store,
} from '../core/index.js'
import { misuse } from '../data/path.js'
import { isEqual } from '../data/equality.js'
import { capture } from './capture.js'
import { hasLocks } from './claims.js'
import { DraftEntry } from './draft-entry.js'
import { onPageLife } from './page-life.js'
import { restore } from './restore.js'
import { secretsOf } from './secrets.js'
import type { StoredEdit } from './stored-format.js'
import { StoredForms, type DraftStore } from './stored-forms.js'
import { encode } from './stored-value.js'

export type { DraftStore }

export interface DraftStorageOptions {
  /** The name in storage. Put the user's id in it where people share a browser. */
  key: string
  /** `localStorage` by default. A function is called only in the browser. */
  storage?: DraftStore | (() => DraftStore) | undefined
}

/** Milliseconds from a keystroke until its text is stored, in case the page ends without notice. */
const TYPING_DELAY = 1000

const byAttribute = (edits: StoredEdit[]) => new Map(edits.map((edit) => [edit.attribute, edit]))

export class DraftKeeper {
  readonly #store: Store
  readonly #passwords: Iterable<Cell>
  readonly #beforeRestore: () => void
  readonly #storageByKey = new Map<string, DraftStorageOptions['storage']>()
  /** Made when it starts: a render must not ask for a random number. */
  #entry: DraftEntry | undefined
  #unfollow: (() => void) | undefined
  #isRunning = false
  #hasAskedForEdits = false
  /** `clear` was called before the stored edits came. */
  #dropsStored = false
  /** The attributes with edits from under an earlier key. Those are another record's. */
  #foreign: Cell[] = []
  /** Edits on screen that another form answers for. One that changes here is this form's again. */
  #copies = byAttribute([])
  /** Edits as they were just after they came back. */
  #restored: StoredEdit[] = []
  /** The edits that `clear` has removed, until the next edit. */
  #cleared: StoredEdit[] | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #isQueued = false

  /** `passwords` are the cells that have been bound to a password input. */
  constructor(store: Store, passwords: Iterable<Cell>, beforeRestore: () => void) {
    this.#store = store
    this.#passwords = passwords
    this.#beforeRestore = beforeRestore
  }

  configure({ key, storage }: DraftStorageOptions): void {
    if (typeof key !== 'string' || !key) throw misuse('key', 'must name the drafts in storage.')
    this.#storageByKey.set(key, storage)
  }

  /** Returns a function that stops it, for a form that is hidden or unmounted. */
  start(key: string): () => void {
    if (this.#entry?.key !== key) this.#moveTo(key)
    // It stays after a stop: what autosave then finishes must not come back as unsaved.
    this.#unfollow ??= this.#store.transactions.follow({ ended: this.#observe })
    const stopPage = onPageLife({
      hide: this.#writeAll,
      close: () => {
        this.#stop()
        this.release()
      },
      reopen: this.#resume,
      storage: this.#hearOtherTab,
    })
    this.#resume()
    return () => {
      stopPage()
      this.#stop()
    }
  }

  /** The form has gone, so other tabs may have its edits. */
  readonly release = (): void => this.#entry?.leave()

  readonly clear = (): void => {
    if (!this.#entry) return
    this.#dropsStored = true
    this.#cleared = this.#edits()
    if (!this.#hasAskedForEdits) this.#askForEdits()
    this.#entry.write([])
  }

  #moveTo(key: string): void {
    const { rules } = this.#store
    const storage = () => this.#storageByKey.get(key)
    const forms = new StoredForms(key, storage, (error) => rules.report(error))
    this.#foreign = this.#entry ? this.#capture().map(this.#cellOf) : []
    this.release()
    const record = rules.config.key
    this.#entry = new DraftEntry(forms, record === undefined ? undefined : encode(record))
    this.#hasAskedForEdits = this.#dropsStored = false
    this.#cleared = undefined
    this.#restored = []
    this.#copies.clear()
  }

  readonly #resume = (): void => {
    this.#isRunning = true
    const taken = this.#entry!.show()
    for (const edit of taken) this.#copies.set(edit.attribute, edit)
    // Whoever took them may have gone too by now, and left newer ones.
    if (taken.length) this.#hasAskedForEdits = this.#dropsStored = false
    this.#restoreOnce()
    this.#write()
  }

  #stop(): void {
    this.#writeAll()
    this.#isRunning = false
    this.#entry!.hide()
  }

  readonly #observe = (change: Change): void => {
    if (this.#isRunning) this.#restoreOnce()
    else if (change.isReset) {
      this.#unfollow?.()
      this.#unfollow = undefined
    }
    if (change.isReset) this.#foreign = []
    if (change.isStateChanged && !this.#isQueued) {
      this.#isQueued = true
      void Promise.resolve().then(() => this.#isQueued && this.#write())
    } else if (change.touched.size) {
      this.#timer ??= setTimeout(() => this.#write(), TYPING_DELAY)
    }
  }

  /**
   * A tab may write before it has seen another's entry, and without locks a new tab takes every
   * entry. A live owner writes its own again, and keeps it.
   */
  readonly #hearOtherTab = ({ key, newValue }: StorageEvent): void => {
    const entry = this.#entry!
    if (key !== entry.key || !newValue) return
    if (entry.isTaken) entry.write(this.#edits())
    if (hasLocks()) return
    const theirs = this.#placesOf(entry.reclaimed())
    if (!theirs.size) return
    this.#copies = byAttribute(this.#restored.filter((one) => theirs.hasNear(this.#cellOf(one))))
    this.#write()
  }

  #restoreOnce(): void {
    const { config } = this.#store.rules
    // Edits laid over a placeholder would be tested against the wrong record.
    if (!this.#hasAskedForEdits && (config.source || !('source' in config))) this.#askForEdits()
  }

  #askForEdits(): void {
    const entry = this.#entry!
    this.#hasAskedForEdits = true
    entry.takeOver((edits) => {
      if (entry !== this.#entry) return
      if (!edits) this.#hasAskedForEdits = false
      if (!edits?.length) return
      if (!this.#dropsStored) this.#restore(edits)
      this.#write()
    })
  }

  #restore(stored: StoredEdit[][]): void {
    const store = this.#store
    const newer = this.#placesOf(this.#edits())
    const edits = stored.map((some) => some.filter((old) => !newer.hasNear(this.#cellOf(old))))
    const restored = this.#placesOf(edits.flat())
    const replaced = [...this.#foreign, ...Array.from(this.#copies.values(), this.#cellOf)].filter(
      (at) => restored.hasNear(at),
    )
    this.#foreign = this.#foreign.filter((at) => !restored.hasNear(at))
    for (const { address } of replaced) this.#copies.delete(address)
    this.#beforeRestore()
    store.transactions.run(() => replaced.forEach((cell) => revertAt(store, cell)))
    for (const some of edits) restore(store, secretsOf(this.#store, this.#passwords), some)
    if (!hasLocks()) this.#restored = this.#edits().filter((one) => !newer.has(this.#cellOf(one)))
  }

  /** The edits that are this form's to store. */
  #edits(): StoredEdit[] {
    const edits = this.#capture()
    const edited = this.#placesOf(edits)
    this.#foreign = this.#foreign.filter((at) => edited.hasNear(at))
    const foreign = cellSet(this.#foreign)
    this.#copies = byAttribute(edits.filter((one) => isEqual(one, this.#copies.get(one.attribute))))
    return edits.filter(
      (one) => !foreign.hasNear(this.#cellOf(one)) && !this.#copies.has(one.attribute),
    )
  }

  readonly #cellOf = ({ attribute }: StoredEdit): Cell => cellAt(this.#store.root, attribute)

  #placesOf(edits: StoredEdit[]): CellLookup<true> {
    return cellSet(edits.map(this.#cellOf))
  }

  #capture(): StoredEdit[] {
    const secrets = secretsOf(this.#store, this.#passwords)
    return capture(this.#store, secrets)
  }

  /** Also the text that has come without an event. */
  readonly #writeAll = (): void => {
    const { root, page, transactions } = this.#store
    transactions.run(() => page.notice(root))
    this.#write()
  }

  #write(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#isQueued = false
    const edits = this.#unfollow && this.#store.rules.guard(() => this.#edits())
    if (!edits) return
    if (!isEqual(edits, this.#cleared)) this.#cleared = undefined
    this.#entry!.update(this.#cleared ? [] : edits)
  }
}
