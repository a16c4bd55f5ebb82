import { act, render, renderHook, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { memo } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'
import {
  createVet,
  createVetContext,
  isNotEmpty,
  useUndo,
  useVetControl,
  useVetField,
} from 'use-vet'
import { useVetList, useVetScope, useVetState, useVetStatus } from 'use-vet'

const trip = () =>
  createVet(
    { home: { city: 'Oslo', tags: ['a'] }, stops: [{ city: 'Rome' }, { city: 'Bern' }] },
    { tests: { 'home.city': [isNotEmpty()], 'stops.*.city': [isNotEmpty()] } },
  )

const City = memo(function City({ form }) {
  const { inputProps, errorProps, errors } = useVetField(form, 'city')
  return (
    <>
      <input {...inputProps} />
      <p {...errorProps}>{errors[0]}</p>
    </>
  )
})

const Place = ({ form, path }) => <City form={useVetScope(form, path)} />

test('one component serves an object and rows, and follows a row that moves', async () => {
  const store = trip()
  function Trip() {
    const { rows, swap } = useVetList(store, 'stops')
    return (
      <>
        <Place form={store} path="home" />
        {rows.map(({ key, path }) => (
          <Place key={key} form={store} path={path} />
        ))}
        <button onClick={() => swap(0, 1)}>Swap</button>
      </>
    )
  }
  render(<Trip />)
  const [, rome] = screen.getAllByRole('textbox')
  await userEvent.clear(rome)
  await userEvent.click(screen.getByRole('button'))
  expect(screen.getAllByRole('textbox').map(({ name }) => name)).toEqual([
    'home.city',
    'stops.0.city',
    'stops.1.city',
  ])
  expect([rome.name, screen.getByText('City must not be empty.').id]).toEqual([
    'stops.1.city',
    rome.getAttribute('aria-describedby'),
  ])
  await userEvent.type(rome, 'Pisa{Enter}')
  expect(store.getState().model.stops).toEqual([{ city: 'Bern' }, { city: 'Pisa' }])
})

test('its state and actions start at its object, for every hook that reads a form', () => {
  const store = trip()
  const { result } = renderHook(() => {
    const home = useVetScope(store, 'home')
    const [state, status] = [useVetState(home), useVetStatus(home)]
    const first = useVetScope(useVetScope(store, 'stops'), '0')
    return {
      home,
      state,
      status,
      tags: useVetList(home, 'tags'),
      first: useVetControl(first, 'city'),
    }
  })
  const before = result.current.state
  act(() => result.current.first.onChange(''))
  expect([result.current.state === before, result.current.status.isValid]).toEqual([true, true])
  act(() => void [result.current.home.vet('city', ''), result.current.tags.append('b')])
  expect(result.current.state).toMatchObject({
    values: { city: '', tags: ['a', 'b'] },
    changes: { tags: ['a', 'b'] },
    vetErrors: { city: ['City must not be empty.'] },
    isDirty: true,
  })
  act(() => result.current.home.revert())
  expect([result.current.state.isDirty, Object.keys(store.getState().vetErrors)]).toEqual([
    false,
    ['stops.0.city'],
  ])
})

test('a context hands it down', () => {
  const { VetProvider, useVetContext } = createVetContext()
  const Inner = () => <City form={useVetContext()} />
  const Outer = ({ form }) => (
    <VetProvider form={useVetScope(form, 'home')}>
      <Inner />
    </VetProvider>
  )
  render(<Outer form={trip()} />)
  expect(screen.getByRole('textbox').value).toBe('Oslo')
})

test('what concerns the whole form, or a row that has gone, is a clear error', () => {
  const store = trip()
  const { result, unmount } = renderHook(() => useVetScope(store, 'stops.0'))
  unmount()
  expect(() => result.current.reset()).toThrow('concerns the whole form')
  const Toolbar = () => useUndo(result.current).canUndo
  expect(() => renderToString(<Toolbar />)).toThrow('no scope')
  store.vet('stops', store.getState().model.stops.slice(1))
  expect(() => result.current.vet('city', 'x')).toThrow('whose row has gone')
})
