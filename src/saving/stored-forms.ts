/** Reads and writes the document under one key in storage. */
import { misuse } from '../data/path.js'
import { parse, stringify, UnknownVersion, type StoredForm } from './stored-format.js'

/** The part of `localStorage` that is used. */
export interface DraftStore {
  getItem(key: string): string | null | undefined
  setItem(key: string, value: string): void
  removeItem(key: string): void
}

export type StorageOption = DraftStore | (() => DraftStore) | undefined

export class StoredForms {
  readonly key: string
  readonly #storage: () => StorageOption
  readonly #report: (error: unknown) => void
  #complaint: string | undefined

  constructor(key: string, storage: () => StorageOption, report: (error: unknown) => void) {
    this.key = key
    this.#storage = storage
    this.#report = report
  }

  /** Whether other tabs may write here. A duplicated tab has its own copy of `sessionStorage`. */
  get isShared(): boolean {
    try {
      return this.#open() !== globalThis.sessionStorage
    } catch {
      return true
    }
  }

  /** Returns nothing where storage must not be written to. */
  read(): StoredForm[] | undefined {
    let isOpen = false
    try {
      const text = this.#open().getItem(this.key)
      if (text === null || text === undefined) return []
      if (typeof text !== 'string') throw misuse('storage', 'must answer at once, with text.')
      isOpen = true
      return parse(text, this.key)
    } catch (error) {
      this.#complain(error)
      return isOpen && !(error instanceof UnknownVersion) ? [] : undefined
    }
  }

  /** Returns whether that worked. `isSecondBest` follows a write that has failed, and does not end that fault. */
  write(forms: readonly StoredForm[], isSecondBest = false): boolean {
    try {
      if (forms.length) this.#open().setItem(this.key, stringify(forms))
      else this.#open().removeItem(this.key)
    } catch (error) {
      if (!isSecondBest) this.#complain(error)
      return false
    }
    if (!isSecondBest) this.#complaint = undefined
    return true
  }

  #open(): DraftStore {
    // Where storage is blocked, even reading the global throws.
    const storage = this.#storage() ?? globalThis.localStorage
    const opened = typeof storage === 'function' ? storage() : storage
    if (typeof opened?.getItem === 'function') return opened
    throw misuse('storage', 'is missing, so drafts are not kept. Pass one like localStorage.')
  }

  /** A fault that lasts is reported once, not at every edit. */
  #complain(error: unknown): void {
    if (this.#complaint !== String(error)) this.#report(error)
    this.#complaint = String(error)
  }
}
