import { describe, expect, test } from 'vitest'
import { eventually, setUpDemo } from '../demo/visit.js'
import { axeViolations, describeInBrowser } from '../support/browser.js'

async function problems({ page }) {
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
  return [...(await axeViolations(page)), ...(overflow > 0 ? ['the page scrolls sideways'] : [])]
}

describeInBrowser('axe-core finds nothing, and nothing overflows', () => {
  const demo = setUpDemo()

  describe.each([
    ['light', 1280],
    ['dark', 375],
  ])('in the %s theme at %i px', (colorScheme, width) => {
    const visit = (path) => demo.visit(path, { colorScheme, viewport: { width, height: 800 } })

    test('on the Mario page, at first and with errors', async () => {
      const user = await visit('')
      expect(await problems(user)).toEqual([])

      await user.byRole('switch', 'Failing').check()
      await user.enter('Number of lives', '150')
      await user.enter('Email', 'a'.repeat(80))
      for (const card of ['star', 'star', 'flower', 'star']) await user.press(`Add: ${card}`)
      await user.press('Add an item')
      await user.field('Item 1').selectOption('super leaf')
      await user.field('Item 1').selectOption('')
      await user.press('Edit: Motto')
      await user.enter('Motto', '')
      await user.press('Done')
      await user.byRole('button', 'Retry now').waitFor()
      await eventually(() => user.state('vetErrors')).toHaveLength(5)
      await user.field('Language').selectOption('de')
      expect(await problems(user)).toEqual([])
    })

    test('on the order page, at first, with errors and once placed', async () => {
      const user = await visit('order.html')
      expect(await problems(user)).toEqual([])

      await user.press('Complete order')
      await user.byRole('region', 'Error summary').waitFor()
      expect(await problems(user)).toEqual([])

      for (const label of ['Name', 'Line 1', 'City', 'State', 'Username'])
        await user.enter(label, 'ny')
      for (const label of ['Zip code', 'Password', 'Password confirmation'])
        await user.enter(label, '11201-1234')
      await user.field('I accept the terms').check()
      await user.press('Complete order')
      await user.byRole('region', 'credentials').waitFor()
      expect(await problems(user)).toEqual([])
    })

    test('on the grid page, with plain, held, rejected and changed cells', async () => {
      const user = await visit('grid.html')
      // A change that cannot be saved keeps its colour.
      await user.page.route('**/api/plan', (route) => route.abort())
      await user.enter('Start, row 1', '10')
      await user.enter('Coins, row 2', '7')
      await eventually(() => user.errorOf('End, row 1')).not.toBe('')
      await user.byRole('button', 'Retry now').waitFor()
      expect(await problems(user)).toEqual([])
    })
  })
})
