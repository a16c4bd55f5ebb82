import { act, renderHook, waitFor } from '@testing-library/react'
import { useMemo } from 'react'
import * as v from 'valibot'
import { expect, test, vi } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import { asNumber, isInRange, useVet } from 'use-vet'
import { refuse, submit } from '../support/submit.js'

function open(configFor, initialProps, initial = { count: 1 }) {
  const { result, rerender } = renderHook((props) => useVet(initial, configFor(props)), {
    initialProps,
  })
  return { form: () => result.current, rerender }
}

test.each([
  ['a built-in test', (stock) => ({ tests: { count: [isInRange(1, stock)] } })],
  ['a function', (stock) => ({ tests: { count: [(count) => count <= stock] } })],
  ['a schema', (stock) => ({ schema: z.object({ count: z.number().max(stock) }) })],
])('a value that %s rejected commits when a new config allows it', (_, configFor) => {
  const { form, rerender } = open(configFor, 5)
  act(() => void form().vet('count', 8))
  rerender(7)
  expect(form().model.count).toBe(1)
  rerender(10)
  expect([form().vetErrors, form().model.count]).toEqual([{}, 8])
})

test('an error that validate found follows the config, and a warning outlasts renders', async () => {
  const { form, rerender } = open(
    (min) => ({ tests: { count: [isInRange(min, 9, { times: 1 })] } }),
    3,
  )
  await act(() => form().validate())
  rerender(2)
  expect(form().vetErrors.count).toEqual(['Count must be between 2 and 9.'])
  rerender(1)
  expect(form().vetErrors).toEqual({})
})

test('text is read again in a new locale', () => {
  const { form, rerender } = open((locale) => ({ locale }), 'fr')
  act(() => void form().vetText('count', '1.234'))
  expect(Object.keys(form().vetErrors)).toEqual(['count'])
  rerender('de')
  expect([form().vetErrors, form().model.count]).toEqual([{}, 1234])
})

test("a server's error outlasts renders, but not a change of its attribute's tests", async () => {
  const { form, rerender } = open((stock) => ({ tests: { count: [isInRange(1, stock)] } }), 5)
  await act(() => refuse(form(), { count: 'Sold out.' }))
  rerender(5)
  expect(form().vetErrors).toEqual({ count: ['Sold out.'] })
  rerender(10)
  expect(form().vetErrors).toEqual({})
})

test('an inline async test is not asked again for a render', async () => {
  const ask = vi.fn(async () => 'is taken.')
  const { form, rerender } = open(() => ({ tests: { count: [(count) => ask(count)] } }), 0)
  await act(() => form().vetAsync('count', 2))
  for (const render of [1, 2, 3]) await act(async () => rerender(render))
  expect([ask.mock.calls, form().vetErrors.count]).toEqual([[[2]], ['Count is taken.']])
})

test('a memoised async test is asked again when it changes', async () => {
  const useConfig = (stock) =>
    useMemo(() => ({ tests: { count: [async (count) => count <= stock] } }), [stock])
  const { form, rerender } = open(useConfig, 5)
  await act(() => form().vetAsync('count', 8))
  await act(async () => rerender(10))
  expect([form().vetErrors, form().model.count]).toEqual([{}, 8])
})

test('an inline test that is new in each render causes no loop, and throws only once', () => {
  let now = 100
  const onError = vi.fn()
  const broken = () => {
    throw new Error('down')
  }
  const configFor = () => ({
    onError,
    tests: { count: [isInRange(now++, Infinity)], other: [broken] },
  })
  const { form } = open(configFor, 0, { count: 1, other: 1 })
  act(() => void form().vetEach({ count: 2, other: 2 }))
  expect([Object.keys(form().vetErrors), onError.mock.calls.length]).toEqual([
    ['count', 'other'],
    1,
  ])
})

test('an inline Yup schema causes no loop', async () => {
  let renders = 0
  const { result } = renderHook(() => {
    if (++renders > 200) throw new Error('The form renders without end.')
    return useVet({ lives: null }, { tests: { lives: [yup.number().defined().max(9)] } })
  })
  await act(() => result.current.validate())
  await act(async () => void result.current.vet('lives', 15))
  await act(() => result.current.validate())
  expect(renders).toBeLessThan(20)
})

test('a rejected value commits when a new Yup schema allows it', async () => {
  const { result, rerender } = renderHook(
    (max) => useVet({ count: 1 }, { schema: yup.object({ count: yup.number().max(max) }) }),
    { initialProps: 5 },
  )
  await act(() => result.current.vetAsync('count', 8))
  rerender(10)
  await waitFor(() => expect(result.current.model).toEqual({ count: 8 }))
  expect(result.current.vetErrors).toEqual({})
})

test.each([
  [5, ['count']],
  [10, []],
])(
  "a server's error under an inline schema whose maximum goes from 5 to %i",
  async (stock, left) => {
    const { form, rerender } = open(
      (max) => ({ schema: z.object({ count: z.number().max(max) }) }),
      5,
    )
    await act(() => refuse(form(), { count: 'Only 2 are left.' }))
    rerender(stock)
    expect(Object.keys(form().vetErrors)).toEqual(left)
  },
)

test('Submit asks an inline Yup test again, which may read a prop that has changed', async () => {
  const count = (stock) => yup.number().test((value) => value <= stock)
  const { form, rerender } = open((stock) => ({ schema: yup.object({ count: count(stock) }) }), 5)
  await act(() => form().vetAsync('count', 8))
  rerender(10)
  expect(await act(() => submit(form()))).toEqual({ count: 8 })
})

test('a failing row stays out when a new config makes its schema stop at an earlier one', () => {
  const rowsUpTo = (max) => v.array(v.pipe(v.number(), v.maxValue(max)))
  const configFor = (max) => ({
    schema: v.config(v.object({ rows: rowsUpTo(max) }), { abortEarly: true }),
  })
  const { form, rerender } = open(configFor, 9, { rows: [7] })
  act(() => void form().vet('rows', [7, 50]))
  rerender(5)
  expect(form().model.rows).toEqual([7])
})

test('an inline async test is not asked again while an object beside it is unfinished', async () => {
  const ask = vi.fn(async () => true)
  let renders = 0
  const configFor = () => {
    if (++renders > 50) throw new Error('The form renders without end')
    return {
      tests: { 'home.floor': [(floor) => ask(floor)], name: [async () => false] },
      formats: { 'home.floor': asNumber() },
    }
  }
  const { form, rerender } = open(configFor, 0, { home: null, name: 'Mario' })
  await act(async () =>
    form().vetTextEach({ 'home.street': 'Pipe Lane', 'home.floor': 'top', name: 'x' }),
  )
  const { issues } = form()
  for (const render of [1, 2]) await act(async () => rerender(render))
  expect(ask).toHaveBeenCalledTimes(1)
  expect(form().issues).toBe(issues)
})
