import assert from 'node:assert/strict'
import { act, renderHook } from '@testing-library/react'
import { tick } from '../form.js'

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
    async settle(perform) {
      renders = 0
      await act(() => Promise.all([perform(), tick()]))
      // The render that ends the first act may start an async schema.
      await act(tick)
    },
  }
}
