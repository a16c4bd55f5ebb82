import { act, renderHook } from '@testing-library/react'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { createVet, isInRange, isNotEmpty, linkedTo, useVetField, useVetList } from 'use-vet'

const isAfter = (start) =>
  linkedTo(start, (end, other) => end > other || 'must be after the start.')

function watch(store, attribute) {
  const { result } = renderHook(() => useVetField(store, attribute))
  return () => result.current.waitsFor
}

test('a held field names the field that its value would break, until that is mended', () => {
  const store = createVet({ start: 1, end: 5 }, { tests: { end: [isAfter('start')] } })
  const waitsFor = watch(store, 'start')
  expect(waitsFor()).toEqual([])
  act(() => void store.vet('start', 10))
  expect(waitsFor()).toEqual(['end'])
  act(() => void store.vet('end', 11))
  expect(waitsFor()).toEqual([])
})

test('a field that passes only beside a rejected draft names that draft', () => {
  const tests = { start: [isInRange(0, 99)], end: [isAfter('start')] }
  const store = createVet({ start: 10, end: 20 }, { tests })
  const waitsFor = watch(store, 'end')
  act(() => void store.vetEach({ start: -5, end: 3 }))
  expect(waitsFor()).toEqual(['start'])
})

test('under one schema, a held field names no error that has nothing to do with it', () => {
  const schema = z
    .object({ lives: z.number().max(99), start: z.number(), end: z.number() })
    .refine(({ start, end }) => end > start, { path: ['end'] })
  const store = createVet({ lives: 3, start: 1, end: 5 }, { schema })
  const waitsFor = watch(store, 'start')
  act(() => void store.vetEach({ lives: 150, start: 10 }))
  expect(waitsFor()).toEqual(['end'])
})

test('a field of a new object names the fields that are still missing', () => {
  const tests = Object.fromEntries(
    ['city', 'zip', 'street'].map((key) => [`home.${key}`, [isNotEmpty()]]),
  )
  const store = createVet({ home: null }, { tests })
  const waitsFor = watch(store, 'home.city')
  act(() => void store.vet('home.city', 'Rome'))
  expect(waitsFor().toSorted()).toEqual(['home.street', 'home.zip'])
  act(() => void store.vet('home.zip', '00100'))
  expect(waitsFor()).toEqual(['home.street'])
})

test('in a list it counts rows as the screen does', () => {
  const rows = [0, 1].map((id) => ({ id, start: 1, end: 5 }))
  const store = createVet({ rows }, { tests: { 'rows.*.end': [isAfter('rows.*.start')] } })
  act(() => void store.vet('rows.1.start', 10))
  const waitsFor = watch(store, 'rows.0.start')
  act(() => void store.vet('rows', store.getState().values.rows.toReversed()))
  expect(waitsFor()).toEqual(['rows.0.end'])
})

test('a cell of a new row names the cell that keeps the row out', () => {
  const store = createVet({ rows: [] }, { tests: { 'rows.*.name': [isNotEmpty()] } })
  const list = renderHook(() => useVetList(store, 'rows')).result.current
  act(() => void list.append({ name: '', coins: 0 }))
  const waitsFor = watch(store, 'rows.0.coins')
  act(() => void store.vet('rows.0.coins', 5))
  expect(waitsFor()).toEqual(['rows.0.name'])
})
