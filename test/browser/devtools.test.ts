import { expect, test } from 'vitest'
import { eventually, setUpDemo } from '../demo/visit.js'
import { axeViolations, describeInBrowser } from '../support/browser.js'

describeInBrowser('the devtools', () => {
  const demo = setUpDemo()

  test.each([
    ['light', 1280, 'rgb(255, 255, 255)'],
    ['dark', 375, 'rgb(21, 27, 30)'],
  ])('fit and pass axe-core in the %s theme at %i px', async (colorScheme, width, background) => {
    const user = await demo.visit('order.html', { colorScheme, viewport: { width, height: 800 } })
    const { page } = user
    await user.enter('Name', 'M'.repeat(60))
    await user.enter('State', 'New York')
    await user.enter('Password', 'mushrooms')
    await user.type('City', 'Brook')
    await user.press('Vet devtools')
    const panel = user.byRole('region', 'Vet devtools')

    // The input keeps its focus, so its text stays unvetted.
    await page.keyboard.type('lyn')
    await panel.getByText('"Brooklyn"').waitFor()
    await panel.getByText('Typed, and not vetted yet.').waitFor()

    for (const view of ['Attributes', 'Timeline']) {
      await user.press(view)
      expect(await axeViolations(page, ['form'])).toEqual([])
      const overflow = (element) => element.scrollWidth - element.clientWidth
      expect(await user.byRole('group', view).evaluate(overflow)).toBe(0)
      expect(await panel.innerHTML()).not.toContain('mushrooms')
    }
    expect(await panel.evaluate((one) => getComputedStyle(one).backgroundColor)).toBe(background)

    // An ancestor that would clip a fixed element does not clip the panel.
    await page.addStyleTag({ content: '.watch { transform: scale(1); overflow: hidden }' })
    const box = await panel.boundingBox()
    expect([box.x >= 8, box.x + box.width, box.y + box.height]).toEqual([true, width - 8, 792])
  })

  test('work by keyboard alone', async () => {
    const user = await demo.visit('order.html')
    const { keyboard } = user.page
    await user.byRole('button', 'Vet devtools').press('Enter')
    for (const [role, name] of [
      ['button', 'Close'],
      ['button', 'Attributes'],
      ['button', 'Timeline'],
      ['searchbox', 'Filter'],
    ]) {
      await keyboard.press('Tab')
      expect(await user.hasFocus(user.byRole(role, name))).toBe(true)
    }
    await keyboard.type('zip')
    await eventually(() => user.page.getByRole('rowheader').allTextContents()).toEqual(['zipCode'])

    await keyboard.press('Escape')
    expect(await user.byRole('region', 'Vet devtools').count()).toBe(0)
    expect(await user.hasFocus(user.byRole('button', 'Vet devtools'))).toBe(true)
  })
})
