/** What people enter in server-rendered HTML before its script has run. */
import type { BoundForm } from './bound-form.js'
import { isBad, isSelect, isToggle, type Control } from './elements.js'
import { inputAt } from './input.js'

const typed = /* @__PURE__ */ new WeakMap<object, [text: string, start: number, end: number]>()

const remember = (target: unknown): void => {
  const { type, value, selectionStart, selectionEnd } = target as HTMLTextAreaElement
  if (type !== 'textarea' || inputAt(target)) return
  typed.set(target as object, [value, selectionStart, selectionEnd])
}

const rememberTarget = (event: Event) => remember(event.composedPath()[0])

/**
 * React writes over a textarea as it hydrates it, which is before any ref is set. So this runs in
 * rendering, once for each form, and goes on listening for a Suspense boundary that hydrates late.
 */
export const noteHydration = (form: BoundForm): void => {
  if (form.isHydrated) return
  form.isHydrated = true
  if (typeof document === 'undefined') return
  for (const target of document.getElementsByTagName('textarea')) {
    if (target.value !== target.defaultValue) remember(target)
  }
  // Not on the textarea: React stops the events of a boundary that it has not hydrated.
  document.addEventListener('input', rememberTarget, true)
}

export const forgetHydration = (document: Document): void =>
  document.removeEventListener('input', rememberTarget, true)

const restoreTextarea = (element: Control): void => {
  const kept = typed.get(element)
  typed.delete(element)
  if (!kept || kept[0] === element.value) return
  element.value = kept[0]
  element.setSelectionRange(kept[1], kept[2])
}

/** Whether somebody has changed a server-rendered control before it was bound. */
export const wasEditedEarly = (element: Control): boolean => {
  if (isToggle(element)) return element.checked !== element.defaultChecked
  if (isSelect(element)) {
    const options = [...element.options]
    if (element.multiple || options.some((option) => option.defaultSelected)) {
      return options.some((option) => option.selected !== option.defaultSelected)
    }
    // A drop-down picks its first enabled option by itself, and a list box picks none.
    const isEnabled = (option: Element) => !option.closest('option[disabled],optgroup[disabled]')
    return element.selectedIndex > (element.size > 1 ? -1 : options.findIndex(isEnabled))
  }
  if (element.type === 'file') return !!element.files?.length
  if (element.type === 'textarea') restoreTextarea(element)
  if (element.value === element.defaultValue) return isBad(element)
  // The browser tidies some defaults by itself: a colour input turns '' into '#000000'.
  const untouched = element.cloneNode() as Control
  untouched.value = element.defaultValue
  return untouched.value !== element.value
}
