/** Decides when unsaved edits go to storage and when they come back. */
import { ask, type Change, type Reader, type VetForm } from '../core/index.js'
import { addressSet } from '../engine/cells/cell-map.js'
import { isEqual } from '../data/equality.js'
import { misuse } from '../data/path.js'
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

const attributesOf = (edits: StoredEdit[]) => addressSet(edits.map(({ attribute }) => attribute))

const byAttribute = (edits: StoredEdit[]) => new Map(edits.map((edit) => [edit.attribute, edit]))

export class DraftKeeper {
  readonly #form: VetForm<never>
  readonly #reader: Reader
  readonly #passwords: Iterable<string>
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
  #foreign: string[] = []
  /** Edits on screen that another form answers for. One that changes here is this form's again. */
  #copies = byAttribute([])
  /** Edits as they were just after they came back. */
  #restored: StoredEdit[] = []
  /** The edits that `clear` has removed, until the next edit. */
  #cleared: StoredEdit[] | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #isQueued = false

  /** `passwords` are the addresses that have been bound to a password input. */
  constructor(form: VetForm<never>, passwords: Iterable<string>, beforeRestore: () => void) {
    this.#form = form
    this.#reader = ask(form, 'reader')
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
    this.#unfollow ??= ask(this.#form, 'events').follow({ ended: this.#observe })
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
    const { rules } = this.#reader
    const storage = () => this.#storageByKey.get(key)
    const forms = new StoredForms(key, storage, (error) => rules.report(error))
    this.#foreign = this.#entry ? this.#capture().map(({ attribute }) => attribute) : []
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
    const theirs = attributesOf(entry.reclaimed())
    if (!theirs.size) return
    this.#copies = byAttribute(this.#restored.filter(({ attribute }) => theirs.overlaps(attribute)))
    this.#write()
  }

  #restoreOnce(): void {
    const { config } = this.#reader.rules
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
    const form = this.#form
    const newer = attributesOf(this.#edits())
    const edits = stored.map((some) => some.filter((old) => !newer.overlaps(old.attribute)))
    const restored = attributesOf(edits.flat())
    const replaced = [...this.#foreign, ...this.#copies.keys()].filter((at) =>
      restored.overlaps(at),
    )
    this.#foreign = this.#foreign.filter((at) => !restored.overlaps(at))
    for (const attribute of replaced) this.#copies.delete(attribute)
    this.#beforeRestore()
    ask(form, 'events').run(() => replaced.forEach(ask(form, 'editing').revert))
    for (const some of edits) restore(form, secretsOf(this.#reader, this.#passwords), some)
    if (!hasLocks()) this.#restored = this.#edits().filter((one) => !newer.has(one.attribute))
  }

  /** The edits that are this form's to store. */
  #edits(): StoredEdit[] {
    const edits = this.#capture()
    const edited = attributesOf(edits)
    this.#foreign = this.#foreign.filter((at) => edited.overlaps(at))
    const foreign = addressSet(this.#foreign)
    this.#copies = byAttribute(edits.filter((one) => isEqual(one, this.#copies.get(one.attribute))))
    return edits.filter(({ attribute: at }) => !foreign.overlaps(at) && !this.#copies.has(at))
  }

  #capture(): StoredEdit[] {
    const secrets = secretsOf(this.#reader, this.#passwords)
    return capture(this.#reader, ask(this.#form, 'saving'), secrets)
  }

  /** Also the text that has come without an event. */
  readonly #writeAll = (): void => {
    ask(this.#form, 'typing').notice()
    this.#write()
  }

  #write(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#isQueued = false
    const edits = this.#unfollow && this.#reader.rules.guard(() => this.#edits())
    if (!edits) return
    if (!isEqual(edits, this.#cleared)) this.#cleared = undefined
    this.#entry!.update(this.#cleared ? [] : edits)
  }
}
