import { describe, expect, test } from 'vitest'
import { describeInBrowser } from '../support/browser.js'
import { serveApp } from './app.js'
import { onServer, testSettings, testSignUp } from './shared-tests.js'
import { asPlayer, expectSoon, newHandle, takenHandle } from './visit.js'

/** From now on, counts the dialogs that open, however briefly. */
async function watchDialogs({ page }) {
  const seen = await page.evaluateHandle(() => {
    const opened = []
    const observer = new MutationObserver((records) => opened.push(...records))
    observer.observe(document, { subtree: true, attributeFilter: ['open'] })
    return opened
  })
  return () => seen.evaluate((opened) => opened.length)
}

describeInBrowser('the React Router app', { timeout: 90_000 }, () => {
  const app = serveApp(
    'react-router',
    'node_modules/@react-router/serve/bin.js',
    'build/server/index.js',
  )

  testSignUp(app)
  testSettings(app, (visit) => visit.follow('Settings'))

  describe('the guard', () => {
    test("lets the form's own post and its redirect through", async () => {
      const visit = await app.visit('/sign-up')
      const dialogs = await watchDialogs(visit)
      await visit.fillSignUp(newHandle())
      await visit.press('Sign up')
      await expectSoon(visit.heading).toBe('Welcome')
      expect(await dialogs()).toBe(0)
    })

    test('lets a navigate() in onValid through', async () => {
      const visit = await asPlayer(app, '/test-cases/navigate')
      const dialogs = await watchDialogs(visit)
      await visit.field('Motto').fill('Done')
      await visit.press('Save')
      await expectSoon(visit.heading).toBe('Welcome')
      expect(await dialogs()).toBe(0)
    })

    test('asks before a link leaves a draft behind', async () => {
      const visit = await asPlayer(app, '/settings')
      await visit.enter('Lives', '150')
      await visit.field('Motto').fill('Saved on the way')
      await visit.follow('Home')
      await expectSoon(() => onServer(app, visit.page.context(), 'Motto')).toBe('Saved on the way')
      await visit.press('Stay')
      await visit.page.locator('dialog').waitFor({ state: 'detached' })
      expect(await visit.value('Lives')).toBe('150')

      await visit.follow('Home')
      await visit.press('Leave')
      await expectSoon(visit.heading).toBe('Home')
      await visit.follow('Settings')
      await expectSoon(() => visit.value('Lives')).toBe('150')
    })

    test.each([
      ['autosave', '/settings', (visit) => visit.field('Motto').blur()],
      ['submit', '/test-cases/navigate', (visit) => visit.press('Save')],
    ])('asks when the %s that a link waits for fails', async (_, path, save) => {
      const visit = await asPlayer(app, path)
      const dialogs = await watchDialogs(visit)
      const writes = await visit.holdWrites()
      await visit.field('Motto').fill('At risk')
      await save(visit)
      await visit.follow('Home')
      expect(await dialogs()).toBe(0)
      writes.fail()
      await visit.press('Stay')
      expect(await visit.value('Motto')).toBe('At risk')
    })

    test('saves typed text before the Back button leaves', async () => {
      const visit = await asPlayer(app, '/')
      await visit.follow('Settings')
      await visit.field('Motto').fill('Backwards')
      await visit.page.evaluate(() => history.back())
      await expectSoon(visit.heading).toBe('Home')
      expect(await onServer(app, visit.page.context(), 'Motto')).toBe('Backwards')
    })
  })

  describe('autosave through a fetcher', () => {
    const PATH = '/test-cases/fetcher-autosave'

    test('keeps a refused handle as a draft with its error, and saves the next', async () => {
      const taken = await takenHandle(app)
      const visit = await asPlayer(app, PATH)
      const old = { handle: visit.handle }
      await visit.enter('Handle', taken)
      await expectSoon(visit.state).toMatchObject({
        status: 'error',
        model: old,
        saved: old,
        isDirty: true,
      })
      expect(await visit.text()).toContain('Handle is taken.')
      expect(await visit.value('Handle')).toBe(taken)
      expect(await visit.focused()).toBe(null)

      const handle = newHandle('luigi')
      await visit.enter('Handle', handle.toUpperCase())
      await expectSoon(visit.state).toMatchObject({
        status: 'saved',
        saved: { handle },
        isDirty: false,
      })
      expect(await visit.value('Handle')).toBe(handle)
    })

    test('takes an answer that equals the one before it', async () => {
      const taken = await takenHandle(app)
      const visit = await asPlayer(app, PATH)
      await visit.enter('Handle', taken)
      await expectSoon(visit.text).toContain('Handle is taken.')
      await visit.enter('Handle', visit.handle)
      await expectSoon(visit.text).not.toContain('Handle is taken.')
      await visit.enter('Handle', taken)
      await expectSoon(visit.text).toContain('Handle is taken.')
      await expectSoon(visit.state).toMatchObject({
        status: 'error',
        saved: { handle: visit.handle },
      })
    })

    test('runs an action that redirects once', async () => {
      const visit = await asPlayer(app, PATH)
      const { page } = visit
      await page.clock.install()
      await page.context().clearCookies()
      const methods = await page.evaluateHandle(() => {
        const [send, used] = [fetch, []]
        window.fetch = (url, options) => (used.push(options?.method), send(url, options))
        return used
      })
      await visit.enter('Motto', 'Unsaved')
      await expectSoon(visit.heading).toBe('Sign up')
      await visit.follow('Home')
      await expectSoon(visit.heading).toBe('Home')
      await visit.runTimers()
      expect((await methods.jsonValue()).filter((method) => method === 'PATCH')).toHaveLength(1)
      expect(await visit.heading()).toBe('Home')
    })
  })
})
