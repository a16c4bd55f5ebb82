import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { describeInEngine, ENGINE } from '../support/driver'
import { expectSoon } from '../support/until'
import { HOOKS, startCases } from './cases/support'

const FIRST = 'name=Mario&bio=Plumber&size=m&tags=a&suit=1&lives=3'
const EDITED = 'name=Luigi&bio=Tall&size=l&tags=b&isBig=on&suit=2&lives=150'
const MODEL = { name: 'Luigi', bio: 'Tall', size: 'l', tags: ['b'], isBig: true, suit: 2, lives: 3 }
const RANGE = 'Lives must be between 0 and 99.'

async function editEveryKind({ tab, field, retype }) {
  await retype('name', 'Luigi')
  await retype('bio', 'Tall')
  await field('size').focus()
  await tab.press('ArrowDown')
  await field('tags').focus()
  await tab.press('ArrowDown')
  await field('isBig').click()
  await field('suit 2').click()
  await retype('lives', '150', 'Tab')
}

describeInEngine(`in ${ENGINE}`, () => {
  const open = startCases()

  describe.each(HOOKS)('%s', (hook) => {
    test("after a script's reset, every input shows what the store holds", async () => {
      const form = await open('everyKind', hook)
      await editEveryKind(form)
      await form.button('Script').click()
      expect([await form.shown(), await form.errors()]).toEqual([EDITED, [RANGE]])
      await form.button('Save').click()
      expect(await form.state('model')).toEqual(MODEL)
      await form.tab.evaluate(() => window.store.revert())
      expect(await form.shown()).toBe(FIRST)
    })

    test("so it does after React's reset that follows a form action", async () => {
      const form = await open('action', hook)
      await editEveryKind(form)
      await form.retype('name', 'Luigi!')
      await form.tab.press('Backspace')
      await form.tab.press('Enter')
      await form.tab.find('output', '1').exists()
      expect([await form.shown(), await form.state('model')]).toEqual([EDITED, MODEL])
    })

    test('so it does when onReset resets the store', async () => {
      const form = await open('resetsStore', hook)
      await editEveryKind(form)
      await form.button('Reset').click()
      expect(await form.shown()).toBe(FIRST)
      await form.button('Save').click()
      expect((await form.events())[0][1]).toMatchObject({ name: 'Mario', size: 'm', lives: 3 })
    })

    test('a reset button takes every input back to what was saved', async () => {
      const form = await open('everyKind', hook)
      await editEveryKind(form)
      await form.button('Reset').click()
      expect([await form.shown(), await form.errors(), await form.state('isDirty')]).toEqual([
        FIRST,
        [],
        false,
      ])
    })

    test('a reset keeps a chosen file, and picks no option for a value that has none', async () => {
      const { tab, field, button, state } = await open('noDefault', hook)
      await field('file').upload(fileURLToPath(new URL('cases/a.txt', import.meta.url)))
      await expectSoon(() => state('isDirty')).toBe(true)
      await button('Script').click()
      await tab.tick()
      await tab.evaluate(() => window.store.flush())
      expect(await field('file').value()).toMatch(/a\.txt$/)
      expect([await field('size').value(), await state('vetModifiedAttributes')]).toEqual([
        '',
        ['file'],
      ])
    })

    test('props that were cached before a reset do not bring old text back', async () => {
      const { tab, retype, button, shown } = await open('cached', hook)
      await retype('name', 'Luigi')
      await button('Script').click()
      await tab.tick()
      await tab.evaluate(() => window.store.vet('other', 'new'))
      await tab.find('[title=new]').exists()
      expect(await shown()).toBe('name=Luigi')
    })

    test('every kind of input keeps what was entered before hydration', async () => {
      const settings = { waits: true, locale: 'ar-EG', timeZone: 'Pacific/Kiritimati' }
      const form = await open('everyKind', hook, settings)
      await editEveryKind(form)
      await form.hydrate()
      expect([await form.shown(), await form.state('model')]).toEqual([EDITED, MODEL])
      await expectSoon(form.errors).toEqual([RANGE])
    })

    test("before hydration, a list box's first option is an edit, and the browser's pick is none", async () => {
      const { tab, field, hydrate, state } = await open('unpicked', hook, { waits: true })
      await field('box').focus()
      await tab.press('ArrowDown')
      await hydrate()
      expect(await state('changes')).toEqual({ box: 'a' })
    })

    test.each(['name', 'bio'])('typing goes on through hydration: %s', async (name) => {
      const { tab, retype, hydrate, state } = await open('everyKind', hook, { waits: true })
      await retype(name, 'Lui', 'ArrowLeft')
      await hydrate()
      expect([await state('isDirty'), await state('changes')]).toEqual([true, {}])
      await tab.type('ig')
      await tab.press('Tab')
      expect(await state('changes')).toEqual({ [name]: 'Luigi' })
    })

    test.each([
      ['ja-JP', 'Asia/Kathmandu', '2024-03-11T05:15', '5:15'],
      ['fa-IR', 'Pacific/Marquesas', '2024-03-10T14:00', '14:00'],
    ])('hydration in %s and %s is no edit and shows local time', async (...row) => {
      const [locale, timeZone, at, time] = row
      const { tab, field, retype, hydrate, state } = await open('zoned', hook, {
        waits: true,
        locale,
        timeZone,
      })
      await retype('amount', '7,5', 'Shift+Tab')
      await hydrate()
      expect(await field('at').value()).toBe(at)
      expect(await field('written').value()).toContain(time)
      await field('written').focus()
      await tab.press('Enter')
      await expectSoon(() => state('saved')).toEqual({
        amount: 7.5,
        at: new Date('2024-03-10T23:30Z'),
        written: new Date('2024-03-10T23:30Z'),
      })
    })
  })

  test('controlled inputs keep what was typed before hydration', async () => {
    const { tab, retype, hydrate, state } = await open('controlled', 'useVet', { waits: true })
    await retype('lives', '4')
    await retype('bio', 'Tall')
    await hydrate()
    expect(await state('model')).toEqual({ lives: 4, bio: 'Plumber' })
    await tab.press('Tab')
    expect(await state('model')).toEqual({ lives: 4, bio: 'Tall' })
  })
})
