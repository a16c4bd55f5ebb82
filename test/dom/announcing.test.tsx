/** A screen reader hears an error again when another attempt changes nothing. */
import { act } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { isInRange } from 'use-vet'
import { drain } from '../support/deferred'
import { errorOf, field, Field, forEachHook, retype } from './support'

const RANGE = 'Lives must be between 0 and 99.'
const config = { tests: { lives: [isInRange(0, 99)] } }
const region = () => document.querySelector('[aria-live]')

function listen() {
  const heard = []
  const observer = new MutationObserver((records) => {
    for (const { addedNodes } of records) heard.push(...[...addedNodes].map((one) => one.data))
  })
  observer.observe(region(), { childList: true })
  onTestFinished(() => observer.disconnect())
  return async () => {
    await drain()
    return heard
  }
}

forEachHook((mount) => {
  test.each([
    ['in a form', {}],
    ['outside a form', { form: 'none' }],
  ])('each Enter %s says the error once', async (_, props) => {
    const { user } = mount({ lives: 3 }, config, <Field name="lives" {...props} />)
    const heard = listen()
    await retype(user, 'lives', '150{Enter}')
    expect(await heard()).toEqual([RANGE])
    await user.keyboard('{Enter}')
    expect([await heard(), errorOf('lives')]).toEqual([[RANGE, RANGE], RANGE])
    await retype(user, 'lives', '4{Enter}')
    expect([await heard(), region().textContent]).toEqual([[RANGE, RANGE], ''])
  })

  test('so does a submit that leaves the focus where it is, through ariaNotify if there is one', async () => {
    const { user } = mount({ lives: 3 }, config, <Field name="lives" />)
    await retype(user, 'lives', '150{Enter}')
    const heard = listen()
    region().ariaNotify = vi.fn()
    await act(async () => field('lives').form.requestSubmit())
    expect([await heard(), region().ariaNotify.mock.calls]).toEqual([[], [[RANGE]]])
  })
})
