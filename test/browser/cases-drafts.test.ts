import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { beforeEach, describe, expect, test } from 'vitest'
import { asDate, createVet } from 'use-vet/core'
import { describeInEngine, ENGINE, onlyIn } from '../support/driver'
import { startSite } from '../support/site'
import { expectSoon, until } from '../support/until'
import { render } from './drafts/server'

const vet = (tab, values) => tab.evaluate((each) => void window.store.vetEach(each), values)
const call = (tab, action) => tab.evaluate((name) => void window.store[name](), action)
const state = (tab, key) => tab.evaluate((part) => window.store.getState()[part], key)
const name = async (tab) => (await state(tab, 'values')).name

/** The name in each stored entry. */
const stored = (tab) =>
  tab.evaluate(() =>
    (JSON.parse(localStorage.getItem('drafts'))?.forms ?? []).map(({ edits }) => edits[0].model),
  )

const claims = (tab) => tab.evaluate(async () => (await navigator.locks.query()).held.length)

describeInEngine(`in ${ENGINE}`, () => {
  let saves
  const site = startSite({
    client: fileURLToPath(new URL('drafts/client.tsx', import.meta.url)),
    async respond(request, response) {
      const query = Object.fromEntries(new URLSearchParams(request.url.split('?')[1]))
      if (request.method !== 'POST') return response.end(render(query))
      saves.push([JSON.parse(await text(request)).name[0], query.keepalive])
      response.setHeader('cache-control', 'no-store').end('{}')
    },
  })

  /** Waits until the page has mounted, and the locks have answered what it asked. */
  async function ready(tab) {
    await until(() => tab.evaluate(() => !!window.store))
    await tab.evaluate(() => navigator.locks?.request('test', () => {}))
    return tab
  }
  const open = async (query) => ready(await site.open(`/?${query}`))

  async function openAnother(query) {
    const tab = await site.newTab()
    await tab.goto(`${site.url}/?${query}`)
    return ready(tab)
  }

  async function reload(tab) {
    await tab.show()
    await tab.evaluate(() => void setTimeout(() => location.reload(), (window.store = null)))
    return ready(tab)
  }

  beforeEach(async () => {
    saves = []
    const tab = await site.open('/')
    await tab.evaluate(() => [localStorage.clear(), sessionStorage.clear()])
  })

  describe.each(['name=drafts', 'name=drafts&locks=none'])('tabs: %s', (page) => {
    async function openTwo() {
      const a = await open(page)
      await vet(a, { name: 'one' })
      const [{ id }] = await a.evaluate(() => JSON.parse(localStorage.drafts).forms)
      const b = await openAnother(page)
      const ids = () => JSON.parse(localStorage.drafts).forms.map((form) => form.id)
      for (const tab of [b, a]) await expectSoon(() => tab.evaluate(ids)).toEqual([id])
      return [a, b]
    }

    test('a tab that only opened holds no edit of its own', async () => {
      const [a] = await openTwo()
      await vet(a, { name: 'two' })
      await call(a, 'markSaved')
      await reload(a)
      expect([await stored(a), await state(a, 'isDirty')]).toEqual([[], false])
    })

    test("a revert leaves a live tab's edit, which its reload gets back", async () => {
      const [a, b] = await openTwo()
      await call(b, 'revert')
      expect(await stored(b)).toEqual(['one'])
      await reload(a)
      await expectSoon(() => name(a)).toBe('one')
    })
  })

  describe('with Web Locks', () => {
    const page = 'name=drafts'

    test('each of two tabs gets its own edit back', async () => {
      const [a, b] = [await open(page), await openAnother(page)]
      await vet(a, { name: 'one' })
      await vet(b, { name: 'two' })
      await expectSoon(() => stored(a)).toHaveLength(2)
      for (const tab of [a, b]) await reload(tab)
      await expectSoon(async () => [await name(a), await name(b)]).toEqual(['one', 'two'])
    })

    test('an entry comes back after a write by a tab that had not seen it yet', async () => {
      const [a, b] = [await open(page), await openAnother(page)]
      await vet(b, { name: 'two' })
      await expectSoon(() => stored(a)).toEqual(['two'])
      const before = await b.evaluate(() => localStorage.drafts)
      await vet(a, { name: 'one' })
      await expectSoon(() => stored(b)).toEqual(['two', 'one'])
      await b.evaluate((text) => void (localStorage.drafts = text), before)
      await expectSoon(() => stored(b)).toEqual(['two', 'one'])
    })

    test.each(onlyIn('chromium'))("a crashed tab's edits are taken over, in %s", async () => {
      const a = await open(page)
      const b = await site.newTab()
      await b.goto(`${site.url}/`)
      // A frame that is removed with its listeners deafened ends as a crash does: without a word.
      await b.evaluate((query) => {
        document.body.append(Object.assign(document.createElement('iframe'), { src: `/?${query}` }))
      }, page)
      await until(() => b.evaluate(() => !!frames[0].store))
      await b.evaluate(() => {
        frames[0].addEventListener('pagehide', (event) => event.stopImmediatePropagation(), true)
        frames[0].store.vet('name', 'one')
      })
      await expectSoon(() => claims(a)).toBe(1)
      await b.evaluate(() => document.querySelector('iframe').remove())
      await expectSoon(() => claims(a)).toBe(0)
      await reload(a)
      await expectSoon(() => name(a)).toBe('one')
    })

    test('a hidden form keeps its edits, and an unmounted one gives them up', async () => {
      const a = await open(page)
      await vet(a, { name: 'one' })
      await a.evaluate(() => window.setMode('hidden'))
      await until(() => a.field('name').evaluate((input) => !input.offsetParent))
      const b = await openAnother(page)
      expect([await name(b), await claims(b)]).toEqual(['Mario', 1])
      await a.evaluate(() => window.setMode(null))
      await expectSoon(() => claims(b)).toBe(0)
      await reload(b)
      await expectSoon(() => name(b)).toBe('one')
    })

    test('Back claims the edits again, unless another tab has had them meanwhile', async () => {
      const a = await open(page)
      async function leaveAndReturn(meanwhile) {
        await a.goto(`${site.url}/`)
        await expectSoon(() => claims(a)).toBe(0)
        await meanwhile?.()
        await a.show()
        await a.evaluate(() => void setTimeout(() => history.back()))
        await ready(a)
      }
      await vet(a, { name: 'one' })
      await leaveAndReturn()
      await expectSoon(() => name(a)).toBe('one')
      const b = await openAnother(page)
      expect(await name(b)).toBe('Mario')

      await leaveAndReturn(async () => {
        await reload(b)
        await expectSoon(() => name(b)).toBe('one')
        await call(b, 'markSaved')
        await expectSoon(() => stored(a)).toEqual([])
      })
      await reload(a)
      expect([await stored(a), await name(a)]).toEqual([[], 'Mario'])
    })

    test('a duplicated tab keeps its copy of sessionStorage', async () => {
      const own = `${page}&storage=sessionStorage`
      const a = await open(own)
      await vet(a, { name: 'one' })
      const copy = await a.evaluate(() => sessionStorage.drafts)
      const b = await openAnother(own)
      await b.evaluate((drafts) => sessionStorage.setItem('drafts', drafts), copy)
      await reload(b)
      expect([await name(a), await name(b)]).toEqual(['one', 'one'])
    })
  })

  test('a boundary that hydrates after the drafts are back matches, and shows them', async () => {
    const tab = await open('name=late')
    const hydrate = async () => {
      await tab.evaluate(() => window.loadCode())
      await until(() => tab.evaluate(() => window.isLateShown))
    }
    await hydrate()
    await vet(tab, { name: 'Luigi', bio: 'Tall', lives: 150, isBig: true, suit: 2 })
    await vet(tab, { tags: ['b', 'a'] })
    await tab.evaluate(() => void window.own.vet('note', 'some'))
    await reload(tab)
    await expectSoon(() => name(tab)).toBe('Luigi')
    await tab.find('output').evaluate((output) => void (window.served = output))
    await hydrate()

    await expectSoon(() =>
      tab.evaluate(() => `${new URLSearchParams(new FormData(document.forms[0]))}`),
    ).toBe('name=Luigi&lives=150&isBig=on&tags.0=b&tags.1=a&bio=Tall&suit=2&note=some')
    expect(await tab.find('output').text()).toMatch(/^150,1,2,true,/)
    expect(await tab.evaluate(() => window.served.isConnected)).toBe(true)
  })

  describe('a pasted column', () => {
    async function paste(label, cells) {
      const tab = await open('name=formats')
      await tab.evaluate((all) => (document.querySelector('textarea').value = all), cells)
      await tab.field('sheet').click()
      await tab.press('Control+a', 'Control+c')
      await tab.field(label).click()
      await tab.press('Control+a', 'Control+v', 'Tab')
      return tab
    }

    test.each([
      ['price', '100\n200'],
      ['due', '10 March\n2025'],
    ])('is refused for %s', async (label, cells) => {
      const tab = await paste(label, cells)
      expect((await state(tab, 'issues')).map(({ code }) => code)).toEqual(['severalCells'])
    })

    test.each([
      ['tags', '100\n200\n', { tags: ['100', '200'] }],
      ['price', '100\n', { price: 100 }],
      ['name', '100\n200', { name: '100 200' }],
      ['count', '100\n200', {}],
      ['guarded', '100\n200', {}],
    ])('into %s, %j gives %j', async (label, cells, changes) => {
      const tab = await paste(label, cells)
      expect([await state(tab, 'changes'), await state(tab, 'issues')]).toEqual([changes, []])
    })
  })

  test.each(['is-IS', 'az', 'bs', 'kk', 'uz', 'cy-GB', 'ky', 'tlh'])(
    'the page reads and writes %s as the server does, with or without its data',
    async (locale) => {
      const tab = await open(`name=formats&locale=${locale}`)
      const record = { price: 0, due: new Date(0) }
      const server = createVet(record, { locale, formats: { due: asDate() }, onError() {} })
      const written = await tab.field('due').value()
      expect([server.vetText('due', written), server.getState().model.due]).toEqual([
        true,
        new Date('2024-03-10'),
      ])
      for (const [attribute, typed] of [
        ['price', '1.500'],
        ['price', '2,500'],
        ['price', '3,5'],
        ['due', '3/4/2025'],
        ['due', '2025-05-06'],
      ]) {
        const isRead = await tab.evaluate(
          (...all) => window.store.vetText(...all),
          attribute,
          typed,
        )
        expect([typed, isRead]).toEqual([typed, server.vetText(attribute, typed)])
        if (!isRead) continue
        expect((await state(tab, 'model'))[attribute]).toEqual(server.getState().model[attribute])
      }
      const isMissing = await tab.evaluate((tag) => {
        const month = new Date(2000, 0).toLocaleString(tag, { month: 'long' })
        return ['January', 'M01'].includes(month)
      }, locale)
      const told = `use-vet: Intl has no data for the locale "${locale}" here.`
      expect(await tab.evaluate(() => window.errors ?? [])).toEqual(isMissing ? [told] : [])
    },
  )

  test.each(['returned', 'read'])(
    'every keepalive save arrives, whose answer is %s',
    async (answer) => {
      const tab = await open(`name=keepalive&answer=${answer}`)
      const letters = [...'abcdefgh']
      await tab.evaluate(
        () => Object.defineProperty(document, 'visibilityState', { value: 'hidden' }) && 0,
      )
      for (const letter of letters) {
        await tab.evaluate(async (one) => {
          window.store.vet('name', one.repeat(20_000))
          await window.flush()
        }, letter)
      }
      expect(saves).toEqual(letters.map((letter) => [letter, 'true']))
    },
  )
})
