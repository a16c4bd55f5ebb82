import { expect } from 'vitest'

export const PASSWORD = 'super-secret'

let handles = 0

/** A handle that nobody has yet. */
export const newHandle = (name = 'mario') => `${name}-${++handles}`

/** `expect` for an answer that is on its way. */
export const expectSoon = (ask) => expect.poll(ask, { timeout: 20_000, interval: 25 })

/** One tab, as its user sees it. Next keeps the pages that were left, so hidden ones do not count. */
export class Visit {
  /** What the page has thrown and not caught. */
  errors = []

  constructor(page, hasScript) {
    this.page = page
    this.hasScript = hasScript
    page.on('pageerror', (error) => this.errors.push(error.message))
  }

  static async open(context, path, { javaScriptEnabled = true } = {}) {
    const visit = new Visit(await context.newPage(), javaScriptEnabled)
    await visit.load(path)
    return visit
  }

  /** Loads a page anew, and waits until React has taken over its inputs and links. */
  async load(path) {
    await this.page.goto(path)
    if (!this.hasScript) return
    await this.page.waitForFunction(() => {
      const elements = [...document.querySelectorAll('a, input:not([type=hidden])')]
      const isHydrated = (element) => Object.keys(element).some((key) => key.startsWith('__react'))
      return !document.body.innerText.includes('Loading…') && elements.every(isHydrated)
    })
  }

  newTab = (path) => Visit.open(this.page.context(), path)
  shown = (selector) => this.page.locator(selector).filter({ visible: true })
  field = (label) => this.page.getByLabel(label, { exact: true }).filter({ visible: true })
  value = (label) => this.field(label).inputValue()
  press = (name) => this.page.getByRole('button', { name }).click()
  follow = (name) => this.page.getByRole('link', { name }).click()
  text = () => this.page.locator('main').innerText()
  heading = () => this.shown('h1').innerText()
  status = () => this.shown('output').innerText()
  stored = () => this.page.evaluate(() => Object.values(localStorage).join())
  focused = () => this.page.evaluate(() => document.activeElement.getAttribute('name'))

  /** What a page under `test-cases` shows of its form. */
  state = async () => JSON.parse(await this.shown('pre').innerText())

  async enter(label, text) {
    await this.field(label).fill(text)
    await this.field(label).blur()
  }

  async fillSignUp(handle) {
    await this.field('Handle').fill(handle)
    await this.field('Password').fill(PASSWORD)
    await this.field('I accept the terms').check()
  }

  /** Holds back the requests that write. After `pass` or `fail`, later ones meet the same fate. */
  async holdWrites() {
    let decide
    const verdict = new Promise((resolve) => (decide = resolve))
    const held = []
    await this.page.route('**', async (route) => {
      if (route.request().method() === 'GET') return route.continue()
      held.push(route)
      await route[await verdict]()
    })
    return {
      count: () => held.length,
      pass: () => decide('continue'),
      fail: () => decide('abort'),
    }
  }

  /** Runs every timer of the next five minutes. The page's clock must have been installed. */
  async runTimers() {
    for (let step = 0; step < 10; step++) await this.page.clock.runFor(30_000)
  }
}

/** Signs a new player up, and opens a page as that player. */
export async function asPlayer(app, path, handle = newHandle()) {
  const visit = await app.visit('/sign-up')
  await visit.fillSignUp(handle)
  await visit.press('Sign up')
  await visit.page.waitForURL('**/welcome')
  await visit.load(path)
  return Object.assign(visit, { handle })
}

/** A handle that another player has. */
export const takenHandle = async (app) => (await asPlayer(app, '/')).handle
