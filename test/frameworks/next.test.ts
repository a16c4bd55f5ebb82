import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { describeInBrowser } from '../support/browser.js'
import { serveApp } from './app.js'
import { onServer, testSettings, testSignUp } from './shared-tests.js'
import { asPlayer, expectSoon, newHandle, PASSWORD } from './visit.js'

describeInBrowser('the Next.js app', { timeout: 90_000 }, () => {
  const app = serveApp('next', 'node_modules/next/dist/bin/next', 'start', '-H', '127.0.0.1')

  testSignUp(app)
  testSettings(app, ({ page }) => page.evaluate(() => window.next.router.refresh()))

  test('prerenders the hooks with cacheComponents, which allows no clock or random number', () => {
    const file = join(app.folder, '.next/server/app/test-cases/prerendered.html')
    expect(readFileSync(file, 'utf8')).toContain('value="Here we go"')
  })

  test('takes a redirect in handleSubmit as a finished submit', async () => {
    const visit = await app.visit('/test-cases/submit-redirect')
    await visit.field('Motto').fill('Done')
    await visit.press('Save')
    await expectSoon(visit.heading).toBe('Welcome')
    await visit.page.goBack()
    await expectSoon(visit.state).toMatchObject({
      saved: { motto: 'Done' },
      isDirty: false,
      hasFailed: false,
    })
    expect(visit.errors).toEqual([])
  })

  describe('the stored drafts of the sign-up form', () => {
    test.each([
      ['a link', (visit) => visit.follow('Sign up')],
      ['the Back button', (visit) => visit.page.goBack()],
      ['a new page load', (visit) => visit.load('/sign-up')],
    ])('are gone after the redirect, on a visit by %s', async (_, comeBack) => {
      const visit = await app.visit('/sign-up')
      const handle = newHandle()
      await visit.fillSignUp(handle)
      await expectSoon(visit.stored).toContain(handle)
      await visit.press('Sign up')
      await expectSoon(visit.heading).toBe('Welcome')
      expect(await visit.stored()).toBe('')

      await comeBack(visit)
      await expectSoon(visit.heading).toBe('Sign up')
      expect([await visit.value('Handle'), await visit.value('Password')]).toEqual(['', ''])
      expect(await visit.field('I accept the terms').isChecked()).toBe(false)

      await visit.enter('Handle', 'another')
      await expectSoon(visit.stored).toContain('another')
    })

    test.each(['fails', 'is under way'])('outlive a tab whose request %s', async (fate) => {
      const visit = await app.visit('/sign-up')
      const handle = newHandle()
      await visit.fillSignUp(handle)
      const writes = await visit.holdWrites()
      await visit.press('Sign up')
      await expectSoon(writes.count).toBe(1)
      if (fate === 'fails') {
        writes.fail()
        await visit.page.getByText('Could not sign you up.').waitFor()
      }
      await visit.page.close()

      const next = await visit.newTab('/sign-up')
      await expectSoon(() => next.value('Handle')).toBe(handle)
      expect(await next.stored()).not.toContain(PASSWORD)
    })

    test('are not needed to come back to a half-filled form', async () => {
      const visit = await app.visit('/sign-up')
      await visit.field('Password').fill(PASSWORD)
      await visit.follow('Home')
      await expectSoon(visit.heading).toBe('Home')
      await visit.follow('Sign up')
      expect(await visit.value('Password')).toBe(PASSWORD)
    })
  })

  describe('autosave through a Server Action', () => {
    const PATH = '/test-cases/action-autosave'

    test('runs an action that redirects once, and keeps the edit unsaved', async () => {
      const visit = await asPlayer(app, PATH)
      const { page } = visit
      await page.clock.install()
      await page.context().clearCookies()
      await visit.enter('Motto', 'Unsaved')
      await expectSoon(visit.heading).toBe('Sign up')
      await visit.follow('Home')
      await expectSoon(visit.heading).toBe('Home')
      await visit.runTimers()
      expect(await visit.heading()).toBe('Home')

      // Back shows the hidden page again, which must not send its user away once more.
      await page.evaluate(() => history.go(-2))
      await visit.field('Motto').waitFor()
      await visit.runTimers()
      expect(await visit.state()).toMatchObject({
        saves: 1,
        status: 'error',
        model: { motto: 'Unsaved' },
        saved: { motto: '' },
        isDirty: true,
      })
    })

    test('saves on the next visit what was typed as the tab closed', async () => {
      const visit = await asPlayer(app, PATH)
      const writes = await visit.holdWrites()
      await visit.enter('Motto', 'First')
      await expectSoon(writes.count).toBe(1)
      await visit.field('Motto').fill('Last words')
      await visit.page.close()

      const next = await visit.newTab(PATH)
      await expectSoon(next.state).toMatchObject({ saved: { motto: 'Last words' } })
      expect(await onServer(app, next.page.context(), 'Motto')).toBe('Last words')
    })
  })

  test('asks before a link leaves a draft behind', async () => {
    const visit = await asPlayer(app, '/settings')
    const questions = []
    const answer = (how) =>
      visit.page.once('dialog', (dialog) =>
        dialog[how]().then(() => questions.push(dialog.message())),
      )
    await visit.enter('Lives', '150')
    answer('dismiss')
    await visit.follow('Home')
    await expectSoon(() => questions).toEqual(['Some changes are not saved. Leave anyway?'])
    expect(await visit.heading()).toBe('Settings')

    answer('accept')
    await visit.follow('Home')
    await expectSoon(visit.heading).toBe('Home')
    // The hidden form guards no link of the page that follows it.
    await visit.follow('Settings')
    await expectSoon(() => visit.value('Lives')).toBe('150')
  })

  test('saves typed text when the Back button leaves the settings', async () => {
    const visit = await asPlayer(app, '/')
    await visit.follow('Settings')
    await visit.field('Motto').fill('Backwards')
    await visit.page.goBack()
    await expectSoon(() => onServer(app, visit.page.context(), 'Motto')).toBe('Backwards')
    expect(await visit.heading()).toBe('Home')
  })
})
