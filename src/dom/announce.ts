import { currentGesture } from './gestures.js'
import { elementBeside } from './ids.js'
import { hasFocus } from './input.js'

type Region = HTMLElement & { ariaNotify?(text: string): void }

let lastGesture: object | undefined

/**
 * Has a screen reader say an element's error again, if the attempt that starts now changes neither
 * that error nor the focus. Enter and the submit that it causes are one attempt.
 */
export const repeatError = (element: Element | null): void => {
  const gesture = currentGesture()
  if (!element || (gesture && gesture === lastGesture)) return
  lastGesture = gesture
  const id = element.getAttribute('aria-describedby')?.split(' ').at(-1)
  const region: Region | null | undefined = id?.endsWith('-error')
    ? elementBeside(element, id)
    : null
  const text = region?.textContent
  if (!text) return
  setTimeout(() => {
    if (region.textContent !== text || !hasFocus(element)) return
    if (region.ariaNotify) region.ariaNotify(text)
    // A live region speaks when something is added to it. The nodes stay the ones that React knows.
    else region.replaceChildren(...region.childNodes)
  })
}
