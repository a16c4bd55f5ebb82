/** A subscription that is woken for nothing renders nothing, so only counting shows it. */
import { fireEvent, render, screen } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { linkedTo, useVetField, useVetForm } from 'use-vet'

const woken = vi.hoisted(() => vi.fn())

vi.mock('../../src/engine/watchers.js', async (original) => {
  const watchers = await original()
  function watch(cell, watcher) {
    const wake = watcher.wake.bind(watcher)
    watcher.wake = () => (woken(cell.address), wake())
    watchers.watch(cell, watcher)
  }
  return { ...watchers, watch }
})

const config = {
  tests: { 'rows.*.end': [linkedTo('rows.*.start', (end, start) => end > start || 'is early.')] },
}

function Cell({ form, attribute }) {
  return <input data-testid={attribute} {...useVetField(form, attribute).inputProps} />
}

function Grid({ rows }) {
  const form = useVetForm({ rows }, config)
  return rows.flatMap((row, index) =>
    Object.keys(row)
      .map((column) => `rows.${index}.${column}`)
      .map((attribute) => <Cell key={attribute} form={form} attribute={attribute} />),
  )
}

function wokenBy(action) {
  woken.mockClear()
  action()
  return [...new Set(woken.mock.calls.flat())]
}

test.each([10, 300])('among %i rows, an edit wakes only its own and linked fields', (length) => {
  render(<Grid rows={Array.from({ length }, () => ({ start: 1, end: 50, note: '' }))} />)
  const input = screen.getByTestId('rows.7.start')
  const type = (value) => fireEvent.change(input, { target: { value } })
  input.focus()

  expect(wokenBy(() => type('2'))).toEqual(['rows.7.start'])
  expect(wokenBy(() => type('20'))).toEqual([])
  expect(wokenBy(() => fireEvent.keyDown(input, { key: 'Enter' }))).toEqual(['rows.7.start'])
  type('90')
  expect(wokenBy(() => fireEvent.keyDown(input, { key: 'Enter' }))).toEqual([
    'rows.7.start',
    'rows.7.end',
  ])
})
