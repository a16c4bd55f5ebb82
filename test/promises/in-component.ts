// Hosts that need React, and so jsdom.
import assert from 'node:assert/strict'
import { act, renderHook } from '@testing-library/react'
import { useVetList } from 'use-vet'
import { tick, withoutReact } from './page.js'

/** More renders than this for one call is a loop. */
const RENDER_LIMIT = 20

/** A component that makes its whole config anew on every render. */
export const inComponent = (useForm) => (initial, config) => {
  let renders = 0
  const { result, rerender, unmount } = renderHook(() => {
    assert.ok(++renders <= RENDER_LIMIT, 'the form renders without end')
    return useForm(initial, config())
  })
  return {
    store: result.current.store ?? result.current,
    render: () => rerender(),
    close: unmount,
    isAlwaysRead: true,
    async settle(perform) {
      renders = 0
      await act(() => Promise.all([perform(), tick()]))
      // The render that ends the first act may start an async schema.
      await act(tick)
    },
  }
}

/** Does one row operation through the hook, which is mounted for no longer than that. */
export function operateOnList(store, attribute, operation, ...parts) {
  const { result, unmount } = renderHook(() => useVetList(store, attribute))
  act(() => void result.current[operation](...parts))
  unmount()
}

export const withListHook = (initial, config) => ({
  ...withoutReact(initial, config),
  operateOnList,
})
