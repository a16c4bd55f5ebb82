/** One bound element. It is uncontrolled: the store writes to it, and React never has to. */
import {
  moveOn,
  noteTyping,
  settledText,
  typeOn,
  vetSoon,
  vetTyped,
  type Timing,
  type Watcher,
} from '../core/index.js'
import type { Binding } from './binding.js'
import {
  fingerprint,
  isBad,
  isChoice,
  isPicked,
  isSlid,
  isToggle,
  makeDefault,
  readControl,
  showPicked,
  showText,
  typeOf,
  type Control,
} from './elements.js'
import { release } from './gestures.js'

const inputs = /* @__PURE__ */ new WeakMap<object, Input>()

export const inputAt = (element: unknown): Input | undefined => inputs.get(element as object)

/** The inputs whose user is not done with them. */
export const editing = /* @__PURE__ */ new Set<Input>()

/** Leaves the inputs that have been unmounted, hidden or disabled, for which no blur comes. */
export const sweep = (): void => {
  for (const input of editing) {
    if (input.isDetached || input.element.matches?.(':disabled')) input.leave()
  }
}

export const hasFocus = (element: Element): boolean =>
  (element.getRootNode?.() as Document | undefined)?.activeElement === element

const optionObservers = /* @__PURE__ */ new WeakMap<Element, MutationObserver>()

export class Input implements Watcher {
  readonly binding: Binding
  readonly element: Control
  /** The document or shadow root that it is bound in. `null` once React has taken its ref away. */
  root: Node | null | undefined
  /** The text last written, so that it is not written again over what came without an event. */
  #written: string | undefined
  /** What the element held when the store last knew. */
  #seen: string | null | undefined
  // These take no room until somebody types.
  declare isComposing?: boolean
  declare private isBeingFilled?: boolean
  declare private timing?: Timing | undefined

  constructor(binding: Binding, element: Control) {
    this.binding = binding
    this.element = element
    inputs.set(element, this)
  }

  /** Takes it that the element shows this text of the store's, if it does. */
  holds(text: string): boolean {
    if (this.element.value !== text) return false
    this.#written = this.#seen = text
    return true
  }

  get isDetached(): boolean {
    return this.root === null
  }

  get isChoice(): boolean {
    return isChoice(this.element)
  }

  /** What it posts. A browser tidies a text that does not suit the input's type, which is no edit. */
  get postedText(): string {
    const isUntouched = fingerprint(this.element) === this.#seen
    return (isUntouched ? this.#written : undefined) ?? this.element.value
  }

  /** Shows the store's value, unless this input holds something newer. */
  wake(): void {
    const { binding, element } = this
    const { store, cell } = binding
    const typing = editing.has(this) && store.typed.get(cell)
    // A slider has no text or caret to disturb.
    if (typing && !(typing.isVetted && isSlid(element))) return
    if (!store.errors.waitsFor(cell)) editing.delete(this)

    if (isPicked(element)) showPicked(element, binding)
    else {
      const text = settledText(store, cell, typeOf(element))
      if (text === this.#written) return
      const staysBad = store.drafts.get(cell)?.unreadable
      if (text !== element.value || (this.#seen === null && !staysBad)) showText(element, text)
      this.#written = this.#seen === null && staysBad ? undefined : text
      // A hidden input's default is its value, and React writes the default in every render.
      if (element.type === 'hidden') binding.defaultText = text
    }
    this.#seen = fingerprint(element)
  }

  notice(): void {
    const { element } = this
    if (this.isDetached || isToggle(element) || element.type === 'file') return
    if (optionObservers.get(element)?.takeRecords().length) this.wake()
    if (fingerprint(element) !== this.#seen) this.enter()
  }

  /** When a select's options change the browser picks one, which must not pass for an edit. */
  followOptions(): void {
    const { element } = this
    if (optionObservers.has(element)) return
    const observer = new MutationObserver(() => inputAt(element)!.#rewrite())
    const changes = { childList: true, characterData: true, attributeFilter: ['value'] }
    observer.observe(element, { ...changes, subtree: true })
    optionObservers.set(element, observer)
  }

  /** Shows the store's value over whatever the browser has put there. */
  #rewrite(): void {
    this.#written = undefined
    if (!this.isDetached) this.wake()
  }

  /** Tells the store what the element holds. */
  enter(): void {
    const { binding, element } = this
    this.#seen = fingerprint(element)
    this.#written = undefined
    editing.add(this)
    // Its type may have changed since it was bound, with a button that shows and hides it.
    binding.form.noteType(binding.cell, element.type)
    noteTyping(binding.store, binding.cell, readControl(element, binding))
  }

  /** Takes what was entered before hydration. Text waits as typed until its user is done. */
  adopt(): void {
    // Another button of its group was chosen, and speaks for it.
    if (this.element.type === 'radio' && !this.element.checked) return
    this.enter()
    if (isPicked(this.element) || !hasFocus(this.element)) this.leave()
  }

  change(event: Event | undefined, timing: Timing | undefined): void {
    const { element } = this
    // A test may have fired a mousedown and no mouseup.
    if (!event?.isTrusted) release()
    const isFocused = hasFocus(element)
    this.isBeingFilled = !isFocused && event?.type === 'input'
    if (isFocused && !timing?.commitOn && !timing?.debounce && this.#typeOn()) return
    this.timing = isSlid(element) ? { commitOn: 'change', ...timing } : timing

    this.binding.store.transactions.run(() => {
      this.enter()
      // The browser's autofill reaches fields that never had focus, and so will get no blur.
      const isWhole = isPicked(element)
        ? timing?.commitOn !== 'blur' && !timing?.debounce
        : event?.isTrusted && !isFocused
      if (isWhole) this.leave()
      else if (!this.isComposing && !(event as InputEvent | undefined)?.isComposing) this.#pause()
    })
  }

  #typeOn(): boolean {
    const { binding, element } = this
    const text = element.value
    // A month or a week that is typed as text has its notation checked by `enter`.
    if (!editing.has(this) || typeOf(element) !== element.type) return false
    if (!typeOn(binding.store, binding.cell, text)) return false
    this.#seen = text
    return true
  }

  /** A password manager fills a field without focus, with an `input` and then a `change` event. */
  finishFill(): void {
    if (this.isBeingFilled && !hasFocus(this.element) && fingerprint(this.element) === this.#seen) {
      this.leave()
    }
  }

  compose(isComposing: boolean): void {
    this.isComposing = isComposing
    if (!isComposing) this.#pause()
  }

  #pause(): void {
    if (!isBad(this.element)) vetSoon(this.binding.store, this.binding.cell, this.timing)
  }

  /** The user is done here, and may have gone on to another input. */
  leave(next?: Input): void {
    const { store, cell } = this.binding
    this.isBeingFilled = false
    editing.delete(this)
    if (next?.binding.store !== store) return vetTyped(store, cell)
    moveOn(store, cell, next.binding.cell)
    // It may go without a blur, and must not keep errors out of sight then.
    if (store.errors.waitsFor(next.binding.cell)) editing.add(next)
  }

  /** Runs before a native reset, which then finds nothing to change. */
  surviveReset(): void {
    const { binding, element } = this
    // What came without an event is not the store's, so it goes.
    this.#rewrite()
    makeDefault(element)
    if (!isPicked(element)) binding.defaultText = element.value
  }

  /** No default can stand for files, or for a select with nothing selected. */
  finishReset(): void {
    const { element } = this
    const { value } = element
    // A reset makes text follow the default again, and React may yet write an old one.
    if (!isPicked(element) && !isBad(element)) element.value = value
    this.#rewrite()
  }
}
