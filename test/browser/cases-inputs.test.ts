import { describe, expect, test } from 'vitest'
import { describeInEngine, ENGINE, onlyIn } from '../support/driver'
import { expectSoon } from '../support/until'
import { HOOKS, startCases } from './cases/support'

const RANGE = 'Lives must be between 0 and 99.'

describeInEngine(`in ${ENGINE}`, () => {
  const open = startCases()

  /** Clicks a button. Returns how far it moved. */
  async function press({ button }, name) {
    const before = await button(name).box()
    await button(name).click()
    return (await button(name).box()).y - before.y
  }

  describe.each(HOOKS)('%s', (hook) => {
    test('a click lands although an error moves its button, and sees the commit', async () => {
      const form = await open('lives', hook)
      await form.retype('lives', '150')
      expect(await press(form, 'Look')).toBeGreaterThan(10)
      expect(await form.errors()).toEqual([RANGE])
      await form.retype('lives', '4')
      await press(form, 'Look')
      expect(await form.events()).toEqual([
        ['click', { lives: 3 }],
        ['click', { lives: 4 }],
      ])
    })

    test('a click lands although an error that clears moves its button', async () => {
      const form = await open('span', hook)
      await form.retype('end', '0', 'Enter')
      await form.retype('start', '-5')
      expect(await form.errors()).toEqual(['End must be after the start.'])
      expect(await press(form, 'Look')).toBeLessThan(-10)
      expect(await form.events()).toEqual([['click', { start: -5, end: 0 }]])
    })

    test('a press that is released elsewhere still commits', async () => {
      const { tab, retype, button, state, events } = await open('lives', hook)
      await retype('lives', '4')
      await tab.mouse.move(await button('Look').point())
      await tab.mouse.down()
      await tab.mouse.move({ x: 600, y: 400 })
      await tab.mouse.up()
      expect([await state('model'), await events()]).toEqual([{ lives: 4 }, []])
    })

    // WebKitGTK's driver has no touch screen.
    test.each(onlyIn('chromium', 'firefox'))('a tap on Save includes the text', async () => {
      const { retype, button, events } = await open('lives', hook, { hasTouch: true })
      await retype('lives', '4')
      await button('Save').tap()
      await expectSoon(events).toEqual([['submit', { lives: 4 }]])
    })

    test('Cancel drops the text, by mouse or by keyboard, and going past it commits', async () => {
      const form = await open('inline', hook)
      const { tab, retype, state, shown } = form
      await retype('lives', '4')
      await press(form, 'Cancel lives')
      expect(await shown()).toBe('lives=3')
      await retype('lives', '5', 'Tab')
      await tab.press(' ')
      await tab.press('Tab')
      expect([await shown(), await state('isDirty')]).toEqual(['lives=3', false])
      await retype('lives', '6', 'Tab')
      await tab.press('Tab')
      expect(await state('model')).toEqual({ lives: 6 })
    })

    test.each([
      ['a blur and its click', ({ button }) => button('Save').click()],
      ['a double click', ({ button }) => button('Save').doubleClick()],
      ['Enter and its submit', ({ tab }) => tab.press('Enter')],
    ])('a warning counts %s as one attempt', async (_, gesture) => {
      const form = await open('warning', hook)
      await form.retype('lives', '60')
      await gesture(form)
      expect([await form.errors(), await form.events()]).toEqual([['Lives is a lot.'], []])
      await gesture(form)
      expect(await form.events()).toEqual([['submit', { lives: 60 }]])
    })

    // Only Chromium's protocol can start autofill, or an IME.
    test.each(onlyIn('chromium'))('autofill commits the fields that never had focus', async () => {
      const { tab, state } = await open('card', hook)
      const { root } = await tab.devtools('DOM.getDocument')
      const selector = '[name=number]'
      const { nodeId } = await tab.devtools('DOM.querySelector', { nodeId: root.nodeId, selector })
      const { node } = await tab.devtools('DOM.describeNode', { nodeId })
      const [name, number, cvc] = ['Mario', '4444444444444448', '123']
      const card = { name, number, cvc, expiryMonth: '01', expiryYear: '2040' }
      // The browser finds a page's forms some time after it has loaded.
      const fill = async () => {
        await tab.devtools('Autofill.trigger', { fieldId: node.backendNodeId, card })
        return state('model')
      }
      const filled = { holder: name, number, cvc, expiry: expect.stringContaining('40') }
      await expect.poll(fill, { timeout: 10_000, interval: 300 }).toEqual(filled)
    })

    test.each(onlyIn('chromium'))('IME text commits when its composition ends', async () => {
      const { tab, field, state } = await open('ime', hook)
      await field('name').click()
      await tab.devtools('Input.imeSetComposition', {
        text: 'まり',
        selectionStart: 2,
        selectionEnd: 2,
      })
      expect([await field('name').value(), await state('model')]).toEqual(['まり', { name: '' }])
      await tab.devtools('Input.insertText', { text: '毬' })
      expect(await state('model')).toEqual({ name: '毬' })
    })

    test('a field that is disabled in mid-word is vetted', async () => {
      const { field, retype, errors } = await open('lives', hook)
      await retype('lives', '150')
      await field('lives').evaluate((input) => (input.disabled = true))
      await expectSoon(errors).toEqual([RANGE])
    })

    test.each([
      ['hidden', (input) => (input.hidden = true)],
      ['made inert', (input) => (input.inert = true)],
    ])('so is one that is %s', async (_, change) => {
      const { field, retype, errors } = await open('lives', hook)
      await retype('lives', '150')
      await field('lives').evaluate(change)
      await expectSoon(errors).toEqual([RANGE])
    })

    test.each([
      ['count', '-', 'Count must be a number.'],
      ['count', '1e', 'Count must be a number.'],
      ['spare', '-', 'Spare must be a number.'],
      ['due', '12', 'Due is incomplete or not valid.'],
      ['day', '', 'Day is incomplete or not valid.'],
    ])(
      'unreadable text in %s (%s) is an error on blur and on submit',
      async (name, text, error) => {
        const { tab, field, button, errors, events, state } = await open('native', hook)
        const model = await state('model')
        const isBad = () => field(name).evaluate((input) => input.validity.badInput)
        const enter = async () => {
          await field(name).focus()
          await field(name).evaluate((input) => input.select())
          await (text ? tab.type(text) : tab.press('Backspace'))
        }

        await enter()
        expect(await errors()).toEqual([])
        await button('Look').click()
        expect([await errors(), await isBad()]).toEqual([[error], true])

        await tab.evaluate(() => window.store.discard())
        expect([await errors(), await isBad()]).toEqual([[], false])

        await enter()
        await tab.evaluate(() => document.forms[0].requestSubmit())
        expect([await errors(), await isBad()]).toEqual([[error], true])
        expect([await state('model'), await events()]).toEqual([model, [['click', model]]])
      },
    )

    test('half a date can be emptied or finished', async () => {
      const { tab, field, button, errors, state } = await open('native', hook)
      const enter = async (...keys) => {
        await field('due').click()
        for (const key of keys) await tab.press(key)
        await button('Look').click()
      }
      await enter('1', '2')
      await enter('Backspace')
      expect([await errors(), await state('isDirty')]).toEqual([[], false])
      await enter('1', '2')
      // WebKit does not move on by itself from a part that is full.
      await enter('Tab', ...'24', ...(ENGINE === 'webkit' ? ['Tab'] : []), ...'2030')
      expect([await errors(), (await state('model')).due]).toEqual([[], new Date('2030-12-24')])
    })

    test('1.50 is typed into a number input without a jump', async () => {
      const { tab, retype, field, state } = await open('native', hook)
      await retype('count', '1.')
      await tab.evaluate(() => window.store.vet('spare', 1))
      await tab.type('50')
      expect(await field('count').value()).toBe('1.50')
      await tab.press('Tab')
      expect((await state('model')).count).toBe(1.5)
    })

    test('linked fields are held, tried together and tried again', async () => {
      const { retype, state, errors, shown } = await open('span', hook)
      const late = ['End must be after the start.']
      for (const [name, text, model, held, messages, inputs] of [
        ['start', '10', { start: 1, end: 5 }, ['start'], late, 'start=10&end=5'],
        ['end', '15', { start: 10, end: 15 }, [], [], 'start=10&end=15'],
        ['end', '7', { start: 10, end: 15 }, [], late, 'start=10&end=7'],
        ['start', '6', { start: 6, end: 7 }, [], [], 'start=6&end=7'],
      ]) {
        await retype(name, text, 'Tab')
        const now = [state('model'), state('heldAttributes'), errors(), shown()]
        expect(await Promise.all(now)).toEqual([model, held, messages, inputs])
      }
    })
  })

  test("a click lands although a controlled field's error moves its button", async () => {
    const form = await open('controlled', 'useVetField')
    await form.retype('lives', '150')
    expect(await press(form, 'Look')).toBeGreaterThan(10)
    expect(await form.events()).toHaveLength(1)
  })
})
