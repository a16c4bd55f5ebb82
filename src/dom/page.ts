/** One set of listeners for each document or shadow root, for as long as anything in it is bound. */
import { elementsOf, flush } from '../core/index.js'
import { repeatError } from './announce.js'
import type { BoundForm } from './bound-form.js'
import type { Control } from './elements.js'
import { blur, hasLostFocus, listenForEnter } from './events.js'
import { completeFormData } from './form-data.js'
import { forgetGestures, GESTURE_LISTENERS, noteEvent, release, takeClicked } from './gestures.js'
import { forgetHydration } from './hydration.js'
import { inputAt, sweep, type Input } from './input.js'
import { keepCellsApart } from './paste.js'

const inputOf = (event: Event) => inputAt(event.composedPath()[0])

const inputsIn = (event: Event) => elementsOf(event.target).flatMap((field) => inputAt(field) ?? [])

const formsOf = (inputs: Input[]) => new Set(inputs.map((input) => input.binding.form))

/** Unlike `reset`, `revert` takes back a request that is under way. */
const startOver = ({ api }: BoundForm): void => {
  api.revert()
  if (!api.getState().isDirty) api.reset()
}

const AT_TARGET = 2

let resetting: Event | undefined

/** Whether a listener on the form itself is answering a native reset, as some component kits do. */
export const isAnsweringReset = (): boolean => resetting?.eventPhase === AT_TARGET

const noticeBlur = (event: Event): void => {
  const input = inputOf(event)
  if (input && hasLostFocus(event, input.element)) blur(input, null)
}

const noticeCells = (event: Event): void => {
  const input = inputOf(event)
  if (input) keepCellsApart(event, input.element, input.binding)
}

const FORM_LISTENERS: Record<string, (event: Event) => void> = {
  compositionstart: (event) => inputOf(event)?.compose(true),
  compositionend: (event) => inputOf(event)?.compose(false),
  change: (event) => inputOf(event)?.finishFill(),
  formdata: (event) => completeFormData((event as FormDataEvent).formData, inputsIn(event)),
  blur: noticeBlur,
  paste: noticeCells,
  drop: noticeCells,

  keydown(event) {
    release()
    noteEvent(event)
    // An input gets its listener only now, on the event's way down to it, which spares every mount.
    if ((event as KeyboardEvent).key === 'Enter')
      event.composedPath().filter(inputAt).forEach(listenForEnter)
  },

  dragend(event) {
    release()
    noticeBlur(event)
  },

  reset(event) {
    const reset = inputsIn(event)
    // React resets a form after each action too, which must not cost its user any edit.
    const isAskedFor = takeClicked()?.closest?.<Control>('[type=reset]')?.form === event.target
    const prepare = (after?: Event) => {
      if (after && isAskedFor && !event.defaultPrevented) formsOf(reset).forEach(startOver)
      reset.forEach((input) => input.surviveReset())
    }
    resetting = event
    prepare()
    // Once more after the app's own handlers, which may well reset the store.
    const root = event.currentTarget!
    root.addEventListener('reset', prepare, { once: true })
    setTimeout(() => {
      resetting = undefined
      root.removeEventListener('reset', prepare)
      for (const input of reset) input.finishReset()
    })
  },

  // A form action may submit without handleSubmit, and must see every edit all the same.
  submit(event) {
    noteEvent(event)
    repeatError((event.currentTarget as Document).activeElement)
    for (const form of formsOf(inputsIn(event))) {
      const { rules, model, submits } = form.store
      flush(form.store)
      if ('lastResult' in rules.config) submits.awaited = { model: model.read() }
    }
  },
}

const pages = /* @__PURE__ */ new WeakMap<Node, { users: number; stop(): void }>()

/** Returns the root to pass to `leavePage`. A form's events do not come out of a shadow root. */
export const joinPage = (element: Element): Node => {
  const root = element.getRootNode?.() ?? element.ownerDocument
  join(root)
  return root
}

const join = (root: Node): void => {
  const page = pages.get(root)
  if (page) page.users++
  else pages.set(root, { users: 1, stop: listen(root) })
}

export const leavePage = (root: Node): void => {
  const page = pages.get(root)!
  if (--page.users) return
  pages.delete(root)
  page.stop()
}

const listen = (root: Node): (() => void) => {
  const listeners = Object.entries({ ...GESTURE_LISTENERS, ...FORM_LISTENERS })
  for (const [type, listener] of listeners) root.addEventListener(type, listener, true)
  // An input that is disabled while it has focus gets no blur.
  const observer = new MutationObserver(sweep)
  observer.observe(root, { subtree: true, attributeFilter: ['disabled'] })
  // A press may start or end anywhere in the document.
  const document = root.ownerDocument
  if (document) join(document)

  return () => {
    for (const [type, listener] of listeners) root.removeEventListener(type, listener, true)
    observer.disconnect()
    if (document) return leavePage(document)
    // Not at once: a lone input whose ref is attached again is still in its gesture.
    queueMicrotask(() => {
      if (pages.has(root)) return
      forgetGestures()
      forgetHydration(root as Document)
    })
  }
}
