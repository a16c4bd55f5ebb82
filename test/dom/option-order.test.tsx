/** The order in which options are picked is no edit. */
import { expect, test } from 'vitest'
import { field, forEachHook, Group, Select } from './support'

forEachHook((mount) => {
  const boxes = <Group name="x" of={['a', 'b', 'c']} />

  test.each([
    ['a box is unticked and ticked again', 'aa'],
    ['all are unticked, and ticked in another order', 'abba'],
    ['another box is ticked and unticked in between', 'acac'],
  ])('nothing has changed when %s', async (_, clicks) => {
    const { user, model, store } = mount({ x: ['a', 'gone', 'b'] }, {}, boxes)
    for (const box of clicks) await user.click(field(`x ${box}`))
    expect([model().x, store.getState().isDirty]).toEqual([['a', 'gone', 'b'], false])
  })

  test('a box that is new to the list goes at its end', async () => {
    const { user, model } = mount({ x: ['c', 'b'] }, {}, boxes)
    await user.click(field('x a'))
    expect(model().x).toEqual(['c', 'b', 'a'])
  })

  test.each([
    ['has another order than its options', [3, 1]],
    ['has a row with no option', [1, 9]],
  ])('a multiple select goes back to a saved list that %s', async (_, x) => {
    const { user, model, store } = mount({ x }, {}, <Select name="x" multiple of={[1, 2, 3]} />)
    await user.deselectOptions(field('x'), '1')
    expect(model().x).not.toContain(1)
    await user.selectOptions(field('x'), '1')
    expect([model().x, store.getState().isDirty]).toEqual([x, false])
  })
})
