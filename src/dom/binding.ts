/** Ties an attribute, or one option of it, to the elements that its props are spread on. */
import { unwatch, watch, type Cell } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import type { BoundForm } from './bound-form.js'
import { isSelect, typeOf, type Bound, type Control } from './elements.js'
import { enter } from './events.js'
import { wasEditedEarly } from './hydration.js'
import { elementBeside, elementId } from './ids.js'
import { editing, Input, inputAt, sweep } from './input.js'
import { joinPage, leavePage } from './page.js'

export type RefCallback = (element: Element | null) => void

/** An object ref, or a callback ref that may return its clean-up. */
export type CallerRef = { current: unknown } | ((element: never) => unknown) | null

const CHANGED = { value: undefined }
const NONE: readonly Input[] = []

export class Binding implements Bound {
  readonly form: BoundForm
  readonly cell: Cell
  readonly option: { value: unknown } | undefined
  /** Fixed while an element is bound: a new default can wipe half-typed text in Chromium. */
  defaultText: string | undefined
  private defaultVersion = -1
  private rendered: { value: unknown } | undefined
  private attached = NONE
  private merged: { theirs: unknown; place: unknown; ref: RefCallback } | undefined
  private refs = 0

  constructor(form: BoundForm, cell: Cell, option?: { value: unknown }) {
    this.form = form
    this.cell = cell
    this.option = option
  }

  setDefault(text: string, from: BoundForm): void {
    this.defaultText = text
    this.defaultVersion = from === this.form ? from.store.transactions.version : -1
  }

  /** In a hidden Activity React changes an element's default before any ref is set. That is no edit. */
  noteRender(): void {
    if (!this.form.isHydrated || this.rendered === CHANGED) return
    const value = this.form.store.screen.read(this.cell)
    this.rendered = !this.rendered || isEqual(this.rendered.value, value) ? { value } : CHANGED
  }

  readonly ref: RefCallback = (element) => {
    if (element) {
      this.refs++
      this.attach(element)
    } else if (--this.refs > 0) {
      // The same props are on several elements, and React does not say which one has gone.
      queueMicrotask(() => this.detach(({ element }) => !element.isConnected))
    } else {
      this.refs = 0
      this.detach(() => true)
    }
  }

  /** `ref`, which also sets the caller's own. A new `place` has React attach it again. */
  refWith(theirs: CallerRef | undefined, place?: string): RefCallback {
    if (!theirs && !place) return this.ref
    if (!this.merged || this.merged.theirs !== theirs || this.merged.place !== place) {
      this.merged = { theirs, place, ref: mergeRefs(this.ref, theirs) }
    }
    return this.merged.ref
  }

  /** The input of an event's target. Its component may have passed on the handlers but no ref. */
  inputOf(element: unknown): Input {
    const known = inputAt(element)
    if (known?.binding === this) return known
    ;(element as Control).addEventListener?.('keydown', enter)
    return new Input(this, element as Control)
  }

  private attach(root: Element): void {
    const { form, cell } = this
    // A component kit may give the ref to a wrapper.
    const element = (
      'value' in root ? root : root.querySelector?.('input,select,textarea')
    ) as Control
    if (!element) return
    const isNew = !inputAt(element)
    const input = this.inputOf(element)
    if (this.attached.includes(input)) return
    this.attached = this.attached.concat([input])
    input.isDetached = false
    watch(cell, input)
    input.root = joinPage(element)
    if (!this.option) pointLabelAt(element, this)

    // Most inputs are plain text that React has just filled in, and need no second look.
    const type = typeOf(element)
    const isFresh =
      isNew && type === 'text' && this.defaultVersion === form.store.transactions.version
    if (isFresh && input.holds(this.defaultText!)) return

    form.noteType(cell, type)
    if (isSelect(element)) input.followOptions()
    const isFromServer = isNew && form.isHydrated && this.rendered !== CHANGED
    if (isFromServer && wasEditedEarly(element)) input.adopt()
    else input.wake()
  }

  private detach(isGone: (input: Input) => boolean): void {
    for (const input of this.attached.filter(isGone)) {
      input.isDetached = true
      unwatch(this.cell, input)
      leavePage(input.root!)
      // Not at once: React also detaches a ref just to attach it again.
      if (editing.has(input)) queueMicrotask(sweep)
    }
    this.attached = this.attached.filter((input) => !input.isDetached)
  }

  get isAttached(): boolean {
    return this.attached.length > 0
  }
}

function mergeRefs(ours: RefCallback, theirs: CallerRef | undefined): RefCallback {
  let cleanUp: unknown
  return (element) => {
    ours(element)
    if (!theirs) return
    if (typeof theirs !== 'function') theirs.current = element
    else if (!element && typeof cleanUp === 'function') cleanUp()
    else cleanUp = theirs(element as never)
  }
}

/** `labelProps` cannot know of an id that the caller gives the input. */
function pointLabelAt(element: Control, { form, cell }: Binding): void {
  const { id } = element
  if (!id || id.startsWith(form.id)) return
  const label = `${elementId(form, form.store.screen.attributeOf(cell))}-label`
  elementBeside(element, label)?.setAttribute('for', id)
}
