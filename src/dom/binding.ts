/** Ties an attribute, or one option of it, to the elements that its props are spread on. */
import { settledText, unwatch, watch, watchersAt, type Cell, type Store } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import type { BoundForm } from './bound-form.js'
import { isSelect, typeOf, type Bound, type Control } from './elements.js'
import { listenForEnter } from './events.js'
import { wasEditedEarly } from './hydration.js'
import { elementBeside, elementId } from './ids.js'
import { editing, Input, inputAt, sweep } from './input.js'
import { joinPage, leavePage } from './page.js'

export type RefCallback = (element: Element | null) => void

/** An object ref, or a callback ref that may return its clean-up. */
export type CallerRef = { current: unknown } | ((element: never) => unknown) | null

/** Stands for "the value has changed since the first render". */
const CHANGED = { value: undefined }

/** A form may have thousands, so what is marked `declare` takes no room until it is set. */
export class Binding implements Bound {
  readonly form: BoundForm
  readonly cell: Cell
  declare readonly option?: { value: unknown }
  /** Fixed while an element is bound: a new default can wipe half-typed text in Chromium. */
  defaultText: string | undefined
  /** The version of the store that `defaultText` was taken from. */
  #defaultVersion = -1
  /** How many elements React has given to `ref`. */
  #refs = 0
  /** In a hydrated form: the value that every render so far has shown. */
  declare private first?: { value: unknown }
  declare private merged?: { theirs: unknown; place: unknown; ref: RefCallback }

  constructor(form: BoundForm, cell: Cell, option?: { value: unknown }) {
    this.form = form
    this.cell = cell
    if (option) this.option = option
  }

  get store(): Store {
    return this.form.store
  }

  /** The inputs that it is bound to now. */
  get inputs(): Input[] {
    return (watchersAt(this.cell) as Input[]).filter((one) => one.binding === this)
  }

  /** The `defaultValue` of a text input. `source` is the binding itself, except in hydration. */
  defaultFrom(source: Bound, type: string | undefined): string {
    if (!this.#refs || !this.inputs.length) {
      this.defaultText = settledText(source.store, source.cell, type)
      this.#defaultVersion = source === this ? this.store.transactions.version : -1
    }
    return this.defaultText ?? ''
  }

  /**
   * A hydrated element that differs from its default was edited before the script ran. But not if
   * the value has changed: in a hidden Activity React changes the default before any ref is set.
   */
  noteRender(): void {
    if (!this.form.isHydrated || this.first === CHANGED) return
    const value = this.store.screen.read(this.cell)
    this.first = !this.first || isEqual(this.first.value, value) ? { value } : CHANGED
  }

  readonly ref: RefCallback = (element) => this.setElement(element)

  /** `ref`, which also sets the caller's own. A new `place`, or type, has React attach it again. */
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
    listenForEnter(element as Control)
    return new Input(this, element as Control)
  }

  protected setElement(root: Element | null): void {
    if (!root) {
      this.#refs = Math.max(this.#refs - 1, 0)
      // If the same props are on several elements, React does not say which one has gone.
      if (this.#refs) queueMicrotask(() => this.inputs.filter(isRemoved).forEach(detach))
      else this.inputs.forEach(detach)
      return
    }
    this.#refs++
    // A component kit may give the ref to a wrapper.
    const element = (
      'value' in root ? root : root.querySelector?.('input,select,textarea')
    ) as Control
    if (!element) return
    const known = inputAt(element)
    const input = known?.binding === this ? known : new Input(this, element)
    if (input.root) return
    input.root = joinPage(element)
    watch(this.cell, input)
    if (!this.option) pointLabelAt(element, this)

    // Most inputs are plain text that React has just filled in, and need no second look.
    const type = typeOf(element)
    const isFresh =
      !known && type === 'text' && this.#defaultVersion === this.store.transactions.version
    if (isFresh && input.holds(this.defaultText!)) return

    this.form.noteType(this.cell, type)
    if (isSelect(element)) input.followOptions()
    const isFromServer = !known && this.form.isHydrated && this.first !== CHANGED
    if (isFromServer && wasEditedEarly(element)) input.adopt()
    else input.wake()
  }
}

const isRemoved = (input: Input) => !input.element.isConnected

const detach = (input: Input): void => {
  unwatch(input.binding.cell, input)
  leavePage(input.root!)
  input.root = null
  // Not at once: React also detaches a ref just to attach it again.
  if (editing.has(input)) queueMicrotask(sweep)
}

const mergeRefs = (ours: RefCallback, theirs: CallerRef | undefined): RefCallback => {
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
const pointLabelAt = (element: Control, { form, cell }: Binding): void => {
  const { id } = element
  if (!id || id.startsWith(form.id)) return
  const label = `${elementId(form, form.store.screen.attributeOf(cell))}-label`
  elementBeside(element, label)?.setAttribute('for', id)
}
