/** An `<input>` turns line breaks into spaces, which would join a column's cells into one number. */
import { givenFormat } from '../core/index.js'
import { CELL_BREAK } from '../formats/read-text.js'
import type { Bound, Control } from './elements.js'

const isPlainText = (bound: Bound): boolean => {
  const { example } = bound.store.types.at(bound.cell)
  return !givenFormat(bound.store, bound.cell) && typeof (example ?? '') === 'string'
}

/** Has the text of a paste or a drop arrive with a tab for each line break. */
export const keepCellsApart = (event: Event, element: Control, bound: Bound): void => {
  const data = (event as ClipboardEvent).clipboardData ?? (event as DragEvent).dataTransfer
  const text = data?.getData('text/plain') ?? ''
  if (element.localName !== 'input' || !CELL_BREAK.test(text.trim())) return
  if (element.type !== 'number' && isPlainText(bound)) return

  // It comes only if the page has let the paste happen, and after the page's own listeners.
  const root = event.currentTarget!
  root.addEventListener('beforeinput', insert)
  setTimeout(() => root.removeEventListener('beforeinput', insert))

  function insert(input: Event): void {
    if (input.defaultPrevented || !(input as InputEvent).inputType.startsWith('insertFrom')) return
    input.preventDefault()
    // A number input would drop the tabs too.
    if (element.type === 'number') return
    element.focus()
    const cells = text.replace(/[\r\n]+/g, '\t')
    // Unlike a new `value`, this keeps the caret, the undo history and `maxlength`.
    if (element.ownerDocument.execCommand?.('insertText', false, cells) !== undefined) return
    // jsdom has no such command.
    element.setRangeText(cells, element.selectionStart!, element.selectionEnd!, 'end')
    element.dispatchEvent(new Event('input', { bubbles: true }))
  }
}
