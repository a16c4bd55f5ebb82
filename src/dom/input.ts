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
  lacksItsFalse,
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
  #kind = 'text'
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
    const typing = editing.has(this) && this.binding.store.typed.get(this.binding.cell)
    // A slider has no text or caret to disturb.
    if (typing && !(typing.isVetted && isSlid(this.element))) return
    if (!this.binding.store.errors.waitsFor(this.binding.cell)) editing.delete(this)

    if (isPicked(this.element)) showPicked(this.element, this.binding)
    else {
      const text = settledText(this.binding.store, this.binding.cell, typeOf(this.element))
      // A browser drops text that does not suit an input's type, so a new type needs it again.
      const kind = this.element.type.replace('password', 'text')
      if (text === this.#written && kind === this.#kind) return
      this.#kind = kind
      const staysBad = this.binding.store.drafts.get(this.binding.cell)?.unreadable
      if (text !== this.element.value || (this.#seen === null && !staysBad))
        showText(this.element, text)
      this.#written = this.#seen === null && staysBad ? undefined : text
      // A hidden input's default is its value, and React writes the default in every render.
      if (this.element.type === 'hidden') this.binding.defaultText = text
    }
    this.#seen = fingerprint(this.element)
  }

  notice(isValidating?: boolean): void {
    if (isValidating && this.element.type === 'checkbox' && lacksItsFalse(this.binding))
      this.enter()
    if (this.isDetached || isToggle(this.element) || this.element.type === 'file') return
    if (optionObservers.get(this.element)?.takeRecords().length) this.wake()
    if (fingerprint(this.element) !== this.#seen) this.enter()
  }

  /** When a select's options change the browser picks one, which must not pass for an edit. */
  followOptions(): void {
    if (optionObservers.has(this.element)) return
    const observer = new MutationObserver(() => inputAt(this.element)!.#rewrite())
    const changes = { childList: true, characterData: true, attributeFilter: ['value'] }
    observer.observe(this.element, { ...changes, subtree: true })
    optionObservers.set(this.element, observer)
  }

  /** Shows the store's value over whatever the browser has put there. */
  #rewrite(): void {
    this.#written = undefined
    if (!this.isDetached) this.wake()
  }

  /** Tells the store what the element holds. */
  enter(): void {
    this.#seen = fingerprint(this.element)
    this.#written = undefined
    editing.add(this)
    // Its type may have changed since it was bound, with a button that shows and hides it.
    this.binding.form.noteType(this.binding.cell, this.element.type)
    noteTyping(this.binding.store, this.binding.cell, readControl(this.element, this.binding))
  }

  /** Takes what was entered before hydration. Text waits as typed until its user is done. */
  adopt(): void {
    // Another button of its group was chosen, and speaks for it.
    if (this.element.type === 'radio' && !this.element.checked) return
    this.enter()
    if (isPicked(this.element) || !hasFocus(this.element)) this.leave()
  }

  change(event: Event | undefined, timing: Timing | undefined): void {
    // A test may have fired a mousedown and no mouseup.
    if (!event?.isTrusted) release()
    const isFocused = hasFocus(this.element)
    this.isBeingFilled = !isFocused && event?.type === 'input'
    if (isFocused && !timing?.commitOn && !timing?.debounce && this.#typeOn()) return
    this.timing = isSlid(this.element) ? { commitOn: 'change', ...timing } : timing

    this.binding.store.transactions.run(() => {
      this.enter()
      // The browser's autofill reaches fields that never had focus, and so will get no blur.
      const isWhole = isPicked(this.element)
        ? timing?.commitOn !== 'blur' && !timing?.debounce
        : event?.isTrusted && !isFocused
      if (isWhole) this.leave()
      else if (!this.isComposing && !(event as InputEvent | undefined)?.isComposing) this.#pause()
    })
  }

  #typeOn(): boolean {
    const text = this.element.value
    // A month or a week that is typed as text has its notation checked by `enter`.
    if (!editing.has(this) || typeOf(this.element) !== this.element.type) return false
    if (!typeOn(this.binding.store, this.binding.cell, text)) return false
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
    // What came without an event is not the store's, so it goes.
    this.#rewrite()
    makeDefault(this.element)
    if (!isPicked(this.element)) this.binding.defaultText = this.element.value
  }

  /** No default can stand for files, or for a select with nothing selected. */
  finishReset(): void {
    const { value } = this.element
    // A reset makes text follow the default again, and React may yet write an old one.
    if (!isPicked(this.element) && !isBad(this.element)) this.element.value = value
    this.#rewrite()
  }
}
