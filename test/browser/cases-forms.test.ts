/** Where a form is, what its fields are called, and what it posts. */
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { describeInEngine, ENGINE } from '../support/driver'
import { expectSoon } from '../support/until'
import { MEMBERS } from './cases/scenes'
import { HOOKS, startCases } from './cases/support'

describeInEngine(`in ${ENGINE}`, () => {
  const open = startCases()

  describe.each(HOOKS)('%s', (hook) => {
    test('in a shadow root, a form action leaves the text and sends it again', async () => {
      const { tab, field, retype, button, events } = await open('shadow', hook)
      await retype('name', 'Luigi')
      for (const answers of ['1', '2']) {
        await button('Save').click()
        await tab.find('output', answers).exists()
        expect(await field('name').value()).toBe('Luigi')
      }
      const sent = ['action', 'name=Luigi&lives=3']
      expect(await events()).toEqual([sent, sent])
    })

    test('in a shadow root, a submit takes the text, and so does disabling its input', async () => {
      const { field, retype, state } = await open('shadow', hook)
      await retype('lives', '4')
      await field('lives').evaluate((input) => input.form.requestSubmit())
      expect((await state('model')).lives).toBe(4)
      await retype('name', 'Luigi')
      await field('name').evaluate((input) => (input.disabled = true))
      await expectSoon(() => state('model')).toEqual({ name: 'Luigi', lives: 4 })
    })

    test("an input in a frame keeps a file of that frame's", async () => {
      const { tab, field, state } = await open('frame', hook)
      await field('file').upload(fileURLToPath(new URL('cases/a.txt', import.meta.url)))
      await expectSoon(() => state('vetModifiedAttributes')).toEqual(['file'])
      expect(await field('file').value()).toMatch(/a\.txt$/)
      expect(await tab.evaluate(() => window.store.getState().model.file.name)).toBe('a.txt')
    })

    test("fields may have the names of a form's own members, with an action and a reset", async () => {
      const { tab, field, retype, button, events, state } = await open('membersAction', hook)
      await retype('reset', 'b')
      await retype('elements', 'c', 'Enter')
      await tab.find('output', '1').exists()
      await tab.find('output').click()
      await button('Script').click()
      const model = {
        ...Object.fromEntries(MEMBERS.map((name) => [name, 'a'])),
        reset: 'b',
        elements: 'c',
      }
      const [[, sent]] = await events()
      expect([Object.fromEntries(new URLSearchParams(sent)), await state('model')]).toEqual([
        model,
        model,
      ])
      expect([await field('reset').value(), await field('elements').value()]).toEqual(['b', 'c'])
    })

    test('a submit opens the details around the first invalid field', async () => {
      const { button, focused } = await open('folded', hook)
      await button('Save').click()
      await expectSoon(focused).toBe('inner')
    })

    test('a submit goes past the invalid fields that cannot take focus', async () => {
      const { button, focused } = await open('hidden', hook)
      await button('Save').click()
      await expectSoon(focused).toBe('last')
    })

    const POSTED = {
      isOwner: ['on'],
      tags: ['b', 'a'],
      at: ['2024-03-10T23:30:00.000Z'],
      '~disabled': ['isOwner', 'tags'],
    }
    const fieldsIn = (body) => {
      const sent = new URLSearchParams(body)
      return Object.fromEntries([...sent.keys()].map((name) => [name, sent.getAll(name)]))
    }

    test('a native submit posts disabled boxes, and a local time as an instant', async () => {
      const { button, posts } = await open('posted', hook)
      await button('Save').click()
      await expectSoon(() => posts().map(fieldsIn)).toEqual([POSTED])
    })

    test('so does a form action', async () => {
      const { button, events } = await open('postedAction', hook)
      await button('Save').click()
      await expectSoon(async () => (await events()).map(([, body]) => fieldsIn(body))).toEqual([
        POSTED,
      ])
    })
  })
})
