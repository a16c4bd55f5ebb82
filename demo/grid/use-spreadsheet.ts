import { useRef, type ComponentProps, type KeyboardEvent } from 'react'
import { readCells } from 'use-vet'
import { COLUMNS, type Place } from './cells'
import type { Cursor } from './use-cursor'

/**
 * A cell that is `selected` has its text replaced by the next key, and is then being `typed` over.
 * F2 or a second click has it `edited`: only then do the left and right arrows move the caret.
 */
type Mode = 'selected' | 'typed' | 'edited'

interface Commands {
  undo(): void
  redo(): void
  paste(block: string[][]): void
  /** Drops what is in the cell, or goes back to the entry that was marked there before. */
  cancel(entry: string | undefined): void
}

/** Where a key leads, if it is one that moves. */
function targetOf(event: KeyboardEvent, { row, column }: Place, mode: Mode, page: number) {
  const { key, shiftKey, altKey, ctrlKey, metaKey } = event
  if (key === 'Enter') return { row: row + (shiftKey ? -1 : 1), column }
  if (shiftKey || altKey) return undefined

  const isFar = ctrlKey || metaKey
  const step = isFar ? Infinity : 1
  if (key === 'Escape') return { row, column }
  if (key === 'ArrowUp') return { row: row - step, column }
  if (key === 'ArrowDown') return { row: row + step, column }
  if (key === 'PageUp' && !isFar) return { row: row - page, column }
  if (key === 'PageDown' && !isFar) return { row: row + page, column }
  if (mode === 'edited') return undefined

  if (key === 'ArrowLeft') return { row, column: column - step }
  if (key === 'ArrowRight') return { row, column: column + step }
  if (key === 'Home') return { row: isFar ? 0 : row, column: 0 }
  if (key === 'End') return { row: isFar ? Infinity : row, column: Infinity }
  return undefined
}

/** The next cell in reading order, or the one before. Nothing at either end, where Tab leaves the grid. */
function tabbedTo({ row, column }: Place, step: number, rows: number): Place | undefined {
  const { length } = COLUMNS
  const index = row * length + column + step
  return index >= 0 && index < rows * length
    ? { row: Math.floor(index / length), column: index % length }
    : undefined
}

const markedEntryIn = (input: HTMLInputElement) =>
  input.closest('[data-state=invalid], [data-state=held]') ? input.value : undefined

/**
 * The handlers for an element around the cells, which make its inputs act as a spreadsheet's. A
 * cell's binding vets its text when the cursor moves on.
 */
export function useSpreadsheet({ place, rows, goTo, virtualizer }: Cursor, commands: Commands) {
  const mode = useRef<Mode>('selected')
  const entry = useRef<string>(undefined)
  /** Right after Escape, Tab leaves the grid, which would otherwise be a trap. */
  const hasEscaped = useRef(false)

  function select(target: Place) {
    mode.current = 'selected'
    goTo(target)
  }

  return {
    onKeyDown(event) {
      const { key, ctrlKey, metaKey, shiftKey, keyCode, target: input } = event
      // An IME is using the key. Safari says so only by its code.
      if (event.nativeEvent.isComposing || keyCode === 229) return
      if (!(input instanceof HTMLInputElement)) return

      const { startIndex = 0, endIndex = 1 } = virtualizer.range ?? {}
      const target =
        key === 'Tab'
          ? !hasEscaped.current && tabbedTo(place, shiftKey ? -1 : 1, rows.length)
          : targetOf(event, place, mode.current, endIndex - startIndex)
      if (key !== 'Shift') hasEscaped.current = key === 'Escape'
      if (key === 'Escape') commands.cancel(mode.current === 'selected' ? undefined : entry.current)
      else if (mode.current === 'selected') entry.current = markedEntryIn(input)
      // While there is typed text, undo is the browser's and takes back keystrokes.
      const shortcut = (ctrlKey || metaKey) && mode.current === 'selected' && key.toLowerCase()

      if (target) select(target)
      else if (shortcut === 'z' && !shiftKey) commands.undo()
      else if (shortcut === 'z' || shortcut === 'y') commands.redo()
      else if (key === 'F2') {
        mode.current = 'edited'
        input.setSelectionRange(input.value.length, input.value.length)
      } else {
        // A sync that rewrites the text also ends its selection.
        if (mode.current === 'selected') input.select()
        return
      }
      event.preventDefault()
    },

    onInput() {
      if (mode.current === 'selected') mode.current = 'typed'
      virtualizer.scrollToIndex(place.row)
    },

    onBlur({ target }) {
      // The input is still the active one if its user has only gone to another window.
      if (target !== document.activeElement) mode.current = 'selected'
    },

    onMouseDown(event) {
      const input = event.target
      if (!(input instanceof HTMLInputElement) || event.button) return
      hasEscaped.current = false
      if (mode.current === 'selected') entry.current = markedEntryIn(input)
      if (input === document.activeElement) mode.current = 'edited'
      else {
        event.preventDefault()
        input.focus()
        input.select()
      }
    },

    onPaste(event) {
      const block = readCells(event.clipboardData.getData('text/plain'))
      const [first, another] = block.flat()
      if (first === undefined) return
      event.preventDefault()
      // One cell goes to the caret, without the line break that a spreadsheet copies after it.
      if (mode.current !== 'selected' && another === undefined)
        return void document.execCommand('insertText', false, first)
      commands.paste(block)
      select(place)
    },
  } satisfies ComponentProps<'div'>
}
