import { act, cleanup, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { Profiler } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { describe, expect, test, vi } from 'vitest'
import { createVet, isInRange, useVetForm } from 'use-vet'
import { VetDevtools } from 'use-vet/devtools'
import { attributes, cellsOf, everything, Field, filterBy, panel, press } from './support'
import { timeline, watch } from './support'

test('a form runs the same tests and renders as often with the panel as without', async () => {
  async function fillIn(isWatched) {
    const log = []
    const logged = (name) => (value) => (log.push(`${name} ${value}`), value !== 'bad' || 'is bad.')
    const config = { tests: { name: [logged('name')], city: [logged('city')] } }
    function Page() {
      const form = useVetForm({ name: '', city: '' }, config)
      return (
        <>
          <Profiler id="fields" onRender={() => log.push('render')}>
            <Field form={form} attribute="name" />
            <Field form={form} attribute="city" />
          </Profiler>
          {isWatched && <VetDevtools form={form} />}
        </>
      )
    }
    render(<Page />)
    if (isWatched) press('Vet devtools')
    const user = userEvent.setup({ delay: null })
    for (const text of ['bad', 'ge']) {
      await user.type(screen.getByLabelText('name'), text)
      if (isWatched) everything()
      await user.tab()
      if (isWatched) everything()
    }
    cleanup()
    return log
  }
  const unwatched = await fillIn(false)
  expect(unwatched).toEqual(expect.arrayContaining(['name bad', 'name badge', 'render']))
  expect(await fillIn(true)).toEqual(unwatched)
})

describe('with 10,000 fields', () => {
  /** Rows that count how often they are read. */
  function largeForm() {
    const read = vi.fn(() => 0)
    const row = () => Object.defineProperty({}, 'coins', { get: read, enumerable: true })
    const rows = Array.from({ length: 10_000 }, row)
    return { read, ...watch({ rows }, { tests: { 'rows.*.coins': [isInRange(0, 9)] } }) }
  }

  test('it reads and shows one page of them, with an edit far down at the top', () => {
    const { read, form } = largeForm()
    read.mockClear()
    form.vet('rows.9000.coins', 10)
    expect(read.mock.calls.length).toBeLessThan(1000)
    expect(attributes()).toHaveLength(50)
    expect(attributes()[0]).toBe('rows.9000.coins')

    press('Show 50 more')
    expect(attributes()).toHaveLength(100)
    filterBy('9999')
    expect(attributes()).toEqual(['rows.9999.coins'])
  })

  test('closed, it reads only what is edited', () => {
    const { read, form } = largeForm()
    press('Vet devtools')
    read.mockClear()
    form.vet('rows.9000.coins', 1)
    expect(read.mock.calls.length).toBeLessThan(20)
  })

  test('the timeline keeps 100 entries, of at most five attributes each', () => {
    const { store, form } = largeForm()
    act(() => {
      for (let row = 0; row < 150; row++) store.vet(`rows.${row}.coins`, 1)
    })
    const paste = Array.from({ length: 1000 }, (_, row) => [`rows.${row}.coins`, 10])
    form.vetEach(Object.fromEntries(paste))
    expect(attributes()).toHaveLength(50)
    const entries = timeline()
    expect([entries.length, entries[0]]).toEqual([100, 'commit rows.51.coins 1'])
    expect(entries.at(-1)).toMatch(/^rejected (rows[^:]*:[^:]*99?\. +){5}and 995 more$/)
  })
})

test('within a <form> it submits nothing, posts no field and reports no change', async () => {
  const heard = vi.fn((event) => event.preventDefault())
  render(
    <form aria-label="Order" onSubmit={heard} onChange={heard} onInput={heard}>
      <VetDevtools form={createVet({ name: '' })} />
      <button>Save</button>
    </form>,
  )
  const user = userEvent.setup({ delay: null })
  for (const name of ['Vet devtools', 'Timeline', 'Attributes']) {
    await user.click(screen.getByRole('button', { name }))
  }
  await user.type(screen.getByLabelText('Filter'), 'name{Enter}')
  expect([...new FormData(screen.getByRole('form'))]).toEqual([])
  await user.click(screen.getByRole('button', { name: 'Close' }))
  expect(heard).not.toHaveBeenCalled()
  expect(document.activeElement.textContent).toBe('Vet devtools')
})

test('it renders on a server and hydrates, and no render reads the clock or a random number', async () => {
  const page = <VetDevtools form={createVet({ name: 'Mario' })} />
  const container = document.body.appendChild(document.createElement('div'))
  const [now, random] = [vi.spyOn(Date, 'now'), vi.spyOn(Math, 'random')]
  container.innerHTML = renderToString(page)
  expect([now.mock.calls, random.mock.calls]).toEqual([[], []])
  expect(container.textContent).toBe('Vet devtools')

  const root = await act(async () => hydrateRoot(container, page))
  press('Vet devtools')
  expect(cellsOf('name')[1]).toBe('"Mario"')
  expect(container.contains(panel())).toBe(true)
  act(() => root.unmount())
  container.remove()
})

test('anything but a form gets a clear error', () => {
  expect(() => renderToString(<VetDevtools form={undefined} />)).toThrow(/expected a form/)
})
