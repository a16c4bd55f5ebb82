/** The ways of leaving an input in which engines differ. */
import { describe, expect, test } from 'vitest'
import { describeInEngine, ENGINE, onlyIn } from '../support/driver'
import { expectSoon, until } from '../support/until'
import { HOOKS, startCases } from './cases/support'

const RANGE = 'Lives must be between 0 and 99.'

describeInEngine(`in ${ENGINE}`, () => {
  const open = startCases()

  async function toTab({ site, tab }) {
    await site.newTab()
    return () => tab.show()
  }

  describe.each([
    ['lives', 'useVet'],
    ['lives', 'useVetField'],
    ['controlled', 'useVetField'],
  ])('the %s scene with %s', (scene, hook) => {
    test.each([
      ['window', ({ tab }) => tab.switchWindow()],
      ['tab', toTab],
    ])('going to another %s commits valid text, and shows no error yet', async (_, leave) => {
      const form = await open(scene, hook)
      const { tab, retype, state, field } = form
      const lives = async () => (await state('model')).lives
      const hasError = () => tab.evaluate((text) => document.body.textContent.includes(text), RANGE)
      await retype('lives', '4')
      await (
        await leave(form)
      )()
      await expectSoon(lives).toBe(4)

      await tab.type('00')
      await (
        await leave(form)
      )()
      expect([await field('lives').value(), await lives(), await hasError()]).toEqual([
        '400',
        4,
        false,
      ])
      await tab.press('Tab')
      expect(await hasError()).toBe(true)
    })
  })

  test.each([
    ['pair', 'useVet'],
    ['pair', 'useVetField'],
    ['controlledPair', 'useVetField'],
  ])('dragging text out of an input commits it there: %s, %s', async (scene, hook) => {
    const { tab, field, state } = await open(scene, hook)
    await field('from').focus()
    await field('from').evaluate((input) => input.select())
    const { x, y } = await field('from').point()
    await tab.drag({ x: x + 8, y }, await field('to').point())
    // WebKitGTK leaves the first letter behind.
    const from = await field('from').value()
    expect(from).not.toBe('Mario')
    await expectSoon(async () => (await state('model')).from).toBe(from)
    await tab.press('Tab')
    await expectSoon(() => state('model')).toEqual({ from, to: 'Mario' })
  })

  describe.each(HOOKS)('%s', (hook) => {
    test('month and week inputs show their own notation', async () => {
      const { shown } = await open('periods', hook)
      expect(await shown()).toBe('month=2024-03&week=2024-W10&text=2024-03')
    })

    test.each(onlyIn('firefox'))(
      'months and weeks are read from the text inputs that stand in',
      async () => {
        const { retype, state, errors } = await open('periods', hook)
        await retype('month', '2025-04')
        await retype('week', '2025-W02')
        await retype('text', '2025-05', 'Tab')
        const model = {
          month: new Date('2025-04-01'),
          week: new Date('2025-01-06'),
          text: '2025-05',
        }
        expect([await state('model'), await errors()]).toEqual([model, []])

        await retype('month', 'April')
        await retype('week', '2025-02')
        await retype('text', '2025-061', 'Tab')
        expect(await errors()).toEqual([
          'Month must be written like 2024-12.',
          'Week must be written like 2024-W52.',
          'Text must be written like 2024-12.',
        ])
        expect(await state('model')).toEqual(model)
      },
    )

    describe.each([
      ['day', ['Backspace'], '2024-03-10'],
      ['due', ['1', '2'], ''],
    ])('half a date in %s', (name, keys, text) => {
      test.each([
        ['Cancel', ({ button }) => button(`Cancel ${name}`).click()],
        ['Escape', ({ tab }) => tab.press('Escape')],
      ])("goes back to the model's on %s", async (_, cancel) => {
        const form = await open('dates', hook)
        const held = () => form.field(name).evaluate((one) => [one.value, one.validity.badInput])
        await form.field(name).focus()
        await form.tab.press(...keys)
        expect(await held()).toEqual(['', true])
        await cancel(form)
        expect([await held(), await form.state('isDirty')]).toEqual([[text, false], false])
      })
    })

    test('Escape brings the old text back to a search input, which it would empty', async () => {
      const { retype, shown, state } = await open('search', hook)
      await retype('query', 'Luigi', 'Escape')
      expect([await shown(), await state('isDirty')]).toEqual(['query=Mario', false])
    })

    test('Enter commits text in an input that has suggestions', async () => {
      const { retype, events } = await open('suggested', hook)
      await retype('name', 'x', 'Enter')
      expect(await events()).toEqual([['commit', { name: 'x' }]])
    })

    // Only WebKit shows the page the Enter that chooses.
    test.each(onlyIn('webkit'))(
      'Enter on a suggestion commits that, and not the typed prefix',
      async () => {
        const { site, tab, field, events } = await open('suggested', hook)
        const windows = () => site.xdotool('search', '--onlyvisible', '--name', '')
        const before = await windows()
        await field('name').focus()
        await tab.type('Ma')
        await until(async () => (await windows()) !== before)
        await site.xdotool('key', 'Down', 'Return')
        await expectSoon(events).toEqual([['commit', { name: 'Mario' }]])
      },
    )
  })
})
