import { describe, expect, test } from 'vitest'
import { gridUser, visitGrid } from '../demo/grid.js'
import { eventually, setUpDemo } from '../demo/visit.js'
import { describeInBrowser } from '../support/browser.js'

describeInBrowser('the grid as a spreadsheet', () => {
  const demo = setUpDemo()
  const saved =
    (key = 'name') =>
    async () =>
      (await demo.server.plan()).levels.map((level) => level[key])
  const says = (user, text) => user.page.getByText(text).first().waitFor()

  describe('in two tabs', () => {
    /** The first tab acts while it cannot reach the server, and the second saves meanwhile. */
    async function clash(mine, theirs) {
      const a = await visitGrid(demo, 2)
      const b = gridUser(await demo.openTab(a.page.context(), 'grid.html'))
      await a.page.route('**/api/plan', (route) => route.abort())
      await mine(a)
      await says(a, 'The server cannot be reached.')
      await theirs(b)
      await says(b, 'Valid cells saved')
      await a.page.unrouteAll()
      return [a, b]
    }
    const rename = (name) => (user) => user.enter('Name, row 1', name)
    const remove = (user) => user.press('Remove row 1')

    test.each([
      ['one cell', rename('Mine'), rename('Theirs'), 'Keep mine: Mine', ['Theirs'], ['Mine']],
      ['one cell', rename('Mine'), rename('Theirs'), 'Take theirs: Theirs', ['Theirs'], ['Theirs']],
      ['a row removed there', rename('Mine'), remove, 'Keep mine', [], ['Mine']],
      ['a row removed there', rename('Mine'), remove, 'Take theirs', [], []],
      ['a row removed here', remove, rename('Theirs'), 'Keep mine', ['Theirs'], []],
      ['a row removed here', remove, rename('Theirs'), 'Take theirs', ['Theirs'], ['Theirs']],
    ])('%s waits for a choice (%#)', async (_, mine, theirs, choice, before, after) => {
      const [a] = await clash(mine, theirs)
      await says(a, 'Waiting for your choice')
      expect(await saved()()).toEqual([...before, 'Desert 1'])
      await a.press(choice)
      await says(a, /Valid cells saved|Nothing to save/)
      expect([await saved()(), (await a.row(1))[0]]).toEqual([
        [...after, 'Desert 1'],
        after[0] ?? 'Desert 1',
      ])
    })

    test('a value that arrives in mid-word is asked about, and new rows keep the history', async () => {
      const a = await visitGrid(demo, 2)
      const b = gridUser(await demo.openTab(a.page.context(), 'grid.html'))
      await a.enter('Coins, row 2', '1')
      await a.type('Name, row 2', 'Mi')
      await b.enter('Name, row 2', 'Theirs')
      await b.field('Name, row 1').click()
      await remove(b)
      await eventually(saved()).toEqual(['Theirs'])
      await a.comeBack()
      await says(a, 'Take theirs: Theirs')
      await a.keys('n', 'e', 'Enter')
      await says(a, 'Keep mine: Mine')
      expect(await saved()()).toEqual(['Theirs'])
      await a.press('Undo')
      await a.press('Undo')
      await eventually(saved('coins')).toEqual([45.25])
    })

    test("a start that the other tab's end refuses is shown beside that end", async () => {
      const [a] = await clash(
        (user) => user.enter('Start, row 1', '4'),
        (user) => user.enter('End, row 1', '3'),
      )
      await eventually(async () => (await a.row(1)).slice(1, 3).join()).toMatch(/^!?4,!3$/)
    })
  })

  test('undo takes back the last thing done, though it is not saved', async () => {
    const user = await visitGrid(demo, 2)
    await user.enter('Name, row 1', 'Saved')
    await user.enter('Coins, row 1', 'lots')
    const marked = ['Saved', '1', '5', '!lots']
    const acts = [
      () => user.enter('Start, row 1', '10'),
      () => user.press('Add a row').then(() => says(user, 'Marked cells are not saved yet')),
      () =>
        user
          .field('End, row 1')
          .click()
          .then(() => user.paste('7\t8')),
      () => user.press('Discard errors'),
    ]
    for (const act of acts) {
      await act()
      await user.press('Undo')
      await eventually(() => Promise.all([1, 3].map(user.row))).toEqual([marked, []])
    }
    await eventually(saved()).toEqual(['Saved', 'Desert 1'])
    await user.page.reload()
    await eventually(() => user.row(1)).toEqual(marked)
  })

  test('Escape, Tab and a pasted cell act as in a spreadsheet', async () => {
    const user = await visitGrid(demo, 3)
    await user.enter('Coins, row 1', 'lots')
    expect(await user.cursor()).toBe('Name, row 2: [Desert 1]')
    await user.keys('Shift+Tab', 'F2', 'x', 'Escape')
    expect(await user.cursor()).toBe('Coins, row 1: [lots]')
    await user.keys('Tab')
    expect(await user.page.locator('[role=grid] :focus').count()).toBe(0)

    await user.field('Name, row 2').click()
    await user.keys('F2')
    await user.paste('st\r\n')
    expect(await user.cursor()).toBe('Name, row 2: Desert 1st[]')
    await user.enter('Name, row 3', 'x'.repeat(21))
    expect(await user.errorOf('Name, row 3')).toBe('Name must be at most 20 characters long.')
  })

  test.each([
    [502, { contentType: 'text/html', body: '<h1>Bad gateway</h1>' }],
    [500, {}],
  ])('a %i is told in a sentence, and a new row is not saved yet', async (status, reply) => {
    const user = await visitGrid(demo, 1)
    await user.press('Add a row')
    await says(user, 'Marked cells are not saved yet')
    await user.page.route('**/api/plan', (route) => route.fulfill({ status, ...reply }))
    await user.enter('Name, row 2', 'New')
    await eventually(() => user.page.locator('.saving .status').innerText()).toBe(
      `The server answered ${status}.`,
    )
  })

  test('10,000 pasted rows are saved, and the devtools cover none of the grid', async () => {
    const user = await visitGrid(demo)
    await user.field('Name, row 1').click()
    const notices = await user.page.locator('.foot').evaluateHandle((foot) => {
      const texts = []
      const changes = { subtree: true, childList: true, characterData: true }
      new MutationObserver(() => texts.push(foot.textContent)).observe(foot, changes)
      return texts
    })
    await user.paste('Pasted\t1\t2\t3\n'.repeat(10_000))
    await eventually(async () => new Set(await saved()())).toEqual(new Set(['Pasted']))
    expect((await notices.jsonValue()).join()).toMatch(/Pasting 10,000 rows….*Pasted 40,000 cells/)

    await user.page.setViewportSize({ width: 1280, height: 800 })
    await user.press('Vet devtools')
    const grid = await user.byRole('region', 'Plan').boundingBox()
    const panel = await user.page.locator('[aria-label="Vet devtools"]').boundingBox()
    expect(grid.x + grid.width).toBeLessThanOrEqual(panel.x)
  })
})
