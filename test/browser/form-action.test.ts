import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { describeInEngine, ENGINE } from '../support/driver'
import { startSite } from '../support/site'
import { expectSoon, until } from '../support/until'
import { answer } from './form-action/server'

const at = (file) => fileURLToPath(new URL(file, import.meta.url))

test('the manual shows the recipe that runs here', () => {
  const recipe = readFileSync(at('form-action/recipe.tsx'), 'utf8')
  expect(readFileSync(at('../../docs/server.md'), 'utf8')).toContain(recipe)
})

describeInEngine(`the form action recipe in ${ENGINE}`, () => {
  let lastHandle = 0
  const newHandle = () => `mario-${++lastHandle}`
  let answers = []

  const plain = {
    name: 'plain',
    enforce: 'pre',
    transform: (code, id) =>
      id.endsWith('?plain') ? code.replace(' onSubmit={submit}', '') : null,
  }

  const site = startSite({
    client: at('form-action/client.tsx'),
    plugins: [plain],
    async respond(request, response) {
      const hasScripts = !request.url.endsWith('?scriptless')
      if (!hasScripts) response.setHeader('content-security-policy', "script-src 'none'")
      const body = await answer(request, hasScripts)
      const kind = request.headers.accept.includes('text/html') ? 'document' : 'fetch'
      if (request.method === 'POST') answers.push({ kind, body })
      response.end(body)
    },
  })

  async function takenHandle() {
    const handle = newHandle()
    const body = new URLSearchParams({ handle, password: 'hush-hush', terms: 'on' })
    const headers = { accept: 'application/json' }
    const response = await fetch(`${site.url}/page`, { method: 'POST', headers, body })
    expect((await response.json()).ok).toBe(true)
    return handle
  }

  async function open({ javaScriptEnabled = true, isPlain = false, waits = !javaScriptEnabled }) {
    answers = []
    const tab = await site.open(javaScriptEnabled ? '/page' : '/page?scriptless')
    let isHydrated = false
    async function hydrate() {
      await until(() => tab.evaluate(() => !!window.hydrate))
      await tab.evaluate((plain) => window.hydrate(plain), isPlain)
      isHydrated = true
    }
    if (!waits) await hydrate()

    const { field } = tab
    const press = () => tab.button('Sign up').click()
    return {
      tab,
      hydrate,
      field,
      press,
      terms: field('I accept the terms'),
      posts: () => answers.map(({ kind }) => kind),
      errors: () =>
        tab.evaluate(() =>
          Array.from(document.querySelectorAll('[aria-live]'), (one) => one.textContent).filter(
            Boolean,
          ),
        ),
      status: tab.find('output').text,
      async fill(texts) {
        for (const [label, text] of Object.entries(texts)) {
          await field(label).focus()
          await field(label).evaluate((input) => input.select())
          await tab.type(text)
        }
      },
      /** Resolves to the text of the server's answer, once a page that it loads is there. */
      async submit() {
        const { length } = answers
        await tab.evaluate(() => (window.isOld = true))
        await press()
        const { body } = await until(() => answers[length])
        const isLoaded = () => !window.isOld && document.readyState === 'complete'
        if (!isHydrated) await until(() => tab.evaluate(isLoaded))
        return body
      },
    }
  }

  describe.each([
    ['without JavaScript', { javaScriptEnabled: false }, 'document', ''],
    ['with JavaScript', {}, 'fetch', 'hush-hush'],
    ['with JavaScript and no handleSubmit', { isPlain: true }, 'fetch', 'hush-hush'],
  ])('%s', (_, mode, kind, password) => {
    test('a taken handle comes back beside the other input, and a free one is saved', async () => {
      const handle = await takenHandle()
      const { field, fill, submit, errors, status, posts, terms } = await open(mode)
      await fill({ Handle: handle, Lives: '4', Password: 'hush-hush' })
      await terms.click()
      expect(await submit()).not.toContain('hush')
      await expectSoon(errors).toEqual(['Handle is taken.'])
      const labels = ['Handle', 'Lives', 'Password']
      const texts = await Promise.all(labels.map((label) => field(label).value()))
      expect([...texts, await terms.evaluate((box) => box.checked)]).toEqual([
        handle,
        '4',
        password,
        true,
      ])
      expect(await field('Handle').evaluate((input) => input.getAttribute('aria-invalid'))).toBe(
        'true',
      )

      await fill({ Handle: newHandle(), Password: 'hush-hush' })
      expect(await submit()).not.toContain('hush')
      await expectSoon(status).toBe('Saved.')
      expect([await errors(), await field('Lives').value()]).toEqual([[], '4'])
      expect(posts()).toEqual([kind, kind])
    })
  })

  const ERRORS = [
    'Lives must be between 0 and 99.',
    'Password must be between 8 and 64 characters long.',
    'Terms must be accepted.',
  ]

  test.each([
    ['without JavaScript', { javaScriptEnabled: false }],
    ['without handleSubmit', { isPlain: true }],
  ])('%s, the server finds every error and the text stays as typed', async (_, mode) => {
    const { field, fill, submit, errors } = await open(mode)
    await fill({ Handle: newHandle(), Lives: '0150' })
    await submit()
    await expectSoon(errors).toEqual(ERRORS)
    expect(await field('Lives').value()).toBe('0150')
  })

  test('with handleSubmit, the browser finds them first and sends nothing', async () => {
    const { tab, fill, press, errors, posts } = await open({})
    await fill({ Handle: newHandle(), Lives: '0150' })
    await press()
    await expectSoon(errors).toEqual(ERRORS)
    await expectSoon(() => tab.evaluate(() => document.activeElement.name)).toBe('lives')
    expect(posts()).toEqual([])
  })

  test('a form sent before its script has run goes on from the answer', async () => {
    const { field, fill, submit, hydrate, errors, status, posts, terms } = await open({
      waits: true,
    })
    await fill({ Handle: newHandle(), Lives: '0150' })
    await submit()
    await hydrate()
    expect([await errors(), await field('Lives').value()]).toEqual([ERRORS, '0150'])
    await fill({ Lives: '4', Password: 'hush-hush' })
    await terms.click()
    await expectSoon(errors).toEqual([])
    await submit()
    await expectSoon(status).toBe('Saved.')
    expect(posts()).toEqual(['document', 'fetch'])
  })
})
