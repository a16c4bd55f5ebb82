import { expect, test } from 'vitest'
import { eventually, setUpDemo } from '../demo/visit.js'
import { describeInBrowser } from '../support/browser.js'

const LIVES = 'Number of lives'

describeInBrowser('what the Mario page calls saved', () => {
  const demo = setUpDemo()

  /** The first tab enters its text while its server fails, and the second saves another. */
  async function clash(label, mine, theirs) {
    const a = await demo.visit()
    const b = await demo.openTab(a.page.context())
    await a.byRole('switch', 'Failing').check()
    await a.enter(label, mine)
    await b.enter(label, theirs)
    await b.page.getByText('All commits saved').waitFor()
    await a.byRole('switch', 'Failing').uncheck()
    await eventually(() => a.statusOf(label)).toBe('Changed elsewhere')
    return a
  }

  test.each([
    ['Keep mine: 41', 41],
    ['Take theirs: 42', 42],
  ])('the later tab is shown both values, and chooses "%s"', async (choice, lives) => {
    const a = await clash(LIVES, '41', '42')
    expect((await demo.server.mario()).lives).toBe(42)
    await a.press(choice)
    await eventually(() => a.statusOf(LIVES)).toBe('Saved')
    expect([(await demo.server.mario()).lives, await a.field(LIVES).inputValue()]).toEqual([
      lives,
      String(lives),
    ])
  })

  test("a refused handle leaves the other tab's on the server", async () => {
    const a = await clash('Handle', 'luigi', 'toad')
    await a.press('Keep mine: luigi')
    await eventually(() => a.errorOf('Handle')).toBe('Handle is already taken.')
    await a.enter(LIVES, '5')
    await eventually(demo.server.mario).toMatchObject({ handle: 'toad', lives: 5 })
  })

  test('the items that two tabs add are both kept', async () => {
    const a = await demo.visit()
    const b = await demo.openTab(a.page.context())
    await b.byRole('switch', 'Slow').check()
    for (const [user, item] of [
      [a, 'super leaf'],
      [b, 'fire flower'],
    ]) {
      await user.press('Add an item')
      await user.field('Item 1').selectOption(item)
      await eventually(async () => (await demo.server.mario()).items).toContain(item)
    }
    expect((await demo.server.mario()).items).toEqual(['super leaf', 'fire flower'])
  })

  test('text is not saved while it is typed, nor an undo after a lost reply', async () => {
    const user = await demo.visit()
    await user.type(LIVES, '55')
    expect(await user.statusOf(LIVES)).toBe('Editing')
    await user.page.route('**/api/mario*', async (route) => {
      if (route.request().postData().includes('"value":55')) await route.fetch()
      await route.abort()
    })
    await user.page.keyboard.press('Tab')
    await eventually(demo.server.mario).toMatchObject({ lives: 55 })
    await user.press('Undo')
    expect(await user.field(LIVES).inputValue()).toBe('3')
    expect(await user.statusOf(LIVES)).not.toBe('Saved')
    await user.page.unrouteAll({ behavior: 'ignoreErrors' })
    await eventually(() => user.statusOf(LIVES)).toBe('Saved')
    expect((await demo.server.mario()).lives).toBe(3)
  })

  test('edits go by themselves after a long run of 503s', async () => {
    const user = await demo.visit()
    let failures = 0
    await user.page.clock.install()
    await user.page.route('**/api/mario*', (route) =>
      failures++ < 8 ? route.fulfill({ status: 503 }) : route.continue(),
    )
    await user.enter(LIVES, '6')
    await eventually(() =>
      user.page.clock.fastForward(20_000).then(demo.server.mario),
    ).toMatchObject({ lives: 6 })
  })

  test('Undo takes back a typo, and not the saved edit before it', async () => {
    const user = await demo.visit()
    await user.enter('Email', 'new@example.com')
    await user.page.getByText('All commits saved').waitFor()
    await user.enter(LIVES, '150')
    await user.press('Undo')
    expect([await user.field(LIVES).inputValue(), await user.field('Email').inputValue()]).toEqual([
      '3',
      'new@example.com',
    ])
  })

  test('the browser asks before a tab with unsaved edits closes', async () => {
    const user = await demo.visit()
    await user.byRole('switch', 'Failing').check()
    await user.enter(LIVES, '6')
    const [dialog] = await Promise.all([
      user.page.waitForEvent('dialog'),
      user.page.close({ runBeforeUnload: true }),
    ])
    expect(dialog.type()).toBe('beforeunload')
    await dialog.dismiss()
  })

  test('Escape on Done brings the old motto back', async () => {
    const user = await demo.visit()
    await user.press('Edit: Motto')
    await user.enter('Motto', 'Never mind')
    for (const key of ['Tab', 'Escape']) await user.page.keyboard.press(key)
    expect(await user.page.locator('q').innerText()).toBe('Every pipe leads somewhere')
    await eventually(() => user.statusOf('Motto')).toBe('Saved')
    expect((await demo.server.mario()).motto).toBe('Every pipe leads somewhere')
  })
})
