import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual'
import { useCallback, useMemo, useState, type RefObject } from 'react'
import { flushSync } from 'react-dom'
import { useVetList, type VetStore } from 'use-vet'
import { attributeAt, COLUMNS, type Place } from './cells'
import type { Plan } from './model'

export type Cursor = ReturnType<typeof useCursor>

/** In pixels, without the line that an error adds. */
const ROW_HEIGHT = 39

const clamp = (index: number, length: number) => Math.max(0, Math.min(index, length - 1))

/** Which cell is the current one, which rows are mounted, and how to get to any other. */
export function useCursor(form: VetStore<Plan>, scroller: RefObject<HTMLElement | null>) {
  const { rows } = useVetList(form, 'levels')

  // It holds on to its row by key, because a sync may add or remove rows above it.
  const [last, setLast] = useState({ key: rows[0]?.key, row: 0, column: 0 })
  const row = useMemo(() => {
    const found = rows.findIndex(({ key }) => key === last.key)
    return found < 0 ? clamp(last.row, rows.length) : found
  }, [rows, last])
  const moveTo = useCallback((to: Place) => setLast({ ...to, key: rows[to.row]?.key }), [rows])

  // oxlint-disable-next-line react/incompatible-library -- no memoised component gets it
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => rows[index]!.key, [rows]),
    estimateSize: () => ROW_HEIGHT,
    overscan: 5,
    // The current row stays mounted, so scrolling takes neither the focus nor a half-typed word.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), row])].sort((a, b) => a - b),
  })

  /** Mounts a cell, scrolls to it and selects its text. Past an edge, it takes the nearest. */
  function goTo(wanted: Place) {
    const { length } = form.getState().values.levels
    if (!length) return
    const place = { row: clamp(wanted.row, length), column: clamp(wanted.column, COLUMNS.length) }
    flushSync(() => moveTo(place))
    virtualizer.scrollToIndex(place.row)
    form.focus(attributeAt(place))
    scroller.current?.querySelector<HTMLInputElement>('input:focus')?.select()
  }

  return { rows, virtualizer, place: { row, column: last.column }, moveTo, goTo }
}
