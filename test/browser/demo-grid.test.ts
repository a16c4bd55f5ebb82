import { describe, expect, test } from 'vitest'
import { gridUser, visitGrid } from '../demo/grid.js'
import { eventually, setUpDemo } from '../demo/visit.js'
import { describeInBrowser } from '../support/browser.js'

describeInBrowser('the grid page', () => {
  const demo = setUpDemo()
  const savedRows = async () =>
    (await demo.server.plan()).levels.map(({ name, start, end, coins }) =>
      [name, start, end, coins].join(' | '),
    )
  const expectSaved = (row) => eventually(async () => (await savedRows())[row - 1])

  test('a start and its end are held, rejected and committed together', async () => {
    const user = await visitGrid(demo, 3)
    const description = (label) =>
      user.field(label).evaluate((input) => input.ariaDescribedByElements?.[0].textContent)

    await user.enter('Start, row 1', '10')
    await eventually(() => user.errorOf('End, row 1')).toBe('End must be after the start.')
    expect(await description('Start, row 1')).toBe('Waiting for End to fit.')
    await user.enter('Coins, row 1', '7.5')
    await expectSaved(1).toBe('Meadow 1 | 1 | 5 | 7.5')

    await user.enter('End, row 1', '15')
    await expectSaved(1).toBe('Meadow 1 | 10 | 15 | 7.5')

    await user.enter('End, row 1', '7')
    await eventually(() => user.errorOf('End, row 1')).toBe('End must be after the start.')
    await user.enter('Start, row 1', '6')
    await expectSaved(1).toBe('Meadow 1 | 6 | 7 | 7.5')
    expect(await user.row(1)).toEqual(['Meadow 1', '6', '7', '$7.50'])

    await user.enter('Start, row 1', '10')
    await user.press('Vet devtools')
    await user.page
      .getByText(/waits for levels\.0\.end/i)
      .first()
      .waitFor()
  })

  test('edits and errors survive scrolling through 10,000 rows, and are found again', async () => {
    const user = await visitGrid(demo)
    expect(await user.byRole('grid', 'Levels').getAttribute('aria-rowcount')).toBe('10001')
    expect(await user.page.locator('[role=grid] input').count()).toBeLessThan(200)

    await user.enter('Coins, row 2', '€5')
    await user.enter('Start, row 1', '10')
    await user.type('Name, row 3', 'Half a wo')
    await user.scrollTo(1_000_000)
    await user.field('Name, row 10000').waitFor()
    expect([await user.row(1), await user.row(2)]).toEqual([[], []])
    await user.page.keyboard.type('rd')
    expect(await user.cursor()).toBe('Name, row 3: Half a word[]')

    await user.keys('ControlOrMeta+End', '1', '0', '1', 'Enter')
    await expectSaved(3).toBe('Half a word | 5 | 9 | 80.5')
    await user.page.getByText('3 errors').waitFor()

    for (const cell of ['End, row 1: [5]', 'Coins, row 2: [€5]', 'Coins, row 10000: [101]']) {
      await user.press('Next error')
      expect(await user.cursor()).toBe(cell)
      await eventually(user.isCursorInSight).toBe(true)
    }
    expect(await user.errorOf('Coins, row 10000')).toBe('Coins must be between 0 and 100.')

    await user.keys('ControlOrMeta+z', 'ControlOrMeta+z')
    expect(await user.cursor()).toBe('Name, row 3: [Lagoon 1]')
    await eventually(() => user.row(1)).toEqual(['Meadow 1', '10', '!5', '$10.00'])

    await user.press('Discard errors')
    await eventually(() => user.row(1)).toEqual(['Meadow 1', '1', '5', '$10.00'])
  })

  test('keys move, replace, edit and cancel as in a spreadsheet', async () => {
    const user = await visitGrid(demo, 100)
    await user.field('Name, row 1').click()
    const steps = [
      [['ArrowUp', 'ArrowLeft'], 'Name, row 1: [Meadow 1]'],
      [['ArrowDown', 'ArrowRight'], 'Start, row 2: [3]'],
      [['4', 'Enter'], 'Start, row 3: [5]'],
      [['Shift+Enter'], 'Start, row 2: [4]'],
      [['x', 'Escape'], 'Start, row 2: [4]'],
      [['x', 'ArrowLeft', 'ArrowRight'], 'Start, row 2: [x]'],
      [['Escape'], 'Start, row 2: [4]'],
      [['Home', 'F2', 'ArrowLeft', '2'], 'Name, row 2: Desert 2[]1'],
      [['Tab', 'ArrowRight'], 'End, row 2: [7]'],
      [['End', 'ArrowRight'], 'Coins, row 2: [$45.25]'],
      [['9', 'ControlOrMeta+z', 'Home'], 'Name, row 2: [Desert 21]'],
      [['ControlOrMeta+ArrowDown', 'Enter'], 'Name, row 100: [Forest 13]'],
      [['ControlOrMeta+Home', 'PageDown', 'PageUp'], 'Name, row 1: [Meadow 1]'],
    ]
    for (const [keys, cursor] of steps) {
      await user.keys(...keys)
      expect([keys, await user.cursor()]).toEqual([keys, cursor])
      await eventually(user.isCursorInSight).toBe(true)
    }
    await expectSaved(2).toBe('Desert 21 | 4 | 7 | 45.25')

    await user.field('Name, row 1').click()
    await user.keys('Home', 'ArrowRight')
    expect(await user.cursor()).toBe('Name, row 1: M[]eadow 1')

    await user.keys('Escape', 'Tab')
    expect(await user.page.locator('[role=grid] :focus').count()).toBe(0)
  })

  describe('a pasted block', () => {
    test('saves its valid cells, marks the wrong ones, and is one undo step', async () => {
      const user = await visitGrid(demo, 4)
      const before = await savedRows()
      await user.type('Name, row 2', 'typed over')
      await user.paste('"The ""Big""\nOne"\t50\t60\t$1.25\r\nPipe\tsoon\t9\t500\rEnd\t1\t2\t3\n')
      expect([await user.row(2), await user.row(3)]).toEqual([
        ['The "Big" One', '50', '60', '$1.25'],
        ['Pipe', '!soon', '9', '!500'],
      ])
      const after = ['The "Big" One | 50 | 60 | 1.25', 'Pipe | 5 | 9 | 80.5', 'End | 1 | 2 | 3']
      await eventually(savedRows).toEqual([before[0], ...after])

      await user.keys('ControlOrMeta+z')
      await eventually(savedRows).toEqual(before)
      expect(await user.row(3)).toEqual(['Lagoon 1', '5', '9', '$80.50'])
      expect(await user.byRole('button', 'Undo').getAttribute('aria-disabled')).toBe('true')

      await user.press('Redo')
      await eventually(savedRows).toEqual([before[0], ...after])
    })

    test('reaches rows that are not mounted, and says what did not fit', async () => {
      const user = await visitGrid(demo, 1000)
      await user.field('Coins, row 2').click()
      await user.paste(`${'1\n'.repeat(998)}lots\n1\n`)
      await user.page.getByText('Pasted 999 cells. Left out 1 cell past the edge.').waitFor()
      await expectSaved(999).toBe('Clouds 125 | 1997 | 2001 | 1')
      await user.press('Next error')
      expect(await user.cursor()).toBe('Coins, row 1000: [lots]')

      await user.keys('Home', 'F2')
      await user.paste(' B')
      expect(await user.cursor()).toBe('Name, row 1000: Castle 125 B[]')
    })
  })

  test('a draft follows its row, and a new row is saved once it passes', async () => {
    const user = await visitGrid(demo, 2)
    await user.enter('Coins, row 2', '101')
    await user.field('Name, row 1').click()
    await user.press('Remove row 1')
    expect(await user.row(1)).toEqual(['Desert 1', '3', '7', '!101'])
    expect(await user.cursor()).toBe('Name, row 1: [Desert 1]')

    await user.press('Remove row 1')
    await user.press('Add a row')
    await user.keys('End', '5', 'Home')
    await user.page.getByText(/^Waiting for (Name|the rest of the row) to fit/).waitFor()
    await eventually(savedRows).toEqual([])
    await user.page.keyboard.type('Bonus\n')
    await eventually(savedRows).toEqual(['Bonus | 1 | 2 | 5'])
  })

  describe('saving', () => {
    const openSecond = async ({ page }) => gridUser(await demo.openTab(page.context(), 'grid.html'))

    test('two tabs that edit different rows both keep their edits', async () => {
      const one = await visitGrid(demo, 100)
      const two = await openSecond(one)
      await one.press('Remove row 1')
      await one.enter('Name, row 1', 'First tab')
      await expectSaved(1).toBe('First tab | 3 | 7 | 45.25')

      const request = two.page.waitForRequest('**/api/plan')
      await two.enter('Name, row 3', 'Second tab')
      expect((await request).postDataJSON().$patch).toEqual([
        {
          op: 'set',
          path: ['levels', { id: '3', index: 2 }, 'name'],
          value: 'Second tab',
          from: ['Lagoon 1'],
        },
      ])
      await expectSaved(2).toBe('Second tab | 5 | 9 | 80.5')

      await two.type('Name, row 4', 'Typing')
      for (const user of [one, two]) {
        await user.comeBack()
        const names = async () => [(await user.row(1))[0], (await user.row(2))[0]]
        await eventually(names).toEqual(['First tab', 'Second tab'])
      }
      expect(await two.cursor()).toBe('Name, row 3: Typing[]')
    })

    test('an edit of a row that another tab has removed keeps its text', async () => {
      const one = await visitGrid(demo, 3)
      const two = await openSecond(one)
      await one.press('Remove row 1')
      await eventually(savedRows).toHaveLength(2)
      await two.enter('Name, row 1', 'Too late')
      await two.page.getByText('Somebody else has removed “Too late”').waitFor()
      expect((await two.row(1))[0]).toBe('Too late')
    })

    test('a plan that was fetched before a save does not take it off the screen', async () => {
      const user = await visitGrid(demo, 3)
      const fetched = {}
      const hold = async (route) => Object.assign(fetched, { route, response: await route.fetch() })
      await user.page.route('**/api/plan', hold, { times: 1 })
      await user.page.evaluate(() => window.dispatchEvent(new Event('focus')))
      await eventually(() => fetched.response).toBeDefined()

      await user.enter('Name, row 1', 'Newer')
      await user.page.getByText('Valid cells saved').waitFor()
      const again = user.page.waitForRequest('**/api/plan')
      await fetched.route.fulfill({ response: fetched.response })
      expect((await again).method()).toBe('GET')
      expect((await user.row(1))[0]).toBe('Newer')
    })

    test('a failed save is reported, and goes when the server is back', async () => {
      const user = await visitGrid(demo, 3)
      await user.page.context().setOffline(true)
      await user.enter('Name, row 1', 'Offline')
      await user.page.getByText('The server cannot be reached.').waitFor()
      await user.page.context().setOffline(false)
      await expectSaved(1).toBe('Offline | 1 | 5 | 10')
    })

    test('text being typed in one of 10,000 rows is saved when the page goes', async () => {
      const user = await visitGrid(demo)
      await user.type('Name, row 1', 'Last words')
      user.page.on('dialog', (dialog) => dialog.accept())
      await user.page.goto('about:blank')
      await expectSaved(1).toBe('Last words | 1 | 5 | 10')
    })
  })
})
