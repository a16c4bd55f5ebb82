import { expect, test } from 'vitest'
import { describeInEngine, ENGINE } from '../support/driver'
import { expectSoon } from '../support/until'
import { HOOKS, startCases } from './cases/support'

describeInEngine(`in ${ENGINE}`, () => {
  const open = startCases()

  test.each(HOOKS)("handleSubmit works with fields named as a form's members: %s", async (hook) => {
    const { retype, button, events, focused } = await open('members', hook)
    await retype('submit', '', 'Backspace')
    await button('Save').click()
    await expectSoon(focused).toBe('submit')
    expect(await events()).toEqual([])
    await retype('submit', 'b', 'Enter')
    await expectSoon(events).toMatchObject([['submit', { submit: 'b', elements: 'a' }]])
  })
})
