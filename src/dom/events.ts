/** What a blur, a key or a Cancel button does. */
import { discardAt, vetTyped, type Cell } from '../core/index.js'
import { isWithin } from '../data/path.js'
import { repeatError } from './announce.js'
import type { BoundForm } from './bound-form.js'
import { isPicked } from './elements.js'
import { afterPress, release } from './gestures.js'
import { editing, hasFocus, inputAt, type Input } from './input.js'

export const cancelMark = (form: BoundForm, cell: Cell): string => `${form.id} ${cell.address}`

const cancels = (button: unknown, { binding: { form, cell } }: Input): boolean => {
  const mark = (button as Element | null)?.getAttribute?.('data-vet-cancel')
  const prefix = cancelMark(form, form.store.root)
  return !!mark?.startsWith(prefix) && isWithin(cell.address, mark.slice(prefix.length))
}

/** The window has lost focus, and the element will have it again on the user's return. */
export const isAway = (element: Element) => hasFocus(element) && !element.ownerDocument.hasFocus()

/**
 * Whether focus has gone although React may hear no `focusout`. WebKit sends none when its window
 * loses focus, and Firefox none after text has been dragged out of an input.
 */
export const hasLostFocus = (event: Event, element: Element): boolean =>
  isAway(element) || (event.type === 'dragend' && !hasFocus(element))

export const blur = (input: Input, next: unknown): void => {
  input.isComposing = false
  if (isAway(input.element)) {
    release()
    input.notice()
    vetTyped(input.binding.store, input.binding.cell, 'away')
  } else if (cancels(next, input)) input.notice()
  else {
    afterPress(() => {
      input.notice()
      input.leave(inputAt(next))
      input.binding.form.noteLeft(input.binding.cell)
    })
  }
}

/** Safari ends the composition first, and then sends its Enter with the key code 229. */
const isKey = (key: string, event: KeyboardEvent, input: Input) =>
  event.key === key && !event.isComposing && event.keyCode !== 229 && !input.isComposing

const ONCE = { capture: true, once: true }

/** A listener on the element, because for a handler in the props React builds an event for every key. */
export const listenForEnter = (element: EventTarget): void =>
  element.addEventListener?.('keydown', enter, true)

function enter(this: Element, event: Event): void {
  const input = inputAt(this)!
  if (!isKey('Enter', event as KeyboardEvent, input)) return
  if (input.element.type === 'textarea' || isPicked(input.element)) return
  const finish = () => {
    input.notice()
    input.leave()
  }
  repeatError(input.element)
  // In WebKit this Enter may be choosing a suggestion, whose text has yet to arrive.
  if (input.element.list) input.element.ownerDocument.addEventListener('keyup', finish, ONCE)
  else finish()
}

export const escape = (input: Input, event: KeyboardEvent): void => {
  if (!isKey('Escape', event, input)) return
  // The browser would go on to empty it.
  if (input.element.type === 'search') event.preventDefault()
  discardAt(input.binding.store, input.binding.cell)
}

/** Going past a Cancel button without pressing it leaves the inputs that waited for it. */
export const blurCancel = (button: Element, next: unknown): void => {
  if (isAway(button)) return
  for (const input of editing) {
    if (cancels(button, input) && next !== input.element && !cancels(next, input)) {
      afterPress(() => input.leave())
    }
  }
}
