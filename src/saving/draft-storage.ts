/** Decides when unsaved edits go to storage and when they come back. */
import { addressSet } from '../data/address-map.js'
import { isEqual } from '../data/equality.js'
import { ask, type Change, type Reader, type VetForm } from '../core/index.js'
import { misuse } from '../data/path.js'
import { capture } from './capture.js'
import { onPageLife } from './page-life.js'
import { restore } from './restore.js'
import { secretsOf } from './secrets.js'
import { parse, stringify, UnknownVersion } from './stored-format.js'
import type { StoredEdit, StoredForm } from './stored-format.js'
import { encode } from './stored-value.js'

/** The part of `localStorage` that is used. */
export interface DraftStore {
  getItem(key: string): string | null | undefined
  setItem(key: string, value: string): void
  removeItem(key: string): void
}

export interface DraftStorageOptions {
  /** The name in storage. Put the user's id in it where people share a browser. */
  key: string
  /** `localStorage` by default. A function is called only in the browser. */
  storage?: DraftStore | (() => DraftStore) | undefined
}

/** Milliseconds from a keystroke until its text is stored, in case the page ends without notice. */
const TYPING_DELAY = 1000

const attributesOf = (edits: StoredEdit[]) => addressSet(edits.map(({ attribute }) => attribute))

export class DraftKeeper {
  private readonly form: VetForm<never>
  private readonly reader: Reader
  private readonly passwords: Iterable<string>
  /** Made when it starts: a render must not ask for a random number. */
  private id = ''
  private unfollow: (() => void) | undefined
  private storage: DraftStorageOptions['storage']
  private place: { key: string; storage: DraftStorageOptions['storage'] } | undefined
  private isRunning = false
  private isRestored = false
  /** The stored forms whose edits this one has taken over, until it has written them as its own. */
  private adopted: StoredForm[] = []
  private written: StoredEdit[] | undefined = []
  /** The attributes with edits from under an earlier key. Those are another record's. */
  private foreign: string[] = []
  private timer: ReturnType<typeof setTimeout> | undefined
  private isQueued = false
  private complaint: string | undefined

  /** `passwords` are the addresses that have been bound to a password input. */
  constructor(form: VetForm<never>, passwords: Iterable<string>) {
    this.form = form
    this.reader = ask(form, 'reader')
    this.passwords = passwords
  }

  configure({ key, storage }: DraftStorageOptions): void {
    if (typeof key !== 'string' || !key) throw misuse('key', 'must name the drafts in storage.')
    this.storage = storage
    if (this.place?.key === key) this.place.storage = storage
  }

  /** Returns a function that stops it. */
  start(key: string): () => void {
    this.id ||= Math.random().toString(36).slice(2)
    if (this.place?.key !== key) {
      this.foreign = this.place ? this.capture().map(({ attribute }) => attribute) : []
      this.place = { key, storage: this.storage }
      this.isRestored = false
      this.adopted = []
      this.written = []
    }
    this.isRunning = true
    // It stays after a stop: what autosave then finishes must not come back as unsaved.
    this.unfollow ??= ask(this.form, 'events').follow({ ended: this.observe })
    const stopPage = onPageLife({ hide: this.leave, close: this.leave })
    this.restoreOnce()
    this.write()
    return () => {
      stopPage()
      this.leave()
      this.isRunning = false
    }
  }

  readonly clear = (): void => {
    if (!this.place) return
    if (!this.isRestored) this.adopted = this.read()?.filter(this.isSameRecord) ?? []
    this.isRestored = true
    if (this.put([])) this.written = this.edits()
  }

  private readonly observe = (change: Change): void => {
    if (this.isRunning) this.restoreOnce()
    else if (change.isReset) {
      this.unfollow?.()
      this.unfollow = undefined
    }
    if (change.isReset) this.foreign = []
    if (change.isStateChanged && !this.isQueued) {
      this.isQueued = true
      void Promise.resolve().then(() => this.isQueued && this.write())
    } else if (change.touched.size) {
      this.timer ??= setTimeout(() => this.write(), TYPING_DELAY)
    }
  }

  private readonly leave = (): void => {
    ask(this.form, 'typing').notice()
    this.write()
  }

  private readonly isSameRecord = ({ record }: StoredForm): boolean =>
    isEqual(record, this.record())

  private record(): unknown {
    const { key } = this.reader.rules.config
    return key === undefined ? undefined : encode(key)
  }

  private restoreOnce(): void {
    const { form, reader } = this
    const { config } = reader.rules
    // Edits laid over a placeholder would be tested against the wrong record.
    if (this.isRestored || ('source' in config && !config.source)) return
    this.isRestored = true
    this.adopted = this.read()?.filter(this.isSameRecord) ?? []
    if (!this.adopted.length) return

    const newer = attributesOf(this.edits())
    const edits = this.adopted.map((one) =>
      one.edits.filter((old) => !newer.overlaps(old.attribute)),
    )
    const restored = attributesOf(edits.flat())
    const replaced = this.foreign.filter((at) => restored.overlaps(at))
    this.foreign = this.foreign.filter((at) => !restored.overlaps(at))
    ask(form, 'events').run(() => replaced.forEach(ask(form, 'editing').revert))
    for (const some of edits) restore(form, secretsOf(reader, this.passwords), some)
    this.written = undefined
    this.write()
  }

  private edits(): StoredEdit[] {
    const edits = this.capture()
    const edited = attributesOf(edits)
    this.foreign = this.foreign.filter((at) => edited.overlaps(at))
    const foreign = addressSet(this.foreign)
    return edits.filter((edit) => !foreign.overlaps(edit.attribute))
  }

  private capture(): StoredEdit[] {
    const { form, reader, passwords } = this
    return capture(reader, ask(form, 'saving'), secretsOf(reader, passwords))
  }

  private write(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    this.isQueued = false
    if (!this.unfollow) return
    const edits = this.reader.rules.guard(() => this.edits())
    if (edits && !isEqual(edits, this.written) && this.put(edits)) this.written = edits
  }

  /** Replaces this form's part of what is stored. Returns whether that worked. */
  private put(edits: StoredEdit[]): boolean {
    const forms = this.read()
    if (!forms) return false
    const others = forms.filter(
      (form) => form.id !== this.id && !this.adopted.some((old) => isEqual(old, form)),
    )
    // A form that has mounted since this one stopped has taken its edits over.
    if (!this.isRunning && this.written?.length && others.length === forms.length) return false
    if (edits.length) others.push({ id: this.id, record: this.record(), edits })
    try {
      if (others.length) this.open().setItem(this.place!.key, stringify(others))
      else this.open().removeItem(this.place!.key)
    } catch (error) {
      this.complain(error)
      return false
    }
    this.adopted = []
    this.complaint = undefined
    return true
  }

  /** Returns nothing where storage must not be written to. */
  private read(): StoredForm[] | undefined {
    const { key } = this.place!
    let isOpen = false
    try {
      const text = this.open().getItem(key)
      if (text === null || text === undefined) return []
      if (typeof text !== 'string') throw misuse('storage', 'must answer at once, with text.')
      isOpen = true
      return parse(text, key)
    } catch (error) {
      this.complain(error)
      return isOpen && !(error instanceof UnknownVersion) ? [] : undefined
    }
  }

  private open(): DraftStore {
    // Where storage is blocked, even reading the global throws.
    const { storage = globalThis.localStorage } = this.place!
    const opened = typeof storage === 'function' ? storage() : storage
    if (typeof opened?.getItem === 'function') return opened
    throw misuse('storage', 'is missing, so drafts are not kept. Pass one like localStorage.')
  }

  /** A fault that lasts is reported once, not at every edit. */
  private complain(error: unknown): void {
    if (this.complaint !== String(error)) this.reader.rules.report(error)
    this.complaint = String(error)
  }
}
