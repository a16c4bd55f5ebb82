/** What the two apps must do alike. */
import { describe, expect, test } from 'vitest'
import { axeViolations } from '../support/browser.js'
import { asPlayer, expectSoon, newHandle, PASSWORD, takenHandle } from './visit.js'

/** What the server holds, as a page with no stored drafts shows it. */
export async function onServer(app, context, label) {
  const visit = await app.visit('/settings', { storageState: { cookies: await context.cookies() } })
  const value = await visit.value(label)
  await visit.page.close()
  return value
}

export function testSignUp(app) {
  describe.each([true, false])('sign-up with JavaScript: %s', (javaScriptEnabled) => {
    test('shows the errors of a blank form', async () => {
      const visit = await app.visit('/sign-up', { javaScriptEnabled })
      await visit.press('Sign up')
      await expectSoon(visit.text).toMatch(/Handle [^]*Password must [^]*Terms must be accepted/)
      expect(await visit.field('Password').getAttribute('aria-invalid')).toBe('true')
    })

    test('keeps the input when the handle is taken, and signs up with another', async () => {
      const taken = await takenHandle(app)
      const visit = await app.visit('/sign-up', { javaScriptEnabled })
      await visit.fillSignUp(taken)
      await visit.press('Sign up')
      await expectSoon(visit.text).toContain('Handle is taken.')
      expect(await visit.value('Handle')).toBe(taken)
      expect(await visit.field('I accept the terms').isChecked()).toBe(true)
      expect(await visit.value('Password')).toBe(javaScriptEnabled ? PASSWORD : '')
      expect(await visit.page.content()).not.toContain(PASSWORD)

      await visit.fillSignUp(newHandle())
      await visit.press('Sign up')
      await expectSoon(visit.heading).toBe('Welcome')
      expect(visit.errors).toEqual([])
    })
  })

  describe('sign-up', () => {
    test('focuses the handle that the server says is taken', async () => {
      const taken = await takenHandle(app)
      const visit = await app.visit('/sign-up')
      await visit.fillSignUp(taken)
      await visit.press('Sign up')
      await expectSoon(visit.text).toContain('Handle is taken.')
      await expectSoon(visit.focused).toBe('handle')
      expect(await axeViolations(visit.page)).toEqual([])
    })

    test('keeps the form when the request fails, and can be sent again', async () => {
      const visit = await app.visit('/sign-up')
      await visit.fillSignUp(newHandle())
      ;(await visit.holdWrites()).fail()
      await visit.press('Sign up')
      await expectSoon(visit.text).toContain('Could not sign you up.')
      expect(await visit.value('Password')).toBe(PASSWORD)

      await visit.page.unrouteAll()
      await visit.press('Sign up')
      await expectSoon(visit.heading).toBe('Welcome')
    })
  })
}

/** `reload` has the router fetch the page's data again, and keep its components. */
export function testSettings(app, reload) {
  describe('settings', () => {
    test('saves a valid field while another is wrong', async () => {
      const visit = await asPlayer(app, '/settings')
      await visit.enter('Lives', '150')
      await visit.enter('Motto', 'Here we go')
      await expectSoon(visit.status).toBe('Saved.')
      expect(await visit.text()).toContain('Lives must be between 0 and 99.')
      expect(await onServer(app, visit.page.context(), 'Motto')).toBe('Here we go')
      expect(await onServer(app, visit.page.context(), 'Lives')).toBe('3')
      expect(await axeViolations(visit.page)).toEqual([])
      expect(visit.errors).toEqual([])
    })

    test('shows a handle as the server has stored it, in the form and around it', async () => {
      const visit = await asPlayer(app, '/settings')
      const handle = newHandle('luigi')
      await visit.enter('Handle', handle.toUpperCase())
      await expectSoon(visit.text).toContain(`Signed in as ${handle}.`)
      expect(await visit.value('Handle')).toBe(handle)
      await expectSoon(visit.stored).toBe('')
    })

    test('keeps a refused handle beside its error', async () => {
      const taken = await takenHandle(app)
      const visit = await asPlayer(app, '/settings')
      await visit.enter('Handle', taken)
      await expectSoon(visit.text).toContain('Handle is taken.')
      expect(await visit.value('Handle')).toBe(taken)
      expect(await onServer(app, visit.page.context(), 'Handle')).toBe(visit.handle)
    })

    test('takes a change made elsewhere from `source`, and keeps its own draft', async () => {
      const visit = await asPlayer(app, '/settings')
      const other = await visit.newTab('/settings')
      await other.enter('Motto', 'From elsewhere')
      await expectSoon(other.status).toBe('Saved.')

      await visit.enter('Lives', '150')
      await reload(visit)
      await expectSoon(() => visit.value('Motto')).toBe('From elsewhere')
      expect(await visit.value('Lives')).toBe('150')
    })

    test('saves what is typed when the tab closes while an answer is awaited', async () => {
      const visit = await asPlayer(app, '/settings')
      const context = visit.page.context()
      await visit.page.evaluate(() => {
        const send = fetch
        window.fetch = (...request) => send(...request).then(() => new Promise(() => {}))
      })
      await visit.enter('Motto', 'First')
      await expectSoon(() => onServer(app, context, 'Motto')).toBe('First')
      expect(await visit.status()).toBe('Saving…')
      await visit.field('Motto').fill('Last words')
      await visit.page.close()
      await expectSoon(() => onServer(app, context, 'Motto')).toBe('Last words')
    })

    test('keeps an edit that an ended session cannot save, until the player is back', async () => {
      const visit = await asPlayer(app, '/settings')
      const context = visit.page.context()
      const cookies = await context.cookies()
      await context.clearCookies()
      await visit.enter('Motto', 'Still here')
      await expectSoon(visit.status).toBe('Not saved.')

      await context.addCookies(cookies)
      await visit.press('Try again')
      await expectSoon(visit.status).toBe('Saved.')
      expect(await onServer(app, context, 'Motto')).toBe('Still here')
    })

    test('answers a body that is no JSON with 422', async () => {
      const visit = await asPlayer(app, '/settings')
      const request = visit.page.waitForRequest('**/api/players/*')
      await visit.enter('Motto', 'Hello')
      const response = await visit.page.request.patch((await request).url(), { data: '{' })
      expect(response.status()).toBe(422)
    })

    test('holds a link until the edit is saved, and asks nothing', async () => {
      const visit = await asPlayer(app, '/settings')
      const writes = await visit.holdWrites()
      await visit.field('Motto').fill('On my way')
      await visit.follow('Home')
      await expectSoon(writes.count).toBe(1)
      expect(await visit.heading()).toBe('Settings')
      writes.pass()
      await expectSoon(visit.heading).toBe('Home')
      await visit.page.goBack()
      await expectSoon(() => visit.value('Motto')).toBe('On my way')
    })

    test('has the browser ask before a page with a draft is reloaded', async () => {
      const visit = await asPlayer(app, '/settings')
      await visit.field('Lives').click()
      await visit.enter('Lives', '150')
      const asked = []
      visit.page.on('dialog', (dialog) => dialog.dismiss().then(() => asked.push(dialog.type())))
      await visit.page.evaluate(() => location.reload())
      await expectSoon(() => asked).toEqual(['beforeunload'])
      expect(await visit.value('Lives')).toBe('150')
    })
  })

  describe('a Save button, with `source` and `lastResult`', () => {
    test('takes the value that the server has stored', async () => {
      const visit = await asPlayer(app, '/test-cases/save-button')
      const handle = newHandle('luigi')
      await visit.field('Handle').fill(handle.toUpperCase())
      await visit.press('Save')
      await expectSoon(visit.state).toMatchObject({ saved: { handle }, isDirty: false })
      expect(await visit.value('Handle')).toBe(handle)
      expect((await visit.state()).conflicts).toEqual({})
    })

    test('focuses the field that the server refuses', async () => {
      const taken = await takenHandle(app)
      const visit = await asPlayer(app, '/test-cases/save-button')
      await visit.field('Handle').fill(taken)
      await visit.press('Save')
      await expectSoon(visit.text).toContain('Handle is taken.')
      await expectSoon(visit.focused).toBe('handle')
    })
  })
}
