import { describe, expect, test, vi } from 'vitest'
import { createVet, isInRange } from 'use-vet/core'
import { mario } from './mario'

describe('vet', () => {
  test('commits a passing value, and keeps a failing one as a draft', () => {
    const store = mario()
    expect([store.vet('lives', 150), store.vet('status', 'fire')]).toEqual([false, true])
    expect(store.getState()).toMatchObject({
      model: { lives: 3, status: 'fire' },
      values: { lives: 150, status: 'fire' },
      saved: { lives: 3, status: 'normal' },
      vetModifiedAttributes: ['status'],
      issues: [
        {
          attribute: 'lives',
          code: 'isInRange',
          params: { min: 0, max: 99 },
          message: 'Lives must be between 0 and 99.',
        },
      ],
    })
  })

  test("runs no test for the model's own value, and drops the draft", () => {
    const check = vi.fn((lives) => lives < 99)
    const store = createVet({ lives: 3 }, { tests: { lives: [check] } })
    store.vet('lives', 150)
    expect(store.vet('lives', 3)).toBe(false)
    expect(check).toHaveBeenCalledTimes(1)
    expect(store.getState()).toMatchObject({ values: { lives: 3 }, issues: [], isDirty: false })
  })

  test("runs the call's tests first, and each test and message once", () => {
    const odd = vi.fn(() => 'must be odd.')
    const store = createVet({ lives: 3 }, { tests: { lives: [isInRange(0, 9), odd] } })
    store.vet('lives', 10, odd, isInRange(0, 9))
    expect(store.getState().vetErrors.lives).toEqual([
      'Lives must be odd.',
      'Lives must be between 0 and 9.',
    ])
    expect(odd).toHaveBeenCalledTimes(1)
  })

  test('gives a test the attribute, its name and the previous value', () => {
    const check = vi.fn()
    mario().vet('items.0.name', 'star', check)
    expect({ ...check.mock.calls[0][1] }).toEqual({
      attribute: 'items.0.name',
      name: 'Name',
      previous: 'leaf',
      signal: expect.any(AbortSignal),
    })
  })

  test('reports tests below an object at their own path, and commits it once they pass', () => {
    const store = mario()
    store.vet('address', { city: 'Bergen', zip: '' })
    expect(store.getState().vetErrors).toEqual({ 'address.zip': ['Zip must not be empty.'] })
    expect(store.getState().model.address.city).toBe('Oslo')
    store.vet('address.zip', '5003')
    expect(store.getState().model.address).toEqual({ city: 'Bergen', zip: '5003' })
  })

  test("mends a rejected object by going back to the model's value in one key", () => {
    const store = mario()
    store.vet('address', { city: 'Bergen', zip: '' })
    store.vet('address.zip', '0150')
    expect(store.getState().model.address).toEqual({ city: 'Bergen', zip: '0150' })
  })

  test('keeps a value whose test throws, and reports the cause', () => {
    const onError = vi.fn()
    const cause = new Error('boom')
    const store = mario({ onError })
    store.vet('lives', 4, () => {
      throw cause
    })
    expect(store.getState()).toMatchObject({
      model: { lives: 3 },
      values: { lives: 4 },
      vetErrors: { lives: ['Lives could not be checked.'] },
    })
    expect(onError.mock.calls).toEqual([[cause, 'lives']])
  })

  test('vetText parses, and keeps text that has no value out of the values', () => {
    const store = mario()
    expect([store.vetText('lives', ' 4 '), store.vetText('lives', 'four')]).toEqual([true, false])
    expect(store.getState()).toMatchObject({
      values: { lives: 4 },
      vetErrors: { lives: ['Lives must be a number.'] },
    })
  })

  test('vetEach makes one commit of the values that pass', () => {
    const onCommit = vi.fn()
    const store = mario({ onCommit })
    const previous = store.getState().model
    const attributes = ['status', 'address.city']
    expect(store.vetEach({ lives: 150, status: 'fire', 'address.city': 'Rome' })).toEqual(
      attributes,
    )
    expect(onCommit.mock.calls).toEqual([[{ previous, model: store.getState().model, attributes }]])
  })

  test('vetEach takes a list together with a cell of its new row', () => {
    const store = mario()
    store.vetEach({ 'items.1.name': 'star', items: [{ name: 'leaf' }, { name: '' }] })
    expect(store.getState().model.items).toEqual([{ name: 'leaf' }, { name: 'star' }])
  })

  test('a callback may vet, and may throw', () => {
    const onError = vi.fn()
    const store = mario({
      onError,
      onCommit() {
        store.vet('status', 'fire')
        throw new Error('late')
      },
    })
    expect(store.vet('lives', 4)).toBe(true)
    expect(store.getState().model).toMatchObject({ lives: 4, status: 'fire' })
    expect(onError).toHaveBeenCalledTimes(2)
  })
})

describe('state', () => {
  test('lists each modified attribute once, in order, until it is changed back', () => {
    const store = mario()
    for (const [attribute, value] of [
      ['status', 'fire'],
      ['lives', 4],
      ['items.0.name', 'star'],
      ['lives', 5],
      ['address.city', 'Rome'],
      ['status', 'normal'],
    ])
      store.vet(attribute, value)
    expect(store.getState().vetModifiedAttributes).toEqual([
      'lives',
      'items.0.name',
      'address.city',
    ])
    expect(store.getState().changes).toEqual({
      lives: 5,
      items: [{ name: 'star' }],
      address: { city: 'Rome' },
    })
  })

  test('a cleared value is null in changes', () => {
    const store = createVet({ note: 'a' })
    store.vet('note', undefined)
    expect(store.getState().changes).toEqual({ note: null })
  })

  test('a part keeps its identity until its content changes, and old states never change', () => {
    const store = mario()
    store.vet('lives', 150)
    const before = store.getState()
    const copy = structuredClone(before)
    store.vet('status', 'fire')
    store.vet('items.0.name', 'star')
    expect(store.getState().vetErrors).toBe(before.vetErrors)
    expect(store.getState().model.address).toBe(before.model.address)
    expect(before).toEqual(copy)
  })

  test('notifies once for a change, and not at all for none', () => {
    const store = mario()
    const listener = vi.fn()
    const unsubscribe = store.subscribe(listener)
    store.vetEach({ lives: 4, status: 'fire' })
    store.vet('lives', 4)
    store.flush()
    unsubscribe()
    store.vet('lives', 5)
    expect(listener).toHaveBeenCalledTimes(1)
  })

  test('discard drops drafts, revert goes back to saved, and reset starts over', () => {
    const store = mario()
    store.vetEach({ lives: 4, status: 'fire' })
    store.markSaved()
    store.vet('lives', 5)
    store.vetEach({ lives: 150, status: 'tiny' })
    store.discard('status')
    expect(store.getState().values).toMatchObject({ lives: 150, status: 'fire' })
    store.revert('lives')
    expect(store.getState()).toMatchObject({ values: { lives: 4 }, issues: [], isDirty: false })
    store.reset({ lives: 1 })
    expect(store.getState()).toMatchObject({ model: { lives: 1 }, saved: { lives: 1 } })
  })

  test('setErrors shows messages as written until their attribute is edited', () => {
    const store = mario()
    store.setErrors({ lives: 'too many {min}', status: ['no'], '': ['Try later.'] })
    expect(store.getState().vetErrors).toEqual({
      lives: ['too many {min}'],
      status: ['no'],
      '': ['Try later.'],
    })
    store.vet('lives', 4)
    expect(store.getState().vetErrors).toEqual({ status: ['no'] })
  })
})

test('removing a new row leaves text without a value in another, though the list is the model again', () => {
  const tests = { 'rows.*.name': [(name) => name !== ''] }
  const store = createVet({ rows: [{ name: 'a', count: 1 }] }, { tests })
  store.vet('rows', [...store.getState().values.rows, { name: '', count: 1 }])
  store.vetText('rows.0.count', 'many')
  store.vet('rows', store.getState().values.rows.slice(0, 1))
  expect(Object.keys(store.getState().vetErrors)).toEqual(['rows.0.count'])
  store.vet('rows', store.getState().model.rows)
  expect(store.getState().vetErrors).toEqual({})
})
