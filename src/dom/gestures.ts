/** Follows presses and keystrokes: when a press is over, and which events are one gesture. */

let isPressed = false
let waiting: (() => void)[] = []

/**
 * Runs now, or when the mouse button is released. An error that came or went during the press
 * would move the button from under the pointer, and the click would miss it.
 */
export const afterPress = (action: () => void): void => {
  if (isPressed) waiting.push(action)
  else action()
}

/** By now the click's target is settled, and its handler has yet to run. */
export const release = (): void => {
  const actions = waiting
  isPressed = false
  waiting = []
  for (const action of actions) action()
}

let gesture: object = {}
let seen: string[] = []
let latest: Event | undefined
let lastClick: Event | undefined

/** The same object for all the events of one press, double click or keystroke. */
export const currentGesture = (): object | undefined => (latest?.eventPhase ? gesture : undefined)

/** The element of the last click, unless that was cancelled. It is given once, as the click has one effect. */
export const takeClicked = (): Element | undefined => {
  const click = lastClick
  lastClick = undefined
  return click?.defaultPrevented ? undefined : (click?.target as Element | undefined)
}

export const noteEvent = (event: Event): void => {
  // A document and its shadow root both hear it.
  if (event === latest) return
  const { type, detail, repeat } = event as KeyboardEvent
  const starts = type === 'mousedown' || type === 'keydown'
  if (starts || seen.includes(type)) {
    if (!(detail > 1 || repeat)) gesture = {}
    seen = []
  }
  seen.push(type)
  latest = event
}

export const forgetGestures = (): void => {
  release()
  latest = lastClick = undefined
}

const finishPress = (event: Event): void => {
  if (!isPressed) return
  noteEvent(event)
  release()
}

export const GESTURE_LISTENERS: Record<string, (event: Event) => void> = {
  mousedown(event) {
    release()
    noteEvent(event)
    // A select's popup and a context menu swallow the release.
    const isOnSelect = event.composedPath().some((one) => (one as Element).localName === 'select')
    isPressed = !(event as MouseEvent).button && !isOnSelect
  },
  click(event) {
    lastClick = event
    noteEvent(event)
    release()
  },
  mouseup: finishPress,
  // A disabled control gets pointer events, but no mouse events.
  pointerup: finishPress,
  pointercancel: release,
  contextmenu: release,
}
