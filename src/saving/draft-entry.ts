/** One form's entry in storage, and the entries that it takes over from forms that have gone. */
import { isEqual } from '../data/equality.js'
import { Claims, hasLocks, isShownInPage, noteInPage } from './claims.js'
import type { StoredEdit, StoredForm } from './stored-format.js'
import type { StoredForms } from './stored-forms.js'

const newId = () => Math.random().toString(36).slice(2)

function smallerHalf(edits: StoredEdit[]): StoredEdit[] {
  const sizes = new Map(edits.map((edit) => [edit, JSON.stringify(edit).length]))
  return [...edits].sort((a, b) => sizes.get(a)! - sizes.get(b)!).slice(0, edits.length >> 1)
}

export class DraftEntry {
  readonly #forms: StoredForms
  readonly #record: unknown
  readonly #claims = new Claims()
  #id = newId()
  /** Whether its form is mounted, in a page that is not in the back/forward cache. */
  #isAlive = false
  #isShown = false
  /** Nothing, if what is stored may differ from any edits. */
  #written: StoredEdit[] | undefined = []
  /** The entries that it has taken over, until it has written their edits as its own. */
  #adopted: StoredForm[] = []
  #adoptedIds: string[] = []
  /** Counts the times that it was left, which makes an answer of the locks out of date. */
  #leavings = 0

  constructor(forms: StoredForms, record: unknown) {
    this.#forms = forms
    this.#record = record
  }

  get key(): string {
    return this.#forms.key
  }

  /** Whether it was stored, and somebody else has removed it. */
  get isTaken(): boolean {
    return !!this.#written?.length && !!this.#forms.read()?.every(({ id }) => id !== this.#id)
  }

  /** The edits of entries that it took over, and that their owners have written again. */
  reclaimed(): StoredEdit[] {
    const forms = this.#forms.read()?.filter(({ id }) => this.#adoptedIds.includes(id)) ?? []
    return forms.flatMap(({ edits }) => edits)
  }

  /** Its form is on screen. Returns the edits that another form has taken over meanwhile. */
  show(): StoredEdit[] {
    const taken = this.isTaken ? this.#written! : []
    if (taken.length) {
      this.#claims.release()
      this.#id = newId()
      this.#written = []
    }
    this.#isAlive = this.#isShown = true
    noteInPage(this.#id, true)
    if (this.#written?.length) this.#claims.hold(this.#id)
    return taken
  }

  /** From now on another form of this page may take it over. */
  hide(): void {
    this.#isShown = false
    noteInPage(this.#id, false)
  }

  /** From now on any tab may. */
  leave(): void {
    this.hide()
    this.#isAlive = false
    this.#leavings++
    this.#claims.release()
  }

  /**
   * Calls back with the edits of each entry of its record that has no owner, oldest first: at once
   * if no lock has to be asked, and with nothing if it was left before the answer came.
   */
  takeOver(receive: (edits: StoredEdit[][] | undefined) => void): void {
    const others = () =>
      (this.#forms.read() ?? []).filter(
        ({ id, record }) => id !== this.#id && isEqual(record, this.#record),
      )
    const adopt = (forms: StoredForm[]) => {
      this.#adopted = forms
      this.#adoptedIds = forms.map(({ id }) => id)
      if (forms.length) this.#written = undefined
      else if (!this.#written?.length) this.#claims.release()
      receive(forms.map(({ edits }) => edits))
    }
    if (!hasLocks()) return adopt(others())

    const found = others().filter(({ id }) => !isShownInPage(id))
    const isInPage = ({ id }: StoredForm) => isShownInPage(id) === false
    if (!this.#forms.isShared || found.every(isInPage)) return adopt(found)
    const leavings = this.#leavings
    const answers = found.map(async (form) =>
      isInPage(form) || (await this.#claims.take(form.id)) ? form.id : undefined,
    )
    void Promise.all(answers).then((free) => {
      if (leavings !== this.#leavings) receive(undefined)
      else adopt(others().filter(({ id }) => free.includes(id)))
    })
  }

  /** Stores the edits, unless they are as they were last time. */
  update(edits: StoredEdit[]): void {
    if (!isEqual(edits, this.#written)) this.write(edits)
  }

  /** Replaces this form's part of what is stored. */
  write(edits: StoredEdit[]): void {
    const forms = this.#forms.read()
    if (!forms) return
    const id = this.#id
    const others = forms.filter(
      (form) => form.id !== id && !this.#adopted.some((old) => isEqual(old, form)),
    )
    // A form that has mounted since this one stopped has taken its edits over.
    if (!this.#isShown && this.#written?.length && others.length === forms.length) return
    if (edits.length && this.#isAlive) this.#claims.hold(id)
    const write = (some: StoredEdit[]) =>
      this.#forms.write(
        some.length ? [...others, { id, record: this.#record, edits: some }] : others,
        some !== all,
      )
    const all = edits
    // What was stored before is out of date, and would overwrite newer values after a reload. So
    // where storage is full, the smaller edits take its place, or else none do.
    while (!write(edits)) {
      if (!edits.length) return
      edits = smallerHalf(edits)
    }
    // A page that holds a lock is not put to sleep, so it holds none without need.
    if (!edits.length && this.#written?.length !== 0) this.#claims.release()
    this.#adopted = []
    this.#written = edits
  }
}
