import { mkdirSync, writeFileSync } from 'node:fs'
import { newPlan } from '../../demo/grid/model'

/** Opens the grid, with only its first `rows` rows if given: a short plan is saved sooner. */
export async function visitGrid(demo, rows?) {
  if (rows) {
    mkdirSync(demo.server.folder, { recursive: true })
    writeFileSync(demo.server.planFile, JSON.stringify({ levels: newPlan().levels.slice(0, rows) }))
  }
  const permissions = ['clipboard-read', 'clipboard-write']
  return gridUser(await demo.visit('grid.html', { permissions }))
}

/** What a visitor does and sees in the grid. */
export function gridUser(user) {
  const { page } = user
  return {
    ...user,

    async keys(...keys) {
      for (const key of keys) await page.keyboard.press(key)
    },

    async paste(text) {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text)
      await page.keyboard.press('ControlOrMeta+v')
    },

    /** The focused cell and its text, with the selection in brackets. */
    cursor: () =>
      page.evaluate(() => {
        const { ariaLabel, value = '', selectionStart, selectionEnd } = document.activeElement
        const selected = value.slice(selectionStart, selectionEnd)
        return `${ariaLabel}: ${value.slice(0, selectionStart)}[${selected}]${value.slice(selectionEnd)}`
      }),

    isCursorInSight: () =>
      page.evaluate(() => {
        const { x, y, width, height } = document.activeElement.getBoundingClientRect()
        return document.elementFromPoint(x + width / 2, y + height / 2) === document.activeElement
      }),

    /** A row's texts. That of an invalid cell starts with `!`. */
    row: (number) =>
      page
        .locator(`[aria-rowindex="${number + 1}"] input`)
        .evaluateAll((inputs) => inputs.map((one) => (one.ariaInvalid ? '!' : '') + one.value)),

    scrollTo: (top) =>
      page
        .getByRole('rowgroup')
        .last()
        .evaluate((body, top) => body.scrollTo({ top }), top),

    /** Comes back to the tab, and waits for the plan that it fetches. */
    async comeBack() {
      const answer = page.waitForResponse((response) => response.request().method() === 'GET')
      await page.evaluate(() => window.dispatchEvent(new Event('focus')))
      await answer
    },
  }
}
